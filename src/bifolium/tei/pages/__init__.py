"""The steps that only HTML pages need: pagination, parts and renditions."""

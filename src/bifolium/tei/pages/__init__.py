"""What only the pages of a site need of a tree: pagination, parts and renditions."""

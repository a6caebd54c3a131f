"""The filter by which readers show or hide kinds of variant and witnesses in an apparatus."""

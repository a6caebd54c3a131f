"""The reading text of a prepared tree, and its tokens."""

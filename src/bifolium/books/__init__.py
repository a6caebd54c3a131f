"""PDF and EPUB, from the same prepared tree and by the same rules as the pages."""

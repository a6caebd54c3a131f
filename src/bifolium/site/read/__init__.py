"""Finding the source files, and describing one file's documents, pages and links."""

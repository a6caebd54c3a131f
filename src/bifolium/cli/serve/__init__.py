"""`bifolium serve`: watches the sources, builds into a temporary folder, and serves that."""

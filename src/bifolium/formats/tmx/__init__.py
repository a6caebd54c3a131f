"""Translation Memory eXchange: versions 1.1 to 1.4 are read, 1.4 is written."""

"""Two versions of a text on the facing pages of a PDF."""

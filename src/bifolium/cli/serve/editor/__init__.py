"""`bifolium serve --edit`: corrects alignments in the preview, and saves them in the source folder."""

"""`bifolium init`: the files of a new edition."""

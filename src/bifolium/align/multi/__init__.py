"""Alignment of any number of versions, built from alignments of pairs."""

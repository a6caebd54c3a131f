"""Alignment of the words in a pair of aligned segments."""

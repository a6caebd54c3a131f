"""Milestone variables: their values in the margin of the text, and a page for each."""

"""Markdown pages, such as an introduction or the editorial principles."""

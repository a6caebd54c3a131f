"""Parallel texts: versions in facing columns, linked word by word."""

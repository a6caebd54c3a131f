"""Writes the entries into the markup of the base."""

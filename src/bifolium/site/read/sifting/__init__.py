"""Tells the edition from whatever else its repository holds."""

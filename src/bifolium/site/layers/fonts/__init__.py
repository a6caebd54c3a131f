"""Fonts for the characters that Cardo lacks, and a warning of those that no font has."""

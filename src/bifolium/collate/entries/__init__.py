"""Gathers the variants of all witnesses in entries, which nest and never overlap."""

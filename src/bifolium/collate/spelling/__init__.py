"""Tells differences of spelling from differences of substance."""

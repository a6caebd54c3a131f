"""Finds which words of a witness stand for which words of the base."""

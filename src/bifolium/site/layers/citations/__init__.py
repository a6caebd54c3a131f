"""Declared references: the box that goes to one, and links by `@cRef`."""

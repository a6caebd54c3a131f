"""Variation units, kinds of variant, and the tree of the witnesses."""

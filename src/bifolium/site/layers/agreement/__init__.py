"""The agreement between the witnesses of an apparatus, and their tree."""

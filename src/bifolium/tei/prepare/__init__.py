"""The steps that make a loaded tree ready to be read and rendered."""

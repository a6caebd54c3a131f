"""Alignment of the verses or sentences of two versions."""

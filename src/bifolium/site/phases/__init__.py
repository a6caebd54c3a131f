"""The phases of a build that need more than a few lines. `pipeline.py` shows their order."""

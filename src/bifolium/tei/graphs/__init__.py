"""Stemmata and other graphs. Only `reading.py` and `marking.py` know TEI."""

"""Making pages with Saxon and Jinja, and copying assets."""

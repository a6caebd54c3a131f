"""One package for each feature that adds to the site. `registry.py` lists them."""

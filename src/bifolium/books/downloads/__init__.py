"""The books that the pages of a site offer."""

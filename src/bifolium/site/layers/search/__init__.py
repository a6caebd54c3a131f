"""Search and concordance: a sharded index of every word, and the pages that query it."""

"""The concordance: a stream of words in numbered slots, and its inverted index."""

"""Syntactic analyses on the site: a link from each sentence, pages of drawings, and indexes of labels."""

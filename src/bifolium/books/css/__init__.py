"""Applies the site's CSS to a tree, since neither Typst nor most e-readers understand it."""

"""Markdown pages, such as an introduction or the editorial principles."""

from bifolium.site.layers.layer import Layer
from bifolium.site.layers.prose.plan import plan

LAYER = Layer("prose", int, lambda _: None, plan)

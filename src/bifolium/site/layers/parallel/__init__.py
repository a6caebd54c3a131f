"""Parallel texts: versions in facing columns, linked word by word."""

from bifolium.site.layers.layer import Layer
from bifolium.site.layers.parallel.sets import Facts, collect, plan

LAYER = Layer("parallel", Facts, collect, plan)

"""Milestone variables: their values in the margin of the text, and a page for each."""

from bifolium.site.layers.layer import Layer
from bifolium.site.layers.variables.collect import Milestones, collect
from bifolium.site.layers.variables.plan import plan

LAYER = Layer("variables", Milestones, collect, plan)

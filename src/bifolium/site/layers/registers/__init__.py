"""Registers of people, places, organisations and books."""

from bifolium.site.layers.registers.plan import LAYER

__all__ = ["LAYER"]

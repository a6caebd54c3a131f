"""The layers of a site, in the order in which they run and stand in the menu."""

from typing import Any

from bifolium.site.layers import (
    annotations,
    facsimiles,
    parallel,
    prose,
    registers,
    search,
    syntax,
    variables,
)
from bifolium.site.layers.layer import Layer

LAYERS: tuple[Layer[Any], ...] = (
    parallel.LAYER,
    registers.LAYER,
    variables.LAYER,
    annotations.LAYER,
    syntax.LAYER,
    facsimiles.LAYER,
    prose.LAYER,
    search.LAYER,
)

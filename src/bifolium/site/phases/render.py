"""The render phase: the pages of the documents and of the layers, and the assets."""

from collections.abc import Sequence
from typing import Any

from bifolium.site.layers.layer import Layer
from bifolium.site.model.site import Site
from bifolium.site.render.assets import submit_assets
from bifolium.site.render.documents import submit_documents


def render(site: Site, layers: Sequence[Layer[Any]]) -> None:
    for layer in layers:
        layer.render(site)
    submit_documents(site)
    submit_assets(site)
    site.run_submitted()

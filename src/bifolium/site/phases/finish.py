"""The finish phase: what quotes, lists or gives way to the files that are already written."""

from collections.abc import Sequence
from typing import Any

from bifolium.site.custom.customise import OwnFiles
from bifolium.site.layers.layer import Layer
from bifolium.site.model.site import Site
from bifolium.site.render.catalogue import sitemaps, submit_home


def finish(site: Site, layers: Sequence[Layer[Any]], own: OwnFiles) -> None:
    for layer in layers:
        layer.finish(site)
    submit_home(site)
    site.run_submitted()
    if base_url := site.edition.config.base_url:
        site.edition.run("Writing pages", sitemaps(base_url, site.pages))
    own.publish(site.edition)

"""The finish phase: the files that need the written pages, such as quotations and the sitemap."""

from collections.abc import Sequence
from typing import Any

from bifolium.site.custom.customise import EditionFiles
from bifolium.site.layers.layer import Layer
from bifolium.site.model.site import Site
from bifolium.site.render.catalogue import list_paths, submit_lists
from bifolium.site.render.sitemap import sitemaps


def finish(site: Site, layers: Sequence[Layer[Any]], edition_files: EditionFiles) -> None:
    site.late_pages.update(list_paths(site))
    for layer in layers:
        layer.finish(site)
    submit_lists(site)
    site.run_submitted()
    if base_url := site.edition.config.base_url:
        site.edition.run("Writing pages", sitemaps(base_url, site.pages))
    edition_files.publish(site.edition)

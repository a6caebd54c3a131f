"""The layer of the page images."""

from bifolium._config import CONFIG_FILE
from bifolium._toml import toml_location
from bifolium.site.layers.facsimiles.collect import collect
from bifolium.site.layers.facsimiles.model import Image, ImagesByPage, images_of
from bifolium.site.layers.layer import Layer
from bifolium.site.model.frame import Extra
from bifolium.site.model.paths import href
from bifolium.site.model.site import Site
from bifolium.site.model.summary import Document
from bifolium.site.render.assets import CopyFile
from bifolium.site.render.theme import WritePage

VIEWER = "https://cdn.jsdelivr.net/npm/openseadragon@5.0.1/build/openseadragon/openseadragon.min.js"
VIEWER_INTEGRITY = "sha384-Vh4b5HGyvDGMp6lVeYZe1zCqqyhS8oLTUC4SKIWmOuYH7nEuWiGIpSACopwLu9UD"


class FacsimilesLayer(Layer[ImagesByPage]):
    name = "facsimiles"
    facts_type = ImagesByPage
    on_witness_texts = True

    collect = staticmethod(collect)

    def render(self, site: Site) -> None:
        viewer = self._viewer(site)
        for pages in self.facts.values():
            for path, images in pages.items():
                shown = [image for image in images if image.src]
                data = {"images": shown, "leaves": images, "viewer": viewer}
                site.extras[path].append(Extra("layers/facsimiles.html", data))
                if shown:
                    site.extras[path].append(Extra("images/zoom.html"))
        for file in self.edition.files_and_witnesses:
            for document in file.documents if file.key in self.facts else ():
                _submit_sheet(site, document, images_of(document, self.facts[file.key]))

    def _viewer(self, site: Site) -> dict[str, str]:
        edition = self.edition
        if local := edition.config.openseadragon:
            location = toml_location(edition.folder / CONFIG_FILE, "openseadragon")
            if edition.access.exists(edition.access.path_of(local), location):
                site.submit(CopyFile(local, "static/openseadragon.js"))
                return {"src": "static/openseadragon.js", "integrity": ""}
            edition.diagnostics.error(location, "config", f"there is no file {local}; correct the path")
        return {"src": VIEWER, "integrity": VIEWER_INTEGRITY}


def _submit_sheet(site: Site, document: Document, images: list[tuple[str, Image]]) -> None:
    """The sheet of thumbnails, and the links to it."""
    if len(images) < 2:
        return
    sheet = f"{document.folder}/images.html"
    thumbnails = [
        {
            "href": href(path, image.id),
            "label": image.label,
            "src": image.thumbnail or image.src,
            "larger": image.src,
        }
        for path, image in images
    ]
    values = {"name": document.name, "direction": document.direction, "thumbnails": thumbnails}
    site.submit(WritePage("images/sheet.html", sheet, site.frame, values))
    for path in document.text_paths:
        site.extras[path].append(Extra("images/sheet-link.html", href(sheet)))

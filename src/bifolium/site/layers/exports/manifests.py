"""Manifests of the IIIF Presentation API 3.0, and the collection of them."""

from pathlib import PurePosixPath
from typing import Any
from urllib.parse import urlsplit

import msgspec
from msgspec import Struct

from bifolium._config import Config
from bifolium.images.canvases import Service
from bifolium.images.sizes import THUMBNAIL_SIDE, fitted
from bifolium.site.engine.jobs import Context, Job
from bifolium.site.layers.exports.addresses import absolute
from bifolium.site.model.images import FoundImage
from bifolium.site.model.paths import href
from bifolium.site.model.summary import Document, Link
from bifolium.site.read.images.addresses import IMAGES, api_version
from bifolium.site.render.theme import theme_for

COLLECTION = "iiif-collection.json"
_CONTEXT = "http://iiif.io/api/presentation/3/context.json"
_SMALLEST_CANVAS, _LARGEST_CANVAS = 1000, 1e9
_Node = dict[str, Any]


class Leaf(Struct):
    number: int
    """Among all the document's images, so that a canvas keeps its id when another gets a size."""
    image: FoundImage
    size: tuple[int, int]
    href: str
    """Of its place in the text."""


def manifest_path(document: Document) -> str:
    return f"{document.folder}/manifest.json"


def canvas_size(image: FoundImage) -> tuple[int, int] | None:
    """Its pixels, or else the proportions that the edition states. None if neither is known."""
    if image.width and image.height:
        return image.width, image.height
    width, height = image.proportions if all(image.proportions) else map(float, image.box.split()[2:] or "00")
    if not all(0 < side < _LARGEST_CANVAS for side in (width, height)):
        return None
    # A canvas has whole numbers, and a surface may measure 1 by 1.4.
    while max(width, height) < _SMALLEST_CANVAS and (width % 1 or height % 1 or max(width, height) < 100):
        width, height = 10 * width, 10 * height
    return max(1, round(width)), max(1, round(height))


class WriteManifest(Job[None], frozen=True):
    document: Document
    title: str
    leaves: list[Leaf]

    def run(self, context: Context) -> None:
        config, document, text = context.config, self.document, theme_for(context).text
        address, meta = absolute(config, href(manifest_path(document))), document.metadata
        facts = {"author": ", ".join(meta.authors), "date": meta.date, "shelfmark": meta.shelfmark}
        credit = config.exports.image_credit
        manifest = {
            "@context": _CONTEXT,
            "id": address,
            "type": "Manifest",
            "label": _text(self.title),
            "metadata": [
                _pair(text(f"column.{name}"), value, config) for name, value in facts.items() if value
            ],
            "rights": _rights(config.exports.image_rights),
            "requiredStatement": credit and _pair(text("facsimiles"), credit, config),
            "viewingDirection": "right-to-left" if document.direction == "rtl" else "",
            "homepage": [_page(href(document.path), self.title, config)],
            "partOf": [{"id": absolute(config, COLLECTION), "type": "Collection"}],
            "thumbnail": _thumbnail(self.leaves[0].image, config),
            "items": [_canvas(leaf, address.rpartition("/")[0], self.title, config) for leaf in self.leaves],
        }
        context.write(manifest_path(document), _encoded(manifest))


class WriteCollection(Job[None], frozen=True):
    title: str
    manifests: list[Link]

    def run(self, context: Context) -> None:
        config = context.config
        collection = {
            "@context": _CONTEXT,
            "id": absolute(config, COLLECTION),
            "type": "Collection",
            "label": _text(self.title),
            "summary": config.description and _text(config.description, may_be_html=True),
            "homepage": [_page("index.html", self.title, config)],
            "items": [
                {"id": absolute(config, link.href), "type": "Manifest", "label": _text(link.label)}
                for link in self.manifests
            ],
        }
        context.write(COLLECTION, _encoded(collection))


def _canvas(leaf: Leaf, folder: str, title: str, config: Config) -> _Node:
    address, image = f"{folder}/canvas/{leaf.number}", leaf.image
    body = _image(image.full or image.src, (image.width, image.height), config, image.media_type)
    if service := _service(image):
        body["service"] = [service]
    painting = {"id": f"{address}/image", "type": "Annotation", "motivation": "painting"}
    return _stated(
        {
            "id": address,
            "type": "Canvas",
            "label": _text(image.label or f"[{leaf.number}]"),
            "width": leaf.size[0],
            "height": leaf.size[1],
            "homepage": [_page(leaf.href, title, config)],
            "thumbnail": _thumbnail(image, config),
            "items": [
                {
                    "id": f"{address}/page",
                    "type": "AnnotationPage",
                    "items": [painting | {"body": body, "target": address}],
                }
            ],
        }
    )


def _image(url: str, size: tuple[int, int], config: Config, media_type: str = "") -> _Node:
    if not media_type and (suffix := PurePosixPath(urlsplit(url).path).suffix.lower()) in IMAGES:
        media_type = "image/" + {".jpg": "jpeg", ".svg": "svg+xml"}.get(suffix, suffix[1:])
    stated = {"id": absolute(config, url), "type": "Image", "format": media_type}
    return _stated(stated | {"width": size[0], "height": size[1]})


def _thumbnail(image: FoundImage, config: Config) -> list[_Node]:
    if not image.thumbnail:
        return []
    is_own = image.thumbnail.startswith("media/")
    return [
        _image(
            image.thumbnail, fitted(image.width, image.height, THUMBNAIL_SIDE) if is_own else (0, 0), config
        )
    ]


def _service(image: FoundImage) -> _Node:
    """Only where its version is known, and it serves the very image. Every service has level 0."""
    service = image.service or Service(image.iiif.removesuffix("/info.json"), api_version(image.iiif))
    if (image.region, image.rotation) != ("full", "0") or "/info.json?" in service.id:
        return {}
    level = service.level or "level0"
    if service.version == 3:
        return {"id": service.id, "type": "ImageService3", "profile": level}
    profile = f"http://iiif.io/api/image/2/{level}.json"
    return {"@id": service.id, "@type": "ImageService2", "profile": profile} if service.version == 2 else {}


def _page(url: str, title: str, config: Config) -> _Node:
    return {"id": absolute(config, url), "type": "Text", "label": _text(title), "format": "text/html"}


def _pair(label: str, value: str, config: Config) -> _Node:
    return {"label": {config.language: [label]}, "value": _text(value, may_be_html=True)}


def _text(text: str, may_be_html: bool = False) -> _Node:
    """Viewers take a value in angle brackets for HTML, and an editor's supplement may look so."""
    return {"none": [f"\u2060{text}" if may_be_html and text.startswith("<") else text]}


def _rights(url: str) -> str:
    """The specification asks for the http form of these addresses, without a translation's ending."""
    return url.replace("https://", "http://", 1).partition("deed.")[0].partition("legalcode")[0]


def _stated(node: _Node) -> _Node:
    return {key: value for key, value in node.items() if value}


def _encoded(node: _Node) -> bytes:
    return msgspec.json.format(msgspec.json.encode(_stated(node)), indent=1) + b"\n"

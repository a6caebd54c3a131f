"""The canvases of a IIIF manifest, in version 2 or 3 of the Presentation API."""

import re
from collections.abc import Iterator
from typing import Any

from msgspec import Struct

Rectangle = tuple[float, float, float, float]
"""Left, top, width and height."""

_Node = dict[str, Any]
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_FRAGMENT = re.compile(r"xywh=(pixel:|percent:)?" + ",".join([r"(\d{1,9}(?:\.\d+)?)"] * 4))


class Service(Struct, frozen=True):
    id: str
    version: int = 0
    """Of the Image API; 0 if it is unknown."""
    level: str = ""
    """Such as "level1"; empty if it is unknown."""

    def request(self, region: str = "full", rotation: str = "0") -> str:
        """The address of its image, or of a part of it, at full size."""
        size = "max" if self.version == 3 else "full"
        return f"{self.id}/{region}/{size}/{rotation}/default.jpg"


class Canvas(Struct, frozen=True):
    id: str
    label: str
    width: float
    height: float
    image: str
    image_size: tuple[int, int]
    """In pixels; zeros if it is not stated."""
    covered: Rectangle
    """The part of the canvas that the image fills."""
    service: Service | None
    thumbnail: str


def read_canvases(manifest: object, language: str) -> Iterator[Canvas]:
    """Those that have an image. `language` chooses among the labels."""
    for root in _nodes(manifest):
        sequences = _nodes(root.get("sequences"))
        nodes = [
            *_nodes(root.get("items")),
            *(one for part in sequences for one in _nodes(part.get("canvases"))),
        ]
        for node in nodes:
            if _type(node) == "Canvas" and _id(node) and (painted := list(_painted(node))):
                yield _canvas(node, *painted[0], language)


def rectangle_in(address: str, width: float, height: float) -> Rectangle | None:
    """The region that the address's `#xywh=` names on a canvas of this size."""
    if not (found := _FRAGMENT.fullmatch(address.rpartition("#")[2])):
        return None
    across, down = (width / 100, height / 100) if found[1] == "percent:" else (1, 1)
    left, top, wide, high = map(float, found.groups()[1:])
    return (left * across, top * down, wide * across, high * down) if wide and high else None


def _canvas(node: _Node, image: _Node, target: object, language: str) -> Canvas:
    width, height = _number(node.get("width")), _number(node.get("height"))
    return Canvas(
        _id(node),
        _label(node.get("label"), language),
        width,
        height,
        _id(image),
        (round(_number(image.get("width"))), round(_number(image.get("height")))),
        rectangle_in(_target_address(target), width, height) or (0, 0, width, height),
        next(_services(image), None),
        next(map(_id, _nodes(node.get("thumbnail"))), ""),
    )


def _painted(canvas: _Node) -> Iterator[tuple[_Node, object]]:
    """Each image, with the target of its annotation."""
    pages = _nodes(canvas.get("items"))
    for annotation in (
        *_nodes(canvas.get("images")),
        *(one for page in pages for one in _nodes(page.get("items"))),
    ):
        for image in _images(annotation.get("body") or annotation.get("resource")):
            yield image, annotation.get("target") or annotation.get("on")


def _images(body: object) -> Iterator[_Node]:
    """The default of a choice comes first."""
    for node in _nodes(body):
        if _type(node) == "Choice":
            for key in ("default", "items", "item"):
                yield from _images(node.get(key))
        elif _type(node) == "SpecificResource":
            yield from _selected(node)
        elif _type(node) in ("Image", "") and _id(node).startswith(("http://", "https://", "//")):
            yield node


def _selected(resource: _Node) -> Iterator[_Node]:
    """A part of an image, or a turned one, as a request to its service."""
    selector = next(iter(_nodes(resource.get("selector"))), {})
    region, rotation = selector.get("region", "full"), selector.get("rotation", "0")
    for image in _images(resource.get("source") or resource.get("full")):
        if (service := next(_services(image), None)) and (region, rotation) != ("full", "0"):
            yield {"id": service.request(region, rotation), "service": image["service"]}
        else:
            yield image


def _services(image: _Node) -> Iterator[Service]:
    for node in _nodes(image.get("service")):
        described = " ".join(str(node.get(key, "")) for key in ("type", "@type", "@context", "profile"))
        version = re.search(r"(?:ImageService|api/image/|image-api/)([123])", described)
        level = re.search(r"level[012]", described)
        if _id(node) and (version or level):
            address = _id(node).removesuffix("/info.json").rstrip("/")
            yield Service(address, int(version[1]) if version else 0, level[0] if level else "")


def _target_address(target: object) -> str:
    node = next(iter(_nodes(target)), {})
    selector = next(iter(_nodes(node.get("selector"))), {})
    return f"#{selector['value']}" if "value" in selector else _id(node)


def _label(label: object, language: str) -> str:
    by_language: dict[str, str] = {}
    for item in label if isinstance(label, list) else [label]:
        if isinstance(item, dict) and "@value" not in item:
            for tag, texts in item.items():
                by_language[tag] = " ".join(map(str, texts)) if isinstance(texts, list) else str(texts)
        elif isinstance(item, dict):
            by_language.setdefault(str(item.get("@language", "none")), str(item["@value"]))
        elif item is not None:
            by_language.setdefault("none", str(item))
    tags = (language, language.partition("-")[0], "none", *by_language)
    return next((_text(by_language[tag]) for tag in tags if tag in by_language), "")


def _nodes(value: object) -> list[_Node]:
    """JSON-LD allows one value in place of a list, and an address in place of an object."""
    values = value if isinstance(value, list) else [value]
    return [{"id": one} if isinstance(one, str) else one for one in values if isinstance(one, str | dict)]


def _id(node: _Node) -> str:
    return _text(node.get("id") or node.get("@id") or "")


def _text(value: object) -> str:
    """JSON can escape characters that no page may hold."""
    return " ".join(_UNPRINTABLE.sub(" ", str(value)).split())


def _type(node: _Node) -> str:
    return str(node.get("type") or node.get("@type") or "").rpartition(":")[2]


def _number(value: object) -> float:
    return float(str(value)) if re.fullmatch(r"\d{1,9}(\.\d+)?", str(value)) else 0

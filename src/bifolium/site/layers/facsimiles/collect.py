"""The page images of one file, and their zones."""

import re
from collections.abc import Iterator
from pathlib import PurePosixPath

from msgspec import Struct

from bifolium.site.read.file_context import FileContext
from bifolium.site.read.links import IMAGES, Linker
from bifolium.tei.load.source import Pointer
from bifolium.tei.marks import DATA_LEAF, DATA_ZONE, LINK, link_keys
from bifolium.tei.names import NS, Element, has_ancestor, tags, tei
from bifolium.tei.text.reading import plain_text

_IIIF_REQUEST = re.compile(
    r"(.+)/(?:full|square|[\d,]+|pct:[\d.,]+)/[^/]+/!?\d+/(?:default|native|color|gray)\.\w+"
)
_NUMBER = r"-?\d+(?:\.\d+)?"
_ZONES = tags("zone line")


class Zone(Struct):
    name: str
    points: str


class Image(Struct):
    id: str
    label: str
    src: str
    """From the site's root, unless it is remote."""
    iiif: str = ""
    """The URL of its `info.json`, if it is served by IIIF."""
    caption: str = ""
    box: str = ""
    """The coordinates of the whole image, as an SVG viewBox; empty if zones are in its pixels."""
    zones: list[Zone] = []


ImagesByPage = dict[str, list[Image]]


class _ImageCollector:
    def __init__(self, file: FileContext) -> None:
        self._file, self._source = file, file.source
        self._linker = Linker(file.source, file.summary)
        self._images: dict[Element | Pointer, Image | None] = {}
        self._zones: dict[Element, str] = {}
        self._starts = {
            start: surface
            for surface in file.source.root.iter(tei("surface"))
            if (start := file.source.local_target(surface, "start")) is not None
        }

    def collect(self) -> ImagesByPage:
        pages: ImagesByPage = {}
        for document, element in zip(self._file.summary.documents, self._file.elements, strict=True):
            current: Image | None = None
            shown: dict[int, list[Image]] = {}
            for pointing, image in self._in_text(element):
                part = self._file.parts.part_of(pointing)
                shown.setdefault(part, []).append(image)
            for page in document.pages:
                page_images = shown.get(page.part, [])
                # A page that opens in the middle of a leaf still shows that leaf.
                carried = [current] if current and not self._opens_with_image(page.part) else []
                pages[page.path] = list({image.id: image for image in carried + page_images}.values())
                current = page_images[-1] if page_images else current
            if not shown:
                pages[document.path] = list(self._gallery(element))
        return {path: images for path, images in pages.items() if images}

    def _opens_with_image(self, part: int) -> bool:
        first = self._file.tokens_in(part).start
        marked = (
            node
            for whole in self._file.parts.whole_elements[part][:3]
            for node in whole.iter()
            if node.get(DATA_LEAF)
        )
        return any(self._file.tokens.of(node).start <= first for node in marked)

    def _in_text(self, document: Element) -> Iterator[tuple[Element, Image]]:
        pointing = "@facs or @corresp or self::t:pb or self::t:surface or @ulx or @points"
        for element in document.xpath(
            f"(t:text | t:sourceDoc)/descendant-or-self::*[{pointing}]", namespaces=NS
        ):
            targets = list(self._targets(element))
            for target in targets:
                if isinstance(target, str) or target.tag not in _ZONES or element.tag == tei("pb"):
                    break
                element.set(
                    DATA_ZONE, " ".join(self._zone_name(z) for z in targets if not isinstance(z, str))
                )
            image = next(filter(None, (self._image(element, target) for target in targets)), None)
            if image is not None:
                if element.get(DATA_ZONE) is None:
                    element.set(DATA_LEAF, image.id)
                if element.tag == tei("pb"):
                    element.set(LINK, link_keys.facsimile(image.id))
                yield element, image

    def _targets(self, element: Element) -> Iterator[Element | str]:
        """The surfaces, zones, graphics and image URLs that the element points to."""
        values = element.get("facs", "").split()
        # Several words of which only the last has a suffix are one file name with spaces.
        is_one_name = len(values) > 1 and not any("#" in value or "." in value[-5:] for value in values[:-1])
        for value in [" ".join(values)] if is_one_name and "." in values[-1] else values:
            pointer = self._source.pointer(element, value)
            if (target := self._source.element_at(pointer)) is not None:
                yield next(target.iter(tei("surface")), target) if target.tag == tei("facsimile") else target
            elif pointer.fragment:
                self._source.warn_dangling(element, "facs", pointer)
            else:
                yield value
        for pointer in [] if values else self._source.pointers(element, "corresp"):
            target = self._source.element_at(pointer)
            if target is not None and target.tag in tags("surface zone"):
                yield target
        if element.tag == tei("surface") or (element.tag in _ZONES and _points(element)):
            yield element
        if element in self._starts:
            yield self._starts[element]

    def _gallery(self, document: Element) -> Iterator[Image]:
        """Images that the text does not point to, such as the photographs of an inscription."""
        holders = document.xpath("t:facsimile/t:graphic | t:facsimile//t:surface", namespaces=NS)
        images = (self._image(holder, holder) for holder in holders)
        yield from {image.id: image for image in images if image}.values()

    def _zone_name(self, zone: Element) -> str:
        return self._zones.setdefault(zone, f"z{len(self._zones) + 1}")

    def _image(self, pointing: Element, target: Element | str) -> Image | None:
        if not isinstance(target, str) and (target.tag != tei("zone") or target.find(tei("graphic")) is None):
            is_alone = target.tag == tei("graphic") and not has_ancestor(target, tags("surface"))
            if not is_alone and target.tag != tei("surface"):
                target = next(target.iterancestors(tei("surface")), target)
        # Members of a corpus may use the same relative URL for different files.
        key = self._source.pointer(pointing, target) if isinstance(target, str) else target
        if key not in self._images:
            self._images[key] = self._describe(pointing, target)
        image = self._images[key]
        if image is not None and not isinstance(target, str) and not image.zones:
            image.zones = [
                Zone(self._zone_name(z), points)
                for z in target.iterdescendants(*_ZONES)
                if (points := _points(z))
            ]
        return image

    def _describe(self, pointing: Element, target: Element | str) -> Image | None:
        graphics = [pointing] if isinstance(target, str) else list(target.iter(tei("graphic")))
        urls = {
            graphic: target if isinstance(target, str) else graphic.get("url", "") for graphic in graphics
        }
        for graphic in sorted(graphics, key=lambda candidate: _rank(candidate, urls[candidate])):
            if urls[graphic] and (src := self._linker.image(graphic, urls[graphic])):
                label = (pointing.get("n") if pointing.tag == tei("pb") else None) or (
                    "" if isinstance(target, str) else target.get("n", "")
                )
                image = Image(f"bf-leaf-{len(self._images) + 1}", label, *_with_service(src))
                if not isinstance(target, str):
                    image.caption = plain_text(next(target.iter(*tags("desc label")), None))
                    image.box = _box(graphic)
                return image
        return None


def _rank(graphic: Element, url: str) -> tuple[bool, bool]:
    """A sort key that puts first the images that browsers can show and that are not thumbnails."""
    suffix = PurePosixPath(url).suffix.lower()
    described = " ".join(graphic.get(name, "") for name in ("n", "type", "subtype", "rend", "url"))
    return bool(suffix) and suffix not in IMAGES, "thumb" in described.lower()


def _with_service(src: str) -> tuple[str, str]:
    """The URL of a plain image and, for IIIF, that of its `info.json`."""
    if not src.startswith("http"):
        return src, ""
    if request := _IIIF_REQUEST.fullmatch(src):
        return src, f"{request[1]}/info.json"
    path = src.partition("?")[0]
    if src.endswith("/info.json") or (
        "iiif" in src.lower() and PurePosixPath(path).suffix.lower() not in IMAGES
    ):
        service = src.removesuffix("/info.json").rstrip("/")
        return f"{service}/full/1000,/0/default.jpg", f"{service}/info.json"
    return src, ""


def _corners(element: Element) -> list[float]:
    values = [element.get(name, "0" if name[0] == "u" else "") for name in ("ulx", "uly", "lrx", "lry")]
    return [float(value) for value in values] if all(re.fullmatch(_NUMBER, value) for value in values) else []


def _points(zone: Element) -> str:
    if pairs := re.findall(f"{_NUMBER},{_NUMBER}", zone.get("points", "")):
        return " ".join(pairs)
    if not (corners := _corners(zone)):
        return ""
    left, top, right, bottom = (f"{value:g}" for value in corners)
    return f"{left},{top} {right},{top} {right},{bottom} {left},{bottom}"


def _box(graphic: Element) -> str:
    """The SVG viewBox of an image, which fills the surface or zone that holds it."""
    for holder in graphic.iterancestors(*tags("zone surface")):
        if (corners := _corners(holder)) and corners[2] > corners[0] and corners[3] > corners[1]:
            return f"{corners[0]:g} {corners[1]:g} {corners[2] - corners[0]:g} {corners[3] - corners[1]:g}"
    size = [re.fullmatch(r"(\d+)(?:px)?", graphic.get(name, "")) for name in ("width", "height")]
    return f"0 0 {size[0][1]} {size[1][1]}" if size[0] and size[1] else ""


def collect(file: FileContext) -> ImagesByPage | None:
    root = file.source.root
    if next(root.iter(*tags("surface facsimile")), None) is None and not root.xpath("boolean(//@facs)"):
        return None
    return _ImageCollector(file).collect() or None

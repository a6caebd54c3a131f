"""What ties an element of the text to an image, a surface or a zone, from either side."""

from collections.abc import Iterator
from typing import NamedTuple

from bifolium.site.layers.facsimiles import coordinates
from bifolium.site.layers.facsimiles.images import ZONES
from bifolium.site.read.images.finder import PAGE_FRAGMENT, ImageFinder
from bifolium.tei.load.pointers.syntax import split_pointers
from bifolium.tei.load.source import Source
from bifolium.tei.names import NS, Element, tags, tei

_PLACES = tags("surface zone")
_POINTING = "@facs or @corresp or self::t:pb or self::t:surface or @ulx or @lrx or @points"


class Region(NamedTuple):
    """A rectangle that is written in `@facs` itself."""

    url: str
    """Empty if it lies on the image of the page."""
    points: coordinates.Points


FacsTarget = Element | str | Region


class Ties:
    def __init__(self, source: Source, finder: ImageFinder) -> None:
        self._source, self._finder = source, finder
        self._places: dict[Element, list[Element]] = {}
        """The surfaces and zones that point to an element, or that a `link` joins to it."""
        for place in source.root.iter(*_PLACES):
            for element in (source.local_target(place, "start"), *self._named(place, "corresp")):
                self._tie(element, place)
        for link in source.root.iter(tei("link")) if source.root.find(".//{*}surface") is not None else ():
            ends = self._named(link, "target")
            for place in (end for end in ends if end.tag in _PLACES):
                for element in ends:
                    self._tie(element, place)

    def in_text(self, document: Element) -> Iterator[tuple[Element, list[FacsTarget]]]:
        elements = document.xpath(f"(t:text | t:sourceDoc)/descendant-or-self::*[{_POINTING}]", namespaces=NS)
        if self._places:
            wanted = {*elements, *self._places}
            texts = document.iterchildren(*tags("text sourceDoc"))
            elements = [element for text in texts for element in text.iter() if element in wanted]
        for element in elements:
            yield element, list(self._targets(element))

    def _targets(self, element: Element) -> Iterator[FacsTarget]:
        if element.get("facs") and (element.tag != tei("surface") or "#" in element.get("facs", "")):
            yield from self._in_facs(element)
        yield from (target for target in self._named(element, "corresp") if target.tag in _PLACES)
        if element.tag == tei("surface") or (element.tag in ZONES and {"lrx", "points"} & {*element.keys()}):
            yield element
        yield from self._places.get(element, ())
        if element.tag == tei("pb"):
            yield from self._finder.canvases_of(element)

    def _in_facs(self, element: Element) -> Iterator[FacsTarget]:
        source, written = self._source, element.get("facs", "")
        values = split_pointers(written)
        # Several words of which only the last has a suffix are one file name with spaces.
        is_one_name = len(values) > 1 and not any("#" in value or "." in value[-5:] for value in values[:-1])
        if (is_one_name and "." in values[-1]) or coordinates.region(written):
            values = [" ".join(values)]
        for value in values:
            address, _, fragment = value.rpartition("#")
            # A page may be half of a canvas that shows an opening.
            is_whole = element.tag == tei("pb") and self._finder.is_canvas(element, value)
            if is_whole or (address and PAGE_FRAGMENT.fullmatch(fragment)):
                yield value
                continue
            if points := self._region(element, value):
                yield Region(address, points)
                continue
            pointer = source.pointer(element, value)
            if (target := source.element_at(pointer)) is not None:
                yield next(target.iter(tei("surface")), target) if target.tag == tei("facsimile") else target
            elif not pointer.fragment:
                yield value
            elif pointer.has_scheme or fragment.startswith("xywh="):
                reason = "is of a form that is not supported; point to a zone"
                source.warn_pointer(element, "facs", pointer, "unknown-pointer", reason)
            elif pointer.file != source.name:
                reason = "is in another file; bring that facsimile in with XInclude"
                source.warn_pointer(element, "facs", pointer, "dangling-pointer", reason)
            else:
                source.warn_dangling(element, "facs", pointer)

    def _region(self, element: Element, value: str) -> coordinates.Points:
        _, mark, fragment = value.rpartition("#")
        if fragment.startswith("xywh=percent:") and (on_canvas := self._finder.region_of(element, value)):
            return coordinates.region(",".join(f"{number:f}" for number in on_canvas))
        return coordinates.region(fragment) if not mark or fragment.startswith("xywh=") else []

    def _named(self, element: Element, attribute: str) -> list[Element]:
        targets = map(self._source.element_at, self._source.pointers(element, attribute))
        return [target for target in targets if target is not None]

    def _tie(self, element: Element | None, place: Element) -> None:
        if element is not None and element.tag not in _PLACES:
            self._places.setdefault(element, []).append(place)

"""What a TMX file says and TEI has no place for. It is kept in the header's `xenoData`."""

from lxml import etree

from bifolium.tei.names import Element, add, tei

_TMX = "http://www.lisa.org/tmx14"
_SEGMENT_TYPES = ("block", "paragraph", "sentence", "phrase")


def keep_header(tmx: Element, tei_header: Element) -> Element:
    kept = etree.SubElement(add(tei_header, "xenoData"), f"{{{_TMX}}}header", nsmap={None: _TMX})
    for header in tmx.iterchildren("{*}header"):
        if language := _source_language(header):
            kept.set("srclang", language)
        if (segment_type := header.get("segtype", "").strip().lower()) in _SEGMENT_TYPES:
            kept.set("segtype", segment_type)
    return kept


def keep_unit(unit: Element, link: Element, kept_header: Element) -> None:
    """A unit may have a source language of its own."""
    if language := _source_language(unit):
        etree.SubElement(kept_header, f"{{{_TMX}}}tu", target=link.get("target", ""), srclang=language)


def _source_language(element: Element) -> str:
    return element.get("srclang", "").strip().replace("_", "-")


class KeptAttributes:
    """The attributes to write back. A document that was never TMX has none."""

    def __init__(self, root: Element) -> None:
        header = root.find(f"{tei('teiHeader')}/{tei('xenoData')}/{{{_TMX}}}header")
        self.header = {} if header is None else dict(header.attrib)
        units = [] if header is None else list(header)
        self._languages = {unit.get("target"): unit.get("srclang", "") for unit in units}

    def of_unit(self, link: Element) -> dict[str, str]:
        found = {"tuid": link.get("n", ""), "srclang": self._languages.get(link.get("target"), "")}
        return {name: value for name, value in found.items() if value}

"""Fits the HTML of the site to an e-reader, which runs no scripts and has no margins."""

import re

from lxml import etree

from bifolium.books.css.nodes import has_class
from bifolium.tei.editing import detach
from bifolium.tei.names import XML_LANG, Element

EPUB = "http://www.idpf.org/2007/ops"
EPUB_TYPE = f"{{{EPUB}}}type"

_ONLY_FOR_PAGES = re.compile(r"data-.*|on.*|tabindex|loading|open|contenteditable")
_MARKED_ELEMENTS = {
    "mathml": "{http://www.w3.org/1998/Math/MathML}math",
    "svg": "{http://www.w3.org/2000/svg}svg",
}
_DOT_BELOW = "\u0323"
# Characters of text: about two screens.
_LONG_DIVISION = 3_000


def adapt(root: Element) -> None:
    for element in list(root.iter("*")):
        if element.tag in ("details", "summary"):
            element.tag = "div"
        elif has_class(element, "bf-dotted"):
            # The site paints this dot as a background, which readers drop in their night mode.
            element.text = f"{element.text or ''}{_DOT_BELOW}"
        elif has_class(element, "bf-number") and not len(element):
            detach(element)
        elif element.tag in ("h2", "h3"):
            _begin_screen(element)
        for name in filter(_ONLY_FOR_PAGES.fullmatch, list(element.attrib)):
            del element.attrib[name]
        if (language := element.get("lang")) is not None:
            element.set(XML_LANG, language)


def _begin_screen(heading: Element) -> None:
    """A chapter begins on a new screen, but a short poem or section follows the one before."""
    division = heading.getparent()
    previous = None if division is None else division.getprevious()
    if division is None or previous is None or not has_class(previous, "bf-division"):
        return
    if len("".join(previous.itertext())) > _LONG_DIVISION and not has_class(division, "bf-new-screen"):
        division.set("class", f"{division.get('class', '')} bf-new-screen")


def manifest_properties(root: Element) -> str:
    return " ".join(name for name, tag in _MARKED_ELEMENTS.items() if next(root.iter(tag), None) is not None)


def serialise(root: Element) -> str:
    """Some readers parse a chapter as HTML, where `<span/>` would never end."""
    for element in root.iter("*"):
        if element.text is None and element.tag not in ("br", "col", "hr", "img", "wbr"):
            element.text = ""
    etree.cleanup_namespaces(root, top_nsmap={"epub": EPUB})
    return etree.tostring(root, encoding="unicode", with_tail=False)

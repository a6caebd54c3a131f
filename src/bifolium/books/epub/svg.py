"""An edition's SVG, without what an EPUB may not hold. In a browser's `img` none of that works either."""

import re

from lxml import etree

from bifolium.images.header import ImageError
from bifolium.tei.editing import detach

_SVG = "{http://www.w3.org/2000/svg}"
_PARSER = etree.XMLParser(resolve_entities="internal", no_network=True, remove_comments=True, remove_pis=True)
_OUTSIDE_CSS = re.compile(r"""@import[^;]*;?|url\(\s*+["']?+(?!#|data:)[^)]*\)""", re.IGNORECASE)


def inert_svg(data: bytes) -> bytes:
    try:
        root = etree.fromstring(data, _PARSER)
    except etree.XMLSyntaxError as error:
        raise ImageError(f"is not well-formed in its line {error.lineno}; correct it") from None
    if root.tag != f"{_SVG}svg":
        raise ImageError("is no SVG; give its root the SVG namespace")
    for element in list(root.iter("*")):
        if etree.QName(element).localname in ("script", "foreignObject"):
            detach(element)
        elif element.tag == f"{_SVG}style" and element.text:
            element.text = _OUTSIDE_CSS.sub("", element.text)
        for name, value in element.items():
            local = name.rpartition("}")[2]
            if local.startswith("on") or (local == "href" and not value.startswith(("#", "data:image/"))):
                del element.attrib[name]
    return etree.tostring(root, encoding="utf-8", xml_declaration=True)

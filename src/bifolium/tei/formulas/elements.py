"""Making MathML elements."""

from lxml import etree

from bifolium.tei.names import MATHML, Element


def element(name: str, /, *children: Element, **attributes: str) -> Element:
    made = etree.Element(f"{{{MATHML}}}{name}", attributes, nsmap={None: MATHML})
    made.extend(children)
    return made


def token(name: str, text: str, /, **attributes: str) -> Element:
    made = element(name, **attributes)
    made.text = text
    return made


def row(*children: Element) -> Element:
    return children[0] if len(children) == 1 else element("mrow", *children)


def fenced(items: list[Element], opening: str = "(", closing: str = ")", separators: str = ",") -> Element:
    """The last separator is repeated if there are too few, as in `mfenced`."""
    children = [token("mo", opening, form="prefix")] if opening else []
    for position, item in enumerate(items):
        if position and separators:
            children.append(token("mo", separators[min(position, len(separators)) - 1]))
        children.append(item)
    if closing:
        children.append(token("mo", closing, form="postfix"))
    return element("mrow", *children)

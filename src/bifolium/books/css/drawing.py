"""Writes into a tree what CSS does to it: what is hidden goes, and what is drawn becomes text."""

from collections.abc import Container

from bifolium.books.css.cascade import Cascade, Style, Styles
from bifolium.books.css.content import Content
from bifolium.books.css.nodes import Node, nodes_of
from bifolium.tei.editing import Slot, detach
from bifolium.tei.names import Element

DRAWN = "bf-drawn"
"""The class of a `span` that holds drawn text. It also has `bf-before` or `bf-after`."""

_EMPTY = frozenset({"br", "hr", "img", "wbr"})


def apply_styles(root: Element, cascade: Cascade, linked: Container[str]) -> None:
    """Each element gets its declarations in `style`. A hidden one leaves its id behind if it is `linked`."""
    nodes = nodes_of(root)
    styles, content = cascade.styles(nodes), Content()
    pending = [(nodes[0], "before", "auto")]
    while pending:
        node, side, quotes = pending.pop()
        own = styles[node][""]
        if side == "before":
            if own.get("display") == "none" and node.parent:
                _remove(node.element, linked)
                continue
            quotes = own.get("quotes", quotes)
            _set_style(node.element, own)
            # Or a reader would add its marks to those that are drawn here.
            if node.element.tag == "q":
                node.element.tag = "span"
            pending.append((node, "after", quotes))
            pending += ((child, "before", quotes) for child in reversed(node.children))
        if side in styles[node] and own.get("opacity") != "0":
            _draw(node, side, styles[node], content, quotes)


def style_of(element: Element) -> Style:
    """The declarations that `apply_styles` left on an element. Inherited ones are on its ancestors."""
    pairs = (line.partition(": ") for line in element.get("style", "").split(";\n"))
    return {name: value for name, _, value in pairs if name}


def _set_style(element: Element, style: Style) -> None:
    lines = (f"{name}: {' '.join(value.split())}" for name, value in style.items() if name != "content")
    if written := ";\n".join(lines):
        element.set("style", written)
    else:
        element.attrib.pop("style", None)


def _remove(element: Element, linked: Container[str]) -> None:
    ids = [name for one in element.iter("*") if (name := one.get("id")) and name in linked]
    # A list or a table cannot hold a span.
    if element.tag in ("li", "tr", "td", "th", "dt", "dd"):
        ids = []
    for name in ids:
        element.addprevious(element.makeelement("span", id=name))
    detach(element)


def _draw(node: Node, side: str, styles: Styles, content: Content, quotes: str) -> None:
    element, style = node.element, styles[side]
    value = style.get("content", "none")
    if value in ("none", "normal") or style.get("display") == "none":
        return
    text = content.text(value, node, style.get("quotes", quotes))
    is_html = not str(element.tag).startswith("{") and element.tag not in _EMPTY
    # An empty block is a rule between passages.
    if is_html and (text or style.get("display") == "block"):
        sign = element.makeelement("span", {"class": f"{DRAWN} bf-{side}"})
        sign.text = text
        _set_style(sign, style)
        if side == "before":
            Slot(element, False).insert(0, sign)
        else:
            element.append(sign)

"""Rewrites MathML as MathML Core, the part of it that browsers show."""

import re

from bifolium.tei.formulas.alphabets import in_variant
from bifolium.tei.formulas.attributes import cell_classes, core_attributes, variant_of
from bifolium.tei.formulas.content import ContentMarkup, is_content
from bifolium.tei.formulas.elements import element, fenced, row, token
from bifolium.tei.marks import is_aside
from bifolium.tei.names import Element, local_name
from bifolium.tei.text.reading import plain_text

_TOKENS = {"mi", "mn", "mo", "mtext", "ms"}
_ROWS = {"mrow", "mstyle", "msqrt", "mpadded", "mphantom", "merror"}
_ARGUMENTS = {
    **dict.fromkeys(("mfrac", "mroot", "msub", "msup", "munder", "mover"), 2),
    **dict.fromkeys(("msubsup", "munderover"), 3),
}
_ANNOTATIONS = {"annotation", "annotation-xml"}
_EMPTY = {"none", "maligngroup", "malignmark", "msline"}
_STACKS = {"mstack", "mlongdiv", "msgroup"}
_STRIKES = {"horizontalstrike", "verticalstrike", "updiagonalstrike", "downdiagonalstrike"}
_DRAWN_BY_CSS = _STRIKES | {"box", "roundedbox", "circle", "left", "right", "top", "bottom", "longdiv"}
_SIDES = {"actuarial": "top right", "madruwb": "bottom right"}


class CoreWriter:
    """Makes a new tree, so nothing passes that is not named here."""

    def __init__(self) -> None:
        self.faults: list[str] = []
        """What could not be shown as it is meant."""

    def math(self, source: Element, is_displayed: bool) -> Element:
        """`source` is a `math`, or another element whose children are the formula."""
        math = element("math", *self._row(source), **core_attributes(source, "math"))
        if is_displayed or source.get("display") == "block" or source.get("mode") == "display":
            math.set("display", "block")
        if description := source.get("alttext"):
            math.set("alttext", description)
        return math

    def fragment(self, source: Element) -> Element:
        """A `math` for an element that stands outside one."""
        return element("math", self.convert(source))

    def convert(self, source: Element) -> Element:
        name = local_name(source)
        if name in _TOKENS:
            return _token(source, name)
        if name in _ROWS:
            return element(name, *self._row(source), **core_attributes(source, name))
        if name in _ARGUMENTS or name == "mmultiscripts":
            return self._with_arguments(source, name)
        if name in ("mspace", "mprescripts"):
            return element(name, **core_attributes(source, name))
        if name == "mfenced":
            separators = "".join(source.get("separators", ",").split())
            opening, closing = source.get("open", "(").strip(), source.get("close", ")").strip()
            return fenced(self._children(source), opening, closing, separators)
        if name == "menclose":
            return self._enclosure(source)
        if name == "mtable":
            return self._table(source)
        if name in ("semantics", "maction"):
            return self._chosen(source)
        if is_content(source):
            return ContentMarkup(self.convert, self.faults).convert(source)
        return self._other(source, name)

    def _children(self, source: Element) -> list[Element]:
        return [self.convert(child) for child in source if not is_aside(child) or local_name(child) == "math"]

    def _row(self, source: Element) -> list[Element]:
        """The children and any loose text. Core breaks no lines, so lines become the rows of a table."""
        lines = [_loose_text(source.text)]
        for child in source:
            if child.get("linebreak") == "newline":
                lines.append([])
            if local_name(child) != "note":
                lines[-1].append(self.convert(child))
            lines[-1] += _loose_text(child.tail)
        if len(lines) == 1:
            return lines[0]
        return [element("mtable", *(element("mtr", element("mtd", *line)) for line in lines))]

    def _with_arguments(self, source: Element, name: str) -> Element:
        children = self._children(source)
        if len(children) != _ARGUMENTS.get(name, len(children)):
            self.faults.append(f"<{name}> needs {_ARGUMENTS[name]} parts and has {len(children)}")
            return element("mrow", *children)
        made = element(name, *children, **core_attributes(source, name))
        # Core reads `accent` only on the parent.
        if name in ("mover", "munder") and source[-1].get("accent") == "true":
            made.set("accent" if name == "mover" else "accentunder", "true")
        return made

    def _enclosure(self, source: Element) -> Element:
        stated = source.get("notation", "longdiv").split()
        notations = [side for name in stated for side in _SIDES.get(name, name).split()]
        made = element("mrow", *self._row(source))
        if notations == ["top"]:
            return element("mover", made, token("mo", "‾", stretchy="true"), accent="true")
        if "radical" in notations:
            made = element("msqrt", made)
        for unknown in sorted({*notations} - _DRAWN_BY_CSS - {"radical"}):
            self.faults.append(f'<menclose notation="{unknown}"> is not drawn')
        if classes := [f"bf-enclose-{name}" for name in notations if name in _DRAWN_BY_CSS]:
            made.set("class", " ".join(classes))
        return made

    def _table(self, source: Element) -> Element:
        table = element("mtable", **core_attributes(source, "mtable"))
        if source.get("frame") in ("solid", "dashed"):
            table.set("class", "bf-enclose-box")
        for number, line in enumerate(source):
            cells = list(line) if local_name(line) in ("mtr", "mlabeledtr") else [line]
            if local_name(line) == "mlabeledtr":
                cells = cells[1:] + cells[:1]
            table.append(made_row := element("mtr"))
            for column, cell in enumerate(cells):
                content = self._row(cell) if local_name(cell) == "mtd" else [self.convert(cell)]
                made_row.append(made := element("mtd", *content, **core_attributes(cell, "mtd")))
                if classes := cell_classes(cell, source, number, column):
                    made.set("class", classes)
        return table

    def _chosen(self, source: Element) -> Element:
        """The one child of `semantics` or `maction` that is meant to be seen."""
        shown = [child for child in source if local_name(child) not in _ANNOTATIONS]
        if local_name(source) == "maction":
            selection = source.get("selection", "1")
            position = int(selection) - 1 if re.fullmatch("[1-9]", selection) else 0
            return row(*map(self.convert, shown[position : position + 1] or shown[:1]))
        if not shown or is_content(shown[0]):
            for child in source:
                if "presentation" in child.get("encoding", "").lower():
                    return row(*self._row(child))
        return row(*map(self.convert, shown or list(source)[:1]))

    def _other(self, source: Element, name: str) -> Element:
        if name in _EMPTY:
            return element("mrow")
        if name == "mglyph":
            return token("mtext", source.get("alt", "□"))
        if name not in ("math", "msrow"):
            self.faults.append(f"<{name}> is not shown by browsers, and keeps only its content")
        if name in _STACKS:
            cells = (element("mtd", line, **{"class": "bf-align-right"}) for line in self._children(source))
            return element("mtable", *(element("mtr", cell) for cell in cells))
        return element("mrow", *self._row(source))


def _loose_text(text: str | None) -> list[Element]:
    return [token("mtext", text.strip())] if text and text.strip() else []


def _token(source: Element, name: str) -> Element:
    text = plain_text(source) + "".join(glyph.get("alt", "□") for glyph in source.iter("{*}mglyph"))
    if name == "ms":
        name, text = "mtext", source.get("lquote", '"') + text + source.get("rquote", '"')
    variant = variant_of(source)
    made = token(name, text, **core_attributes(source, name))
    if name == "mi" and variant == "normal":
        made.set("mathvariant", "normal")
    elif name in ("mtext", "mo") and variant in ("bold", "italic", "bold-italic"):
        # Words keep their letters, so that they can be read aloud and found.
        made.set("class", " ".join(f"rend-{style}" for style in variant.split("-")))
    else:
        made.text = in_variant(text, variant)
    return made

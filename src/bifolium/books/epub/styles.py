"""Gives each distinct style a class, so that the stylesheet needs no selector that an e-reader may lack."""

from bifolium.books.css.cascade import Style
from bifolium.books.css.drawing import style_of
from bifolium.books.epub.properties import for_readers
from bifolium.tei.names import Element

_ISOLATING = ("isolate", "plaintext")


class Styles:
    def __init__(self, family: str, is_bidirectional: bool) -> None:
        """`family` is the `font-family` of the whole text."""
        self._family, self._is_bidirectional = family, is_bidirectional
        self._names: dict[tuple[tuple[str, str], ...], str] = {}
        self._known: dict[tuple[str, str], tuple[str, bool]] = {}

    def replace_by_classes(self, root: Element) -> None:
        directions: dict[Element | None, str] = {}
        for element in root.iter("*"):
            outer = directions.get(element.getparent(), "ltr")
            direction = directions[element] = (
                own if (own := element.get("dir", "")) in ("ltr", "rtl") else outer
            )
            if (written := element.get("style")) is None:
                continue
            if (written, direction) not in self._known:
                style = style_of(element)
                self._known[written, direction] = (
                    self._name(style, direction),
                    style.get("unicode-bidi") in _ISOLATING,
                )
            name, is_isolated = self._known[written, direction]
            del element.attrib["style"]
            if name:
                element.set("class", f"{element.get('class', '')} {name}".lstrip())
            # EPUB forbids the property, and has the attribute for it.
            if is_isolated and self._is_bidirectional and not own and not str(element.tag).startswith("{"):
                element.set("dir", "auto")

    @property
    def rules(self) -> dict[str, Style]:
        """By selector."""
        return {"body": {"font-family": self._family}} | {
            f".{name}": dict(style) for style, name in self._names.items()
        }

    def _name(self, style: Style, direction: str) -> str:
        plain = for_readers(style, direction)
        # A reader can replace the font only where the book does not state it again.
        if plain.get("font-family") == self._family:
            del plain["font-family"]
        return self._names.setdefault(tuple(plain.items()), f"bf-s{len(self._names) + 1}") if plain else ""

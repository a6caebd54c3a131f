"""The sizes of words, images and formulas, as Typst will draw them."""

from collections.abc import Iterable
from typing import NamedTuple

from bifolium.books.pdf.engine.workspace import Workspace
from bifolium.books.pdf.flow.model import Inset, Text
from bifolium.books.pdf.flow.styles import Face

# Typst keeps all that it has laid out until a question is answered.
_AT_ONCE = 30_000


class Extent(NamedTuple):
    width: float
    ascent: float
    descent: float


class Metrics:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._widths: dict[tuple[str, Face], float] = {}
        self._extents: dict[Inset, Extent] = {}

    def measure(self, items: Iterable[Text | Inset]) -> None:
        """Each call that finds something new starts Typst, so give it much at once."""
        texts: dict[tuple[str, Face], None] = {}
        insets: dict[Inset, None] = {}
        for item in items:
            if isinstance(item, Inset):
                if item not in self._extents:
                    insets[item] = None
            elif (key := (item.text, item.face)) not in self._widths:
                texts[key] = None
        number, unknown = self._workspace.number_of, list(texts)
        for start in range(0, len(unknown), _AT_ONCE):
            some = unknown[start : start + _AT_ONCE]
            widths = self._workspace.ask("widths", [(text, number(face)) for text, face in some], list[float])
            self._widths.update(zip(some, widths, strict=True))
        if insets:
            question = [(inset.kind, inset.data, number(inset.face)) for inset in insets]
            self._extents.update(
                zip(insets, self._workspace.ask("insets", question, list[Extent]), strict=True)
            )

    def width(self, text: Text) -> float:
        return self._widths[text.text, text.face]

    def extent(self, inset: Inset) -> Extent:
        return self._extents[inset]

"""The sizes of words, images and formulas, as Typst will draw them."""

from collections.abc import Iterable
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from bifolium.books.pdf.engine.workspace import Workspace
from bifolium.books.pdf.flow.model import Inset, Text
from bifolium.books.pdf.flow.styles import Face

# Typst keeps what it has laid out for its last ten questions, so small ones save memory.
_AT_ONCE = 4000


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
        number = self._workspace.number_of
        unknown = sorted(texts, key=lambda key: number(key[1]))
        for start in range(0, len(unknown), _AT_ONCE):
            some = unknown[start : start + _AT_ONCE]
            by_face = [
                (number(face), [text for text, _ in own]) for face, own in groupby(some, itemgetter(1))
            ]
            self._widths.update(zip(some, self._workspace.ask("widths", by_face, list[float]), strict=True))
        if insets:
            question = [(inset.kind, inset.data, number(inset.face)) for inset in insets]
            self._extents.update(
                zip(insets, self._workspace.ask("insets", question, list[Extent]), strict=True)
            )

    def width(self, text: Text) -> float:
        return self._widths[text.text, text.face]

    def extent(self, inset: Inset) -> Extent:
        return self._extents[inset]

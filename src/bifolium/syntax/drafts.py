"""Stand-off analyses as a file gives them, before their pointers are followed."""

from dataclasses import dataclass, field
from typing import NamedTuple
from urllib.parse import unquote

from bifolium._diagnostics import Location
from bifolium.syntax.markup import FORME
from bifolium.syntax.model import Analysis
from bifolium.tei.load.source import Source
from bifolium.tei.names import Element, locate

ANYWHERE = "*"
"""The file name for a bare `#id` in a file that has no text: any text may be meant."""


class WordPointer(NamedTuple):
    file: str
    id: str
    line: int
    forme: str | None = None
    """The word's form when the analysis was made."""


class DraftArc(NamedTuple):
    head: WordPointer
    dependent: WordPointer
    label: str
    is_secondary: bool


@dataclass(eq=False)
class Draft:
    analysis: Analysis
    """It has its nodes, but no words yet."""
    location: Location
    leaves: dict[int, WordPointer] = field(default_factory=dict)
    """By the leaf's position among the nodes."""
    links: list[DraftArc] = field(default_factory=list)
    arcs: list[DraftArc] = field(default_factory=list)
    sentence: WordPointer | None = None

    @property
    def targets(self) -> list[WordPointer]:
        return [*self.leaves.values(), *(arc.dependent for arc in self.arcs)]


class Pointers:
    """Reads the pointers inside one element. They mostly name the same file, which is looked up once."""

    def __init__(self, source: Source, holder: Element, home: str) -> None:
        """`home` is the file that a pointer means if it names none."""
        self._source, self._holder, self._home = source, holder, home
        self._files: dict[str, str] = {}

    def on(self, element: Element, attribute: str = "target") -> list[WordPointer]:
        values = element.get(attribute, "").split()
        line = element.sourceline or locate(element).line
        forme = element.get(FORME)
        forms: list[str | None] = [forme] if len(values) == 1 else [*(forme or "").split()]
        if len(forms) != len(values):
            forms = [None] * len(values)
        return [
            WordPointer(*self._read(value), line, form) for value, form in zip(values, forms, strict=True)
        ]

    def _read(self, value: str) -> tuple[str, str]:
        path, mark, name = value.rpartition("#")
        if not mark and ":" in value:
            pointer = self._source.pointer(self._holder, value)
            return (self._source.name, value) if pointer.url else (pointer.file, pointer.fragment)
        if path not in self._files:
            pointer = self._source.pointer(self._holder, f"{path}#{name if path else ''}")
            is_home = not path and pointer.file == self._source.name
            self._files[path] = self._home if is_home else pointer.url.partition("#")[0] or pointer.file
        return self._files[path], unquote(name)

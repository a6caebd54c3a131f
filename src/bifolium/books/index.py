"""The entries of the registers that belong in the index of a book."""

from collections import defaultdict
from collections.abc import Iterable

from msgspec import Struct
from msgspec.structs import replace

from bifolium.site.layers.registers.layer import RegistersLayer


class IndexEntry(Struct):
    register: str
    """Its title."""
    is_name: bool
    terms: tuple[str, ...]
    """Its heading, after those of the levels above it."""
    dates: str
    card: str = ""
    """The `data-card` of its mentions."""
    marks: list[str] = []
    """The places of its `index` elements: URLs of the site in a plan, and ids in a rendered book."""


class Indexer:
    def __init__(self, layer: RegistersLayer) -> None:
        self._entries: list[IndexEntry] = []
        self._by_card: dict[str, int] = {}
        self._by_folder: defaultdict[str, list[tuple[int, str]]] = defaultdict(list)
        for register in (one for one in layer.registers if one.kind != "bibliography"):
            for listed in register.entries:
                entry, position = listed.entry, len(self._entries)
                terms, is_name = (
                    (*entry.broader, entry.heading or entry.name),
                    entry.kind not in ("terms", "index"),
                )
                self._entries.append(IndexEntry(register.title, is_name, terms, entry.dates))
                if register.kind != "index":
                    self._entries[-1].card = f"bf-card-{entry.kind}-{listed.anchor}"
                    self._by_card[self._entries[-1].card] = position
                    continue
                for _, passages in layer.passages.get(id(listed), ()):
                    for passage in passages:
                        self._by_folder[passage.page.rpartition("/")[0]].append((position, passage.href))

    def entries_for(self, cards: Iterable[str], folders: Iterable[str]) -> list[IndexEntry]:
        """Those with these cards or with marks in these documents, in the order of the registers."""
        marks: dict[int, list[str]] = {self._by_card[card]: [] for card in cards if card in self._by_card}
        for folder in folders:
            for position, url in self._by_folder.get(folder, ()):
                marks.setdefault(position, []).append(url)
        return [replace(self._entries[position], marks=marks[position]) for position in sorted(marks)]

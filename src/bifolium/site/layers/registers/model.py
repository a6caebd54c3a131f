"""A register as its pages and the cards show it."""

from msgspec import Struct

from bifolium.site.layers.registers.entries import RegisterEntry
from bifolium.site.layers.registers.passages import Passage


class Occurrences(Struct):
    """The mentions of an entry in one document."""

    title: str
    hrefs: list[str]
    """Those of the first mentions."""
    count: int


class EntryWithMentions(Struct):
    entry: RegisterEntry
    anchor: str = ""
    href: str = ""
    """Its own view if it has one, else its place in the register."""
    mentions: list[Occurrences] = []
    count: int = 0
    """Of its mentions in all documents."""
    list_href: str = ""
    """Its place in the register."""
    letter: str = ""
    """The initial under which it stands."""
    is_one_of_many: bool = False
    """Its register is long, so the pages spare what a script can supply of its card."""


class Register(Struct):
    kind: str
    """One of `KINDS`, or "index" for those that `index` elements make."""
    name: str
    """Its folder under `registers/`."""
    title: str
    entries: list[EntryWithMentions]

    def path(self, page: int = 1) -> str:
        return f"registers/{self.name}/{page if page > 1 else 'index'}.html"


PassagesByEntry = dict[int, list[tuple[str, list[Passage]]]]
"""By the `id()` of an `EntryWithMentions`: the name of each document that mentions it, and the passages."""

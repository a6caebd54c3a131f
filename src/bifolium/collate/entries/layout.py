"""Where an entry can begin and end in a text."""

from collections.abc import Iterable

from bifolium.collate.model import Words


class Layout:
    """That of plain words, which an entry can enclose anywhere. The markup of the base allows less."""

    def __init__(self, words: Words) -> None:
        self.words = words

    def can_cut(self, place: int) -> bool:
        """Whether an entry can begin or end before this word."""
        return True

    def widened(self, start: int, stop: int) -> tuple[int, int]:
        """The fewest words around these that one element can enclose."""
        return start, stop

    def cuts(self, start: int, stop: int) -> list[int]:
        """Where these words must be divided among several entries."""
        return []

    def parts(self) -> list[range]:
        """The stretches within which a lacuna can be marked."""
        return []

    def keep_valid(self, spans: Iterable[tuple[int, int]]) -> bool:
        """Take note of the entries that are planned. True if that calls for more `cuts`."""
        return False

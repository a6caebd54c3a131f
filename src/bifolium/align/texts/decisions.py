"""What an editor has decided about an alignment, apart from what was computed."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field, fields
from typing import Any

from bifolium.align.model import Row, WordLink, WordPosition

SegmentPosition = tuple[int, int]
"""A version and one of its segments."""
WordPair = tuple[WordPosition, WordPosition]
"""The word of the earlier version comes first."""


@dataclass(frozen=True)
class Decisions:
    """Decisions on rows are held by their segments, so they still apply when another version joins a row."""

    linked: frozenset[WordPair] = frozenset()
    unlinked: frozenset[WordPair] = frozenset()
    arranged: frozenset[SegmentPosition] = frozenset()
    """In rows that the editor made. Their word links may be computed."""
    confirmed: frozenset[SegmentPosition] = frozenset()
    """In rows that the editor has checked, with their word links."""
    kept: frozenset[SegmentPosition] = frozenset()
    """In rows whose links stand as written: those of format 1, and those changed after a confirmation."""

    def __or__(self, other: "Decisions") -> "Decisions":
        return Decisions(*(getattr(self, one.name) | getattr(other, one.name) for one in fields(self)))

    def has_checked(self, segment: SegmentPosition) -> bool:
        return segment in self.confirmed or segment in self.kept

    def includes_link(self, link: WordLink) -> bool:
        return link[:2] in self.linked or (self.has_checked(link.a[:2]) and self.has_checked(link.b[:2]))

    def includes_row(self, row: Row) -> bool:
        return any(one in self.arranged or self.has_checked(one) for one in segments_of(row))


@dataclass(frozen=True, eq=False)
class LinkedRow:
    """A row with its links and decisions. A pair of words belongs to the row of its first word."""

    row: Row
    links: tuple[WordLink, ...]
    decisions: Decisions

    @property
    def is_confirmed(self) -> bool:
        return self.decisions.confirmed.issuperset(segments_of(self.row))


def segments_of(row: Row) -> list[SegmentPosition]:
    return [(version, segment) for version, cell in enumerate(row.cells) for segment in cell]


def row_numbers(rows: Iterable[Row]) -> dict[SegmentPosition, int]:
    return {segment: number for number, row in enumerate(rows) for segment in segments_of(row)}


def word_pair(one: WordPosition, other: WordPosition) -> WordPair:
    return (one, other) if one < other else (other, one)


def linked_rows(rows: Sequence[Row], links: Iterable[WordLink], decisions: Decisions) -> list[LinkedRow]:
    numbers = row_numbers(rows)

    def by_row(members: Iterable[Any], segment_of: Callable[[Any], SegmentPosition]) -> list[list[Any]]:
        found: list[list[Any]] = [[] for _ in rows]
        for member in members:
            found[numbers[segment_of(member)]].append(member)
        return found

    own_links = by_row(sorted(links), lambda link: link.a[:2])
    pairs = [by_row(own, lambda pair: pair[0][:2]) for own in (decisions.linked, decisions.unlinked)]
    marks = [by_row(own, tuple) for own in (decisions.arranged, decisions.confirmed, decisions.kept)]
    return [
        LinkedRow(row, tuple(row_links), Decisions(*map(frozenset, decided)))
        for row, row_links, *decided in zip(rows, own_links, *pairs, *marks, strict=True)
    ]


@dataclass(eq=False)
class _Group:
    words: set[WordPosition]
    barred: set[WordPosition] = field(default_factory=set)
    settled_in: set[Hashable] = field(default_factory=set)


class WordGroups:
    """The words that links connect, which light up together. Unlinked words never come into one group.

    `settled_in` names the stored row or file, if any, in which a word's links are complete. Two words
    that it left unconnected are kept apart by computed links, also through a third version.
    """

    def __init__(
        self,
        unlinked: Iterable[WordPair] = (),
        settled_in: Callable[[WordPosition], Hashable | None] = lambda _: None,
    ) -> None:
        self._settled_in = settled_in
        self._groups: dict[WordPosition, _Group] = {}
        self._barred: defaultdict[WordPosition, set[WordPosition]] = defaultdict(set)
        for a, b in unlinked:
            self._barred[a].add(b)
            self._barred[b].add(a)

    def of(self, word: WordPosition) -> set[WordPosition]:
        return self._group(word).words

    def add_stated(self, links: Iterable[WordLink]) -> list[WordLink]:
        """Add the links in their order, and return those that connect no unlinked words."""
        return [link for link in links if self._join(link, is_computed=False)]

    def add_computed(self, links: Iterable[WordLink], stated: Iterable[WordLink]) -> list[WordLink]:
        """The same, surest first. A word gets no new partner in a version where it has a `stated` one."""
        taken = {(word, other.version) for link in stated for word, other in (link[:2], link[1::-1])}
        return [
            link
            for link in surest_first(links)
            if (link.a, link.b.version) not in taken
            and (link.b, link.a.version) not in taken
            and self._join(link, is_computed=True)
        ]

    def _group(self, word: WordPosition) -> _Group:
        if (group := self._groups.get(word)) is None:
            settled_in = self._settled_in(word)
            group = _Group({word}, set(self._barred.get(word, ())), {settled_in} - {None})
            self._groups[word] = group
        return group

    def _join(self, link: WordLink, is_computed: bool) -> bool:
        small, large = self._group(link.a), self._group(link.b)
        if small is large:
            settled_in = self._settled_in(link.a)
            return not is_computed or settled_in is None or settled_in != self._settled_in(link.b)
        if small.barred & large.words or (is_computed and small.settled_in & large.settled_in):
            return False
        if len(small.words) > len(large.words):
            small, large = large, small
        large.words |= small.words
        large.barred |= small.barred
        large.settled_in |= small.settled_in
        self._groups.update(dict.fromkeys(small.words, large))
        return True


def surest_first(links: Iterable[WordLink]) -> list[WordLink]:
    """Links between words that are alike come before substitutions, whatever their confidence."""
    return sorted(links, key=lambda link: (link.kind == "substitution", -link.confidence, link))

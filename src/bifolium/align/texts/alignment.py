"""Aligns whole versions. The editor's links take precedence; the rest is computed."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise
from typing import TypeVar, cast, get_args

from bifolium.align.model import AlignOptions, Kind, Row, Segment, WordLink, WordPosition
from bifolium.align.multi.versions import align_rows, link_words, order_rows
from bifolium.align.texts.editorial import Correspondence, EditorialAlignment
from bifolium.align.texts.version import Version

T = TypeVar("T", bound=Hashable)


@dataclass
class Alignment:
    versions: Sequence[Version]
    rows: list[Row]
    links: list[WordLink]
    editors_rows: int
    """How many of the rows the editor gave."""
    editors_links: frozenset[WordLink]
    has_editors_sections: bool
    """Whether computed rows lie inside divisions that the editor paired."""


def components(groups: Iterable[Iterable[T]]) -> dict[T, T]:
    """Map each member to the representative of its connected component (union-find)."""
    leader: dict[T, T] = {}

    def find(member: T) -> T:
        while (above := leader.setdefault(member, member)) != member:
            leader[member] = member = leader[above]
        return member

    for group in groups:
        roots = [find(member) for member in group]
        for root in roots:
            leader[root] = roots[0]
    return {member: find(member) for member in list(leader)}


def align_versions(
    versions: Sequence[Version], editorial: EditorialAlignment, options: AlignOptions
) -> Alignment:
    passages = _finest(
        [correspondence for correspondence in editorial.correspondences if not correspondence.of_words]
    )
    for number, version in enumerate(versions):
        own = [s.tokens for correspondence in passages for s in correspondence.ranges if s.version == number]
        version.divide(
            [*(tokens.start for tokens in own), *(_next_word(version, tokens.stop) for tokens in own)]
        )
    words = [version.for_aligner() for version in versions]
    given = _rows([one for one in passages if not _is_coarse(one)], versions)
    inside = [
        row
        for section in _rows(list(filter(_is_coarse, passages)), versions)
        for row in _refined(section, words, options)
    ]
    fixed = given + inside
    is_complete = sum(len(cell) for row in fixed for cell in row.cells) == sum(map(len, words))
    alone = set(_rows([one for one in passages if one.is_unmatched], versions))
    rows = order_rows(fixed) if is_complete else align_rows(words, options, fixed, alone)
    stated = [
        link for one in editorial.correspondences if one.of_words for link in _links(one, versions, options)
    ]
    taken = {(place, other.version) for link in stated for place, other in (link[:2], link[1::-1])}
    # Passages that were added after an export are not in it, and are linked like any others.
    settled = {(v, segment) for row in given for v in editorial.settled for segment in row.cells[v]}
    computed = [
        link
        for link in ([] if len(settled) == sum(map(len, words)) else link_words(words, rows, options))
        if not {link.a[:2], link.b[:2]} <= settled
        and not {(link.a, link.b.version), (link.b, link.a.version)} & taken
    ]
    return Alignment(
        versions, rows, sorted({*stated, *computed}), len(given), frozenset(stated), bool(inside)
    )


def _next_word(version: Version, token: int) -> int:
    while token < version.extent.stop and not version.tokens.is_word[token]:
        token += 1
    return token


def _is_coarse(correspondence: Correspondence) -> bool:
    """Two corresponding divisions are too long to be one row."""
    return any(token_range.is_section for token_range in correspondence.ranges)


def _finest(correspondences: list[Correspondence]) -> list[Correspondence]:
    """Leave out a statement about a stanza or a chapter if there are others about its verses."""
    spans = sorted(
        {(s.version, s.tokens.start, -s.tokens.stop) for one in correspondences for s in one.ranges}
    )
    outer = {a for a, b in pairwise(spans) if a[0] == b[0] and b[1] < -a[2]}
    return [
        one
        for one in correspondences
        if all((s.version, s.tokens.start, -s.tokens.stop) not in outer for s in one.ranges)
    ]


def _rows(correspondences: list[Correspondence], versions: Sequence[Version]) -> list[Row]:
    def segments(correspondence: Correspondence) -> list[tuple[int, int]]:
        return [
            (number, segment)
            for number, tokens, _, _ in correspondence.ranges
            for version in [versions[number]]
            for segment in range(
                version.segment_of(min(_next_word(version, tokens[0]), tokens[-1])),
                version.segment_of(tokens[-1]) + 1,
            )
        ]

    cells: dict[tuple[int, int], list[list[int]]] = {}
    for (number, segment), leader in sorted(components(map(segments, correspondences)).items()):
        cells.setdefault(leader, [[] for _ in versions])[number].append(segment)
    return [Row(tuple(map(tuple, row))) for row in cells.values()]


def _refined(section: Row, words: Sequence[Sequence[Segment]], options: AlignOptions) -> list[Row]:
    own = [[version[segment] for segment in cell] for version, cell in zip(words, section.cells, strict=True)]
    return [
        Row(
            tuple(
                tuple(whole[i] for i in cell) for whole, cell in zip(section.cells, row.cells, strict=True)
            ),
            confidence=row.confidence,
        )
        for row in align_rows(own, options)
    ]


def _links(
    correspondence: Correspondence, versions: Sequence[Version], options: AlignOptions
) -> list[WordLink]:
    found = (
        versions[s.version].place_of(s.version, token) for s in correspondence.ranges for token in s.tokens
    )
    places = sorted({place for place in found if place is not None})
    attributes = {} if correspondence.link is None else dict(correspondence.link.attrib)

    def kind(a: WordPosition, b: WordPosition) -> Kind:
        if (stated := attributes.get("type")) in get_args(Kind):
            return cast(Kind, stated)
        one, other = (
            versions[place.version].tokens.forms[versions[place.version].token_at(place)] for place in (a, b)
        )
        if one.casefold() == other.casefold():
            return "same"
        return "variant" if options.folding.fold(one) == options.folding.fold(other) else "substitution"

    confidence = _certainty(str(attributes.get("cert", "")))
    return [
        WordLink(a, b, confidence, kind(a, b)) for a, b in combinations(places, 2) if a.version != b.version
    ]


def _certainty(value: str) -> float:
    try:
        return number if 0 <= (number := float(value)) <= 1 else 1.0
    except ValueError:
        return {"medium": 0.6, "low": 0.3}.get(value, 1.0)

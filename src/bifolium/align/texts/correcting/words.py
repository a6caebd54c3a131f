"""Linking and unlinking the words of a row."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import combinations

from bifolium.align.model import Kind, WordLink, WordPosition
from bifolium.align.texts.decisions import LinkedRow, WordGroups, WordPair, surest_first, word_pair

KindOf = Callable[[WordPair], Kind]


def word_groups(row: LinkedRow) -> WordGroups:
    groups = WordGroups()
    groups.add_stated(row.links)
    return groups


def link(row: LinkedRow, one: WordPosition, other: WordPosition, kind_of: KindOf) -> LinkedRow:
    """The partners of both words come together too, so this takes back any unlinking among them."""
    pair, groups = word_pair(one, other), word_groups(row)
    together = groups.of(one) | groups.of(other)
    decisions = replace(
        row.decisions,
        linked=row.decisions.linked | {pair},
        unlinked=frozenset(apart for apart in row.decisions.unlinked if not together.issuperset(apart)),
    )
    links = [*(old for old in row.links if old[:2] != pair), WordLink(*pair, 1.0, kind_of(pair))]
    return LinkedRow(row.row, tuple(sorted(links)), decisions)


def unlink(row: LinkedRow, one: WordPosition, other: WordPosition) -> LinkedRow:
    """If the words are also connected through a third version, it is `other` that leaves the group."""
    pair = word_pair(one, other)
    ordered = sorted(
        surest_first(row.links), key=lambda old: (old[:2] not in row.decisions.linked, other in old[:2])
    )
    links = WordGroups([pair]).add_stated(ordered)
    removed = {(old.a, old.b) for old in set(row.links).difference(links)}
    return _without(row, links, {pair, *removed})


def unlink_from_all(row: LinkedRow, word: WordPosition, kind_of: KindOf) -> LinkedRow:
    """The word's partners stay linked with each other, even if it was all that connected them."""
    removed = surest_first(old for old in row.links if word in old[:2])
    links = [old for old in row.links if word not in old[:2]]
    groups = WordGroups(row.decisions.unlinked)
    groups.add_stated(links)
    for first, second in combinations(removed, 2):
        a, b = pair = word_pair(*(old.b if old.a == word else old.a for old in (first, second)))
        if a.version != b.version and b not in groups.of(a):
            confidence = round(first.confidence * second.confidence, 2)
            links += groups.add_stated([WordLink(a, b, confidence, kind_of(pair))])
    return _without(row, links, {(old.a, old.b) for old in removed})


def _without(row: LinkedRow, links: Iterable[WordLink], unlinked: set[WordPair]) -> LinkedRow:
    old = row.decisions
    decisions = replace(old, linked=old.linked - unlinked, unlinked=old.unlinked | unlinked)
    return LinkedRow(row.row, tuple(sorted(links)), decisions)

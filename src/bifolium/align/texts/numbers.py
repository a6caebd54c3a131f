"""Passages of several versions that have the same `@n`."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from bifolium.align.texts.version import Version
from bifolium.tei.elements import DIVISIONS, enclosing
from bifolium.tei.names import Element, tags

_Numbered = tuple[tuple[str, ...], Element]


def same_numbers(versions: Sequence[Version], pattern: re.Pattern[str]) -> list[list[tuple[int, Element]]]:
    """Groups of versions and elements. The numbers of ancestors count as far as they are needed."""
    numbered = [list(_numbered(version, pattern)) for version in versions]
    depth = next((d for d in range(1, 6) if all(_are_distinct(own, d) for own in numbered)), 6)
    groups: dict[tuple[str, ...], list[tuple[int, Element]]] = {}
    for number, own in enumerate(numbered):
        for key, element in _covering([(path[-depth:], element) for path, element in own]):
            groups.setdefault(key, []).append((number, element))
    return list(groups.values())


def _numbered(version: Version, pattern: re.Pattern[str]) -> Iterator[_Numbered]:
    def shared(element: Element) -> str:
        found = pattern.search(element.get("n", "").strip())
        return "" if found is None else found[1 if pattern.groups else 0] or ""

    for kinds in (tags("l"), tags("s seg"), tags("milestone"), tags("p ab sp lg"), tags("lb"), DIVISIONS):
        units = [
            element
            for element in version.scope.iter(*kinds)
            if shared(element) and version.tokens_of(element)
        ]
        if kinds == tags("milestone"):
            units = [unit for unit in units if any(map(str.isdigit, shared(unit)))]
            yield from _numbered_milestones(units, shared)
            if units:
                return
        elif units:
            outer = {ancestor for unit in units for ancestor in unit.iterancestors()}
            for unit in units:
                if unit not in outer and enclosing(unit, tags("note")) is None:
                    yield (*_numbers_above(unit), shared(unit)), unit
            return


def _numbers_above(unit: Element) -> list[str]:
    return [n for node in unit.iterancestors() if (n := node.get("n")) and not n.startswith("urn:")][::-1]


def _numbered_milestones(milestones: list[Element], shared: Callable[[Element], str]) -> Iterator[_Numbered]:
    """The commonest unit, such as the verse, under the current numbers of the others, such as the chapter."""
    units = [unit for unit, _ in Counter(milestone.get("unit") for milestone in milestones).most_common()]
    current = dict.fromkeys(reversed(units), "")
    for milestone in milestones:
        current[milestone.get("unit")] = shared(milestone)
        if milestone.get("unit") == units[0]:
            yield (*_numbers_above(milestone), *current.values()), milestone


def _are_distinct(numbered: list[_Numbered], depth: int) -> bool:
    """A few repeated numbers are mistakes in the edition, or verses shared between speakers."""
    paths = {path for path, _ in numbered}
    return len({path[-depth:] for path in paths}) >= 0.95 * len(paths)


def _covering(numbered: list[_Numbered]) -> Iterator[_Numbered]:
    """A prose translation numbered 1, 5, 10 or 1-4 stands for the verses between, too."""
    steps = {
        element: range(int(key[-1]) + 1, int(following[-1]))
        for (key, element), (following, _) in pairwise(numbered)
        if key[:-1] == following[:-1] and key[-1].isdecimal() and following[-1].isdecimal()
    }
    is_sparse = 2 * sum(map(bool, steps.values())) > len(steps)
    for key, element in numbered:
        yield key, element
        if span := re.fullmatch(r"(\d{1,6})[-–](\d{1,6})", key[-1]):
            yield from (((*key[:-1], str(n)), element) for n in range(int(span[1]), int(span[2]) + 1)[:100])
        for skipped in steps.get(element, range(0))[:100] if is_sparse else ():
            yield (*key[:-1], str(skipped)), element

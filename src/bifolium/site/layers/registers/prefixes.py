"""Finds the constant prefix by which the keys of names differ from the ids of a list: 246 and P246."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import NamedTuple

# A prefix ends with a separator, before the first digit of a number, or before a capital.
_END_OF_PREFIX = re.compile(r"(?<=[-_.:/#])(?=\w)|(?<=[^\W\d])(?=\d)|(?<=[A-Za-z])(?=[A-Z][a-z])")


class Prefixes(NamedTuple):
    of_keys: str
    of_ids: str
    ids: dict[str, str]
    """The id that each key then means."""

    @property
    def is_one_sided(self) -> bool:
        """Two different prefixes may well mean two different lists, so only the editor can join them."""
        return not (self.of_keys and self.of_ids)


def common_prefixes(keys: Collection[str], ids: Collection[str]) -> Prefixes | None:
    """The prefixes that join more than half of the keys to ids, if no others do so about as well."""
    by_rest: defaultdict[str, list[tuple[str, str]]] = defaultdict(list)
    for own in ids:
        for prefix, rest in _divisions(own):
            by_rest[rest].append((prefix, own))
    joined: defaultdict[tuple[str, str], dict[str, str]] = defaultdict(dict)
    for key in keys:
        for key_prefix, rest in _divisions(key):
            # An ending that very many ids share tells nothing.
            for id_prefix, own in by_rest[rest] if len(by_rest[rest]) < 20 else ():
                joined[key_prefix, id_prefix][key] = own
    ranked = sorted(joined, key=lambda pair: (-len(joined[pair]), len("".join(pair)), pair))
    if not ranked or 2 * len(best := joined[ranked[0]]) <= len(keys):
        return None
    for rival in ranked[1:]:
        if 2 * sum(best.get(key, own) != own for key, own in joined[rival].items()) > len(best):
            return None
    return Prefixes(*ranked[0], best)


def _divisions(identifier: str) -> Iterator[tuple[str, str]]:
    """A number is the same with zeros before it."""
    for position in (0, *(end.start() for end in _END_OF_PREFIX.finditer(identifier))):
        rest = identifier[position:]
        yield identifier[:position], rest.lstrip("0") if rest.isdecimal() else rest

"""The editor's lexicon: groups of related word forms."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple


class Level(IntEnum):
    """How closely the forms of a group are related, after the three levels of MedievLex."""

    FAMILY = 1
    CATEGORY = 2
    MORPHOLOGY = 3


class Group(NamedTuple):
    forms: tuple[str, ...]
    level: Level = Level.MORPHOLOGY


@dataclass(frozen=True)
class Lexicon:
    """Groups of related forms. Two forms are related only if one group holds both."""

    groups: tuple[Group, ...] = ()


class LexiconIndex:
    """A lexicon looked up by the keys that `fold` makes of its forms."""

    def __init__(self, lexicon: Lexicon, fold: Callable[[str], str]) -> None:
        self._levels = [group.level for group in lexicon.groups]
        self._groups: dict[str, set[int]] = {}
        for number, group in enumerate(lexicon.groups):
            for form in group.forms:
                self._groups.setdefault(fold(form), set()).add(number)

    def __contains__(self, key: str) -> bool:
        return key in self._groups

    def groups(self, key: str) -> list[int]:
        """The numbers of the groups that hold a key."""
        return sorted(self._groups.get(key, ()))

    def level(self, a: str, b: str) -> Level | None:
        """The closest relation between two keys, if they have one."""
        shared = self._groups.get(a, set()) & self._groups.get(b, set())
        return max((self._levels[number] for number in shared), default=None)

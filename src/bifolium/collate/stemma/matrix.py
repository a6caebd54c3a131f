"""An apparatus as a table of units by witnesses."""

from msgspec import Struct

MISSING = -1
"""The state of a witness that lacks the passage, or whose reading is not known."""


class Remark(Struct, frozen=True):
    """Something that was inferred or left out. The interface texts word it, under its kind."""

    kind: str
    names: tuple[str, ...] = ()
    count: int = 0


class Unit(Struct, array_like=True):
    """One entry of the apparatus."""

    place: str
    lemma: str
    href: str
    readings: list[str]
    """The words of each state. An omission has none."""
    states: list[int]
    """For each witness, a position in `readings`, or `MISSING`."""
    spellings: list[tuple[str, list[int]]] = []
    """The forms that were counted as another reading, each with the positions of its witnesses."""
    touches: list[int] = []
    """The positions of the earlier units that hold this one, or end with no word of the text before it."""
    passages: list[str | None] = []
    """If a computed reading has several words: what each witness has, with the entries inside."""
    inner: int = 0
    """With `passages`: how many of the following units stand inside this one."""
    corrected: list[int] = []
    """The witnesses that have another reading after correction."""
    continuing: list[int] = []
    """The witnesses whose reading is, by `@prev`, a further piece of one in an earlier unit."""

    def groups(self) -> list[list[int]]:
        """The positions of the witnesses of each reading."""
        groups: list[list[int]] = [[] for _ in self.readings]
        for witness, state in enumerate(self.states):
            if state != MISSING:
                groups[state].append(witness)
        return groups

    @property
    def varies(self) -> bool:
        return len(set(self.states) - {MISSING}) > 1


class Matrix(Struct):
    ids: list[str]
    """Of the witnesses, in an order that does not depend on that of their declarations."""
    sigla: list[str]
    units: list[Unit]
    remarks: list[Remark] = []
    language: str = ""
    discounts_habits: bool = False
    """Whether the tree looks for scribal habits among the variants."""
    base_text: str = ""
    """Kept only for that search."""

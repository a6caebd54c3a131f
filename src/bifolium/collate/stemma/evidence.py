"""What the tree is drawn from: the matrix without habits, and with each change counted once."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from itertools import combinations

from msgspec.structs import replace

from bifolium.collate.stemma.dividing import divide
from bifolium.collate.stemma.matrix import MISSING, Matrix, Remark, Unit
from bifolium.collate.stemma.respelling import Respeller

_EXAMPLES = 8
# With fewer variants, to leave any out would cost more than their faults do.
_ENOUGH_TO_SIFT = 50
_LONG_OMISSION = 3
# Divided entries give more variants, but less sure ones. So they are used only if the others are few.
_ENOUGH_FOR_A_WITNESS = 6


def weigh_evidence(matrix: Matrix) -> tuple[list[Unit], list[Remark]]:
    if not matrix.discounts_habits:
        return _sifted(matrix.units, {})
    habits = Respeller(matrix)
    merged, on_habits = _without_habits(matrix, habits)
    units, remarks = _sifted(merged, {})
    informative = sum(sum(len(group) > 1 for group in unit.groups()) > 1 for unit in units)
    if informative < _ENOUGH_FOR_A_WITNESS * len(matrix.ids):
        units, remarks = _sifted(merged, _divided(merged, habits))
    return units, on_habits + remarks


def _sifted(units: Sequence[Unit], divided: Mapping[int, list[Unit]]) -> tuple[list[Unit], list[Remark]]:
    remarks = []
    # A corrected manuscript may have had either reading from its model, and passed either on.
    unreliable = [own.union(unit.corrected) for own, unit in zip(_continuing(units), units, strict=True)]
    if sum(unit.varies for unit in units) >= _ENOUGH_TO_SIFT:
        entangled = _entangled(units, divided)
        unreliable = [one | other for one, other in zip(unreliable, entangled, strict=True)]
        if count := sum(bool(own) and unit.varies for own, unit in zip(entangled, units, strict=True)):
            remarks.append(Remark("entangled", count=count))
    sifted = [
        _without(piece, unreliable[position])
        for position, unit in enumerate(units)
        for piece in divided.get(position, [unit])
    ]
    return sifted, remarks


def _divided(units: Sequence[Unit], habits: Respeller) -> dict[int, list[Unit]]:
    """By position, the units that take the place of a long one. Those inside it have none."""
    found: dict[int, list[Unit]] = {}
    for position, unit in enumerate(units):
        if unit.passages and position not in found and (pieces := divide(unit, habits)) is not None:
            found[position] = pieces
            found |= {position + step: [] for step in range(1, unit.inner + 1)}
    return found


def _without(unit: Unit, witnesses: Collection[int]) -> Unit:
    if not witnesses:
        return unit
    states = [MISSING if witness in witnesses else state for witness, state in enumerate(unit.states)]
    return replace(unit, states=states)


def _without_habits(matrix: Matrix, habits: Respeller) -> tuple[list[Unit], list[Remark]]:
    used: Counter[str] = Counter()
    units = [_merged(unit, habits, used) for unit in matrix.units]
    changed = sum(unit is not before for unit, before in zip(units, matrix.units, strict=True))
    examples = sorted(used, key=lambda name: (-used[name], name))[:_EXAMPLES]
    return units, [Remark("habits" if examples else "forms", tuple(examples), changed)] if changed else []


def _merged(unit: Unit, habits: Respeller, used: Counter[str]) -> Unit:
    merged = list(range(len(unit.readings)))
    for first, second in combinations(range(len(merged)), 2):
        if merged[first] == merged[second]:
            continue
        if (steps := habits.explain(unit.readings[first], unit.readings[second])) is not None:
            used.update({"/".join(letters or "∅" for letters in sorted(step)[::-1]) for step in steps})
            kept, dropped = sorted((merged[first], merged[second]))
            merged = [kept if state == dropped else state for state in merged]
    if len(set(merged)) == len(merged):
        return unit
    return replace(unit, states=[MISSING if state == MISSING else merged[state] for state in unit.states])


def _continuing(units: Sequence[Unit]) -> list[set[int]]:
    """For each unit, the witnesses that only go on with an earlier change, such as a long omission."""
    found = [set(unit.continuing) for unit in units]
    for own, unit in zip(found, units, strict=True):
        for earlier in (units[position] for position in unit.touches):
            if _with_words(unit) & _with_words(earlier):
                own |= _omitting(unit) & _omitting(earlier)
    return found


def _entangled(units: Sequence[Unit], divided: Collection[int]) -> list[set[int]]:
    """For each unit, the witnesses that differ from the base in a unit which touches it.

    The collation may have cut the same change otherwise for them than for their relatives, so that
    it would seem to divide what it joins. A long omission is the same however its neighbours are cut.
    """
    found: list[set[int]] = [set() for _ in units]
    differing = [_extant(unit) - _having(unit, unit.lemma) for unit in units]
    for later, unit in enumerate(units):
        for earlier in unit.touches:
            if earlier in divided or later in divided:
                continue
            for one, other in ((earlier, later), (later, earlier)):
                is_long = len(units[one].lemma.split(maxsplit=_LONG_OMISSION)) >= _LONG_OMISSION
                if not (is_long and differing[one] <= _omitting(units[one])):
                    found[one] |= differing[other] & _extant(units[one])
    return found


def _extant(unit: Unit) -> set[int]:
    return {witness for witness, state in enumerate(unit.states) if state != MISSING}


def _having(unit: Unit, words: str) -> set[int]:
    return {witness for witness in _extant(unit) if unit.readings[unit.states[witness]] == words}


def _omitting(unit: Unit) -> set[int]:
    return _having(unit, "")


def _with_words(unit: Unit) -> set[int]:
    return _extant(unit) - _omitting(unit)

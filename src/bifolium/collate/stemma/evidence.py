"""What the tree is drawn from: the matrix without habits, and with each change counted once."""

from collections import Counter
from collections.abc import Collection, Sequence
from itertools import combinations

from msgspec.structs import replace

from bifolium.collate.stemma.habits import Habits
from bifolium.collate.stemma.matrix import MISSING, Matrix, Remark, Unit

_EXAMPLES = 8


def weigh_evidence(matrix: Matrix) -> tuple[list[Unit], list[Remark]]:
    """The units keep their positions and readings; only their states change."""
    if not matrix.discounts_habits:
        return [_without(unit, unit.continuing) for unit in matrix.units], []
    habits = Habits(matrix)
    used: Counter[str] = Counter()
    units = [_without_habits(unit, habits, used) for unit in matrix.units]
    changed = sum(unit is not before for unit, before in zip(units, matrix.units, strict=True))
    examples = sorted(used, key=lambda name: (-used[name], name))[:_EXAMPLES]
    remarks = [Remark("habits" if examples else "forms", tuple(examples), changed)] if changed else []
    return [_without(unit, unit.continuing) for unit in _with_omissions_once(units)], remarks


def _without(unit: Unit, witnesses: Collection[int]) -> Unit:
    if not witnesses:
        return unit
    return replace(
        unit, states=[MISSING if one in witnesses else state for one, state in enumerate(unit.states)]
    )


def _without_habits(unit: Unit, habits: Habits, used: Counter[str]) -> Unit:
    merged = list(range(len(unit.readings)))
    for first, second in combinations(range(len(merged)), 2):
        if merged[first] == merged[second]:
            continue
        if (steps := habits.explain(unit.readings[first], unit.readings[second])) is not None:
            used.update(
                {"/".join(letters or "∅" for letters in sorted(step, reverse=True)) for step in steps}
            )
            kept, dropped = sorted((merged[first], merged[second]))
            merged = [kept if state == dropped else state for state in merged]
    if len(set(merged)) == len(merged):
        return unit
    return replace(unit, states=[MISSING if state == MISSING else merged[state] for state in unit.states])


def _with_omissions_once(units: Sequence[Unit]) -> list[Unit]:
    """An omission that runs through several entries is one event, and two that overlap are not the same."""
    result = list(units[:1])
    lacking_before, having_before = _lacking_and_having(units[0]) if units else (set(), set())
    for unit in units[1:]:
        lacking, having = _lacking_and_having(unit)
        continued = lacking & lacking_before if unit.adjoins and having & having_before else set()
        result.append(_without(unit, continued))
        if unit.adjoins:
            # The witness is not reported in the entries that stand inside its omission.
            lacking |= lacking_before - having
        lacking_before, having_before = lacking, having
    return result


def _lacking_and_having(unit: Unit) -> tuple[set[int], set[int]]:
    extant = {witness for witness, state in enumerate(unit.states) if state != MISSING}
    having = {witness for witness in extant if unit.readings[unit.states[witness]]}
    return extant - having, having

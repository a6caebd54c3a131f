"""How often two witnesses agree."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from bifolium.collate.stemma.matrix import MISSING, Unit


def state_table(units: Sequence[Unit], witness_count: int) -> NDArray[np.int64]:
    """A row for each witness, and a column for each unit."""
    return np.array([unit.states for unit in units], np.int64).reshape(len(units), witness_count).T


def count_agreements(states: NDArray[np.int64]) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """For each pair of witnesses: the units in which they agree, and those in which both are extant."""
    extant = states != MISSING
    agreeing = [((states == row) & extant).sum(axis=1) for row in states]
    compared = [(extant & row).sum(axis=1) for row in extant]
    shape = (len(states), len(states))
    return np.array(agreeing, np.int64).reshape(shape), np.array(compared, np.int64).reshape(shape)

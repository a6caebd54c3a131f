"""How often links like a given one are right: a logistic regression on what speaks for the link.

The word model's own probability is too high in a translation, where it learns from its own guesses.
"""

from collections.abc import Sequence
from typing import get_args

import numpy as np

from bifolium.align.vocabulary import Floats, Ints
from bifolium.align.words.choice import Chosen, Rule
from bifolium.align.words.word_model import Cells, WordModel

# Printed by `benchmarks/alignment/alignment_fit.py confidence`.
WEIGHTS = {
    "constant": -2.253,
    "mean log odds": 0.104,
    "spelt alike": 2.731,
    "rewording": 2.55,
    "has vectors": -0.242,
    "displaced": -0.21,
    "joined": 0.403,
    "gap": 0.589,
    "placed": 0.39,
    "further": -0.618,
    "particle": 1.092,
    "probability": 0.424,
    "ratio": 0.136,
    "ratio before learning": 0.093,
    "meaning": 0.413,
    "similarity": 0.512,
    "linked elsewhere": 0.216,
    "neighbours": 0.873,
    "neighbours, reworded": -0.977,
    "length": -0.573,
}
# Evidence is kept within the range that the weights were fitted on.
_EPSILON = 0.001
_MAX_LOG_RATIO = 8.0
_MAX_LOG_MEANING = 5.0
_WORDS = 4, 80

Evidence = dict[str, Floats]
"""By the names of the weights, a value for each link."""


def confidences(evidence: Evidence) -> Floats:
    log_odds = np.sum([WEIGHTS.get(name, 0) * values for name, values in evidence.items()], axis=0)
    rates = np.clip(1 / (1 + np.exp(-log_odds)), 0.01, 0.999).round(3)
    return np.where(evidence["identical"], 1.0, rates)


def evidence_for(chosen: Sequence[Sequence[Chosen]], cells: Cells, model: WordModel) -> Evidence:
    """`chosen` has the links of each pair that the model was trained on, and at least one in all."""
    links = [link for own in chosen for link in own]
    pair = np.repeat(np.arange(len(chosen)), [len(own) for own in chosen])
    rows, columns = np.array([link[:2] for link in links]).T
    heights, widths = model.a_lengths[pair], model.b_lengths[pair]
    at: Ints = model.first_cells[pair] + rows * widths + columns
    agreed = cells.a_to_b * cells.b_to_a

    # Whether the words before both are linked, and those after both. The ends of a pair count as linked.
    neighbours = np.zeros(len(links))
    for step, row_ends, column_ends in (
        (-1, rows == 0, columns == 0),
        (1, rows == heights - 1, columns == widths - 1),
    ):
        inside = ~row_ends & ~column_ends
        neighbours += np.where(inside, agreed[at + inside * step * (widths + 1)], row_ends & column_ends)

    probability = np.minimum((cells.a_to_b[at] + cells.b_to_a[at]) / 2, 1)
    log_odds = np.log((probability + _EPSILON) / (1 - probability + _EPSILON))
    meaning = np.zeros(len(links)) if model.meaning is None else np.log(model.meaning[at])
    of_text = {
        "constant": 1.0,
        "mean log odds": log_odds.mean(),
        "spelt alike": model.spelt_alike,
        "rewording": model.rewording,
        "has vectors": model.meaning is not None,
    }
    return {
        **{name: np.full(len(links), float(value)) for name, value in of_text.items()},
        **{rule: np.array([link.rule == rule for link in links], np.float64) for rule in get_args(Rule)},
        # Only high values of these tell links apart: the others were made by a rule, in spite of them.
        "probability": np.logaddexp(0, log_odds),
        "ratio": np.log1p(cells.ratio[at]).clip(max=_MAX_LOG_RATIO),
        "ratio before learning": np.log1p(model.first_ratios()[at]).clip(max=_MAX_LOG_RATIO),
        "meaning": meaning.clip(0, _MAX_LOG_MEANING) ** 2,
        "similarity": cells.similarity[at],
        "linked elsewhere": np.log1p(model.linked_elsewhere(agreed)[at]),
        "neighbours": neighbours,
        "neighbours, reworded": neighbours * model.rewording,
        "length": np.log(np.sqrt(heights * widths).clip(*_WORDS)),
    }

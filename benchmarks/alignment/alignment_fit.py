"""Refits the word aligner's tuned numbers on the gold links, and prints them. It changes no file.

`confidence` fits `confidence.WEIGHTS`; give it `--model minilm`, or the weights for a model stay 0.
`constants` tries a smaller and a larger value for each constant. Fit the confidence again after a change.
"""

import argparse
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

import numpy as np
from alignment_quality import links_tally
from alignment_words import GoldPair, calibration_error, links_for, options_with, read_gold

from bifolium.align.model import AlignOptions
from bifolium.align.vocabulary import Floats
from bifolium.align.words import aligner, choice, confidence, hmm, meaning, traits, word_model

# Texts of these numbers of pairs, with their weights in the fit of the confidence.
_SIZES = {sys.maxsize: 1.0, 10: 1.0, 1: 0.3}
_RIDGE = 0.001
_NEWTON_STEPS = 12

# The step for each constant, and whether it can matter between witnesses.
_CONSTANTS = {
    (hmm, "UNLINKED"): (0.1, True),
    (word_model, "_NOVEL"): (0.01, True),
    (word_model, "_UNLIKE_LINKS"): (0.15, False),
    (word_model, "_DIAGONAL"): (0.5, False),
    (traits, "_LENGTH"): (0.1, False),
    (traits, "_FREQUENCY"): (0.1, False),
    (traits, "_CAPITAL"): (0.15, False),
    (traits, "_PAUSE"): (0.15, False),
    (traits, "_SAME_INITIALS"): (2.0, False),
    (meaning, "_SHARPNESS"): (5.0, False),
    (choice, "_LIKELY"): (0.1, True),
    (choice, "_SUPPORT"): (0.5, True),
    (choice, "_WELL_PLACED"): (0.1, False),
    (choice, "_ATTRACTED"): (0.1, False),
}
# In points of F1: what a new value must gain on each half of the pairs, and may lose on any one set.
_LEAST_GAIN = 0.15
_MOST_LOSS = 0.1

Golds = Mapping[str, Sequence[GoldPair]]


class Sample(NamedTuple):
    """The links of one run on one gold set."""

    gold: str
    label: str
    weight: float
    evidence: confidence.Evidence
    are_right: list[bool]


def sample(name: str, gold: Sequence[GoldPair], options: AlignOptions, together: int) -> Sample:
    recorded: list[confidence.Evidence] = []
    count = 0

    def record(evidence: confidence.Evidence) -> Floats:
        """Gives each link its number for a confidence, by which its evidence is found again."""
        nonlocal count
        recorded.append(evidence)
        start, count = count, count + len(evidence["constant"])
        return np.arange(start, count, dtype=np.float64)

    with patch.object(aligner, "confidences", record):
        found = links_for(gold, options, together)
    right = np.zeros(count, dtype=np.bool_)
    for pair, links in zip(gold, found, strict=True):
        right[[int(link.confidence) for link in links]] = [link[:2] in pair.allowed for link in links]
    evidence = {key: np.concatenate([one[key] for one in recorded]) for key in recorded[0]}
    label = f"{name}, {'whole' if together > len(gold) else together}{', model' if options.encoder else ''}"
    return Sample(name, label, _SIZES[together], evidence, right.tolist())


def fitted_weights(samples: Sequence[Sample]) -> dict[str, float]:
    """Logistic regression by Newton's method. A large set counts no more than a small one."""
    # Links between identical segments are certain, and "likely" is what the other rules are measured from.
    names = [name for name in samples[0].evidence if name not in ("identical", "likely")]
    x = np.concatenate([np.column_stack([one.evidence[name] for name in names]) for one in samples])
    y = np.concatenate([one.are_right for one in samples])
    shares = np.concatenate(
        [(1 - one.evidence["identical"]) * one.weight / len(one.are_right) for one in samples]
    )
    weights = np.zeros(len(names))
    for _ in range(_NEWTON_STEPS):
        p = 1 / (1 + np.exp(-x @ weights))
        curvature = (x.T * (shares * p * (1 - p))) @ x + _RIDGE * np.eye(len(names))
        weights += np.linalg.solve(curvature, x.T @ (shares * (y - p)) - _RIDGE * weights)
    return dict(zip(names, weights.round(3).tolist(), strict=True))


def error_with(weights: dict[str, float], one: Sample) -> float:
    with patch.object(confidence, "WEIGHTS", weights):
        return calibration_error(confidence.confidences(one.evidence).tolist(), one.are_right)


def runs(golds: Golds, options: AlignOptions) -> list[tuple[str, AlignOptions]]:
    """Each set without the model, and the translations with it too."""
    with_model = [(name, options) for name in golds if options.encoder and is_translation(name)]
    return [(name, AlignOptions()) for name in golds] + with_model


def is_translation(name: str) -> bool:
    """Such a set is named for its two languages, as in `grc-eng-hand`."""
    return name.count("-") > 1


def fit_confidence(golds: Golds, options: AlignOptions) -> None:
    samples = [sample(name, golds[name], own, size) for name, own in runs(golds, options) for size in _SIZES]
    weights = fitted_weights(samples)
    print("WEIGHTS = {", *(f'    "{name}": {value},' for name, value in weights.items()), "}", sep="\n")
    print(f"{'Calibration error':36}  fitted  fitted without this set")
    for name in golds:
        held_out = fitted_weights([one for one in samples if one.gold != name] or samples)
        for one in samples:
            if one.gold == name:
                print(f"{one.label:36}{error_with(weights, one):8.3f}{error_with(held_out, one):8.3f}")


def half_scores(gold: Sequence[GoldPair], options: AlignOptions) -> list[list[float]]:
    """F1 on the first and the second half of the pairs: aligned whole, and ten at a time."""
    halves = slice(len(gold) // 2), slice(len(gold) // 2, None)
    answers = links_for(gold, options), links_for(gold, options, 10)
    return [[links_tally(gold[half], found[half]).f1 for half in halves] for found in answers]


@contextmanager
def changed(module: object, name: str, value: float) -> Iterator[None]:
    with ExitStack() as stack:
        # The word model imports a constant of the word order by name.
        for holder in {module, word_model if module is hmm else module}:
            stack.enter_context(patch.object(holder, name, value))
        yield


def fit_constants(golds: Golds, options: AlignOptions) -> None:
    """One round of coordinate ascent. A value that is kept holds for the constants after it."""
    every = runs(golds, options)
    best = np.array([half_scores(golds[name], own) for name, own in every])
    with ExitStack() as kept:
        for (module, constant), (step, is_general) in _CONSTANTS.items():
            affected = [n for n, (name, _) in enumerate(every) if is_general or is_translation(name)]
            now = getattr(module, constant)
            for value in (round(now - step, 3), round(now + step, 3)):
                with changed(module, constant, value):
                    scores = np.array([half_scores(golds[every[n][0]], every[n][1]) for n in affected])
                gains = scores - best[affected]
                by_half, worst = gains.mean(axis=(0, 1)), gains.mean(axis=2).min()
                is_better = by_half.min() >= _LEAST_GAIN and worst >= -_MOST_LOSS
                print(
                    f"{module.__name__.rpartition('.')[2]}.{constant} {now} -> {value}:",
                    f"halves {by_half[0]:+.2f} {by_half[1]:+.2f}, worst set {worst:+.2f}",
                    "KEEP" if is_better else "",
                    flush=True,
                )
                if is_better:
                    kept.enter_context(changed(module, constant, value))
                    best[affected] = scores
                    break


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=["confidence", "constants"])
    parser.add_argument("corpora", type=Path)
    parser.add_argument("--model", default="")
    arguments = parser.parse_args()
    paths = sorted(arguments.corpora.glob("alignment/words/*.tsv"))
    fit = fit_confidence if arguments.what == "confidence" else fit_constants
    fit({path.stem: read_gold(path) for path in paths}, options_with(arguments.model))

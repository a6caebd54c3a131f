"""Precision, recall and F1 of the aligner on gold data, and on sets derived from verse numbers.

Usage: python benchmarks/alignment/alignment_quality.py CORPORA [MODEL]

With a model, such as minilm, only the words are scored: it does not change the rows.
"""

import random
import re
import sys
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, product
from pathlib import Path
from typing import NamedTuple

from alignment_texts import Numbered, catullus, martijn
from alignment_words import GoldPair, calibration_error, links_for, options_with, read_gold

from bifolium._diagnostics import Diagnostics
from bifolium.align.model import AlignOptions, PairLink, Row, Segment
from bifolium.align.multi.versions import align_rows
from bifolium.align.plaintext import read_segments

Bead = tuple[tuple[int, ...], ...]


class Tally(NamedTuple):
    right: int
    proposed: int
    found: int
    wanted: int

    @property
    def precision(self) -> float:
        return 100 * self.right / max(self.proposed, 1)

    @property
    def recall(self) -> float:
        return 100 * self.found / self.wanted

    @property
    def f1(self) -> float:
        return 2 * self.precision * self.recall / (self.precision + self.recall or 1)

    def __str__(self) -> str:
        return f"P {self.precision:5.1f}  R {self.recall:5.1f}  F1 {self.f1:5.1f}"


def total(tallies: Sequence[Tally]) -> Tally:
    return Tally(*map(sum, zip(*tallies, strict=True)))


def links_tally(gold: Sequence[GoldPair], answers: Sequence[Sequence[PairLink]]) -> Tally:
    """Sure links must be found, and possible links may be."""
    tallies = []
    for pair, links in zip(gold, answers, strict=True):
        points = {(link.a, link.b) for link in links}
        tallies.append(
            Tally(len(points & pair.allowed), len(points), len(points & pair.sure), len(pair.sure))
        )
    return total(tallies)


def word_scores(path: Path, options: AlignOptions, together: int = sys.maxsize) -> tuple[Tally, float]:
    """The tally and the calibration error, with `together` pairs aligned at once."""
    gold = read_gold(path)
    answers = links_for(gold, options, together)
    judged = [(link, pair) for pair, links in zip(gold, answers, strict=True) for link in links]
    are_right = [link[:2] in pair.allowed for link, pair in judged]
    return links_tally(gold, answers), calibration_error([link.confidence for link, _ in judged], are_right)


def bead_tally(rows: Sequence[Row], gold: set[Bead], first: int = 0, second: int = 1) -> Tally:
    """Only beads with two sides count, and only if they are matched exactly."""
    beads = {bead for row in rows if all(bead := (row.cells[first], row.cells[second]))}
    return Tally(len(beads & gold), len(beads), len(beads & gold), len(gold))


def segment_gold(gold: Path) -> tuple[list[list[Segment]], set[Bead]]:
    """The two versions, and their beads with two sides."""
    paths = (gold.with_name(gold.name.replace("gold.tsv", name)) for name in ("a.txt", "b.txt"))
    versions = [read_segments(path, Diagnostics()) for path in paths]
    beads = (
        tuple(tuple(sorted(map(int, re.findall(r"\d+", side)))) for side in line.split("\t"))
        for line in gold.read_text(encoding="utf-8").splitlines()
    )
    return versions, set(filter(all, beads))


def segment_tally(gold: Path) -> Tally:
    versions, beads = segment_gold(gold)
    return bead_tally(align_rows(versions, AlignOptions()), beads)


def shared_numbers(a: Numbered, b: Numbered) -> set[Bead]:
    places: dict[str, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
    for side, version in enumerate((a, b)):
        for place, (number, _) in enumerate(version):
            places[number][side].append(place)
    return {(tuple(left), tuple(right)) for left, right in places.values() if left and right}


def rows_of(*versions: Numbered) -> list[Row]:
    return align_rows([[words for _, words in version] for version in versions], AlignOptions())


def numbered_tally(a: Numbered, b: Numbered) -> Tally:
    return bead_tally(rows_of(a, b), shared_numbers(a, b))


def link_tally(a: Numbered, b: Numbered) -> Tally:
    """Counts each segment with each that faces it, so that a boundary off by one verse costs one."""
    gold = {link for bead in shared_numbers(a, b) for link in product(*bead)}
    links = {link for row in rows_of(a, b) for link in product(*row.cells)}
    return Tally(len(links & gold), len(links), len(links & gold), len(gold))


def as_prose(verse: Numbered, prose: Numbered, most: int) -> tuple[Numbered, Numbered]:
    """The second witness run together into segments of up to `most` verses."""
    chance = random.Random(1)
    joined: Numbered = []
    renumbered: dict[str, str] = {}
    start = 0
    while part := prose[start : start + chance.randint(most // 4, most)]:
        words: Segment = [word for _, line in part for word in line]
        joined.append((part[0][0], words))
        renumbered |= {number: part[0][0] for number, _ in part}
        start += len(part)
    return [(renumbered.get(number, number), words) for number, words in verse], joined


def under_prose_numbers(verse: Numbered, prose: Numbered) -> Numbered:
    """Each verse takes the number of the piece of prose that it falls in."""
    starts, current, renumbered = dict(prose), "", []
    for number, words in verse:
        current = number if number in starts else current
        renumbered.append((current, words))
    return renumbered


def derived_sets(corpora: Path) -> Iterator[tuple[str, Tally]]:
    witnesses = martijn(corpora)
    pairs = list(combinations(enumerate(witnesses.values()), 2))
    yield "martijn, all 28 pairs", total([numbered_tally(a, b) for (_, a), (_, b) in pairs])
    rows = rows_of(*witnesses.values())
    yield (
        "martijn, eight at once",
        total([bead_tally(rows, shared_numbers(a, b), i, j) for (i, a), (j, b) in pairs]),
    )
    b, g = witnesses["B"], witnesses["G"]
    shared = sorted(shared_numbers(b, g))[::10]
    tens = [numbered_tally(b[left[0] :][:10], g[right[0] :][:10]) for left, right in shared]
    yield "martijn B-G, ten verses at a time", total(tens)
    for most in (8, 100):
        yield f"martijn B-G, up to {most} to one (links)", link_tally(*as_prose(b, g, most))
    latin, verse, prose = (catullus(corpora, version) for version in ("lat2", "eng3", "eng4"))
    yield "catullus, Latin and English verse", numbered_tally(latin, verse)
    yield "catullus, Latin and English prose (links)", link_tally(under_prose_numbers(latin, prose), prose)
    yield "catullus, English verse and prose (links)", link_tally(under_prose_numbers(verse, prose), prose)


def main(corpora: Path, model: str = "") -> None:
    for path in sorted(corpora.glob("alignment/words/*.tsv")):
        for name, together in ((path.stem, sys.maxsize), ("  ten pairs at a time", 10)):
            tally, error = word_scores(path, options_with(model), together)
            print(f"{name:44}{tally}  calibration error {error:.3f}")
        if not model:
            print(f"{'  quarteroni':44}{word_scores(path, AlignOptions('quarteroni'))[0]}")
    if model:
        return
    for path in sorted(corpora.glob("alignment/segments/*.gold.tsv")):
        print(f"{path.name.partition('.')[0]:44}{segment_tally(path)}")
    for name, tally in derived_sets(corpora):
        print(f"{name:44}{tally}")


if __name__ == "__main__":
    main(Path(sys.argv[1]), *sys.argv[2:]) if len(sys.argv) in (2, 3) else sys.exit(__doc__)

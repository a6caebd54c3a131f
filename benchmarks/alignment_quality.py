"""Precision, recall and F1 of the aligner on gold data, and on sets derived from verse numbers.

Usage: python benchmarks/alignment_quality.py CORPORA
"""

import random
import re
import sys
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, product
from pathlib import Path
from typing import NamedTuple

from alignment_texts import Numbered, catullus, martijn, segment

from bifolium._diagnostics import Diagnostics
from bifolium.align.model import AlignOptions, Method, Row, Segment, Word
from bifolium.align.multi.versions import align_rows
from bifolium.align.plaintext import read_segments
from bifolium.align.words.aligner import align_words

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


def word_tally(path: Path, method: Method, together: int = sys.maxsize) -> Tally:
    """Sure links must be found, and possible links (`i?j`) may be. `together` pairs are aligned at once."""
    table = [line.split("\t") for line in path.read_text(encoding="utf-8").splitlines()]
    sides = [
        [{str(n): token for n, token in enumerate(text.split()) if segment(token)} for text in line[:2]]
        for line in table
    ]
    pairs = [([*map(Word, a.values())], [*map(Word, b.values())]) for a, b in sides]
    parts = (pairs[start : start + together] for start in range(0, len(pairs), together))
    answers = [links for part in parts for links in align_words(part, AlignOptions(method))]
    tallies = []
    for line, (a, b), links in zip(table, sides, answers, strict=True):
        gold = {(i, j): sign for i, sign, j in re.findall(r"(\d+)(\S)(\d+)", line[2]) if i in a and j in b}
        signs = [gold.get(([*a][link.a], [*b][link.b])) for link in links]
        wanted = [*gold.values()].count("-")
        tallies.append(Tally(len(signs) - signs.count(None), len(signs), signs.count("-"), wanted))
    return total(tallies)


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


def main(corpora: Path) -> None:
    for path in sorted(corpora.glob("alignment/words/*.tsv")):
        print(f"{path.stem:44}{word_tally(path, 'default')}")
        print(f"{'  ten pairs at a time':44}{word_tally(path, 'default', 10)}")
        print(f"{'  quarteroni':44}{word_tally(path, 'quarteroni')}")
    for path in sorted(corpora.glob("alignment/segments/*.gold.tsv")):
        print(f"{path.name.partition('.')[0]:44}{segment_tally(path)}")
    for name, tally in derived_sets(corpora):
        print(f"{name:44}{tally}")


if __name__ == "__main__":
    main(Path(sys.argv[1])) if len(sys.argv) == 2 else sys.exit(__doc__)

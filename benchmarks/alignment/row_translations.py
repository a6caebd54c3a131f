"""Rows of translations: how many in moved chapters find their chapter, and how long the false gaps are.

Usage: python benchmarks/alignment/row_translations.py CORPORA
"""

import random
import sys
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from alignment_texts import Numbered, catullus, read_version

from bifolium.align.chains import rising_chain
from bifolium.align.model import AlignOptions
from bifolium.align.multi.versions import align_rows


def by_chapter(path: Path) -> Numbered:
    """Each segment with the number of its division."""
    segments, divisions = read_version(path)
    numbered, number = [], ""
    for index, segment in enumerate(segments):
        number = divisions.get(index, number)
        numbered.append((number, segment))
    return numbered


def shuffled(text: Numbered, share: float, seed: int) -> Numbered:
    """With this share of the chapters in each other's places."""
    chapters = [list(chapter) for _, chapter in groupby(text, lambda one: one[0])]
    chance = random.Random(seed)
    places = chance.sample(range(len(chapters)), round(share * len(chapters)))
    moved = dict(zip(places, [*places[1:], places[0]], strict=True))
    return [one for place in range(len(chapters)) for one in chapters[moved.get(place, place)]]


def _starts(text: Numbered, with_numbers: bool) -> dict[int, str]:
    return {
        index: number if with_numbers else ""
        for index, (number, _) in enumerate(text)
        if not index or text[index - 1][0] != number
    }


def found_chapters(a: Numbered, b: Numbered, known: str) -> tuple[int, int]:
    """Of the rows with text from the moved chapters of `b`: those that face the same chapter, and all.

    The aligner is told of "numbers" and divisions, of "divisions" alone, or of "nothing".
    """
    own, other = (list(dict.fromkeys(number for number, _ in text)) for text in (b, a))
    own = [number for number in own if number in other]
    moved = set(own) - {own[place] for place in rising_chain([other.index(number) for number in own])}
    divisions = [{} if known == "nothing" else _starts(text, known == "numbers") for text in (a, b)]
    versions = [[segment for _, segment in text] for text in (a, b)]
    right = []
    for left, facing in (row.cells for row in align_rows(versions, AlignOptions(), divisions=divisions)):
        if facing and b[facing[0]][0] in moved:
            right.append({a[index][0] for index in left} == {b[index][0] for index in facing})
    return sum(right), len(right)


def moved_sets(corpora: Path) -> Iterator[tuple[str, Numbered, Numbered]]:
    saga, english = (by_chapter(corpora / f"alignment/translations/reordered/{n}.xml") for n in ("is", "en"))
    yield "Hrafnkels saga, 8 of 20 chapters", saga, english
    yield "Hrafnkels saga, all chapters", saga, shuffled(english, 1, 1)
    latin, verse, prose = (
        [(number.partition(":")[0], words) for number, words in catullus(corpora, version)]
        for version in ("lat2", "eng3", "eng4")
    )
    yield "Catullus in verse, a third of the poems", latin, shuffled(verse, 1 / 3, 1)
    yield "Catullus in prose, a third of the poems", latin, shuffled(prose, 1 / 3, 2)


def absent_verses(folder: Path) -> list[int]:
    """The length of each run of verses with no prose beside it. The prose translates them all."""
    versions = [read_version(folder / name)[0] for name in ("fro.xml", "en.xml")]
    rows = [row for row in align_rows(versions, AlignOptions()) if row.cells[0]]
    return [len(list(run)) for is_faced, run in groupby(rows, lambda row: bool(row.cells[1])) if not is_faced]


def main(corpora: Path) -> None:
    for name, a, b in moved_sets(corpora):
        for known in ("numbers", "divisions", "nothing"):
            right, count = found_chapters(a, b, known)
            print(f"{name:42}given {known:10}{right:4} of {count:4} {100 * right / count:5.1f}%", flush=True)
    for name in ("false-lacuna", "charrette"):
        runs = absent_verses(corpora / "alignment/translations" / name)
        print(f"{name:42}{sum(runs)} verses absent, at most {max(runs, default=0)} together")


if __name__ == "__main__":
    main(Path(sys.argv[1])) if len(sys.argv) == 2 else sys.exit(__doc__)

"""How often versions are taken for unrelated texts, rightly and wrongly, on pairs cut from the corpora.

Usage: python benchmarks/alignment/row_relatedness.py CORPORA [SEED]
"""

import random
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from alignment_texts import catullus, martijn, read_version, segment

from bifolium.align.model import AlignOptions, Segment, Word
from bifolium.align.multi.unrelated import unrelated_versions
from bifolium.align.multi.versions import align_rows

Text = list[Segment]
Parallel = list[tuple[Text, Text]]
"""The rows of two versions of one work."""

SIZES = (10, 25, 60, 150)
_GEORGIAN = 0x10D0


def _rows(a: Sequence[Segment], b: Sequence[Segment]) -> Parallel:
    rows = align_rows([a, b], AlignOptions(related=True))
    return [([a[i] for i in row.cells[0]], [b[j] for j in row.cells[1]]) for row in rows if all(row.cells)]


def works(corpora: Path) -> dict[str, Parallel]:
    """By `work, versions`."""
    folder = corpora / "alignment"

    def files(*names: str) -> Parallel:
        return _rows(*(read_version(folder / name)[0] for name in names))

    def table(name: str) -> Parallel:
        lines = (folder / f"words/{name}.tsv").read_text(encoding="utf-8").splitlines()
        return [([segment(a)], [segment(b)]) for a, b, _ in (line.split("\t") for line in lines)]

    def lines(name: str) -> Parallel:
        texts = ((folder / f"segments/{name}.{side}.txt").read_text(encoding="utf-8") for side in "ab")
        return _rows(*([segment(line) for line in text.splitlines()] for text in texts))

    latin, verse, prose = ([words for _, words in catullus(corpora, v)] for v in ("lat2", "eng3", "eng4"))
    return {
        "Martijn, witnesses": _rows(*([words for _, words in martijn(corpora)[siglum]] for siglum in "BG")),
        "Catoen, witnesses": lines("catoen-A-C"),
        "Otinel, witnesses": table("otinel-derived"),
        "Anselm, witnesses": table("anselm-derived")[:160],
        "Charrette, verse and prose": files(
            "translations/charrette/fro.xml", "translations/charrette/en.xml"
        ),
        "Hrafnkels saga, prose": files("translations/reordered/is.xml", "translations/reordered/en.xml"),
        "Text+Berg, prose": lines("textberg-1957"),
        "Greek, prose": table("grc-eng-hand"),
        "XL-WA, prose": table("eng-spa-hand"),
        "Catullus, verse": _rows(latin, verse),
        "Catullus, verse and prose": _rows(latin, prose),
        "Catullus, two translations": _rows(verse, prose),
    }


def _cut(rows: Parallel, side: int, start: int, size: int) -> Text:
    return [one for row in rows[start : start + size] for one in row[side]]


def _in_another_script(text: Text) -> Text:
    """No name or cognate is left to go by."""
    return [
        [Word("".join(chr(_GEORGIAN + ord(c) % 33) for c in w.form.lower())) for w in one] for one in text
    ]


def _freely(rows: Parallel, chance: random.Random) -> Text:
    """The second version with a fifth of its rows and a third of its words left out."""
    kept = (one for row in rows if chance.random() > 0.2 for one in row[1])
    return [[word for word in one if chance.random() > 1 / 3] for one in kept]


def pairs(parallels: dict[str, Parallel], seed: int) -> Iterator[tuple[str, int, str, Text, Text]]:
    """The kind of pair, its size in rows, its name, and its two texts."""
    chance = random.Random(seed)
    for size in SIZES:
        for name, rows in parallels.items():
            start = chance.randrange(max(len(rows) - size, 1))
            a, b = (_cut(rows, side, start, size) for side in (0, 1))
            yield "true: whole", size, name, a, b
            yield "true: abridged", size, name, a, _freely(rows[start : start + size], chance)
            yield "true: in another script", size, name, a, _in_another_script(b)
            yield "true: fragment", size, name, _cut(rows, 0, max(start - 2 * size, 0), 5 * size), b
            others = [other for other in parallels if other.partition(",")[0] != name.partition(",")[0]]
            for side, other in enumerate(chance.sample(others, 2)):
                place = chance.randrange(max(len(parallels[other]) - size, 1))
                yield (
                    "unrelated: two works",
                    size,
                    f"{name} / {other}",
                    a,
                    _cut(parallels[other], side, place, size),
                )
            places = [place for place in range(len(rows) - size) if abs(place - start) >= size]
            if places and not name.startswith(("Otinel", "Anselm")):  # These repeat passages.
                elsewhere = chance.choice(places)
                yield "unrelated: parts of one work", size, name, a, _cut(rows, 1, elsewhere, size)


def main(corpora: Path, seed: int) -> None:
    counts: Counter[tuple[str, int]] = Counter()
    refused: Counter[tuple[str, int]] = Counter()
    for kind, size, _, a, b in pairs(works(corpora), seed):
        counts[kind, size] += 1
        refused[kind, size] += bool(unrelated_versions(align_rows([a, b], AlignOptions())))
    print(f"{'Taken for unrelated, by rows':32}", *(f"{size:>8}" for size in SIZES))
    for kind in sorted({kind for kind, _ in counts}):
        print(f"{kind:32}", *(f"{refused[kind, size]:>5}/{counts[kind, size]:<2}" for size in SIZES))


if __name__ == "__main__":
    main(Path(sys.argv[1]), int([*sys.argv, "9"][2])) if len(sys.argv) in (2, 3) else sys.exit(__doc__)

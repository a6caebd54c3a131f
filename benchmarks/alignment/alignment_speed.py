"""Time and memory of the aligner, beside CollateX if it is installed (pip install collatex levenshtein).

Usage: python benchmarks/alignment/alignment_speed.py CORPORA [CASE ...]
Each case runs in a process of its own, so that its peak memory is its own.
"""

import importlib.util
import multiprocessing
import resource
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path

from alignment_quality import bead_tally, shared_numbers
from alignment_texts import Numbered, generated_witnesses, martijn

from bifolium.align.model import AlignOptions
from bifolium.align.multi.versions import align_rows, link_words

Witnesses = dict[str, Numbered]


def as_paragraphs(versions: Sequence[Numbered], words: int) -> list[Numbered]:
    return [[("1", [word for _, verse in version for word in verse][:words])] for version in versions]


def generated(witnesses: Witnesses, verses: int) -> Sequence[Numbered]:
    return generated_witnesses([words for witness in witnesses.values() for _, words in witness], verses)


CASES: dict[str, Callable[[Witnesses], Sequence[Numbered]]] = {
    "2000-words": lambda witnesses: as_paragraphs([witnesses["A"], witnesses["O"]], 2000),
    "two-witnesses": lambda witnesses: [witnesses["A"], witnesses["O"]],
    "eight-witnesses": lambda witnesses: list(witnesses.values()),
    "50000-word-paragraph": lambda witnesses: as_paragraphs(generated(witnesses, 9000), 50_000),
    "72000-verses": lambda witnesses: generated(witnesses, 72_000),
}


def run_bifolium(corpora: Path, case: str) -> None:
    numbered = CASES[case](martijn(corpora))
    versions = [[words for _, words in version] for version in numbered]
    start = time.process_time()
    rows = align_rows(versions, AlignOptions())
    middle = time.process_time()
    links = link_words(versions, rows, AlignOptions())
    end = time.process_time()
    print(
        f"{case:22} rows {middle - start:5.1f} s  words {end - middle:5.1f} s  {peak_megabytes():4} MB "
        f"{len(links):7} links  rows: {bead_tally(rows, shared_numbers(*numbered[:2]))}"
    )


def run_collatex(corpora: Path, case: str) -> None:
    from collatex import Collation, collate

    collation = Collation()
    for siglum, version in enumerate(CASES[case](martijn(corpora))):
        text = " ".join(word.form.lower() for _, words in version for word in words)
        collation.add_plain_witness(str(siglum), text)
    start = time.process_time()
    collate(collation, segmentation=False)
    print(f"{case:22} CollateX {time.process_time() - start:5.1f} s  {peak_megabytes():4} MB")


def peak_megabytes() -> int:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> (20 if sys.platform == "darwin" else 10)


def main(corpora: Path, cases: Sequence[str]) -> None:
    runs = [(run_bifolium, case) for case in cases]
    if "2000-words" in cases and importlib.util.find_spec("collatex"):
        runs.append((run_collatex, "2000-words"))
    for run, case in runs:
        process = multiprocessing.get_context("spawn").Process(target=run, args=(corpora, case))
        process.start()
        process.join()


if __name__ == "__main__":
    if len(sys.argv) < 2 or not CASES.keys() >= set(sys.argv[2:]):
        sys.exit(f"{__doc__}Cases: {', '.join(CASES)}")
    main(Path(sys.argv[1]), sys.argv[2:] or list(CASES))

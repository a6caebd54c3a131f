"""Time and memory of `convert --to pdf`, and whether the PDF's own text has every word of the source.

Usage: python benchmarks/pdf/pdf_speed.py CORPORA [CASE ...]
"""

import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from copy import deepcopy
from itertools import cycle
from pathlib import Path

import regex
from lxml import etree
from pdf_reading import Printed

TEI = "{http://www.tei-c.org/ns/1.0}"
COMMAND = (sys.executable, "-m", "bifolium", "convert")
CATULLUS = "tei/perseus-latin/data/phi0472/phi001/phi0472.phi001.perseus-{}.xml"


def novel(corpora: Path, folder: Path) -> list[Path]:
    """The chapters of the English novels, repeated until there are 100,000 words."""
    trees = [etree.parse(path) for path in sorted((corpora / "tei/eltec-eng/level1").glob("*.xml"))]
    chapters = [chapter for tree in trees for chapter in tree.iterfind(f".//{TEI}body/{TEI}div")]
    body, words = next(trees[0].iter(f"{TEI}body")), 0
    body.clear()
    for chapter in cycle(chapters):
        body.append(deepcopy(chapter))
        if (words := words + len("".join(chapter.itertext()).split())) >= 100_000:
            break
    trees[0].write(folder / "novel.xml")
    return [folder / "novel.xml"]


CASES: dict[str, Callable[[Path, Path], list[Path]]] = {
    "balex": lambda corpora, _: [corpora / "tei/ldlt-balex/ldlt-balex.xml"],
    "novel": novel,
    "catullus": lambda corpora, _: [corpora / CATULLUS.format(name) for name in ("lat2", "eng3")],
    "play": lambda corpora, _: [corpora / "collections/phedre/racine_phedre.xml"],
}


def words_of(file: Path) -> str:
    """Its reading text, and the words of its variants."""
    text = subprocess.run([*COMMAND, file, "--to", "text"], capture_output=True, check=True).stdout.decode()
    variants = (reading.text or "" for reading in etree.parse(file).iter(f"{TEI}rdg"))
    # The call of a note may stand before a bracket or a number.
    return " ".join(regex.findall(r"[\p{L}\p{M}]+|\d+", " ".join((text, *variants))))


def measure(case: str, corpora: Path, folder: Path) -> None:
    files, output = CASES[case](corpora, folder), folder / "book.pdf"
    facing = [argument for file in files[1:] for argument in ("--facing", str(file))]
    process = subprocess.Popen(
        [*COMMAND, files[0], "--to", "pdf", "-o", output, *facing], stderr=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{case}: the conversion failed")
    printed = Printed(output.read_bytes())
    lost = printed.lost_words(" ".join(map(words_of, files)))
    print(
        f"{case:9} {len(printed.texts):4} pages {usage.ru_utime + usage.ru_stime:5.1f} s of CPU "
        f"{usage.ru_maxrss // 1024:5} MB  lost words: {lost}  overprinted pages: {printed.overprinted()}"
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        for name in sys.argv[2:] or CASES:
            measure(name, Path(sys.argv[1]), Path(temporary))

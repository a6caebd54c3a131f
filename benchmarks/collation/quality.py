"""F1 of `bifolium collate`, or of CollateX, against an editor's apparatus.

Usage: python benchmarks/collation/quality.py EDITION [--collatex]

EDITION is a critical edition in parallel segmentation. Its edited text is the base.

entries     The witnesses are derived from the apparatus. An entry counts if it spans the editor's words.
departures  The witnesses are the transcriptions beside the edition, named *MsSIGLUM.xml, if there are any.
            A word of the base counts if the witness departs from it in substance.

CollateX (pip install collatex levenshtein) gets the words without case and accents, and with Greek
itacism folded for the departures. It gets them in pieces of about 60 words, cut where the witnesses agree.
"""

import re
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from itertools import groupby, pairwise
from pathlib import Path
from tempfile import TemporaryDirectory

from gold import Score, Variant, departures, letters, spans, text_of, variants_of
from lxml import etree
from rapidfuzz.distance import Levenshtein

from bifolium._access import Access
from bifolium._diagnostics import Diagnostics
from bifolium.formats.recognise import require_source
from bifolium.tei.apparatus.witnesses import cited_witnesses
from bifolium.tei.names import NS, XML_LANG, Element, add, inherited, tei
from bifolium.tei.prepare.steps import prepare
from bifolium.tei.skeleton import new_document, serialise

_FEWEST_ENTRIES = 5
_PIECE = 60
_ITACISM = (("(?<=[ηω])ι", ""), ("ει|οι|η|(?<![οαε])υ", "ι"), ("αι", "ε"), ("ω", "ο"), ("(?<=[ιε])ν$", ""))
Collator = Callable[[Path, dict[str, Path], bool], dict[str, list[Variant]]]


def bifolium(*arguments: object) -> bytes:
    command = [sys.executable, "-m", "bifolium", *map(str, arguments)]
    return subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout


def with_bifolium(base: Path, files: dict[str, Path], _: bool) -> dict[str, list[Variant]]:
    ids = {siglum: f"w{number}" for number, siglum in enumerate(files)}
    result = bifolium("collate", base, *files.values(), "--sigla", ",".join(["base", *ids.values()]))
    body = etree.fromstring(result).findall(f".//{tei('body')}")[0]
    return {siglum: list(variants_of(body, ids[siglum])) for siglum in files}


def with_collatex(base: Path, files: dict[str, Path], folds: bool) -> dict[str, list[Variant]]:
    from collatex import collate

    def token(word: str) -> dict[str, str]:
        key = word
        for old, new in _ITACISM if folds else ():
            key = re.sub(old, new, key)
        return {"t": word, "n": key or word}

    texts = [letters(reading_text(path)) for path in (base, *files.values())]
    lines: list[list[dict[str, str]]] = [[] for _ in texts]
    started = time.process_time()
    for piece in pieces(texts):
        witnesses = [{"id": str(n), "tokens": list(map(token, own))} for n, own in enumerate(piece) if own]
        rows = {
            int(row.header): row.cells for row in collate({"witnesses": witnesses}, segmentation=False).rows
        }
        for number, line in enumerate(lines):
            line += [cell[0].token_data if cell else {} for cell in rows.get(number, [None] * len(rows[0]))]
    print(f"CollateX took {time.process_time() - started:.0f} s of CPU", flush=True)
    first, *others = lines
    found: dict[str, list[Variant]] = {siglum: [] for siglum in files}
    for siglum, row in zip(files, others, strict=True):
        place = 0
        columns = (pair for pair in zip(first, row, strict=True) if any(pair))
        for agrees, run in groupby(columns, key=lambda pair: pair[0].get("n") == pair[1].get("n")):
            pairs = list(run)
            start, place = place, place + sum(bool(word) for word, _ in pairs)
            if not agrees:
                found[siglum].append(Variant(start, place, " ".join(own["t"] for _, own in pairs if own)))
    return found


def reading_text(path: Path) -> str:
    source = require_source(path, Access(path.parent), Diagnostics())
    return " ".join(prepare(source).tokens.reading.lines())


def pieces(texts: list[list[str]]) -> Iterator[list[list[str]]]:
    """Cut where most witnesses agree with the base, since CollateX's time grows with the square."""
    places = [
        {
            block.a + shift: block.b + shift
            for block in Levenshtein.opcodes(texts[0], words).as_matching_blocks()
            for shift in range(2, block.size - 1)
        }
        for words in texts
    ]
    bounds = [[0] * len(texts)]
    for start in range(_PIECE, len(texts[0]) - _PIECE, _PIECE):
        cut = max(range(start, start + _PIECE // 2), key=lambda place: sum(place in own for own in places))
        bounds.append([own.get(cut, last) for own, last in zip(places, bounds[-1], strict=True)])
    for starts, stops in pairwise([*bounds, list(map(len, texts))]):
        yield [words[start:stop] for words, start, stop in zip(texts, starts, stops, strict=True)]


def derive(edition: Element, witness: str, path: Path) -> Path:
    root, body = new_document("Text", language=inherited(edition, XML_LANG))
    add(body, "p", text_of(edition, witness))
    path.write_bytes(serialise(root))
    return path


def applied(base: list[str], variants: list[Variant]) -> list[str]:
    words = list(base)
    for start, stop, text in reversed(variants):
        words[start:stop] = letters(text)
    return words


def score(path: Path, collator: Collator, folder: Path) -> None:
    edition = etree.parse(path).xpath("//t:div[@type = 'edition'] | //t:body", namespaces=NS)[-1]
    real = {one.stem.rpartition("Ms")[2]: one for one in sorted(path.parent.glob("*Ms*.xml"))}
    gold = {siglum: list(variants_of(edition, siglum)) for siglum in real or cited_witnesses(edition)}
    gold = {siglum: own for siglum, own in gold.items() if len(own) >= (1 if real else _FEWEST_ENTRIES)}
    base, edited = letters(text_of(edition, "")), derive(edition, "", folder / "base.xml")
    derived = {siglum: derive(edition, siglum, folder / f"{n}.xml") for n, siglum in enumerate(gold)}
    by_entry, by_word = Score(), Score()
    for siglum, found in collator(edited, derived, False).items():
        by_entry.add(frozenset(spans(base, gold[siglum])), frozenset(spans(base, found)))
    print(f"{len(gold)} witnesses, {len(base):,} words: entries {by_entry}", flush=True)
    if real:
        for siglum, found in collator(edited, {siglum: real[siglum] for siglum in gold}, True).items():
            texts = letters(text_of(edition, siglum)), applied(base, found)
            by_word.add(*map(frozenset, departures(base, *texts)))
        print(f"departures {by_word}")


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    with TemporaryDirectory() as scratch:
        score(Path(sys.argv[1]), with_collatex if "--collatex" in sys.argv else with_bifolium, Path(scratch))

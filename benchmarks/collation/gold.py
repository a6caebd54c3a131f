"""An editor's apparatus as the variants of each witness, and the two scores of a collation against it."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from bifolium.tei.apparatus.readings import readings_of, sigla
from bifolium.tei.names import Element, local_name, tei

_UNREAD = {"note", "witDetail", "wit", "del", "fw"}
_BLOCKS = {"p", "l", "head", "div", "ab"}
_LACUNA = 15


class Variant(NamedTuple):
    """Where it stands is counted in characters or in words of the base."""

    start: int
    stop: int
    text: str


def letters(text: str) -> list[str]:
    """The words without case and accents."""
    decomposed = unicodedata.normalize("NFD", text.casefold())
    return re.findall(r"[^\W\d_ʼ]+", "".join(one for one in decomposed if not unicodedata.combining(one)))


def read(element: Element, witness: str = "") -> tuple[str, list[Variant]]:
    """The edited text, and the witness's variants of substance by characters."""
    text, found = element.text or "", []
    for child in element:
        if isinstance(child.tag, str) and local_name(child) not in _UNREAD:
            own, inner = _read_entry(child, witness) if child.tag == tei("app") else read(child, witness)
            found += [Variant(len(text) + one.start, len(text) + one.stop, one.text) for one in inner]
            text += own + " " * (local_name(child) in _BLOCKS)
        text += child.tail or ""
    return text, found


def _read_entry(app: Element, witness: str) -> tuple[str, list[Variant]]:
    lemma = app.find(tei("lem"))
    text, inner = ("", []) if lemma is None else read(lemma, witness)
    reading = next((one for one in readings_of(app) if one.tag == tei("rdg") and witness in sigla(one)), None)
    if not witness or reading is None or app.get("type") == "witnesses":
        return text, inner
    if "orthographic" in (reading.get("type"), reading.get("cause")):
        return text, inner
    return text, [Variant(0, len(text), text_of(reading, witness))]


def text_of(element: Element, witness: str) -> str:
    """The edited text with the witness's variants of substance."""
    text, variants = read(element, witness)
    for variant in reversed(variants):
        text = f"{text[: variant.start]} {variant.text} {text[variant.stop :]}"
    return " ".join(text.split())


def variants_of(element: Element, witness: str) -> Iterator[Variant]:
    """By words."""
    text, variants = read(element, witness)
    done = count = 0
    for start, stop, reading in variants:
        count, done = count + len(letters(text[done:start])), start
        yield Variant(count, count + len(letters(text[start:stop])), reading)


def spans(base: list[str], variants: list[Variant]) -> set[tuple[int, int]]:
    """Without the words at either end that the lemma and the reading share."""
    found = set()
    for start, stop, text in variants:
        words = letters(text)
        while start < stop and words and base[start] == words[0]:
            start, words = start + 1, words[1:]
        while start < stop and words and base[stop - 1] == words[-1]:
            stop, words = stop - 1, words[:-1]
        if start < stop or words:
            found.add((start, stop))
    return found


def departures(base: list[str], *texts: list[str]) -> list[set[int]]:
    """For each text, the words of the base from which it departs, outside the long runs of any."""
    found = [{edit.src_pos for edit in Levenshtein.editops(base, words)} for words in texts]
    runs = (range(place, place + _LACUNA) for own in found for place in own)
    lacunae = {place for run in runs if any(own.issuperset(run) for own in found) for place in run}
    return [own - lacunae for own in found]


class Score:
    def __init__(self) -> None:
        self._shared = self._all = 0

    def add(self, gold: frozenset[object], found: frozenset[object]) -> None:
        self._shared += len(gold & found)
        self._all += len(gold) + len(found)

    def __str__(self) -> str:
        return f"{200 * self._shared / max(self._all, 1):.1f}"

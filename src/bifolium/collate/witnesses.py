"""The words of each version, after and before correction, and the names that the apparatus gives it."""

import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Container, Iterator, Sequence
from contextlib import contextmanager
from itertools import count

import regex

from bifolium.align.model import has_pause
from bifolium.align.texts.version import Version
from bifolium.collate.model import Witness, Word
from bifolium.tei.apparatus.witnesses import siglum_key
from bifolium.tei.editing import parent_of
from bifolium.tei.marks import DATA_RESTORED, VIEWS
from bifolium.tei.names import Element, tei
from bifolium.tei.text.reading import BOUNDARY, read
from bifolium.tei.text.tokens import Tokens

# The letters that every edition of XML allows in a name.
_NOT_IN_NAME = regex.compile(r"[^A-Za-z0-9_.\-À-ÖØ-öø-ıΑ-ΡΣ-Ωα-ωА-яא-ת]+")


def words_of(tokens: Tokens, extent: range) -> tuple[list[Word], bool]:
    """The words, and whether a `gap` follows the last."""
    reading = tokens.reading
    gaps = sorted(reading.spans[gap][0] for gap in reading.root.iter(tei("gap")) if _is_read(gap, tokens))
    marked = (one for one in reading.root.iter(tei("abbr"), tei("num")) if one in reading.spans)
    abbreviated = {token for element in marked for token in tokens.of(element)}
    words: list[Word] = []
    end = gaps_passed = 0
    for index in extent:
        if not tokens.is_word[index]:
            continue
        after_lost_words = _has_gap(gaps, end + bool(words), tokens.starts[index] - 1)
        between, end = reading.text[end : tokens.starts[index]], tokens.ends[index]
        gaps_before, gaps_passed = gaps_passed, bisect_right(gaps, end - 1)
        annotation = ("", "", "")
        if (element := tokens.elements.get(index)) is not None:
            annotation = (element.get("lemma", ""), element.get("norm", ""), element.get("msd", ""))
        words.append(
            Word(
                tokens.forms[index],
                index,
                *annotation,
                opens_block=not words or BOUNDARY in between,
                after_pause=between != " " and has_pause(between),
                after_gap=gaps_passed > gaps_before,
                is_attached=bool(words) and not between,
                is_abbreviated=index in abbreviated,
                is_damaged=gaps_passed > gaps_before or _has_gap(gaps, end, end + 1),
                after_lost_words=after_lost_words,
            )
        )
    return words, gaps_passed < len(gaps)


def _has_gap(gaps: list[int], first: int, last: int) -> bool:
    return bisect_right(gaps, last) > bisect_left(gaps, first)


def _is_read(gap: Element, tokens: Tokens) -> bool:
    return gap in tokens.reading.spans and "normalised" in gap.get(VIEWS, "normalised")


def before_correction(version: Version, witness: Witness, taken: Container[str]) -> Witness | None:
    """The manuscript with its deletions and without its additions, if that changes any word."""
    if next(version.scope.iter(tei("del"), tei("add")), None) is None:
        return None
    with _revisions_undone(version.scope):
        tokens = Tokens(read(version.scope))
    words, ends_in_gap = words_of(tokens, range(len(tokens)))
    if [word.form for word in words] == [word.form for word in witness.words]:
        return None
    own_id = free_id(f"{witness.id}-ac", taken)
    return Witness(own_id, f"{witness.siglum}ac", words, ends_in_gap, corrected=witness)


@contextmanager
def _revisions_undone(scope: Element) -> Iterator[None]:
    views: dict[Element, str | None] = {}
    for revision in scope.iter(tei("del"), tei("add")):
        if revision.get(DATA_RESTORED) or _first_text_is_lost(revision):
            continue
        views[revision] = revision.get(VIEWS)
        revision.set(VIEWS, "normalised" if revision.tag == tei("del") else "none")
    try:
        yield
    finally:
        for revision, earlier in views.items():
            if earlier is None:
                del revision.attrib[VIEWS]
            else:
                revision.set(VIEWS, earlier)


def _first_text_is_lost(revision: Element) -> bool:
    """An erasure that cannot be read gives no reading."""
    parent, previous = parent_of(revision), revision.getprevious()
    if parent.tag == tei("subst"):
        deletions = parent.findall(tei("del"))
    elif revision.tag == tei("del"):
        deletions = [revision]
    else:
        deletions = [previous] if previous is not None and previous.tag == tei("del") else []
    return any(one.find(f".//{tei('gap')}") is not None or not (len(one) or one.text) for one in deletions)


def id_for(siglum: str, taken: Container[str]) -> str:
    """The siglum itself, unless it is no XML name or the base uses it for something else."""
    # P¹ gives P1.
    name = _NOT_IN_NAME.sub("_", unicodedata.normalize("NFKC", siglum))
    return free_id(
        name if (name[0].isalpha() or name[0] == "_") and name not in taken else f"wit-{name}", taken
    )


def free_id(name: str, taken: Container[str]) -> str:
    numbered = (f"{name}-{number}" for number in count(2))
    return name if name not in taken else next(one for one in numbered if one not in taken)


def siglum_order(sigla: Sequence[str]) -> list[int]:
    """The base first, then the others by their sigla, so that the order of the files does not matter."""
    return [0, *sorted(range(1, len(sigla)), key=lambda number: siglum_key(sigla[number]))]

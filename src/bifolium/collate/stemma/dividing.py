"""Divides a long entry word by word, once the habits of the scribes are known.

A collation that takes spellings for substance runs them together with the changes beside them. Each
witness then has a long reading of its own, which hides the change that it shares with its relatives.
"""

from collections.abc import Sequence

from rapidfuzz import process
from rapidfuzz.distance import Indel, Levenshtein

from bifolium.collate.stemma.habits import comparable
from bifolium.collate.stemma.matrix import MISSING, Unit
from bifolium.collate.stemma.respelling import Respeller

_MOST_WORDS, _NEAR = 200, 4
_CANDIDATES, _LEAST_LIKENESS = 3, 0.3

Cells = list[tuple[str, ...] | None]
"""Each has the words of one witness at one place, or None if it is missing there."""


def divide(unit: Unit, habits: Respeller) -> list[Unit] | None:
    """None if the entry is as the collation should have made it, since no habit is mixed up in it."""
    texts = [None if text is None else _words(text) for text in unit.passages]
    base = _words(unit.lemma)
    if not base or max(map(len, filter(None, [base, *texts]))) > _MOST_WORDS:
        return None
    spelling = _one_spelling([*base, *(word for text in texts for word in text or ())], habits)
    in_base = {comparable(word) for word in base}
    with_habits = (
        word
        for reading in unit.readings
        for word in _words(reading)
        if spelling.get(word) in base and comparable(word) not in in_base
    )
    if next(with_habits, None) is None:
        return None
    base = [spelling[word] for word in base]
    rows = [None if text is None else _set_against(base, [spelling[word] for word in text]) for text in texts]
    units: list[Unit] = []
    last_places: dict[tuple[int, ...], int] = {}
    for place in range(2 * len(base) + 1):
        lemma = (base[place // 2],) if place % 2 else ()
        piece = _unit(unit, lemma, [None if row is None else row[place] for row in rows])
        # Both ends of a transposition are one change.
        if piece.varies and place > last_places.get(tuple(piece.states), -_NEAR - 1) + _NEAR:
            units.append(piece)
        last_places[tuple(piece.states)] = place
    return units


def _words(text: str) -> list[str]:
    return [word for word in text.split() if comparable(word).strip()]


def _one_spelling(words: Sequence[str], habits: Respeller) -> dict[str, str]:
    """For each word, the first from which it differs only by habit."""
    spelling: dict[str, str] = {}
    firsts: dict[str, str] = {}
    for word in dict.fromkeys(words):
        alike = process.extract(
            comparable(word).strip(),
            firsts,
            scorer=Indel.normalized_similarity,
            limit=_CANDIDATES,
            score_cutoff=_LEAST_LIKENESS,
        )
        same = (first for _, _, first in alike if habits.explain(first, word) is not None)
        spelling[word] = next(same, word)
        if spelling[word] == word:
            firsts[word] = comparable(word).strip()
    return spelling


def _set_against(base: Sequence[str], words: Sequence[str]) -> Cells:
    """What a witness has before the first word of the base, for that word, after it, and so on."""
    row: Cells = [(base[place // 2],) if place % 2 else () for place in range(2 * len(base) + 1)]
    here = there = 0
    for start, first, size in Levenshtein.opcodes(base, words).as_matching_blocks():
        if start > here:
            # A change of several words counts at the first, and the witness is missing at the others.
            row[2 * here + 1 : 2 * start] = [tuple(words[there:first]), *[None] * (2 * (start - here - 1))]
        elif first > there:
            row[2 * here] = tuple(words[there:first])
        here, there = start + size, first + size
    return row


def _unit(whole: Unit, lemma: tuple[str, ...], column: Cells) -> Unit:
    readings = list(dict.fromkeys([lemma, *(words for words in column if words is not None)]))
    states = [MISSING if words is None else readings.index(words) for words in column]
    return Unit(whole.place, " ".join(lemma), whole.href, [" ".join(words) for words in readings], states)

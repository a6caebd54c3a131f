"""Alignment of the words in pairs of corresponding segments."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from bifolium.align.lexicon import LexiconIndex
from bifolium.align.model import AlignOptions, Filter, PairLink, Segment
from bifolium.align.vocabulary import Vocabulary, keys_of, number_keys
from bifolium.align.words import pieces, quarteroni
from bifolium.align.words.choice import Candidate, SegmentForms, choose_links
from bifolium.align.words.confidence import confidences, evidence_for
from bifolium.align.words.word_model import WordModel

# The model is trained on this many pairs of words at a time, which bounds its memory.
_MAX_CELLS = 2_000_000
_NEGLIGIBLE = 0.1
_WORDIER = 1.2
_PARTICLE_SHARE = 0.005
_PARTICLE_OCCURRENCES = 10
_MIRRORED: dict[Filter, Filter] = {"source": "target", "target": "source", "one-to-one": "one-to-one"}

Pair = tuple[Segment, Segment]


class _SegmentPiece(NamedTuple):
    pair: int
    a_start: int
    b_start: int
    a: Segment
    b: Segment


def align_words(pairs: Sequence[Pair], options: AlignOptions) -> list[list[PairLink]]:
    """The links of each pair. The model is trained on all pairs together."""
    # One fixed order of the sides makes the result symmetric, down to ties and rounding.
    if _are_reversed(pairs):
        swapped = align_words([(b, a) for a, b in pairs], replace(options, filter=_MIRRORED[options.filter]))
        return [sorted(link.mirrored() for link in links) for links in swapped]
    parts = list(_pieces(pairs, options))
    found: list[list[PairLink]] = [[] for _ in pairs]
    for piece, links in zip(parts, _align_pieces(parts, options), strict=True):
        if piece.a_start or piece.b_start:
            links = [link._replace(a=link.a + piece.a_start, b=link.b + piece.b_start) for link in links]
        found[piece.pair] += links
    return found


def _align_pieces(parts: list[_SegmentPiece], options: AlignOptions) -> Iterator[list[PairLink]]:
    if options.method == "quarteroni":
        lexicon = LexiconIndex(options.lexicon, str.lower)
        return (quarteroni.align_pair(piece.a, piece.b, lexicon, options.filter) for piece in parts)
    if options.encoder and parts:
        options.encoder.check()
    return (links for batch in _batches(parts) for links in _align_batch(batch, options))


def _are_reversed(pairs: Sequence[Pair]) -> bool:
    return next((list(a) > list(b) for a, b in pairs if list(a) != list(b)), False)


def _pieces(pairs: Sequence[Pair], options: AlignOptions) -> Iterator[_SegmentPiece]:
    for number, (a, b) in enumerate(pairs):
        for left, right in _spans(a, b, options):
            if left and right:
                parts = a[left.start : left.stop], b[right.start : right.stop]
                yield _SegmentPiece(number, left.start, right.start, *parts)


def _spans(a: Segment, b: Segment, options: AlignOptions) -> Iterable[pieces.Piece]:
    if pieces.fits(len(a), len(b)):
        return [(range(len(a)), range(len(b)))]
    skeletons = {word: keys_of(word.norm or word.form, options.folding).skeleton for word in {*a, *b}}
    keys = number_keys(skeletons[word] for word in (*a, *b)).tolist()
    return pieces.cut(keys[: len(a)], keys[len(a) :])


def _batches(parts: list[_SegmentPiece]) -> Iterator[list[_SegmentPiece]]:
    """Batches of about one size, so that the last is not left with little to learn from."""
    if not parts:
        return
    cells = np.cumsum([len(piece.a) * len(piece.b) for piece in parts])
    count = 1 + int(cells[-1]) // _MAX_CELLS
    start = 0
    for stop in np.searchsorted(cells, cells[-1] * np.arange(1, count + 1) // count, "right"):
        yield parts[start:stop]
        start = stop


def _align_batch(batch: Sequence[_SegmentPiece], options: AlignOptions) -> Iterator[list[PairLink]]:
    a, b = [piece.a for piece in batch], [piece.b for piece in batch]
    vocabulary = Vocabulary([*a, *b], options)
    model = WordModel(a, b, vocabulary, options.encoder)
    cells = model.cells()
    kept = (cells.a_to_b + cells.b_to_a > _NEGLIGIBLE) | cells.exclusive
    candidates = list(map(Candidate._make, zip(*(column[kept].tolist() for column in cells), strict=True)))
    stops = np.cumsum(kept)[np.cumsum([len(piece.a) * len(piece.b) for piece in batch]) - 1].tolist()
    skeletons = dict(zip(vocabulary.words, (keys.skeleton for keys in vocabulary.written), strict=True))

    particles = (_particles(a, b), _particles(b, a)) if model.is_translation else (set(), set())

    def forms_of(words: Segment, common: set[str]) -> SegmentForms:
        forms = [word.form.lower() for word in words]
        places = [place for place, form in enumerate(forms) if form in common]
        return SegmentForms(forms, [skeletons[word] for word in words], places)

    chosen = []
    for piece, start, stop in zip(batch, [0, *stops], stops, strict=False):
        sides = forms_of(piece.a, particles[0]), forms_of(piece.b, particles[1])
        chosen.append(choose_links(*sides, candidates[start:stop], model.rewording > 0))
    rates = iter(confidences(evidence_for(chosen, cells, model)).tolist() if any(chosen) else ())
    for links in chosen:
        yield [PairLink(link.a, link.b, next(rates), link.kind) for link in links]


def _particles(side: Sequence[Segment], other: Sequence[Segment]) -> set[str]:
    """The commonest words of a side, if it has clearly more words than the other."""
    counts = Counter(word.form.lower() for segment in side for word in segment)
    if counts.total() < _WORDIER * sum(map(len, other)):
        return set()
    least = max(_PARTICLE_SHARE * counts.total(), _PARTICLE_OCCURRENCES)
    return {form for form, count in counts.items() if count >= least}

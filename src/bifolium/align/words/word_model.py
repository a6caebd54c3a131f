"""The probability that two words of a pair of segments correspond.

Spelling gives a first likelihood ratio for each two words. The word-order model turns the ratios
into probabilities, from which both the weight of spelling and the word pairs of these texts are
learnt for the next round. The two directions are trained to agree (Liang, Taskar and Klein, 2006).
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bifolium.align.model import Encoder, Segment
from bifolium.align.vocabulary import ALIKE, VERY_ALIKE, Floats, Ints, Vocabulary
from bifolium.align.words.hmm import UNLINKED, Side, WordOrder
from bifolium.align.words.meaning import meaning_ratios
from bifolium.align.words.pair_counts import PairCounts
from bifolium.align.words.traits import trait_ratios

# Versions with a smaller share of links between words spelt alike are in different languages.
_TRANSLATION = 0.25
# Between these shares, versions go from wholly reworded to mere respellings of each other.
_REWORDED, _RESPELT = 0.25, 0.65
# In a wholly reworded text: the share of links that are no more alike than chance makes them, and how
# fast links grow rare with their distance from the diagonal.
_UNLIKE_LINKS = 0.6
_DIAGONAL = 1.5
# Between these degrees of rewording, a pretrained model goes from no weight to full weight. Where
# spelling tells enough, it only adds wrong links.
_NEEDS_MEANING = 0.4, 0.9
_UNORDERED_ROUNDS = 4
_MAX_ROUNDS = 7
_CONVERGED = 0.05

# Grades of likeness in spelling, by their lower bounds, and the share of links expected in each.
_GRADES = np.array([0.0, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0])
_PRIOR_SHARES = np.array([0.08, 0.03, 0.03, 0.05, 0.07, 0.08, 0.08, 0.08, 0.5])
_LENGTHS = np.array([1, 3, 4, 5, 7])
_PRIOR_LINKS = 30.0
_PRIOR_CELLS = 2000.0
# A shared lemma or lexicon entry counts as nearly the same spelling.
_RELATED = 0.95

# The weight of the prior from spelling or stem, as a number of occurrences: in a respelt text, and in
# a reworded one, where spelling is weaker evidence.
_PRIOR_OCCURRENCES = 8.0, 3.0
# Even a well-known word may turn up in a new spelling.
_NOVEL = 0.02


class Cells(NamedTuple):
    """Every word of each first segment with every word of its second, pair by pair and row by row."""

    a: Ints
    b: Ints
    """Positions in the two segments."""
    similarity: Floats
    exclusive: NDArray[np.bool_]
    """Whether the two words are much alike or related, and neither has another such partner."""
    ratio: Floats
    """How much likelier the two words are as a link than by chance, whatever their places."""
    a_to_b: Floats
    """The probability that the word of b comes from the word of a."""
    b_to_a: Floats


class WordModel:
    """The model, trained on some pairs of segments, none of them empty."""

    def __init__(
        self, a: Sequence[Segment], b: Sequence[Segment], vocabulary: Vocabulary, encoder: Encoder | None
    ) -> None:
        a_lengths, b_lengths = (np.array([len(segment) for segment in side]) for side in (a, b))
        sizes = a_lengths * b_lengths
        first_cells = np.cumsum(sizes) - sizes
        self.a_lengths, self.b_lengths, self.first_cells = a_lengths, b_lengths, first_cells
        pair = np.repeat(np.arange(len(sizes)), sizes)
        self._rows, self._columns = np.divmod(np.arange(len(pair)) - first_cells[pair], b_lengths[pair])
        # The places of each cell's words among all the words of their side.
        self._at_a = (np.cumsum(a_lengths) - a_lengths)[pair] + self._rows
        self._at_b = (np.cumsum(b_lengths) - b_lengths)[pair] + self._columns
        a_words, b_words = vocabulary.encode(a), vocabulary.encode(b)
        self._similarity, self._likeness, self._classes = _compare(
            a_words[self._at_a], b_words[self._at_b], vocabulary
        )
        self._pair_counts = [
            PairCounts(keys[a_words], keys[b_words], self._at_a, self._at_b)
            for keys in (*vocabulary.stems, vocabulary.spellings)
        ]
        a_side, b_side = Side(a_lengths, b_lengths), Side(b_lengths, np.ones_like(b_lengths))
        self._orders = WordOrder(first_cells, a_side, b_side), WordOrder(first_cells, b_side, a_side)

        self.rewording = 0.0
        """From 0 for witnesses to 1 for a translation: the weight of traits other than spelling."""
        self._traits: Floats | float = 1.0
        self._nearness: Floats | float = 1.0
        self.meaning: Floats | None = None
        """The likelihood ratios from a pretrained model."""
        links = self._link_in_order([self._expected_ratios(None)] * 2)
        spelt_alike = links[self._likeness >= ALIKE].sum() / min(len(a_words), len(b_words))
        self.spelt_alike = float(spelt_alike)
        self.is_translation = bool(spelt_alike < _TRANSLATION)
        self.rewording = float(np.interp(spelt_alike, (_REWORDED, _RESPELT), (1, 0)))
        if self.rewording:
            self._traits = trait_ratios(a, b, self._at_a, self._at_b, vocabulary) ** self.rewording
            distance = np.abs((self._rows + 0.5) / a_lengths[pair] - (self._columns + 0.5) / b_lengths[pair])
            nearness = np.exp(-_DIAGONAL * self.rewording * distance)
            self._nearness = nearness / (np.bincount(pair, nearness) / sizes)[pair]
        if encoder and (weight := float(np.interp(self.rewording, _NEEDS_MEANING, (0, 1)))):
            # Halved, as it counts twice: in what is expected of a word, and beside what is learnt.
            self.meaning = meaning_ratios(encoder.encode(a), encoder.encode(b)) ** (weight / 2)
        if self.is_translation:
            # Word order would otherwise settle on the diagonal before any word is known.
            links = self._link_in_any_order([self._expected_ratios(None)] * 2)
            for _ in range(_UNORDERED_ROUNDS):
                links = self._link_in_any_order(self._learnt_ratios(links))
        for _ in range(_MAX_ROUNDS):
            previous, links = links, self._link_in_order(self._learnt_ratios(links))
            if np.abs(links - previous).sum() < _CONVERGED * links.sum():
                break

    def _expected_ratios(self, links: Floats | None) -> Floats:
        spelling = _spelling_ratios(self._classes, links, _UNLIKE_LINKS * self.rewording)
        return self._with_meaning(spelling * self._traits)

    def _with_meaning(self, ratios: Floats) -> Floats:
        return ratios if self.meaning is None else ratios * self.meaning

    def _learnt_ratios(self, links: Floats) -> list[Floats]:
        expected = self._expected_ratios(links)
        ratios = [expected, expected]
        prior_weight = float(np.interp(self.rewording, (0, 1), _PRIOR_OCCURRENCES))
        # From stems to whole words, each table of counts refines the estimate of the one before.
        for counts in self._pair_counts:
            ratios = counts.refine(ratios, links, prior_weight)
        return [(1 - _NOVEL) * ratio + _NOVEL * expected for ratio in ratios]

    def _link_in_order(self, ratios: Sequence[Floats]) -> Floats:
        self._ratios = [self._with_meaning(ratio) for ratio in ratios]
        self._posteriors = [
            order.posteriors(ratio * self._nearness)
            for order, ratio in zip(self._orders, self._ratios, strict=True)
        ]
        return self._posteriors[0] * self._posteriors[1]

    def _link_in_any_order(self, ratios: Sequence[Floats]) -> Floats:
        """IBM model 1."""
        ratios = [self._with_meaning(ratio) for ratio in ratios]
        a_to_b, b_to_a = (
            ratio / np.bincount(at, ratio + UNLINKED)[at]
            for ratio, at in zip(ratios, (self._at_b, self._at_a), strict=True)
        )
        links: Floats = np.sqrt(a_to_b * b_to_a)
        return links

    def first_ratios(self) -> Floats:
        """The likelihood ratios before anything is learnt from the text."""
        return self._expected_ratios(None)

    def linked_elsewhere(self, links: Floats) -> Floats:
        """For each cell, how often the longer stems of its words are linked in other cells."""
        return self._pair_counts[-2].elsewhere(links)

    def cells(self) -> Cells:
        alike = self._likeness >= VERY_ALIKE
        in_a, in_b = (np.bincount(at, alike)[at] for at in (self._at_a, self._at_b))
        exclusive = alike & (in_a == 1) & (in_b == 1)
        ratio = np.sqrt(self._ratios[0] * self._ratios[1])
        return Cells(self._rows, self._columns, self._similarity, exclusive, ratio, *self._posteriors)


def _compare(a: Ints, b: Ints, vocabulary: Vocabulary) -> tuple[Floats, Floats, Ints]:
    """For each cell its similarity of spelling, the same with related words raised, and its class."""
    distinct, which = np.unique(a * len(vocabulary.words) + b, return_inverse=True)
    left, right = np.divmod(distinct, len(vocabulary.words))
    similarity = vocabulary.similarity(left, right)
    likeness = np.maximum(similarity, vocabulary.related(left, right) * _RELATED)
    grades = np.digitize(likeness, _GRADES) - 1
    lengths = np.digitize(np.maximum(vocabulary.lengths[left], vocabulary.lengths[right]), _LENGTHS[1:])
    return similarity[which], likeness[which], (lengths * len(_GRADES) + grades)[which]


def _spelling_ratios(classes: Ints, links: Floats | None, unlike: float) -> Floats:
    """For each cell, how much commoner its grade of likeness is among links than among other cells."""
    # The longer two words are, the less chance makes them alike.
    by_chance = np.exp(-5 * np.sqrt(_LENGTHS[:, None] + 0.5) * np.maximum(_GRADES - 0.2, 0))
    by_chance /= by_chance.sum(axis=1, keepdims=True)
    linked = _PRIOR_LINKS * ((1 - unlike) * _PRIOR_SHARES + unlike * by_chance)
    unlinked = _PRIOR_CELLS * by_chance
    if links is None:
        return (_shares(linked) / _shares(unlinked))[classes]
    return _shares_elsewhere(linked, classes, links) / _shares_elsewhere(unlinked, classes, 1 - links)


def _shares(counts: Floats) -> Floats:
    shares: Floats = counts / counts.sum(axis=1, keepdims=True)
    return shares.ravel()


def _shares_elsewhere(prior: Floats, classes: Ints, weights: Floats) -> Floats:
    """For each cell the share of its grade among words of its length, counted without that cell."""
    counts = prior + np.bincount(classes, weights, prior.size).reshape(prior.shape)
    return _shares(counts)[classes] * (1 - weights / counts.ravel()[classes])

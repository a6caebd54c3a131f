"""Compares each witness with the base: first its matches, and when all are known, its variants."""

from collections import defaultdict

from bifolium.align.model import AlignOptions
from bifolium.collate.lacunae import is_long, set_lacunae_apart
from bifolium.collate.matching.corrections import match_uncorrected
from bifolium.collate.matching.frames import Barred, Decided, match_texts
from bifolium.collate.matching.words import WordMatcher
from bifolium.collate.model import Match, Witness, Words
from bifolium.collate.spelling.judge import Judge
from bifolium.collate.spelling.rules import CollateOptions, Rules
from bifolium.collate.transpositions import join_transpositions
from bifolium.collate.variants import find_variants

_OF_ONE_COPY = ("damage", "abbreviation")
_FEWEST_TO_JUDGE = 40
_SHARE_OF_RELATED = 0.2
"""Of the words of the shorter text. Unrelated texts in one language stay well below it."""


class Comparison:
    def __init__(self, base: Words, rules: Rules, options: CollateOptions) -> None:
        self._base, self._rules, self._options = base, rules, options
        self._witnesses: list[Witness] = []

    def match(self, witness: Witness, decided: Decided) -> bool:
        """False if the witness seems to be another text, and is left without matches."""
        is_decided = decided != Decided()
        matcher = WordMatcher(self._base, witness.words, self._rules, Barred(decided) if is_decided else ())
        self._witnesses.append(witness)
        if witness.corrected is not None:
            witness.matches, witness.moved = match_uncorrected(matcher, witness.corrected, self._rules)
        elif matcher.base_keys == matcher.own_keys and not is_decided:
            witness.matches = matcher.match(matcher.whole)
        else:
            options = AlignOptions(folding=self._options.folding, lexicon=self._options.lexicon, related=True)
            witness.matches, witness.moved = match_texts(matcher, decided, options)
        if is_decided or self._options.related or self._is_related(witness):
            return True
        witness.matches, witness.moved = [], []
        return False

    def _is_related(self, witness: Witness) -> bool:
        shorter = min(len(self._base), len(witness.words))
        matches = witness.all_matches()
        return shorter < _FEWEST_TO_JUDGE or sum(m.length for m in matches) >= _SHARE_OF_RELATED * shorter

    def find_variants(self) -> Judge:
        """Give each witness its variants, its lacunae and its displaced passages."""
        judge = Judge(self._rules, self._base, self._witnesses)
        for witness in self._witnesses:
            self._find(witness, judge, None)
            set_lacunae_apart(witness, len(self._base))
            for passage in filter(is_long, witness.moved):
                displaced = Witness(witness.id, witness.siglum, witness.words, corrected=witness.corrected)
                displaced.matches, displaced.within = passage.matches, passage.place.places
                self._find(displaced, judge, passage.place)
                witness.displaced.append(displaced)
        self._judge_alike()
        return judge

    def _judge_alike(self) -> None:
        """Witnesses that have the same words at one place get one verdict, that of most of them."""
        shared: dict[tuple[object, ...], list[tuple[Witness, int]]] = defaultdict(list)
        for witness in (one for owner in self._witnesses for one in (owner, *owner.displaced)):
            for index, variant in enumerate(witness.variants):
                if variant.kind in ("substitution", "orthographic") and variant.reason not in _OF_ONE_COPY:
                    forms = (self._rules.fold(word.form) for word in witness.words[variant.place.own])
                    shared[(*variant.place.span, *forms)].append((witness, index))
        for members in shared.values():
            votes = [one.variants[index] for one, index in members if one.corrected is None]
            spellings = [variant for variant in votes if variant.kind == "orthographic"]
            if not votes or (len(members) == len(votes) and len(spellings) in (0, len(votes))):
                continue
            verdict = (
                spellings[0] if 2 * len(spellings) > len(votes) else min(votes, key=lambda one: one.reason)
            )
            for witness, index in members:
                if (own := witness.variants[index]).kind != verdict.kind:
                    witness.variants[index] = own._replace(kind=verdict.kind, reason=verdict.reason)

    def _find(self, witness: Witness, judge: Judge, frame: Match | None) -> None:
        variants = find_variants(self._base, witness, judge, frame)
        witness.variants = join_transpositions(variants, self._base, witness.words, self._rules)

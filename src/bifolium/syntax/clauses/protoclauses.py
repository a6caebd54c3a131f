"""Proto-clauses, and the search for their verbs.

A proto-clause runs from one mark of a clause's start to the next. What is done with it depends on how
many marked verbs and subject pronouns it holds: the five cases of figure 1 in Vergne (2002).
"""

from collections.abc import Iterable, Iterator
from enum import IntEnum
from typing import Final

from bifolium.syntax.clauses.evidence import MASKED
from bifolium.syntax.clauses.sentence import TaggedSentence
from bifolium.syntax.clauses.words import BREAKS, OPENERS, PLURAL

# The least points for a word to be taken as a verb. The limit is lower where a verb is surely missing.
_WANTED: Final = 0
_PLAUSIBLE: Final = 1
_PROBABLE: Final = 4


class Case(IntEnum):
    """Verbs are sought here. `linking` then makes the cuts and seeks the subjects."""

    COMPLETE = 0
    SEEK_VERB = 1
    SEEK_SUBJECT = 2
    SEEK_BOTH = 3
    CUT = 4


def case_of(sentence: TaggedSentence, proto: range) -> Case:
    roles = sentence.roles[proto.start : proto.stop]
    verbs, pronouns = roles.count("verb"), roles.count("pronoun")
    pronouns += roles[0] == "relative" and "subordinators" not in sentence.words[proto.start].lists
    if verbs > 1 or pronouns > 1:
        return Case.CUT
    if pronouns:
        return Case.COMPLETE if verbs else Case.SEEK_VERB
    return Case.SEEK_SUBJECT if verbs else Case.SEEK_BOTH


def proto_clauses(sentence: TaggedSentence) -> Iterator[range]:
    """Cut before subordinators and relatives, and after strong punctuation."""
    roles = sentence.roles
    # German ends every clause with a comma.
    ends = BREAKS if sentence.grammar.verb_last else {"stop"}
    start = 0
    for index in range(1, sentence.length):
        if roles[index - 1] in ends or (roles[index] in OPENERS and roles[index - 1] not in OPENERS):
            yield range(start, index)
            start = index
    if sentence.length:
        yield range(start, sentence.length)


def find_verbs(sentence: TaggedSentence, points: list[int]) -> None:
    """Give the role "verb" to the best candidate wherever a clause lacks one."""
    _VerbSearch(sentence, points).run()


class _VerbSearch:
    def __init__(self, sentence: TaggedSentence, points: list[int]) -> None:
        self._sentence = sentence
        self._roles = sentence.roles
        self._points = points
        self._unfinished = 0  # Subordinate clauses whose last word, the verb, has not come yet.

    def run(self) -> None:
        roles = self._roles
        places: list[range] = []  # Where the verb of the main clause may be.
        has_main_verb = False
        for proto in proto_clauses(self._sentence):
            subordinate = roles[proto.start] in OPENERS
            if self._sentence.grammar.verb_last:
                self._search_verb_last(proto, subordinate)
            else:
                self._search(proto, subordinate)
            verbs = [index for index in proto if roles[index] == "verb"]
            if not all(map(self._is_coordinated, verbs[subordinate:])):
                has_main_verb = True
            elif not subordinate:
                places.append(range(proto.start, verbs[0] if verbs else proto.stop))
            elif verbs:
                places.append(range(verbs[-1] + 2, proto.stop))
            stopped = roles[proto.stop - 1] == "stop"
            if stopped or proto.stop == self._sentence.length:
                # What ends without a stop is often a heading, which has no verb.
                if not has_main_verb:
                    self._take_best(places, _WANTED if stopped else self._least_without_stop())
                places, has_main_verb, self._unfinished = [], False, 0

    def _least_without_stop(self) -> int:
        return _WANTED if self._roles[self._sentence.length - 1] == "comma" else _PLAUSIBLE + 1

    def _is_coordinated(self, verb: int) -> bool:
        while self._roles[verb - 1] in {"clitic", "adverb"}:
            verb -= 1
        return self._roles[verb - 1] == "coordinator"

    def _search(self, proto: range, subordinate: bool) -> None:
        case = case_of(self._sentence, proto)
        stretches = list(self._stretches(proto))
        if case is Case.SEEK_VERB or (case is Case.SEEK_BOTH and subordinate):
            found = subordinate and self._take_best(stretches[:1], _WANTED)
            if not found:
                self._take_best([proto], _PLAUSIBLE)
        for stretch in stretches:
            held = self._roles[stretch.start : stretch.stop]
            if "verb" not in held:
                needs_verb = "pronoun" in held or (subordinate and stretch.start == proto.start)
                self._take_best([stretch], _PLAUSIBLE if needs_verb else _PROBABLE)

    def _search_verb_last(self, proto: range, subordinate: bool) -> None:
        """Keep one verb between two coordinators: the last word in a subordinate clause."""
        roles, words = self._roles, self._sentence.words
        self._unfinished += subordinate
        at_end = self._unfinished > 0
        found = False
        for stretch in self._stretches(proto):
            verbs = [index for index in stretch if roles[index] == "verb"]
            auxiliaries = [index for index in verbs if "auxiliaries" in words[index].lists]
            last = next(
                (at for at in reversed(stretch) if roles[at] not in {"comma", "stop", "quote"}), stretch[0]
            )
            if (
                at_end
                and not auxiliaries
                and self._points[last] > MASKED
                and "infinitive" not in words[last].shapes
            ):
                kept = last
            elif verbs:
                kept = (auxiliaries or verbs)[-1 if at_end else 0]
                if not at_end and kept == last and words[kept].verb_number == PLURAL:
                    kept = verbs[0]  # The last word is an infinitive.
            else:
                self._take_second(stretch, last, proto, at_end)
                continue
            for index in verbs:
                roles[index] = "nonfinite" if "auxiliaries" in words[index].lists else "word"
            roles[kept], found = "verb", True
        self._unfinished -= at_end and found

    def _take_second(self, stretch: range, last: int, proto: range, at_end: bool) -> None:
        """A main clause has its verb in second place, so last only if it is very short."""
        short = self._roles[stretch.start - 1] == "stop" and self._roles[last + 1] == "comma"
        least = _PROBABLE if at_end else _PLAUSIBLE + (stretch.start > proto.start)
        self._take_best([range(stretch.start, last + short)], least)

    def _stretches(self, proto: range) -> Iterator[range]:
        """A comma, a coordinator or a subject pronoun may start a clause that no other word announces."""
        roles = self._roles
        starters = {"comma", "coordinator"} | (set() if self._sentence.grammar.verb_second else {"pronoun"})
        start = proto.start
        for index in proto[1:-1]:
            if roles[index] in starters and roles[index - 1] not in OPENERS:
                yield range(start, index)
                start = index
        yield range(start, proto.stop)

    def _take_best(self, places: Iterable[range], least: int) -> bool:
        candidates = (index for place in places for index in place)
        best = max(candidates, key=self._points.__getitem__, default=None)
        if best is None or self._points[best] < least:
            return False
        self._roles[best] = "verb"
        return True

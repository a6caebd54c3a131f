"""Score each word as a possible finite verb.

A word scores points for its ending, for its two neighbours and for agreeing with the nearest possible
subject. The start of a nominal or prepositional chunk is masked: no verb is looked for there.
"""

from collections.abc import Mapping
from typing import Final

from bifolium.syntax.clauses.sentence import TaggedSentence
from bifolium.syntax.clauses.words import ANY, LIKELY, NOUNS, PERSONAL, PLURAL, SURE, THIRD, Role, WordForm

MASKED: Final = -99

_LEFT_POINTS: Final[Mapping[Role, int]] = {
    "pronoun": 6, "clitic": 6, "relative": 6, "nominal": 4, "name": 2,
    "subordinator": 0, "coordinator": -1, "stop": -1, "number": -1,
}  # fmt: skip
_RIGHT_POINTS: Final[Mapping[Role, int]] = {
    "object": 4, "determiner": 3, "nominal": 2, "nonfinite": 2,
    "pronoun": 1, "subordinator": 2, "relative": 1, "number": 1, "adverb": 1, "name": 1,
    "comma": -1, "stop": -1, "coordinator": -2, "verb": -4, "clitic": -4, "joiner": -6,
}  # fmt: skip
_GROUP_STARTS: Final = frozenset({"determiner", "preposition"})


def weigh_verbs(sentence: TaggedSentence) -> list[int]:
    """The points of each token. Sure verbs, infinitives and participles get their role on the way."""
    return _Weigher(sentence).run()


class _Weigher:
    def __init__(self, sentence: TaggedSentence) -> None:
        self._sentence = sentence
        self._words, self._roles, self._grammar = sentence.words, sentence.roles, sentence.grammar
        self._left = -1  # The last token that is neither an adverb nor a quotation mark.
        self._group = -1  # The first token of the last nominal or prepositional chunk.
        self._subject = 0  # The agreement bits of the last chunk that may be a subject.
        self._waiting = 0  # Those of a subject that a relative clause separates from its verb.
        self._governed = False  # Whether the clitics being read belong to an infinitive: "pour ne pas le".

    def run(self) -> list[int]:
        words, roles = self._words, self._roles
        points = [MASKED] * len(roles)
        for index in range(self._sentence.length):
            role, word = roles[index], words[index]
            if role == "word":
                if word.ending is not None and not self._is_masked(index, word):
                    points[index] = self._points(index, word, word.ending)
                if points[index] >= SURE:
                    role = roles[index] = "verb"
                elif self._is_nonfinite(index, word):
                    role = roles[index] = "nonfinite"
            elif role == "verb" and self._continues_verb(index, word):
                role = roles[index] = "nonfinite"
            if role != "adverb" and role != "quote":
                self._follow(index, role, word)
        return points

    def _follow(self, index: int, role: Role, word: WordForm) -> None:
        left = self._roles[self._left]
        if role in NOUNS or role == "determiner":
            self._follow_noun(index, role, word, left)
        elif role == "preposition":
            self._group = index
        elif role in {"pronoun", "nominal"}:
            self._subject = word.number if word.role == role else ANY
        elif role == "relative":
            self._waiting, self._subject = self._subject & THIRD, ANY
        elif role == "comma" and self._waiting and not self._subject:
            self._subject = self._waiting
        elif role in {"verb", "stop", "subordinator"}:
            if role != "verb" or left == "comma":
                self._waiting = 0
            self._subject = 0
        elif role == "clitic" and left != "clitic":
            self._governed = left == "preposition"
        self._left = index

    def _follow_noun(self, index: int, role: Role, word: WordForm, left: Role) -> None:
        roles = self._roles
        if not (left in _GROUP_STARTS or left == "joiner" or (left in NOUNS and role != "determiner")):
            self._group = index
            if left not in {"verb", "nonfinite"}:
                self._subject = word.number & THIRD if role != "name" else THIRD
                self._subject |= PLURAL if left == "coordinator" else 0
        elif self._grammar.bare_verbs and role != "number" and roles[self._group] != "preposition":
            # An English determiner seldom shows number, and the noun comes last.
            self._subject = word.number | (PLURAL if roles[self._group - 1] == "coordinator" else 0)

    def _continues_verb(self, index: int, word: WordForm) -> bool:
        """Whether an auxiliary is the infinitive or participle of another: "will have", "a fait"."""
        grammar = self._grammar
        if grammar.verb_last:
            return self._roles[index + 1] == "verb"
        if self._roles[self._left] not in {"verb", "nonfinite"}:
            return False
        if grammar.bare_verbs:
            return "auxiliaries" in self._words[self._left].lists and word.verb_number & PLURAL != 0
        return grammar.verb_second

    def _is_nonfinite(self, index: int, word: WordForm) -> bool:
        left, right, shapes = self._roles[self._left], self._roles[index + 1], word.shapes
        if left in {"determiner", "joiner"} or self._grammar.capital_nouns:
            return False
        if left in {"verb", "nonfinite"}:
            bare = self._grammar.bare_verbs and "modals" in self._words[self._left].lists
            return bare or not shapes.isdisjoint(("participle", "infinitive", "gerund"))
        if "infinitive" in shapes:
            return left not in NOUNS or right == "determiner"
        if "gerund" in shapes:
            return right in {"determiner", "object", "nominal"} or (
                left in {"comma", "clitic"} and right != "verb"
            )
        return (
            self._grammar.bare_verbs
            and left == "preposition"
            and right == "determiner"
            and word.number != PLURAL
        )

    def _is_masked(self, index: int, word: WordForm) -> bool:
        roles = self._roles
        left, before = roles[self._left], self._words[self._left]
        if self._grammar.capital_nouns:
            if left in {"determiner", "joiner"} or roles[index - 1] == "preposition":
                return True
            # The mask runs to the noun, since its capital shows where it is.
            inside = left == "word" and roles[self._group] in _GROUP_STARTS
            return inside and roles[index + 1] == "name" and "adjective" in word.shapes
        if left == "verb":
            return word.ending != SURE or "auxiliaries" in before.lists
        if left == "nonfinite":
            return word.ending != SURE or "verbs" in word.lists
        if left == "clitic":
            return self._governed or "infinitive" in word.shapes or "gerund" in word.shapes
        return left in _GROUP_STARTS or left == "joiner" or "possessive" in before.shapes

    def _points(self, index: int, word: WordForm, ending: int) -> int:
        left, right = self._roles[self._left], self._roles[index + 1]
        if (right == "joiner" and self._inverts(index)) or self._is_announced(left, ending):
            return SURE
        if (
            left == "relative"
            and ending >= 0
            and word.verb_number & self._waiting
            and self._precedes_verb(index)
        ):
            return SURE  # "Il cane che abbaia non morde".
        if word.verb_number == PERSONAL and left in NOUNS and self._subject & THIRD:
            ending = min(ending, LIKELY)
        points = ending + self._left_points(index, word, left) + self._right_points(index, word, left, right)
        if ending == SURE:
            return points if right in {"joiner", "verb"} and left != "relative" else max(points, SURE)
        if word.verb_number & self._subject or (self._subject == PERSONAL and left == "pronoun"):
            return points + 1
        if word.verb_number == PERSONAL:
            return points - (2 if ending > 0 else 7)
        return points - (3 if self._subject else 1)

    def _precedes_verb(self, index: int) -> bool:
        if self._grammar.bare_verbs or self._grammar.verb_second:
            return False  # Here the word may as well be a bare noun: "that dogs are".
        return self._roles[index + 1] in {"verb", "clitic"}

    def _is_announced(self, left: Role, ending: int) -> bool:
        """Whether only a verb can follow the word on the left."""
        grammar, before = self._grammar, self._words[self._left]
        if left == "clitic":
            return ending >= 0 or "negations" not in before.lists or not grammar.drops_subjects
        if left != "pronoun" or grammar.verb_second or grammar.drops_subjects:
            return False
        return self._roles[self._left - 1] not in {"joiner", "verb"}

    def _inverts(self, index: int) -> bool:
        """Whether an inverted subject follows, as in "vient-il" and "parle-t-on"."""
        roles = self._roles[index + 2 : index + 5]
        return roles[0] == "pronoun" or roles == ["joiner", "joiner", "pronoun"]

    def _left_points(self, index: int, word: WordForm, left: Role) -> int:
        before, grammar = self._words[self._left], self._grammar
        if left in {"word", "name"} and grammar.bare_verbs:
            return _english_cut_points(before, word)
        if left == "word":
            # An adjective would have the number of its noun.
            return 2 if before.number == PLURAL and word.number != PLURAL else 0
        if left == "comma" and "quote" in self._roles[max(index - 2, 0) : index]:
            return 3  # The verb that reports a quotation.
        if left == "comma" and word.verb_number & self._waiting & self._subject:
            return 2
        if left == "relative" and "subordinators" in before.lists:
            return 2 if grammar.bare_verbs else 3
        if left in {"pronoun", "relative", "nominal"} and grammar.verb_second:
            inverted = left != "relative" and self._roles[self._left - 1] in {"verb", "word"}
            return 0 if inverted else 2 if grammar.verb_last else 4
        inverted = left == "pronoun" and self._roles[self._left - 1] == "joiner"
        return 0 if inverted else _LEFT_POINTS.get(left, 0)

    def _right_points(self, index: int, word: WordForm, left: Role, right: Role) -> int:
        after, grammar = self._words[index + 1], self._grammar
        if grammar.verb_second and (right == "pronoun" or (right == "nominal" and grammar.verb_last)):
            return 4
        if grammar.capital_nouns:
            if right == "name" and "adjective" in word.shapes:
                return -1 if left in {"comma", "quote"} else -3
        elif right == "word":
            return -4 if after.ending == SURE else 3 if "infinitive" in after.shapes else 0
        elif right == "preposition":
            return _preposition_points(word, after, self._words[index + 2])
        return _RIGHT_POINTS.get(right, 0)


def _preposition_points(word: WordForm, preposition: WordForm, following: WordForm) -> int:
    """What follows a noun is "de" with a noun; what follows a verb is "de" with an infinitive."""
    if "complements" in preposition.lists:
        return 1 if following.role == "nonfinite" or "infinitive" in following.shapes else -2
    return 0 if "participle" in word.shapes else 1


def _english_cut_points(noun: WordForm, verb: WordForm) -> int:
    """In "the move represents" and "the costs mount", just one of the two words ends in -s."""
    if verb.verb_number == ANY:
        return 1 if noun.role == "name" else 0
    if noun.number == PLURAL:
        return 3 if verb.verb_number & PLURAL else 0
    return -3 if "participle" in noun.shapes or verb.verb_number & PLURAL else 0

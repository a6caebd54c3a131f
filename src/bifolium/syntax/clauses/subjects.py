"""Choosing the subject of a clause: a relative pronoun, a chunk before the verb, one after it, or none."""

from collections.abc import Sequence

from bifolium.syntax.clauses.candidates import (
    agrees,
    candidate_after,
    candidate_before,
    is_determined,
    is_lone_initial,
    is_time,
)
from bifolium.syntax.clauses.chunks import SUBJECT_KINDS, Chunk
from bifolium.syntax.clauses.sentence import TaggedSentence
from bifolium.syntax.clauses.words import OPENERS, PERSONAL, PLURAL, SINGULAR


def find_subject(
    sentence: TaggedSentence,
    before: Sequence[Chunk],
    verb: Chunk,
    after: Sequence[Chunk],
    antecedent: Chunk | None,
) -> Chunk | None:
    """`before` and `after` are the clause's chunks around the verb; `antecedent` precedes the clause."""
    if "contractions" in sentence.words[verb.head].lists:
        return verb
    opener = before[0] if before and before[0].kind in OPENERS else None
    own = candidate_before(sentence, before, verb)
    if opener and opener.kind == "relative" and _is_subject_relative(sentence, opener, own, verb, antecedent):
        late = candidate_after(sentence, verb, after[:1]) if _is_open_relative(sentence, opener) else None
        return late if late and sentence.roles[late.start] == "name" and verb.number == SINGULAR else opener
    if own and (own.kind == "pronoun" or opener):
        return own
    if own and not sentence.grammar.verb_second and not _follows_quotation(sentence, verb):
        return own
    inverted = candidate_after(sentence, verb, after)
    if own:
        return inverted if inverted and _prefers_inverted(sentence, own, verb, inverted) else own
    if inverted and _allows_inversion(sentence, before, verb, inverted):
        return inverted
    if sentence.grammar.drops_subjects or (before and before[-1].kind == "coordinator"):
        return None
    return _last_resort(before)


def _is_open_relative(sentence: TaggedSentence, relative: Chunk) -> bool:
    """Whether the relative may be an object with the subject last: "el libro que escribió Juan"."""
    return sentence.grammar.drops_subjects and "subordinators" in sentence.words[relative.start].lists


def _follows_quotation(sentence: TaggedSentence, verb: Chunk) -> bool:
    return {sentence.roles[verb.start - 2], sentence.roles[verb.start - 1]} == {"quote", "comma"}


def _is_subject_relative(
    sentence: TaggedSentence, relative: Chunk, own: Chunk | None, verb: Chunk, antecedent: Chunk | None
) -> bool:
    roles, word, grammar = sentence.roles, sentence.words[relative.start], sentence.grammar
    if (
        "obliques" in word.lists
        or roles[relative.start - 1] == "preposition"
        or (own and own.kind == "pronoun")
    ):
        return False
    if grammar.verb_last:
        return own is None or _outranks_in_german(sentence, relative, own, verb)
    if (roles[relative.start - 2], roles[relative.start - 1]) == ("preposition", "determiner"):
        return False
    if "subordinators" not in word.lists:
        return own is None or not grammar.bare_verbs
    # "That" and "que" are also conjunctions, or the objects of a verb whose subject may be dropped.
    if own or not grammar.drops_subjects:
        return own is None
    if antecedent is None or verb.number == PERSONAL:
        return False
    return antecedent.kind in {"noun", "nominal", "complement"}


def _outranks_in_german(sentence: TaggedSentence, relative: Chunk, own: Chunk, verb: Chunk) -> bool:
    """Of "der" and "die", only "der" is surely a nominative; it is the one that may be a genitive too."""
    if "complements" in sentence.words[relative.start].lists:
        return True
    if own.kind == "nominal":
        return False
    nominative = own.start == relative.stop and "complements" in sentence.words[own.start].lists
    return not (nominative and verb.number == SINGULAR)


def _prefers_inverted(sentence: TaggedSentence, own: Chunk, verb: Chunk, inverted: Chunk) -> bool:
    """What stands before the verb may be its object, an adverb or a quotation."""
    if inverted.kind == "pronoun":
        return True
    close = inverted.start <= verb.stop + 1 and is_determined(sentence, inverted)
    if _follows_quotation(sentence, verb):
        return close
    copula = "copulas" in sentence.words[verb.head].lists
    if is_lone_initial(sentence, own) and "noun" not in sentence.words[own.start].shapes:
        return close and (sentence.roles[inverted.start] != "name" or not sentence.grammar.capital_nouns)
    if sentence.grammar.drops_subjects:
        return own.kind == "nominal" and close and not copula
    if own.kind == "nominal" and copula:
        return False
    return is_time(sentence, own) or (agrees(inverted, verb) and not agrees(own, verb))


def _allows_inversion(sentence: TaggedSentence, before: Sequence[Chunk], verb: Chunk, noun: Chunk) -> bool:
    grammar = sentence.grammar
    if noun.kind == "pronoun":
        return True
    if grammar.drops_subjects:
        return verb.number != PERSONAL and _is_late_subject(sentence, before, verb, noun)
    if before and before[-1].kind == "coordinator":
        return noun.kind == "nominal" and "auxiliaries" in sentence.words[verb.head].lists
    if grammar.bare_verbs:
        return (
            sentence.words[verb.head].verb_number & PLURAL == 0 or (sentence.words[verb.head].ending or 0) > 0
        )
    return verb.number != PERSONAL


def _is_late_subject(sentence: TaggedSentence, before: Sequence[Chunk], verb: Chunk, noun: Chunk) -> bool:
    """Where subjects may be dropped, the noun after a verb is more often its object or attribute."""
    role, left = sentence.roles[noun.start], before[-1].kind if before else None
    if role in {"name", "nominal"}:
        return True
    if sentence.grammar.verb_second:
        return role == "determiner" and (left != "coordinator" or verb.number == PLURAL)
    if (
        "copulas" in sentence.words[verb.head].lists
        and noun.start == verb.head + 1
        and verb.start == verb.head
    ):
        return False
    if verb.number == PLURAL:
        return role == "determiner" or noun.number == PLURAL
    if role != "determiner" or left == "coordinator":
        return False
    passive = "copulas" in sentence.words[verb.head].lists
    has_clitic = verb.start < verb.head and "negations" not in sentence.words[verb.head - 1].lists
    return passive or has_clitic or left in {None, "comma", "quote", "subordinator", "complement"}


def _last_resort(before: Sequence[Chunk]) -> Chunk | None:
    """A language that keeps its subjects has one before the verb, perhaps run into a complement."""
    for chunk in reversed(before):
        if chunk.kind in SUBJECT_KINDS:
            return chunk
    if before and before[-1].kind == "complement" and before[-1].stop - before[-1].start > 2:
        last = before[-1].stop - 1
        return Chunk("noun", last, last + 1, last)
    return None

"""Where to cut a proto-clause that holds two verbs."""

from collections.abc import Sequence
from typing import Literal

from bifolium.syntax.clauses.candidates import agrees, is_determined, is_time
from bifolium.syntax.clauses.chunks import SUBJECT_KINDS, Chunk
from bifolium.syntax.clauses.sentence import TaggedSentence
from bifolium.syntax.clauses.words import PLURAL

Expectation = Literal["verb", "clause"] | None
"""What an enclosing clause lacks: a verb for its subject, or both, as after "when he came"."""


def find_cut(sentence: TaggedSentence, between: Sequence[Chunk], verb: Chunk, expected: Expectation) -> int:
    """How many of the chunks between two verbs stay with the first."""
    kinds = [chunk.kind for chunk in between]
    if kinds[-1:] == ["coordinator"]:
        return len(kinds) - 1
    if not kinds or "contractions" in sentence.words[verb.head].lists:
        return len(kinds)
    separators = [place for place, kind in enumerate(kinds) if kind in {"comma", "coordinator"}]
    if separators and sentence.grammar.verb_last:
        return _at(kinds, separators[-1])
    starts = [place for place in separators if _starts_subject(sentence, between[place + 1 : place + 3])]
    if expected == "clause" and "comma" in kinds:
        return next((place for place in starts if kinds[place] == "comma"), kinds.index("comma")) + 1
    if kinds[-1] == "pronoun" or (kinds[-1] == "nominal" and expected != "verb"):
        return len(kinds) - 1 - (kinds[-2:-1] == ["coordinator"])
    if expected == "verb":
        # Only a comma and a noun that runs up to the verb outweigh the enclosing clause's subject.
        own_subject = starts and starts[-1] == separators[-1] and kinds[starts[-1]] == "comma"
        return starts[-1] + 1 if own_subject else len(kinds)
    if starts:
        return _before_subject(between, starts, separators, verb)
    if separators:
        return _at(kinds, separators[-1])
    return _without_separator(sentence, between)


def _at(kinds: Sequence[str], separator: int) -> int:
    """A comma ends the first clause; a coordinator starts the second."""
    return separator + (kinds[separator] == "comma")


def _starts_subject(sentence: TaggedSentence, chunks: Sequence[Chunk]) -> bool:
    chunk = next((chunk for chunk in chunks if chunk.kind != "quote"), None)
    if chunk is None or chunk.kind not in SUBJECT_KINDS or is_time(sentence, chunk):
        return False
    bare_noun = sentence.grammar.bare_verbs and "participle" not in sentence.words[chunk.start].shapes
    return bare_noun or is_determined(sentence, chunk)


def _before_subject(between: Sequence[Chunk], starts: list[int], separators: list[int], verb: Chunk) -> int:
    kinds = [chunk.kind for chunk in between]
    if "quote" in kinds[-2:] and "comma" in kinds[-2:]:
        return len(kinds)  # The verb reports a quotation.
    for place in reversed(separators):
        if place <= starts[-1] and kinds[max(place - 1, 0) : place + 1] == ["comma", "coordinator"]:
            return place
    if kinds[-1] == "comma":
        # Between a subject and its verb, commas come in pairs.
        commas = [place for place in separators if kinds[place] == "comma"]
        earlier = [place for place in starts if len(commas) > 1 and place < commas[-2]]
        return _at(kinds, earlier[-1]) if earlier and kinds[earlier[-1]] == "coordinator" else len(kinds)
    last = starts[-1]
    if (
        kinds[last] == "coordinator"
        and len(starts) > 1
        and verb.number == PLURAL
        and not agrees(between[last + 1], verb)
    ):
        last = starts[-2]  # "..., Paul and Mary are".
    return _at(kinds, last)


def _without_separator(sentence: TaggedSentence, between: Sequence[Chunk]) -> int:
    """The cut where there is no comma or coordinator, as in "he said the man was gone"."""
    if between[-1].kind != "quote" and not sentence.grammar.drops_subjects:
        for place in reversed(range(len(between))):
            if between[place].kind in SUBJECT_KINDS:
                return place
    return len(between)

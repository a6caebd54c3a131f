"""The best candidate for subject before a verb, and the best after it."""

from collections.abc import Sequence

from bifolium.syntax.clauses.chunks import SUBJECT_KINDS, Chunk
from bifolium.syntax.clauses.sentence import TaggedSentence
from bifolium.syntax.clauses.words import PERSONAL, PLURAL, SINGULAR


def agrees(subject: Chunk, verb: Chunk) -> bool:
    # "I was", "je parle": the first person often has the form of the third.
    return bool(subject.number & verb.number) or subject.number == PERSONAL


def is_determined(sentence: TaggedSentence, chunk: Chunk) -> bool:
    """Whether a chunk is surely nominal: a bare word may as well be an adjective or an adverb."""
    return sentence.roles[chunk.start] in {"determiner", "name", "nominal", "pronoun"}


def is_lone_initial(sentence: TaggedSentence, chunk: Chunk) -> bool:
    """Whether a chunk is one word at the start of a sentence, which may be an unlisted adverb."""
    return chunk.stop == chunk.start + 1 and chunk.kind == "noun" and sentence.is_initial(chunk.start)


def is_time(sentence: TaggedSentence, chunk: Chunk) -> bool:
    """Whether a chunk tells when: "last year", "le 10 juin"."""
    words = sentence.words[chunk.start : chunk.stop]
    if (
        len(words) > 2
        and words[0].number == SINGULAR
        and words[0].role == "determiner"
        and words[1].role == "number"
    ):
        return True
    return any("times" in word.lists for word in words[-2:])


def free_nouns(sentence: TaggedSentence, chunks: Sequence[Chunk]) -> list[int]:
    """The places of the nominal chunks that depend on no preposition, participle or other noun."""
    found = []
    before = earlier = "stop"
    for place, chunk in enumerate(chunks):
        kind = chunk.kind
        if kind == "quote":
            continue
        if kind == "pronoun" or (kind in SUBJECT_KINDS and _is_free(sentence, chunk, before, earlier)):
            found.append(place)
        before, earlier = kind, before
    return found


def _is_free(sentence: TaggedSentence, chunk: Chunk, before: str, earlier: str) -> bool:
    word, role = sentence.words[chunk.start], sentence.roles[chunk.start]
    if before == "nonfinite" and not sentence.grammar.verb_second:
        return False
    if before == "coordinator" and earlier in {"complement", "noun"}:
        return False
    if chunk.kind == "nominal":
        return True
    if before in {"noun", "complement"}:
        # "Le jour le plus long", "die Auflösung der Partei".
        superlative = role == "determiner" and sentence.roles[chunk.start + 1] == "adverb"
        if superlative or "complements" in word.lists or (role == "word" and not sentence.grammar.verb_last):
            return False
    participle = role == "word" and "participle" in word.shapes and chunk.stop == chunk.start + 1
    # Old French subjects may have the object case, most often right after a subordinator.
    may_be_oblique = before == "subordinator" and sentence.grammar.drops_subjects
    return not participle and (may_be_oblique or "obliques" not in word.lists)


def candidate_before(sentence: TaggedSentence, chunks: Sequence[Chunk], verb: Chunk) -> Chunk | None:
    places = [
        place for place in free_nouns(sentence, chunks) if not _is_object(sentence, chunks[place], verb)
    ]
    kinds = [chunk.kind for chunk in chunks]
    if kinds[-2:] == ["pronoun", "nominal"]:
        return chunks[-2]  # "We all".
    if kinds[-1:] == ["nominal"] and sentence.grammar.bare_verbs:
        return chunks[-1]
    if not places:
        return None
    if kinds[places[-1]] == "pronoun":
        return chunks[places[-1]]
    coordinator = _last_place(kinds, "coordinator") if verb.number & PLURAL else -1
    comma = _last_place(kinds, "comma")
    # A comma ends what is put before the subject ("last year, prices rose"), unless it is part of a list.
    if 0 < comma < coordinator and kinds[comma - 1] == "noun":
        names = sentence.roles[chunks[comma + 1].start] == "name"
        comma = -1 if names or not is_lone_initial(sentence, chunks[comma - 1]) else comma

    def score(place: int) -> int:
        chunk = chunks[place]
        following = chunks[place + 1] if place + 1 < len(chunks) else verb
        points = 4 * (agrees(chunk, verb) or place < coordinator) + 3 * (place > comma)
        return points + _chunk_score(sentence, chunk, following)

    best = max(places, key=score) if len(places) > 1 else places[0]
    if sentence.grammar.drops_subjects and not _outweighs_dropping(
        sentence, chunks[best], verb, best < coordinator
    ):
        return None
    return chunks[best]


def _last_place(kinds: Sequence[str], kind: str) -> int:
    return len(kinds) - 1 - kinds[::-1].index(kind) if kind in kinds else -1


def _is_object(sentence: TaggedSentence, chunk: Chunk, verb: Chunk) -> bool:
    """Whether a pronoun is the object, as "vous" is in "il vous parle"."""
    if chunk.kind != "pronoun" or verb.number & PERSONAL:
        return False
    return "clitics" in sentence.words[chunk.start].lists and chunk.number == PERSONAL


def _chunk_score(sentence: TaggedSentence, chunk: Chunk, following: Chunk) -> int:
    if is_time(sentence, chunk) or sentence.roles[chunk.start] == "number":
        return -3
    bare_score = 1 if sentence.grammar.bare_verbs else -2
    points = 2 if is_determined(sentence, chunk) else bare_score
    if is_lone_initial(sentence, chunk) and (following.kind == "comma" or following.kind in SUBJECT_KINDS):
        return points - 1
    if (
        following.kind in SUBJECT_KINDS
        and is_determined(sentence, following)
        and not sentence.grammar.verb_second
    ):
        return points - (0 if sentence.roles[following.start + 1] == "adverb" else 1)
    return points


def _outweighs_dropping(sentence: TaggedSentence, chunk: Chunk, verb: Chunk, coordinated: bool) -> bool:
    """Whether the chunk is a likelier subject than a dropped one."""
    if verb.number == PERSONAL and (sentence.words[verb.head].ending or 0) > 0:
        return False
    if is_time(sentence, chunk) or not (coordinated or agrees(chunk, verb)):
        return False
    if is_determined(sentence, chunk):
        return chunk.kind != "noun" or sentence.roles[chunk.stop - 1] != "determiner"
    if sentence.grammar.verb_second and sentence.roles[chunk.start - 1] == "subordinator":
        return True
    return verb.number == PLURAL and (chunk.number == PLURAL or sentence.roles[chunk.start] == "number")


def candidate_after(sentence: TaggedSentence, verb: Chunk, chunks: Sequence[Chunk]) -> Chunk | None:
    verb_last = sentence.grammar.verb_last
    fallback = None
    before = "verb"
    for chunk in chunks:
        kind, lists = chunk.kind, sentence.words[chunk.start].lists
        if kind == "pronoun":
            return chunk
        if kind in SUBJECT_KINDS and "obliques" not in lists and not is_time(sentence, chunk):
            genitive = before in {"noun", "complement"} and "complements" in lists
            if agrees(chunk, verb) and not genitive and (verb_last or is_determined(sentence, chunk)):
                return chunk
            if verb_last or (agrees(chunk, verb) and before != "complement"):
                fallback = fallback or chunk
        elif kind in {"comma", "stop", "coordinator"} or (kind == "nonfinite" and before != "verb"):
            break
        before = kind
    return fallback

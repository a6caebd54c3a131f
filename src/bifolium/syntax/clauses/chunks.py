"""Grouping the words of a sentence into chunks, once its verbs are known."""

from dataclasses import dataclass
from typing import Final, Literal

from bifolium.syntax.clauses.sentence import TaggedSentence
from bifolium.syntax.clauses.words import ANY, NOUNS, OPENERS, PLURAL, SINGULAR, THIRD, Role

ChunkKind = Role | Literal["noun", "complement"]
SUBJECT_KINDS: Final = frozenset({"noun", "nominal", "pronoun"})
_ATTRIBUTE_REACH: Final = 7


@dataclass(slots=True)
class Chunk:
    """Tokens `start` to `stop`. `head` is a verb chunk's finite verb, and the first token of any other."""

    kind: ChunkKind
    start: int
    stop: int
    head: int
    number: int = ANY


def find_chunks(sentence: TaggedSentence) -> list[Chunk]:
    """Chunks in order. Adverbs and hyphens between chunks belong to none."""
    roles = sentence.roles
    chunks: list[Chunk] = []
    index = 0
    while index < sentence.length:
        role = roles[index]
        if role in NOUNS or role == "determiner":
            chunk = _noun_chunk(sentence, index)
        elif role == "preposition":
            chunk = _prepositional_chunk(sentence, index)
        elif role in {"verb", "clitic"}:
            chunk = _verb_chunk(sentence, index)
        elif role in {"adverb", "joiner"}:
            index += 1
            continue
        else:
            chunk = _small_chunk(sentence, index)
        chunks.append(chunk)
        index = chunk.stop
    return chunks


def _small_chunk(sentence: TaggedSentence, start: int) -> Chunk:
    roles, words = sentence.roles, sentence.words
    role, stop = roles[start], start + 1
    number = ANY
    if role in {"pronoun", "nominal"}:
        if roles[stop] == role and words[start].role == "determiner":
            stop += 1  # "L'on".
        number = sentence.language.words.get(f"{role}s", {}).get(words[stop - 1].form, ANY)
        if role == "nominal" and roles[stop] == "joiner" and roles[stop + 1] == "word":
            stop += 2  # "Celui-ci".
    elif role == "subordinator":
        while roles[stop] in OPENERS and "subordinators" in words[stop].lists:
            stop += 1
    return Chunk(role, start, stop, start, number)


def _noun_end(sentence: TaggedSentence, start: int) -> int:
    roles, capital_nouns = sentence.roles, sentence.grammar.capital_nouns
    index = start
    while roles[index] == "determiner" or (roles[index] == "quote" and roles[index + 1] in NOUNS):
        index += 1
    if capital_nouns and index > start and roles[index] == "preposition":
        index = _attribute_end(sentence, index)
    first = index
    while True:
        role = roles[index]
        if role == "joiner" and roles[index + 1] in NOUNS:
            index += 1
        elif (
            role == "adverb"
            and index == first
            and (roles[index + 1] in NOUNS or roles[index - 1] == "determiner")
        ):
            first += 1
        elif role not in NOUNS:
            return max(index, start + 1)
        elif index > first and _starts_other_chunk(sentence, start, index):
            return index
        index += 1


def _starts_other_chunk(sentence: TaggedSentence, start: int, index: int) -> bool:
    """Whether a word does not belong to the words before it, though nothing stands between them."""
    roles = sentence.roles
    if sentence.grammar.capital_nouns and roles[index] != "name" and roles[index - 1] == "name":
        return True
    if "gerund" in sentence.words[index].shapes:
        # "A factor | restraining military action", but "the printing press".
        return roles[index - 1 : index + 3] == ["word"] * 4
    # A year takes no noun: "in 1990 | prices rose".
    return index == start + 1 and roles[start] == "number" and len(sentence.words[start].form) == 4


def _attribute_end(sentence: TaggedSentence, start: int) -> int:
    """Pass the complement of an adjective between article and noun: "die in Paris ansässige Firma"."""
    roles = sentence.roles
    for index in range(start + 2, min(start + _ATTRIBUTE_REACH, sentence.length)):
        if roles[index] in {"verb", "comma", "stop", "relative", "subordinator"}:
            break
        if roles[index - 1 : index + 2] == ["name", "word", "name"]:
            return index
    return start


def _noun_chunk(sentence: TaggedSentence, start: int) -> Chunk:
    roles, words, grammar = sentence.roles, sentence.words, sentence.grammar
    stop = _noun_end(sentence, start)
    if grammar.capital_nouns and roles[start] != "determiner" and "name" not in roles[start:stop]:
        return Chunk("adverb", start, stop, start)
    number = THIRD
    if words[start].role == "determiner":
        number = words[start].number & THIRD
    if number == THIRD and not grammar.verb_second:
        noun = stop - 1 if grammar.bare_verbs else start
        if roles[noun] == "word":
            number = words[noun].number & THIRD
        elif roles[noun] == "name" and words[noun].number != PLURAL and not grammar.drops_subjects:
            number = SINGULAR
    return Chunk("noun", start, stop, start, number)


def _prepositional_chunk(sentence: TaggedSentence, start: int) -> Chunk:
    roles = sentence.roles
    index = start + 1
    while roles[index] == "preposition":
        index += 1
    if roles[index] == "adverb" and roles[index + 1] in NOUNS:
        index += 1
    if roles[index] in {"nominal", "object"}:
        index += 1
    elif roles[index] in NOUNS or roles[index] == "determiner" or roles[index] == "quote":
        index = _noun_end(sentence, index)
    return Chunk("complement", start, index, start)


def _verb_chunk(sentence: TaggedSentence, start: int) -> Chunk:
    """Clitics, the finite verb and, after an auxiliary, the participles or infinitives that touch it."""
    roles = sentence.roles
    head = start
    while roles[head] == "clitic":
        head += 1
    if roles[head] != "verb":
        return Chunk("clitic", start, head, start)
    stop = head + 1
    if "auxiliaries" in sentence.words[head].lists:
        while roles[stop] == "nonfinite" and stop < head + 3:
            stop += 1
    return Chunk("verb", start, stop, head, sentence.words[head].verb_number)

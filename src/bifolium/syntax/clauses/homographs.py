"""Choosing the role of a function word that is in several lists, such as "la", "that" or "der"."""

from typing import Final

from bifolium.syntax.clauses.sentence import TaggedSentence
from bifolium.syntax.clauses.words import BREAKS, NOUNS, OPENERS, PERSONAL, PLURAL, SINGULAR, Role, WordForm

# Every look ahead is bounded, which keeps the time linear.
_SUBJECT_REACH: Final = 7
_CLAUSE_REACH: Final = 30
_LONE_ROLES: Final[dict[str, Role]] = {"nominals": "nominal", "objects": "object", "nonfinite": "nonfinite"}


def choose_role(sentence: TaggedSentence, index: int, word: WordForm) -> Role | None:
    """The word's role in this context, or None to keep the role of its first list."""
    lists, before = word.lists, sentence.roles[index - 1]
    if "relatives" in lists and word.role == "determiner":
        if not sentence.grammar.verb_last:
            return _demonstrative_or_relative(sentence, index)
        if _opens_relative_clause(sentence, index):
            return "relative"
    if "subordinators" in lists and word.role != "relative" and _opens_clause(sentence, index, word):
        return "subordinator"
    if word.role == "preposition" and "auxiliaries" in lists and _is_auxiliary(sentence, index):
        return "verb"
    if "clitics" in lists and _is_clitic(sentence, index, word):
        return "clitic"
    if "pronouns" in lists:
        return "object" if before == "preposition" else "pronoun"
    if word.role == "determiner":
        return _lone_determiner(sentence, index, word)
    if "determiners" in lists and (before in OPENERS or before in BREAKS):
        return "determiner"
    if word.role == "clitic" and "coordinators" in lists and not _may_start_verb(sentence.words[index + 1]):
        return "coordinator"
    return None


def _may_start_verb(word: WordForm) -> bool:
    return (word.ending is not None and word.role != "name") or "clitics" in word.lists


def _lone_determiner(sentence: TaggedSentence, index: int, word: WordForm) -> Role | None:
    """A determiner with no noun after it stands for one: "this is", "tous viennent"."""
    lone_role = next((role for name, role in _LONE_ROLES.items() if name in word.lists), None)
    if lone_role is None:
        return None
    after, further = sentence.words[index + 1], sentence.words[index + 2]
    if after.role == "adverb":
        alone = bool(after.lists) and (further.role not in NOUNS or further.is_sure_verb)
    elif after.role == "word" and sentence.grammar.capital_nouns:
        alone = "adjective" not in after.shapes or further.role not in NOUNS
    elif after.role == "word" and sentence.grammar.bare_verbs:
        alone = word.number == SINGULAR and after.number == PLURAL
    else:
        alone = after.role not in NOUNS and after.role not in {"determiner", "quote", "joiner"}
    return lone_role if alone or after.is_sure_verb else None


def _demonstrative_or_relative(sentence: TaggedSentence, index: int) -> Role:
    """English "that"."""
    before, after = sentence.roles[index - 1], sentence.roles[index + 1]
    if before in {"preposition", "stop", "coordinator", "comma", "subordinator", "quote"}:
        if before != "stop" and after in {"determiner", "pronoun", "nominal", "name"}:
            return "subordinator"
        return _lone_determiner(sentence, index, sentence.words[index]) or "determiner"
    return "nominal" if after in BREAKS else "relative"


def _opens_relative_clause(sentence: TaggedSentence, index: int) -> bool:
    """German "der" is a relative after a comma, if no noun follows or the next verb ends the clause."""
    roles = sentence.roles
    if roles[index - 1] != "comma" and (roles[index - 2], roles[index - 1]) != ("comma", "preposition"):
        return False
    return roles[index + 1] in {"determiner", "pronoun", "nominal", "object"} or _verb_is_last(
        sentence, index
    )


def _verb_is_last(sentence: TaggedSentence, index: int) -> bool:
    roles, words = sentence.roles, sentence.words
    for at in range(index + 1, min(index + _CLAUSE_REACH, sentence.length)):
        word, after = words[at], roles[at + 1]
        if roles[at] in BREAKS and words[at - 1].role != "number":
            return roles[index + 1] in {"preposition", "adverb"} and roles[at - 1] == "name"
        if after in BREAKS or after in {"coordinator", "quote"}:
            if roles[at] == "verb":
                return roles[at - 1] != "preposition"
            if word.ending is not None and roles[at] == "word":
                return roles[at - 1] != "preposition" and "infinitive" not in word.shapes
        elif roles[at] == "verb" and after != "verb":
            return False
    return False


def _opens_clause(sentence: TaggedSentence, index: int, word: WordForm) -> bool:
    """Whether a word such as "as", "comme" or "da" is followed by a subject and its verb."""
    before, after = sentence.roles[index - 1], sentence.words[index + 1]
    if sentence.grammar.verb_last:
        at_start = before in BREAKS or before in {"coordinator", "quote"}
        return at_start and after.role != "verb" and _verb_is_last(sentence, index)
    if word.role == "clitic":
        subject = after.role in {"pronoun", "determiner", "name", "nominal"}
        return subject and (before not in NOUNS or "clitics" not in after.lists)
    if after.role in {"pronoun", "clitic"} or after.is_sure_verb:
        return True
    if after.role == "nominal" and "determiners" not in after.lists:
        return sentence.roles[index + 2] not in {"comma", "stop", "joiner"}
    return _verb_follows_noun(sentence, index + 1)


def _verb_follows_noun(sentence: TaggedSentence, start: int) -> bool:
    roles = sentence.roles
    if roles[start] not in NOUNS and roles[start] != "determiner":
        return False
    for at in range(start + 1, min(start + _SUBJECT_REACH, sentence.length)):
        word = sentence.words[at]
        if word.is_sure_verb or roles[at] == "clitic":
            return True
        if (word.ending or 0) > 0 and roles[at] == "word" and roles[at - 1] in {"word", "name"}:
            return "complements" not in sentence.words[at + 1].lists
        if roles[at] not in NOUNS and roles[at] != "adverb":
            break
    return False


def _is_auxiliary(sentence: TaggedSentence, index: int) -> bool:
    """Old French "a" is "has" after a pronoun or before a participle, else "to"."""
    after = sentence.words[index + 1]
    if sentence.roles[index - 1] in {"pronoun", "clitic", "relative"}:
        return sentence.roles[index - 2] != "verb"
    return "participle" in after.shapes and after.role == "word"


def _is_clitic(sentence: TaggedSentence, index: int, word: WordForm) -> bool:
    """Whether a word such as "la" or "nous" is a clitic of a verb."""
    before, after = sentence.roles[index - 1], sentence.words[index + 1]
    if before == "preposition":
        return False
    if before == "relative" and "subordinators" in sentence.words[index - 1].lists:
        before = "subordinator"
    inverted = before == "pronoun" and (
        sentence.roles[index - 2] in {"verb", "joiner"}
        or (sentence.grammar.verb_second and (sentence.words[index - 2].ending or 0) > 0)
    )
    if before in {"pronoun", "clitic", "relative"} and not inverted:
        return _may_start_verb(after)
    if "pronouns" in word.lists:
        return (after.ending or 0) > 0 and not after.verb_number & PERSONAL and after.role != "name"
    if after.role == "clitic" or "auxiliaries" in after.lists or after.is_sure_verb:
        return after.role != "preposition" or word.role == "determiner"
    # A singular article does not go with the ending of a plural verb.
    plural_verb = after.role == "word" and after.verb_number == PLURAL and (after.ending or 0) > 0
    return (
        plural_verb
        and word.number == SINGULAR
        and not sentence.grammar.verb_second
        and (sentence.words[index + 2].role in {"preposition", "determiner"} and before in OPENERS)
    )

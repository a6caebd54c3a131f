"""Marking the function words and the punctuation of a sentence."""

from bifolium.syntax.clauses.homographs import choose_role
from bifolium.syntax.clauses.sentence import TaggedSentence
from bifolium.syntax.clauses.words import BREAKS, NOUNS, PLURAL, SURE, Role, WordForm


def mark_roles(sentence: TaggedSentence) -> None:
    """Give each token the role that its neighbours allow."""
    roles, phrases = sentence.roles, sentence.language.phrases
    phrase_end = 0
    for index, word in enumerate(sentence.words[: sentence.length]):
        if index < phrase_end:
            continue
        if word.needs_context:
            if not (word.form in phrases and (phrase_end := _mark_phrase(sentence, index))):
                roles[index] = _function_role(sentence, index, word)
        elif word.role == "name":
            roles[index] = _capital_role(sentence, index, word)
        elif word.role in {"joiner", "comma", "stop", "quote"}:
            roles[index] = _punctuation_role(sentence, index, word)


def _mark_phrase(sentence: TaggedSentence, index: int) -> int:
    """Mark a phrase such as "as well as" and return its end, or 0 if none starts here."""
    for rest, role in sentence.language.phrases[sentence.words[index].form]:
        end = index + 1 + len(rest)
        if sentence.words[index + 1].form == rest[0] and rest == [
            word.form for word in sentence.words[index + 1 : min(end, sentence.length)]
        ]:
            sentence.roles[index:end] = [role] * (end - index)
            return end
    return 0


def _capital_role(sentence: TaggedSentence, index: int, word: WordForm) -> Role:
    """A word with a capital is a name, unless it starts a sentence or a verse and looks like a verb."""
    grammar, before, after = sentence.grammar, sentence.roles[index - 1], sentence.roles[index + 1]
    if not sentence.is_initial(index):
        verse = grammar.verb_second and not grammar.capital_nouns and before in {"word", "comma"}
        return "word" if verse and word.ending == SURE else "name"
    if sentence.words[index + 1].is_sure_verb:
        return "name"
    if word.ending == SURE and (word.lists or after != "name"):
        return "word"
    if grammar.capital_nouns:
        return "word" if word.ending is not None and after in {"pronoun", "nominal", "object"} else "name"
    if "gerund" in word.shapes and after != "name":
        return "word"
    if "participle" in word.shapes and after == "preposition":
        return "name" if "complements" in sentence.words[index + 1].lists else "word"
    inverted = after == "joiner" and "pronoun" in sentence.roles[index + 2 : index + 5 : 2]
    return "word" if word.ending is not None and (inverted or after in {"determiner", "pronoun"}) else "name"


def _punctuation_role(sentence: TaggedSentence, index: int, word: WordForm) -> Role:
    before, after = sentence.words[index - 1], sentence.words[index + 1]
    if word.role == "joiner":
        if sentence.roles[index - 1] in BREAKS or after.role in BREAKS or before.role in {"quote", "joiner"}:
            return "comma"
        if before.role == "adverb" and after.role == "word":
            sentence.roles[index - 1] = "word"
        if len(after.form) == 1 and sentence.roles[index + 2 : index + 4] == ["joiner", "pronoun"]:
            sentence.roles[index + 1] = "joiner"  # The letter of liaison in "parle-t-on".
    elif word.form in {".", ",", ":"} and before.role == after.role == "number":
        return "joiner"
    elif word.form == "." and after.form and after.role not in BREAKS:
        if before.role == "number" or len(before.form) == 1 or "abbreviations" in before.lists:
            return "joiner"
    elif word.form == "'" and before.number == PLURAL and before.role in NOUNS and after.role == "word":
        return "joiner"  # "The citizens' rights".
    return word.role


def _function_role(sentence: TaggedSentence, index: int, word: WordForm) -> Role:
    roles, words = sentence.roles, sentence.words
    before, role = roles[index - 1], word.role
    if before == "joiner" and words[index - 1].role == "joiner":
        return _hyphenated_role(word)
    if word.capital and len(word.form) == 1 and words[index + 1].form == "." and role != "pronoun":
        return "name"
    if len(word.lists) > 1 and (chosen := choose_role(sentence, index, word)):
        return chosen
    if role == "verb":
        return _auxiliary_role(sentence, index, word)
    if role == "pronoun":
        return "object" if before == "preposition" else role
    if role == "adverb" and not word.lists:
        # Only its ending made it an adverb, as with "Italy" and "le Parlement".
        before_verb = words[index + 1].is_sure_verb and not sentence.grammar.drops_subjects
        if word.capital and (before_verb or not sentence.is_initial(index)):
            return "name"
        return "word" if before == "determiner" else role
    if roles[index + 1] == "joiner" and words[index + 2].role == "word" and role != "nominal":
        return "word"
    return role


def _auxiliary_role(sentence: TaggedSentence, index: int, word: WordForm) -> Role:
    before, grammar = sentence.roles[index - 1], sentence.grammar
    if before == "determiner" and not grammar.verb_last:
        return "word"
    if before == "preposition" and (not grammar.verb_last or word.verb_number == PLURAL):
        return "nonfinite"
    # "In May", "Louis Van Gaal"; but an Old French verse may start with a verb.
    named = word.capital and (before == "name" or "modals" in word.lists) and not sentence.is_initial(index)
    if named and (grammar.capital_nouns or not grammar.verb_second):
        return "name"
    # French prints "À" without its accent, as if it were the verb "a".
    if word.capital and len(word.form) == 1 and word.form.isascii() and sentence.roles[index + 1] != "joiner":
        return "preposition"
    return "verb"


def _hyphenated_role(word: WordForm) -> Role:
    """After a hyphen comes an inverted subject ("dit-il", "est-ce") or the rest of a compound."""
    if "pronouns" in word.lists or {"determiners", "nominals"} <= word.lists:
        return "pronoun"
    return "verb" if word.role == "verb" else "word"

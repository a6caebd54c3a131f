"""The properties of a word out of context, and the lists of a language file that give them."""

import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Final, Literal

# Agreement is a set of bits: two words agree when they share one.
SINGULAR: Final = 1
PLURAL: Final = 2
PERSONAL: Final = 4  # First or second person, which no noun is.
THIRD: Final = SINGULAR | PLURAL
ANY: Final = THIRD | PERSONAL

Role = Literal[
    "word", "name", "number", "determiner", "preposition", "pronoun", "nominal", "object", "clitic",
    "coordinator", "subordinator", "relative", "verb", "nonfinite", "adverb",
    "comma", "quote", "stop", "joiner",
]  # fmt: skip
"""What a token does in its sentence. A "verb" is finite; a "word" is any word of no other role."""

NOUNS: Final = frozenset({"word", "name", "number"})
OPENERS: Final = frozenset({"subordinator", "relative"})
BREAKS: Final = frozenset({"comma", "stop"})

# The lists under [words]. A word in several of them takes the first role, unless its context gives another.
WORD_LISTS: Final[Mapping[str, Role]] = {
    "prepositions": "preposition",
    "determiners": "determiner",
    "obliques": "determiner",
    "pronouns": "pronoun",
    "reflexives": "clitic",
    "negations": "clitic",
    "clitics": "clitic",
    "coordinators": "coordinator",
    "relatives": "relative",
    "adverbs": "adverb",
    "subordinators": "subordinator",
    "nominals": "nominal",
    "objects": "object",
    "auxiliaries": "verb",
    "copulas": "verb",
    "modals": "verb",
    "nonfinite": "nonfinite",
    "verbs": "word",
    "participles": "word",
    "times": "word",
    "complements": "word",
    "contractions": "word",
    "abbreviations": "word",
}
# A list that is a special case of another.
IMPLIED_LISTS: Final = {
    "copulas": "auxiliaries",
    "modals": "auxiliaries",
    "reflexives": "clitics",
    "negations": "clitics",
}

# The points that an ending gives a word as a finite verb. `evidence` adds them up.
SURE: Final = 7
LIKELY: Final = 3
UNLIKELY: Final = -4
VERB_ENDINGS: Final = {"sure": SURE, "modal": SURE, "likely": LIKELY, "possible": 0, "unlikely": UNLIKELY}
# These compete with the endings of verbs: the longest wins.
RIVAL_ENDINGS: Final = ("infinitive", "participle", "gerund", "adverb", "noun")
# These hold whatever else the word ends in.
SIDE_ENDINGS: Final = ("adjective", "possessive", "singular", "plural")
ENDING_LISTS: Final = (*VERB_ENDINGS, *RIVAL_ENDINGS, *SIDE_ENDINGS)

Lists = Mapping[str, Mapping[str, int]]
"""For the name of each list, its entries with their agreement bits."""


@dataclass(slots=True)
class WordForm:
    """A token as a language file describes it. One object serves all occurrences."""

    form: str
    role: Role
    lists: frozenset[str] = frozenset()
    shapes: frozenset[str] = frozenset()  # The lists of endings that fit it.
    number: int = THIRD
    verb_number: int = ANY
    ending: int | None = None  # Its points as a finite verb; None if it cannot be one.
    capital: bool = False
    needs_context: bool = False

    @property
    def is_sure_verb(self) -> bool:
        return self.ending == SURE and self.role in {"verb", "word"}


def fold(token: str) -> str:
    """The spelling under which a word is looked up."""
    lower = token.lower()
    if lower.isascii():
        return lower
    return unicodedata.normalize("NFC", lower).replace("’", "'").replace("ſ", "s").replace("\u00ad", "")

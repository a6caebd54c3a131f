"""The language by which a paragraph is hyphenated if the source states none."""

import regex

# Common words that the others of these languages hardly have.
_WORDS = {
    language: frozenset(words.split())
    for language, words in {
        "en": "the and of that with which was this from have were their but not",
        "la": "atque quod cum ut ad sed quae neque enim esse erat quam ab ex sunt autem",
        "fr": "les une dans pour avec sur pas cette sont aux nous elle était",
        "de": "der und ist nicht das mit sich ein eine auch von zu dem wird",
        "it": "che della di sono gli nel più anche questo alla",
        "es": "el los las y por para como más pero este fue",
        "nl": "het een van dat niet zijn voor ook maar ik",
    }.items()
}
_WORD = regex.compile(r"\p{L}+")
_GREEK = regex.compile(r"\p{Greek}")


def evident_language(text: str) -> str:
    """Empty unless its common words point clearly to one. No hyphens are better than wrong ones."""
    words = set(_WORD.findall(text.lower()))
    (second, _), (first, language) = sorted((len(own & words), name) for name, own in _WORDS.items())[-2:]
    return language if first >= max(2, 2 * second) else ""


def language_of_word(word: str, evident: str) -> str:
    return "grc" if _GREEK.match(word) else evident

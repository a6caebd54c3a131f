"""Warns of a text whose letters do not fit its language, as when a template's `xml:lang` was left."""

import regex
from babel.core import get_global

from bifolium.tei.languages import language_name, language_tag
from bifolium.tei.load.source import Source
from bifolium.tei.metadata.candidates import compiled
from bifolium.tei.names import XML_LANG, Element, tei

_DECLARING = "(t:text | t:text/t:body | t:text/t:body/t:div)[@xml:lang]"
_LATIN = regex.compile(r"\p{Latin}")
_LETTER = regex.compile(r"\p{L}")
_FEWEST_LETTERS, _SAMPLE_LENGTH = 20, 2000
_MOST_LATIN = 0.1


def warn_of_doubtful_languages(document: Element, source: Source) -> None:
    """Only languages of the Latin script are judged, since any other may be transliterated."""
    for element in compiled(_DECLARING)(document):
        code = element.get(XML_LANG)
        if "-" in code or "_Latn" not in get_global("likely_subtags").get(language_tag(code), ""):
            continue
        sample = _sample(element)
        letters = len(_LETTER.findall(sample))
        if letters >= _FEWEST_LETTERS and len(_LATIN.findall(sample)) < _MOST_LATIN * letters:
            name = language_name(language_tag(code), "en")
            cause = f'xml:lang="{code}" makes this text {name}, but it is not in Latin letters'
            source.warn(element, "doubtful-language", f"{cause}; correct the code, or add its script to it")


def _sample(element: Element) -> str:
    """Its first words, without notes and without what declares a language of its own."""
    text = element.text or ""
    for child in element:
        if len(text) >= _SAMPLE_LENGTH:
            break
        if child.get(XML_LANG) is None and child.tag != tei("note"):
            text += _sample(child)
        text += child.tail or ""
    return text

"""Gathers the analyses of a text by sentence, so that rival analyses are shown together."""

from collections.abc import Iterable

from msgspec import Struct

from bifolium.syntax.model import Analysis
from bifolium.syntax.text import AnalysedText
from bifolium.tei.languages import direction, language_tag
from bifolium.tei.marks import LABEL
from bifolium.tei.names import XML_LANG, Element, inherited, tei

# A longer stretch between two words of an analysis is left out of its sentence.
_LONGEST_GAP = 40


class Sentence(Struct, array_like=True):
    analyses: list[Analysis]
    tokens: list[int] = []
    forms: list[str] = []
    """Of each token, with the space that follows it."""
    label: str = ""
    """Its number in the edition, or the numbers of its verses."""
    language: str = ""
    direction: str = "ltr"
    number: int = 0
    href: str = ""
    """The link to it in the text."""


def gather(text: AnalysedText, analyses: Iterable[Analysis]) -> list[Sentence]:
    """Two analyses are rivals if they share more than half the words of the longer."""
    groups: list[tuple[set[int], list[Analysis]]] = []
    by_token: dict[int, list[int]] = {}
    for analysis in analyses:
        own = set(analysis.tokens())
        near = sorted({group for token in own for group in by_token.get(token, ())})
        group = next((at for at in near if _are_rivals(own, groups[at][0])), len(groups))
        if group == len(groups):
            groups.append((set(), []))
        for token in own - groups[group][0]:
            by_token.setdefault(token, []).append(group)
        groups[group][0].update(own)
        groups[group][1].append(analysis)
    sentences = [_sentence(text, sorted(tokens), rivals) for tokens, rivals in groups]
    return sorted(sentences, key=lambda sentence: (first_token(sentence), -len(sentence.tokens)))


def first_token(sentence: Sentence) -> int:
    """For a sentence of a note, which has no tokens, the one after the note."""
    return sentence.tokens[0] if sentence.tokens else sentence.analyses[0].words[-1].start


def _are_rivals(one: set[int], other: set[int]) -> bool:
    return 2 * len(one & other) > max(len(one), len(other))


def _sentence(text: AnalysedText, analysed: list[int], analyses: list[Analysis]) -> Sentence:
    sentence = Sentence(analyses)
    if not analysed:
        return sentence
    for token, following in zip(analysed, [*analysed[1:], analysed[-1] + 1], strict=True):
        is_near = following - token <= _LONGEST_GAP
        for index in range(token, following if is_near else token + 1):
            sentence.tokens.append(index)
            space = (" " if text.is_spaced(index) else "") if is_near else " … "
            sentence.forms.append(text.tokens.forms[index] + space)
    first, last = (text.tokens.element_at(index) for index in (analysed[0], analysed[-1]))
    sentence.label = "–".join(dict.fromkeys(filter(None, map(_citation, (first, last)))))
    sentence.language = language_tag(code) if (code := inherited(first, XML_LANG)) else ""
    sentence.direction = direction(sentence.language, "".join(sentence.forms[:20]))
    return sentence


def _citation(element: Element) -> str:
    around = (node for node in (element, *element.iterancestors()) if node.tag in (tei("s"), tei("l")))
    return next((label for node in around if (label := node.get(LABEL) or node.get("n"))), "")

"""Cards for the encoded words of notes. They follow the page's own tokens, whose ids they do not change."""

from bifolium.corpus.descriptions import Describer, Description
from bifolium.corpus.references import References
from bifolium.corpus.resolver import AnnotationResolver
from bifolium.site.layers.annotations.cards import Cards
from bifolium.site.read.file_context import FileContext
from bifolium.site.read.note_words import encoded_notes
from bifolium.tei.elements import TOKENS
from bifolium.tei.marks import DATA_TOKEN
from bifolium.tei.names import Element

NoteWord = tuple[Element, str, list[Description]]
"""A `w` or `pc`, its form and its analyses."""


def note_words_by_part(file: FileContext) -> dict[int, list[NoteWord]]:
    """The encoded words of the notes of each page on which any of them has an analysis."""
    notes = list(encoded_notes(file.tokens.reading))
    if not notes:
        return {}
    describer = Describer(AnnotationResolver(file.source, file.companions))
    by_part: dict[int, list[NoteWord]] = {}
    for note, tokens in notes:
        words = by_part.setdefault(file.parts.part_of(note), [])
        for index, word in tokens.elements.items():
            described = [one for part in word.iter(*TOKENS) for one in describer.word(part)]
            words.append((word, tokens.forms[index], described))
    return {
        part: words
        for part, words in by_part.items()
        if part in file.pages and any(analyses for _, _, analyses in words)
    }


def add_note_words(file: FileContext, cards: Cards, words: list[NoteWord], references: References) -> None:
    numbers = {analysis: number for number, analysis in enumerate(cards.analyses)}
    for element, form, analyses in words:
        position = len(cards.forms)
        element.set(DATA_TOKEN, str(position))
        cards.forms.append(form)
        cards.words += [(position, numbers.setdefault(analysis, len(numbers))) for analysis in analyses]
        # A note is cited by the word that it follows.
        reference = references.at(max(file.tokens.of(element).start - 1, 0))
        if not cards.references or cards.references[-1][1] != reference:
            cards.references.append((position, reference))
    cards.analyses, cards.in_notes = list(numbers), len(words)

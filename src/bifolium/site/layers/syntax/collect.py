"""Finds the analyses of one file's text, marks their words, and divides them into pages."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from bifolium.site.layers.syntax.clauses import computed_clauses
from bifolium.site.layers.syntax.facts import Sheet, SyntaxFacts
from bifolium.site.model.paths import href
from bifolium.site.model.summary import Page
from bifolium.site.read.file_context import FileContext
from bifolium.syntax.anchoring import analyses_of, file_meant, is_about
from bifolium.syntax.drafts import Draft
from bifolium.syntax.model import Analysis
from bifolium.syntax.sentences import Sentence, first_token, gather
from bifolium.syntax.standoff import StandOff, read_standoff
from bifolium.syntax.text import AnalysedText
from bifolium.tei.marks import DATA_ANALYSIS, DATA_SYN, LINK, is_block
from bifolium.tei.names import Element, tei

# Words, nodes and arcs on one page of analyses: some 150 kB.
_SHEET_WEIGHT = 700
_MOST_WORDS = 2_000


class _PlacedSentence(NamedTuple):
    part: int
    sentence: Sentence
    figure: Element | None
    """The tree in the text that it comes from, if it is not an analysis of the text's words."""


def collect(file: FileContext) -> SyntaxFacts | None:
    standoff = file.standoff["syntax"]
    assert isinstance(standoff, StandOff)
    facts = SyntaxFacts(
        declarations=standoff.declarations, uses=list(standoff.uses.values()), notes=standoff.notes
    )
    text = AnalysedText(file.source, file.tokens)
    analyses = list(_drawable(text, analyses_of(text, _drafts_about(text, standoff, file, facts))))
    if file.context.config.clauses:
        analyses += computed_clauses(text, analyses, file.context)
    placed = [
        _PlacedSentence(file.part_of_token(min(first_token(sentence), len(file.tokens) - 1)), sentence, None)
        for sentence in gather(text, analyses)
    ]
    placed += [
        _PlacedSentence(file.parts.part_of(tree), Sentence([draft.analysis]), tree)
        for tree, draft in standoff.figures.items()
    ]
    placed = sorted((item for item in placed if item.part in file.pages), key=lambda item: item.part)
    for folder, of_document in groupby(placed, lambda item: file.pages[item.part][0].folder):
        number, sheets = 0, 0
        for part, of_page in groupby(of_document, lambda item: item.part):
            document, page = file.pages[part]
            for batch in _batches([(item.sentence, item.figure) for item in of_page]):
                sheets += 1
                path, first = f"{folder}/syntax-{sheets}.html", number + 1
                for number, (sentence, figure) in enumerate(batch, first):
                    sentence.number = number
                    _mark(file, sentence, figure, page, f"syntax-{sheets}.html#s{number}")
                sheet = Sheet(path, "", 0, first, number, page.path, folder, document.metadata.title)
                facts.sheets.append(_store_sentences(sheet, [sentence for sentence, _ in batch], file, facts))
    return None if facts == SyntaxFacts() else facts


def _drafts_about(
    text: AnalysedText, standoff: StandOff, file: FileContext, facts: SyntaxFacts
) -> Iterator[Draft]:
    for position, draft in enumerate(standoff.drafts):
        if is_about(draft, text):
            yield draft
        else:
            key = (file.source.name, draft.location.line, position)
            facts.outgoing.append((key, draft.location, file_meant(draft)))
    for companion in file.companions:
        for position, draft in enumerate(read_standoff(companion).drafts):
            if is_about(draft, text):
                facts.claimed.append((companion.name, draft.location.line, position))
                yield draft


def _drawable(text: AnalysedText, analyses: list[Analysis]) -> Iterator[Analysis]:
    for analysis in analyses:
        if len(analysis.words) <= _MOST_WORDS:
            yield analysis
        else:
            message = f"an analysis of more than {_MOST_WORDS:,} words is not drawn; divide it into sentences"
            text.source.warn(text.holder(analysis.words[-1]), "limit", message)


def _weight(analysis: Analysis) -> int:
    return (
        10
        + len(analysis.words)
        + len(analysis.arcs)
        + sum(1 + len(node.tags) // 2 for node in analysis.nodes)
    )


def _batches(
    sentences: list[tuple[Sentence, Element | None]],
) -> Iterator[list[tuple[Sentence, Element | None]]]:
    """Batches of about equal weight, so that the last page does not hold a single sentence."""
    weights = [sum(map(_weight, sentence.analyses)) for sentence, _ in sentences]
    wanted = sum(weights) / -(-sum(weights) // _SHEET_WEIGHT)
    start = filled = 0
    for stop, weight in enumerate(weights, 1):
        filled += weight
        if filled >= wanted or stop == len(weights) or filled + weights[stop] > 1.3 * _SHEET_WEIGHT:
            yield sentences[start:stop]
            start, filled = stop, 0


def _mark(file: FileContext, sentence: Sentence, figure: Element | None, page: Page, link: str) -> None:
    """Link the sentence and its analyses to each other, and mark its words for highlighting."""
    for token in sentence.tokens:
        file.word_marks.setdefault(token, {})[DATA_SYN] = str(token)
    sentence.href = href(page.path)
    opener = figure
    if sentence.tokens:
        around = [inner := file.tokens.element_at(sentence.tokens[0]), *inner.iterancestors()]
        # HTML lets no link stand in another.
        opener = next((node for node in reversed(around) if node.get(LINK) and not is_block(node)), None)
        figure = next((node for node in around if node.tag == tei("s") or is_block(node)), None)
    if opener is not None:
        opener.set(DATA_ANALYSIS, f"{opener.get(DATA_ANALYSIS, '')} {link}".strip())
    elif sentence.tokens:
        marks = file.word_marks[sentence.tokens[0]]
        marks[DATA_ANALYSIS] = f"{marks.get(DATA_ANALYSIS, '')} {link}".strip()
    if figure is not None and file.page_of(figure) is page:
        sentence.href = file.href_of(figure, "sentence")


def _store_sentences(sheet: Sheet, sentences: list[Sentence], file: FileContext, facts: SyntaxFacts) -> Sheet:
    analyses = [analysis for sentence in sentences for analysis in sentence.analyses]
    sheet.stored, sheet.size = file.context.store(sentences), sum(map(_weight, analyses))
    sheet.nodes = {node.key: analysis.scheme for analysis in analyses for node in analysis.nodes if node.key}
    sheet.labels = sorted({(analysis.scheme, *label) for analysis in analyses for label in analysis.labels()})
    for analysis in analyses:
        facts.schemes[analysis.scheme] = facts.schemes.get(analysis.scheme, False) or analysis.is_computed
    return sheet

"""Finds the analyses of one file's text, marks their words, and divides them into pages."""

from collections.abc import Iterator
from itertools import groupby

from bifolium.site.layers.syntax.clauses import computed_clauses
from bifolium.site.layers.syntax.facts import Facts, Sheet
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


def collect(file: FileContext) -> Facts | None:
    own = file.standoff["syntax"]
    assert isinstance(own, StandOff)
    facts = Facts(declarations=own.declarations, uses=list(own.uses.values()), notes=own.notes)
    text = AnalysedText(file.source, file.tokens)
    analyses = list(_drawable(text, analyses_of(text, _drafts_about(text, own, file, facts))))
    if file.context.config.clauses:
        analyses += computed_clauses(text, analyses, file.context)
    placed: list[tuple[int, Sentence, Element | None]] = [
        (file.part_of_token(min(first_token(one), len(file.tokens) - 1)), one, None)
        for one in gather(text, analyses)
    ]
    placed += [
        (file.parts.part_of(tree), Sentence([one.analysis]), tree) for tree, one in own.figures.items()
    ]
    placed = sorted((one for one in placed if one[0] in file.pages), key=lambda one: one[0])
    for folder, of_document in groupby(placed, lambda one: file.pages[one[0]][0].folder):
        number, sheets = 0, 0
        for part, of_page in groupby(of_document, lambda one: one[0]):
            document, page = file.pages[part]
            for batch in _batches([one[1:] for one in of_page]):
                sheets += 1
                path, first = f"{folder}/syntax-{sheets}.html", number + 1
                for number, (sentence, figure) in enumerate(batch, first):
                    sentence.number = number
                    _mark(file, sentence, figure, page, f"syntax-{sheets}.html#s{number}")
                sheet = Sheet(path, "", 0, first, number, page.path, folder, document.metadata.title)
                facts.sheets.append(_filled(sheet, [sentence for sentence, _ in batch], file, facts))
    return None if facts == Facts() else facts


def _drafts_about(text: AnalysedText, own: StandOff, file: FileContext, facts: Facts) -> Iterator[Draft]:
    for position, draft in enumerate(own.drafts):
        if is_about(draft, text):
            yield draft
        else:
            place = (file.source.name, draft.location.line, position)
            facts.outgoing.append((place, draft.location, file_meant(draft)))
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
    """Of even size, so that the last is no stray sentence."""
    weights = [sum(map(_weight, sentence.analyses)) for sentence, _ in sentences]
    wanted = sum(weights) / -(-sum(weights) // _SHEET_WEIGHT)
    start = filled = 0
    for stop, weight in enumerate(weights, 1):
        filled += weight
        if filled >= wanted or stop == len(weights) or filled + weights[stop] > 1.3 * _SHEET_WEIGHT:
            yield sentences[start:stop]
            start, filled = stop, 0


def _mark(file: FileContext, sentence: Sentence, figure: Element | None, page: Page, link: str) -> None:
    """Link the sentence and its analyses to each other, and let its words be lit."""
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


def _filled(sheet: Sheet, sentences: list[Sentence], file: FileContext, facts: Facts) -> Sheet:
    analyses = [analysis for sentence in sentences for analysis in sentence.analyses]
    sheet.stored, sheet.size = file.context.store(sentences), sum(map(_weight, analyses))
    sheet.nodes = {node.key: one.scheme for one in analyses for node in one.nodes if node.key}
    sheet.labels = sorted({(one.scheme, *label) for one in analyses for label in one.labels()})
    for analysis in analyses:
        facts.schemes[analysis.scheme] = facts.schemes.get(analysis.scheme, False) or analysis.is_computed
    return sheet

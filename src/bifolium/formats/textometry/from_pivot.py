"""Any TEI document as a corpus: its reading text, cut at each break and each change of a variable."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

from bifolium.corpus.variables import VariableRun, tidied, token_after, value_at, variable_runs
from bifolium.formats.interface import ConvertOptions
from bifolium.formats.textometry.corpus import KEEP_CASE, TEXT_NAME, Break, Corpus, TextPiece
from bifolium.formats.textometry.losses import report_markup
from bifolium.tei.load.source import Source
from bifolium.tei.marks import is_block
from bifolium.tei.metadata.header import read_metadata
from bifolium.tei.names import XML_ID, Element, file_of, locate, tei
from bifolium.tei.prepare.steps import prepare
from bifolium.tei.text.reading import read
from bifolium.tei.text.tokens import Tokens


def corpus_of(source: Source, options: ConvertOptions) -> Corpus:
    prepare(source, options.witness)
    tokens = Tokens(read(source.root, options.view))
    report_markup(tokens.reading, source.diagnostics)
    runs = variable_runs(tokens)
    if TEXT_NAME not in runs and len(members := list(_members(tokens))) > 1:
        runs = {TEXT_NAME: members, **runs}
    metadata = read_metadata(source.root, Path(file_of(source.root)).stem)
    themes = {name for name, own in runs.items() if any(run.element.get("type") == "theme" for run in own)}
    return Corpus(locate(source.root), metadata.title, list(_pieces(tokens, runs)), themes, metadata.language)


def _members(tokens: Tokens) -> Iterator[VariableRun]:
    """The documents of a corpus, by name."""
    for number, document in enumerate(tokens.reading.root.iterdescendants(tei("TEI")), 1):
        if (own := tokens.of(document)) and document.find(tei("TEI")) is None:
            name = document.get(XML_ID) or read_metadata(document, str(number)).title
            yield VariableRun(own.start, own.stop, tidied(name), document)


def _pieces(tokens: Tokens, runs: dict[str, list[VariableRun]]) -> Iterator[TextPiece]:
    breaks, pages = _breaks(tokens), _pages(tokens)
    edges = {edge for own in runs.values() for run in own for edge in (run.start, run.stop)}
    cuts = sorted({0, len(tokens), *breaks, *pages, *edges})
    protected = {
        offset
        for element in tokens.reading.root.iter(tei("c"))
        for offset in range(*tokens.reading.spans.get(element, (0, 0)))
        if tokens.reading.text[offset].isalpha()
    }
    location, wordless = locate(tokens.reading.root), _values_of_wordless_texts(tokens)
    for start, stop in pairwise([*cuts, len(tokens)]):
        variables = _values(runs, start)
        location = locate(tokens.element_at(start)) if start < stop else location
        kinds = [kind for kind in breaks.get(start, []) if kind >= Break.COLUMN]
        # Empty answers belong to the respondent before them, until another text begins.
        current = _values(runs, start - 1) if start else variables
        for kind in kinds if start == stop else kinds[:-1]:
            if kind is Break.TEXT:
                current = wordless[start].pop(0) if wordless.get(start) else variables
            yield TextPiece(kind, "", current, location)
        if start < stop:
            before = kinds[-1] if kinds else max(breaks.get(start, [Break(_follows_space(tokens, start))]))
            text = _text(tokens, start, stop, protected)
            yield TextPiece(before, text, variables, location, pages.get(start, ""))


def _values_of_wordless_texts(tokens: Tokens) -> dict[int, list[dict[str, str]]]:
    """The variables of texts without words, keyed by the next token. Runs cover only tokens."""
    found: dict[int, list[dict[str, str]]] = {}
    values: dict[str, str] = {}
    for element in tokens.reading.root.iter(tei("div"), tei("milestone")):
        is_wordless = element in tokens.reading.spans and _is_text(element) and not tokens.of(element)
        for milestone in element.iter(tei("milestone")) if is_wordless or not len(element) else ():
            values[tidied(milestone.get("unit", ""))] = tidied(milestone.get("n", ""))
        if is_wordless:
            own = {unit: value for unit, value in values.items() if unit and value}
            found.setdefault(token_after(tokens, element), []).append(own)
    return found


def _values(runs: dict[str, list[VariableRun]], index: int) -> dict[str, str]:
    return {name: value for name, own in runs.items() if (value := value_at(own, index))}


def _breaks(tokens: Tokens) -> dict[int, list[Break]]:
    """The breaks before each token, in the order of the document."""
    found: dict[int, list[Break]] = defaultdict(list, {0: [Break.TEXT]})
    is_first_text = True
    for element in tokens.reading.root.iterdescendants():
        if element not in tokens.reading.spans:
            continue
        if element.tag == tei("lb"):
            found[_word_after(tokens, element)].append(Break.LINE)
        elif element.tag == tei("cb"):
            own = found[_word_after(tokens, element)]
            # A numbered column break may open the first column; any other stands between two.
            if not (element.get("n") and Break.TEXT in own and Break.COLUMN not in own):
                own.append(Break.COLUMN)
        elif is_block(element):
            start, kind = token_after(tokens, element), Break.PARAGRAPH
            if element.tag == tei("l"):
                kind = Break.LINE
            elif _is_text(element):
                kind = Break.PARAGRAPH if is_first_text and not start else Break.TEXT
                is_first_text = False
            if own_tokens := tokens.of(element):
                found[own_tokens.stop].append(min(kind, Break.PARAGRAPH))
            if own_tokens or kind is Break.TEXT:
                found[start].append(kind)
    return dict(found)


def _is_text(element: Element) -> bool:
    if element.tag == tei("TEI"):
        return (
            element.find(f".//{tei('div')}[@type='text']") is None and element.find(tei("text")) is not None
        )
    return element.tag == tei("div") and element.get("type") == "text"


def _pages(tokens: Tokens) -> dict[int, str]:
    shown = (element for element in tokens.reading.root.iter(tei("pb")) if element in tokens.reading.spans)
    return {
        _word_after(tokens, element): tidied(element.get("n", "")) or str(number)
        for number, element in enumerate(shown, 1)
    }


def _word_after(tokens: Tokens, element: Element) -> int:
    """A break inside a word moves to the next space, so that the word stays whole."""
    index = token_after(tokens, element)
    while 0 < index < len(tokens) and not _follows_space(tokens, index):
        if tokens.is_word[index] and tokens.starts[index] == tokens.reading.span(element)[0]:
            break
        index += 1
    return index


def _follows_space(tokens: Tokens, index: int) -> bool:
    return index > 0 and tokens.ends[index - 1] < tokens.starts[index]


def _text(tokens: Tokens, start: int, stop: int, protected: set[int]) -> str:
    first, last = tokens.starts[start], tokens.ends[stop - 1]
    text = tokens.reading.text[first:last]
    if protected:
        text = "".join(KEEP_CASE * (offset in protected) + one for offset, one in enumerate(text, first))
    return " ".join(text.split())

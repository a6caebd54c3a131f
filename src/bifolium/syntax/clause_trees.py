"""Runs the clause analyser over the token stream of a TEI text."""

from collections.abc import Container, Iterator
from itertools import groupby
from typing import NamedTuple

from bifolium._diagnostics import Location
from bifolium.syntax.clauses import (
    Language,
    Languages,
    UnsupportedLanguageError,
    analyse,
    split_sentences,
)
from bifolium.syntax.model import CLAUSES, Analysis, Arc, Node
from bifolium.syntax.text import AnalysedText
from bifolium.tei.elements import DOCUMENTS
from bifolium.tei.marks import is_block
from bifolium.tei.names import XML_LANG, Element, inherited, locate, tags, tei

_NO_SENTENCES = tags("speaker castItem role")
# Unpunctuated verse is one endless sentence; past this many tokens it is cut at the end of a line.
_LONGEST_SENTENCE = 150


class SentenceSpan(NamedTuple):
    """A sentence, and the language that it is in."""

    tokens: range
    language: Language


def find_sentences(
    text: AnalysedText, languages: Languages, code: str = "", by_line: bool = False
) -> tuple[list[SentenceSpan], list[tuple[Location, str]]]:
    """The sentences, and where and why text is left out. `code` overrides every `xml:lang`."""
    paragraphs = _blocks(text, ()) if by_line else _paragraphs(text)
    refused = []
    by_code: dict[tuple[str, Element | None], list[tuple[range, Element]]] = {}
    for held, element in paragraphs:
        declared = code or inherited(element, XML_LANG)
        document = None if declared else next(element.iterancestors(*DOCUMENTS), None)
        by_code.setdefault((declared, document), []).append((held, element))
    found: list[SentenceSpan] = []
    for (declared, _), group in by_code.items():
        try:
            if declared:
                language = languages.by_code(declared)
            else:
                language = languages.diagnose([text.tokens.forms[at] for held, _ in group for at in held])
        except UnsupportedLanguageError as error:
            refused.append((locate(group[0][1]), str(error)))
            continue
        for held, element in group:
            sentences = [held] if by_line else _sentences(text, held, element, language)
            found += (SentenceSpan(one, language) for one in sentences)
    return sorted(found, key=lambda sentence: sentence.tokens.start), refused


def _blocks(text: AnalysedText, cuts: Container[int]) -> Iterator[tuple[range, Element]]:
    return ((run, _unit(text.tokens.element_at(run.start))) for run in text.blocks(cuts))


def _paragraphs(text: AnalysedText) -> Iterator[tuple[range, Element]]:
    """The runs of tokens that are split into sentences: an `s`, a block, or verses that follow each other."""
    tokens = text.tokens
    edges = {
        edge for s in text.source.root.iter(tei("s")) for edge in (tokens.of(s).start, tokens.of(s).stop)
    }

    def continuity(found: tuple[range, Element]) -> object:
        run, unit = found
        if unit.tag == tei("l"):
            return unit.getparent(), unit.get(XML_LANG)
        return unit if unit.tag == tei("s") else run

    for _, grouped in groupby(_blocks(text, edges), continuity):
        group = list(grouped)
        if group[0][1].tag not in _NO_SENTENCES:
            yield range(group[0][0].start, group[-1][0].stop), group[0][1]


def _unit(element: Element) -> Element:
    around = [element, *element.iterancestors()]
    block = next((node for node in around if is_block(node)), around[-1])
    return next((node for node in around if node.tag == tei("s")), block)


def _sentences(text: AnalysedText, held: range, element: Element, language: Language) -> Iterator[range]:
    forms = text.tokens.forms[held.start : held.stop]
    for found in [range(len(held))] if element.tag == tei("s") else split_sentences(forms, language):
        start, stop = held.start + found.start, held.start + found.stop
        while stop - start > _LONGEST_SENTENCE:
            near = range(start + _LONGEST_SENTENCE // 3, start + _LONGEST_SENTENCE)
            pauses = (at for at in near if text.tokens.forms[at - 1] in (";", ":"))
            lines = (at for at in near if text.opens_block(at))
            cut = next(pauses, 0) or next(lines, near.stop)
            yield range(start, cut)
            start = cut
        yield range(start, stop)


def forms_of(text: AnalysedText, sentence: SentenceSpan) -> list[str]:
    forms = [text.tokens.forms[at] for at in sentence.tokens]
    # Tokens carry no spacing, so the analyser is told here which hyphens are dashes.
    for position, at in enumerate(sentence.tokens):
        if forms[position] == "-" and at and text.is_spaced(at - 1):
            forms[position] = "–"
    return forms


def clause_tree(text: AnalysedText, sentence: SentenceSpan) -> Analysis:
    """Clauses hold their subject, their verb, and the clauses embedded in them."""
    clauses = analyse(forms_of(text, sentence), sentence.language)
    words = [text.word_at(at) for at in sentence.tokens]
    tree = Analysis(CLAUSES, words, [Node(tags=[("f", "sentence")])], is_computed=True)
    owners = {at: number for number, clause in enumerate(clauses) for held in clause.ranges for at in held}
    made: dict[tuple[int, str], int] = {}

    def node(number: int | None, role: str = "clause") -> int:
        if number is None:
            return 0
        if (number, role) not in made:
            parent = node(clauses[number].parent if role == "clause" else number)
            made[number, role] = len(tree.nodes)
            tree.nodes.append(Node(parent, tags=[("f", role)]))
        return made[number, role]

    for at in range(len(words)):
        number = owners.get(at)
        chunks = {} if number is None else {"subject": clauses[number].subject, "verb": clauses[number].verb}
        for role in [role for role, held in chunks.items() if held and at in held] or ["clause"]:
            parent = node(number, role)
            tree.nodes.append(Node(parent, at))
    for number in range(len(clauses)):
        if (number, "subject") in made and (number, "verb") in made:
            tree.links.append(
                Arc(made[number, "verb"], made[number, "subject"], "subject", is_secondary=True)
            )
    tree.links.sort(key=lambda link: link.head)
    return tree

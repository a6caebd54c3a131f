"""The clauses of a TEI text, as JSON records or as a stand-off analysis to correct."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from bifolium.formats.treebanks.mazziotta import analysis_document
from bifolium.formats.treebanks.portable import make_portable
from bifolium.syntax.clause_trees import SentenceSpan, clause_tree, forms_of
from bifolium.syntax.clauses.plaintext import Record, make_record
from bifolium.syntax.markup import FreshIds
from bifolium.syntax.model import CLAUSES
from bifolium.syntax.text import AnalysedText
from bifolium.syntax.writing import add_stand_off, write_analyses
from bifolium.tei.names import Element, add
from bifolium.tei.skeleton import new_document, serialise
from bifolium.tei.text.wordbreak import TOKEN

_LABELS = {
    "sentence": "the whole sentence",
    "clause": "at most one finite verb",
    "subject": "without its complements",
    "verb": "finite, with clitics and participles",
}


def records(text: AnalysedText, sentences: Iterable[SentenceSpan]) -> Iterator[Record]:
    for sentence in sentences:
        written, spans = "", []
        for index in sentence.tokens:
            form = text.tokens.forms[index]
            spans.append((len(written), len(written) + len(form)))
            written += form + " " * text.is_spaced(index)
        yield make_record(written.rstrip(), forms_of(text, sentence), spans, sentence.language)


def tokenised(paragraphs: Iterable[str], file: Path, as_sentences: bool) -> Element:
    """A plain text as TEI in which every token has an id."""
    root, body = new_document(file.stem, str(file))
    count = 0
    for paragraph in filter(None, (" ".join(one.split()) for one in paragraphs)):
        parent = add(body, "p")
        parent.tail = "\n"
        parent = add(parent, "s") if as_sentences else parent
        for token in TOKEN.finditer(paragraph):
            count += 1
            element = add(parent, "w" if token["word"] else "pc", token[0], id=f"w{count}")
            element.tail = " " if paragraph[token.end() : token.end() + 1] in (" ", "") else None
    return root


def as_stand_off(
    text: AnalysedText, sentences: Iterable[SentenceSpan], folder: Path, root: Element | None
) -> bytes:
    """Add the analyses to `root`, which holds the text; without one, to a new file for `folder`."""
    prefix = "#"
    if root is None:
        root, prefix = analysis_document(text.source, folder)
    stand_off = add_stand_off(root)
    declared = add(add(stand_off, "anaDecl", type=CLAUSES), "anaTagDecl", type="f")
    for value, meaning in _LABELS.items():
        add(declared, "anaValueDecl", meaning, type=value)
    trees = (clause_tree(text, sentence) for sentence in sentences)
    write_analyses(stand_off, trees, prefix, FreshIds(root), forme=True)
    make_portable(root)
    return serialise(root)

"""Writes the sentences of a TEI text, with their dependencies if they have any, as CoNLL-U."""

import re
from collections.abc import Iterator
from itertools import groupby

from bifolium.formats.interface import ConvertOptions
from bifolium.formats.treebanks.conllu_rows import Row, row_of, tidied
from bifolium.formats.treebanks.portable import restore_from_header
from bifolium.formats.treebanks.texts import AnalysedTexts
from bifolium.syntax.markup import CONLLU, id_of
from bifolium.syntax.model import Analysis, Arc
from bifolium.syntax.pruning import without_words
from bifolium.syntax.sentences import gather
from bifolium.syntax.text import AnalysedText
from bifolium.tei.load.source import Source
from bifolium.tei.names import Element, tei

_TEXT_COMMENT = re.compile(r"#\s*text\s*=(.*)")


def write_conllu(source: Source, options: ConvertOptions) -> str:
    sentences: list[tuple[AnalysedText, Analysis]] = []
    for text, analyses in AnalysedTexts(source, options.open_other).analysed():
        restore_from_header(text.source.root)
        sentences += [(text, sentence) for sentence in _sentences(text, analyses, source)]
    # UD wants enhanced dependencies in every sentence of a file, or in none.
    is_enhanced = any(_split_arcs(sentence)[1] for _, sentence in sentences)
    lines: list[str] = []
    names: set[str] = set()
    for number, (text, sentence) in enumerate(sentences, 1):
        element = text.ids.get(sentence.sentence)
        comments = None if element is None else element.get(f"{{{CONLLU}}}comments")
        rows, tokens = _rows(text, sentence, was_conllu=comments is not None)
        _add_arcs(sentence, [row for row in rows if "-" not in row.id], comments is None, is_enhanced)
        written = tidied("".join(tidied(row.form) + " " * row.is_spaced for row in tokens))
        if comments is None:
            name = sentence.sentence or str(number)
            names.add(name := f"{name}-{number}" if name in names else name)
            lines += [f"# sent_id = {name}", f"# text = {written}"]
        else:
            lines += _renewed(comments, written)
        lines += [*map(str, rows), ""]
    return "".join(f"{line}\n" for line in lines)


def _sentences(text: AnalysedText, analyses: list[Analysis], source: Source) -> list[Analysis]:
    """One analysis of each sentence, words alone for any other `s`, and blocks if there are neither."""
    chosen = []
    for sentence in gather(text, analyses):
        first = next((one for one in sentence.analyses if one.arcs), sentence.analyses[0])
        chosen.append(_without_contractions(text, first))
        for left in (one for one in sentence.analyses if one is not first or not one.arcs):
            what = "the rival dependencies" if left.arcs else "the constituents"
            message = f'CoNLL-U has no place for {what} of "{left.scheme}"; --to tiger keeps them'
            source.warn(source.root, "not-carried", message)
    free = [True] * len(text.tokens)
    for token in (token for analysis in chosen for token in analysis.tokens()):
        free[token] = False
    for element in text.source.root.iter(tei("s")):
        if (held := text.tokens.of(element)) and all(free[held.start : held.stop]):
            chosen.append(Analysis("", text.words_in(held, element), sentence=id_of(element)))
            free[held.start : held.stop] = [False] * len(held)
    if not chosen:
        return [Analysis("", text.words_in(block)) for block in text.blocks()]
    if left_out := [token for token, is_free in enumerate(free) if is_free and text.tokens.is_word[token]]:
        message = f"words in no sentence are left out, from here on: {len(left_out):,}; put them in an <s>"
        source.warn(text.tokens.element_at(left_out[0]), "not-carried", message)
    return sorted(chosen, key=lambda analysis: analysis.words[0].place)


def _without_contractions(text: AnalysedText, sentence: Analysis) -> Analysis:
    """Where a contraction and its parts are all analysed, CoNLL-U can hold only the parts."""
    elements = [text.element(word) for word in sentence.words]
    parents = {element.getparent() for element in elements if element is not None}
    wholes = {at: one for at, one in enumerate(elements) if one is not None and one in parents}
    for whole in wholes.values():
        message = "CoNLL-U has no place for an arc of a whole contraction; point it to one of the parts"
        text.source.warn(whole, "not-carried", message)
    return without_words(sentence, set(wholes))


def _renewed(comments: str, written: str) -> Iterator[str]:
    """The comments that were read, with the text as it is now: a word may have been corrected."""
    for line in filter(None, comments.split("\n")):
        old = _TEXT_COMMENT.match(line)
        yield f"# text = {written}" if old and tidied(old[1]).split() != written.split() else line


def _is_empty(element: Element | None) -> bool:
    return element is not None and element.get("type") == "empty"


def _rows(text: AnalysedText, sentence: Analysis, was_conllu: bool) -> tuple[list[Row], list[Row]]:
    """All rows, and those of them that spell the text."""
    rows: list[Row] = []
    tokens: list[Row] = []
    words = empties = 0
    held = set(sentence.tokens())
    for (start, stop), grouped in groupby(sentence.words, lambda word: (word.start, word.stop)):
        group = []
        for word in grouped:
            element = text.element(word)
            words, empties = (words, empties + 1) if _is_empty(element) else (words + 1, 0)
            group.append(row_of(f"{words}.{empties}" if empties else str(words), word, element, was_conllu))
        written = [row for row in group if "." not in row.id]
        if len(written) > 1 and stop > start:
            whole = text.word_at(start)
            token = row_of(f"{written[0].id}-{written[-1].id}", whole, text.element(whole), was_conllu)
            written = [Row(token.id, token.form, misc=token.misc)] if not was_conllu else [token]
            rows += written
        # Before a token that the sentence lacks, keep what a CoNLL-U file said, or else a space.
        if written and stop > start and stop in held:
            written[-1].set_spaced(text.is_spaced(stop - 1))
        rows += group
        tokens += written
    return rows, tokens


def _split_arcs(sentence: Analysis) -> tuple[dict[int, Arc], list[Arc]]:
    """The basic arc of each word, and the further arcs."""
    basic: dict[int, Arc] = {}
    further = []
    for arc in sentence.arcs:
        if arc.is_secondary or arc.dependent in basic:
            further.append(arc)
        else:
            basic[arc.dependent] = arc
    return basic, further


def _add_arcs(sentence: Analysis, rows: list[Row], completes: bool, is_enhanced: bool) -> None:
    """With `completes`, add what TEI leaves unsaid: the root, and the basic arcs in the enhanced graph."""
    basic, further = _split_arcs(sentence)
    if completes:
        tops = {arc.head for arc in basic.values()} - basic.keys()
        if len(tops) == 1 and (top := tops.pop()) >= 0:
            basic[top] = Arc(-1, top, "")
        if is_enhanced and len({arc.dependent for arc in further}) < len(rows):
            further += basic.values()

    def cells(arc: Arc) -> tuple[str, str]:
        return ("0", arc.label or "root") if arc.head < 0 else (rows[arc.head].id, arc.label or "dep")

    for position, arc in basic.items():
        rows[position].head, rows[position].deprel = cells(arc)
    enhanced: dict[int, list[str]] = {}
    for arc in sorted(further, key=lambda arc: (arc.head, arc.label)) if completes else further:
        enhanced.setdefault(arc.dependent, []).append(":".join(cells(arc)))
    for position, pairs in enhanced.items():
        rows[position].deps = "|".join(dict.fromkeys(pairs))

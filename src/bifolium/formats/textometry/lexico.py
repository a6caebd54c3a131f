"""Lexico 3: `<key=value>` holds until the next tag with that key, and `§` divides paragraphs."""

from collections.abc import Mapping
from pathlib import Path

from bifolium._diagnostics import Diagnostics
from bifolium._textfile import read_lines
from bifolium.formats.textometry.corpus import NO_VALUE, Break, Collector, Corpus, OutputLines, changes
from bifolium.formats.textometry.losses import Losses, Respelling
from bifolium.formats.textometry.signatures import LEXICO_TAG

_PROGRAM = "Lexico"
_RESERVED = {"<": "‹", ">": "›", "§": "¶"}
# The format knows only variables, so two keys stand for the structure of the pivot.
_TEXT_KEY, _PAGE_KEY = "div", "pb"


def read(path: Path, diagnostics: Diagnostics) -> Corpus:
    collector = Collector(path, diagnostics)
    for collector.line, line in enumerate(read_lines(path, diagnostics), 1):
        position = 0
        for tag in LEXICO_TAG.finditer(line):
            _read_words(line[position : tag.start()], collector)
            _read_tag(tag[1], tag[2].strip(), collector)
            position = tag.end()
        _read_words(line[position:], collector)
        # A line with only tags starts a paragraph.
        collector.end_line(LEXICO_TAG.sub("", line))
    return collector.finish()


def _read_tag(key: str, value: str, collector: Collector) -> None:
    collector.divide(Break.SPACE)
    if key == _TEXT_KEY and value == str(collector.texts + 1):
        collector.divide(Break.TEXT)
    elif key == _PAGE_KEY:
        collector.page = value
    else:
        collector.set(key, "" if value == NO_VALUE else value)


def _read_words(text: str, collector: Collector) -> None:
    if "<" in text or ">" in text:
        collector.warn("< or > is no part of a tag here and is read as text; a tag is <key=value>")
    for position, words in enumerate(text.split("§")):
        if position:
            collector.divide(Break.PARAGRAPH)
        collector.add(words)


def write(corpus: Corpus, losses: Losses) -> str:
    losses.no_title(_PROGRAM)
    losses.no_columns(_PROGRAM)
    names = Respelling(losses, r"\s<>=§", "_", (_TEXT_KEY, _PAGE_KEY)).of_names(corpus)
    values = Respelling(losses, r"\s<>=§", "_", (NO_VALUE,)).of_values(corpus)
    values.learn({piece.page: piece.location for piece in corpus.pieces if piece.page})
    lines, texts, has_several = OutputLines(), 0, corpus.texts > 1
    last: Mapping[str, str] = {}
    is_open = False
    for piece in corpus.pieces:
        changed = changes(last, piece.variables)
        tags = {names(name): values(value) or NO_VALUE for name, value in changed.items()}
        if piece.page:
            tags = {_PAGE_KEY: values(piece.page), **tags}
        texts += piece.before is Break.TEXT
        if piece.before is Break.TEXT and (has_several or not tags):
            tags = {_TEXT_KEY: str(texts), **tags}
        if piece.before >= Break.PARAGRAPH and is_open:
            lines.add(" §")
        lines.divide(min(piece.before, Break.LINE))
        written = "".join(f"<{key}={value}>" for key, value in tags.items())
        if written and piece.before >= Break.PARAGRAPH:
            lines.command(written)
        elif written:
            lines.divide(Break.SPACE)
            lines.add(written)
        lines.add(losses.without(_RESERVED, piece, _PROGRAM))
        last, is_open = piece.variables, bool(piece.text)
    lines.add(" §" * is_open)
    return str(lines) or f"<{_TEXT_KEY}=1>\n"

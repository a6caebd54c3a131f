"""The aligner's plain-text interface: pairs of tokenised segments, and one segment a line."""

from collections.abc import Sequence
from pathlib import Path

from bifolium._diagnostics import Diagnostics, Location
from bifolium._textfile import read_lines
from bifolium.align.model import AlignOptions, Row, Segment, Word, check_segment_length, has_pause
from bifolium.align.words.aligner import align_words
from bifolium.tei.text.wordbreak import split_words

WordsByPosition = dict[int, Word]
"""The tokens that are words, by their position among all the tokens."""


def read_pairs(path: Path, diagnostics: Diagnostics) -> list[tuple[WordsByPosition, WordsByPosition]]:
    """Lines of `tokens<TAB>tokens`. An empty line is an empty pair, so that output lines match."""
    pairs = []
    for number, line in enumerate(read_lines(path, diagnostics), 1):
        location = Location(str(path), number)
        left, tab, right = line.partition("\t")
        tabs = right.rstrip().count("\t") + len(tab)
        if line.strip() and tabs != 1:
            message = (
                f"a line needs two segments with one tab between them, and this one has {tabs or 'no'} tabs"
            )
            diagnostics.error(location, "pairs", message)
        pairs.append((words_by_position(left, location), words_by_position(right, location)))
    return pairs


def words_by_position(text: str, location: Location) -> WordsByPosition:
    words: WordsByPosition = {}
    last = None
    for position, token in enumerate(text.split()):
        if form := "".join(split_words(token)):
            words[last := position] = Word(form)
        if last is not None and has_pause(token.rpartition(form[-1])[2] if form else token):
            words[last] = words[last]._replace(before_pause=True)
    check_segment_length(len(words), location)
    return words


def link_pairs(pairs: Sequence[tuple[WordsByPosition, WordsByPosition]], options: AlignOptions) -> str:
    """One line for each pair, with links such as `0-0 2-1`."""
    found = align_words([(list(a.values()), list(b.values())) for a, b in pairs], options)
    lines = []
    for (a, b), links in zip(pairs, found, strict=True):
        left, right = list(a), list(b)
        lines.append(" ".join(f"{left[link.a]}-{right[link.b]}" for link in links) + "\n")
    return "".join(lines)


def read_segments(path: Path, diagnostics: Diagnostics) -> list[Segment]:
    """The words of each line."""
    segments: list[Segment] = []
    for number, line in enumerate(read_lines(path, diagnostics), 1):
        forms = split_words(line)
        check_segment_length(len(forms), Location(str(path), number))
        segments.append([Word(form) for form in forms])
    return segments


def format_rows(rows: Sequence[Row]) -> str:
    """One line for each row, such as `0,1<TAB>0`."""
    return "".join("\t".join(",".join(map(str, cell)) for cell in row.cells) + "\n" for row in rows)

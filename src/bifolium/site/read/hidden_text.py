"""Warns where preparation has lost text, and where the first view hides much of it."""

from bisect import bisect_right
from collections.abc import Iterator
from pathlib import Path

from bifolium._diagnostics import Diagnostics
from bifolium._wording import shortened
from bifolium.formats.recognise import open_source
from bifolium.tei.editing import parent_of
from bifolium.tei.elements import ALTERNATIVES, DIVISIONS, DRAWN
from bifolium.tei.load.source import Source
from bifolium.tei.marks import ASIDE, MAY_OMIT, VIEWS
from bifolium.tei.names import NS, Element, has_ancestor, local_name, tags, tei
from bifolium.tei.prepare.steps import PreparedText
from bifolium.tei.text.reading import BOUNDARY, Reading, read
from bifolium.tei.views import View, is_shown

_CHOICE = tei("choice")
_WHOLES = DIVISIONS | tags("body front back text surface sourceDoc")
_BLANK = f" \t\n{BOUNDARY}"
# About a printed page.
_LONG_STRETCH = 1500


def count_characters(text: str) -> int:
    """The bytes of a text but white space, which preparation may change."""
    return len(text.encode().translate(None, b" \t\r\n"))


def warn_of_removed_text(source: Source, path: Path, plain_text: bool) -> None:
    """For a tree that is shorter once prepared: read the file again, to say what is gone."""
    original = open_source(path, source.access, Diagnostics(), plain_text)
    kept = "".join("".join(source.root.itertext()).split())
    for text in original.root.xpath("descendant::text()[normalize-space()]") if original else ():
        holder = parent_of(text.getparent()) if text.is_tail else text.getparent()
        if "".join(text.split()) not in kept and holder.tag not in DRAWN and not has_ancestor(holder, DRAWN):
            words = shortened(" ".join(text.split()), 40, keep=37)
            message = f"“{words}” in <{local_name(holder)}> is lost when the file is read; check the markup"
            source.warn(holder, "unshown-text", message)
            return


def warn_of_hidden_stretches(text: PreparedText, view: View) -> None:
    source, normalised = text.source, text.tokens.reading
    hidden = [
        element
        for element in text.census.having(VIEWS)
        if (len(element) or element.text) and parent_of(element).tag != _CHOICE
        if not is_shown(element, view) and element.get(ASIDE) is None
    ]
    if not hidden:
        return
    reading = normalised if view == normalised.view else read(source.root, view, text.census)
    page_starts = sorted(reading.span(one)[0] for one in text.census.named(tei("pb")))
    for run in _runs(reading, hidden):
        length = sum(len(piece.strip()) for element in run for piece in element.itertext())
        what = length and _extent(reading, run, length, page_starts)
        if what and not any(node.get(MAY_OMIT) for node in (run[0], *run[0].iterancestors())):
            other = "diplomatic" if view == "normalised" else "normalised"
            message = (
                f"the {view} view, in which pages open, hides {what} as <{local_name(run[0])}>; check the "
                f'markup, or set `view = "{other}"`, or select it with `omissions` in bifolium.toml'
            )
            source.warn(run[0], "hidden-text", message)


def _is_blank(reading: Reading, start: int, end: int) -> bool:
    return not any(reading.text[index] not in _BLANK for index in range(start, end))


def _runs(reading: Reading, hidden: list[Element]) -> Iterator[list[Element]]:
    """Hidden elements that have nothing in their place, grouped where no shown text lies between them."""
    run: list[Element] = []
    for element in filter(reading.spans.__contains__, hidden):
        parent = parent_of(element)
        if parent.tag in ALTERNATIVES and not _is_blank(reading, *reading.span(parent)):
            continue
        if run and not _is_blank(reading, reading.spans[run[-1]][0], reading.spans[element][0]):
            yield run
            run = []
        run.append(element)
    if run:
        yield run


def _extent(reading: Reading, run: list[Element], length: int, page_starts: list[int]) -> str:
    """What the run amounts to, if that is worth a warning."""
    for whole in dict.fromkeys(next(element.iterancestors(*_WHOLES), None) for element in run):
        if whole is not None and _is_blank(reading, *reading.span(whole)):
            return f"all the text of this <{local_name(whole)}>"
    offset = reading.spans[run[0]][0]
    before = page_starts[: bisect_right(page_starts, offset)][-1:]
    if before and _is_blank(reading, before[0], offset) and _fills_a_page(reading, run[0]):
        return "a whole page"
    return f"{length:,} characters in a row" if length >= _LONG_STRETCH else ""


def _fills_a_page(reading: Reading, element: Element) -> bool:
    before = element.xpath("preceding::t:pb[1]", namespaces=NS)
    after = element.xpath("descendant::t:pb[1] | following::t:pb[1]", namespaces=NS)
    end = reading.span(after[0])[0] if after else len(reading.text)
    return bool(before) and _is_blank(reading, reading.span(before[0])[0], end)

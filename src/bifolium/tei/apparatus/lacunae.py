"""Marks with a `gap` what the text of a witness lacks."""

from collections.abc import Mapping

from lxml import etree

from bifolium.tei.apparatus.line_text import LineText
from bifolium.tei.apparatus.readings import RESUMES, STOPS, sigla
from bifolium.tei.apparatus.witnesses import Witness
from bifolium.tei.editing import Run, detach, put_after, runs_between, text_before, unwrap
from bifolium.tei.elements import BLOCKS, CONTAINERS
from bifolium.tei.marks import MARKER
from bifolium.tei.names import Element, has_ancestor, tags, tei

_MADE_GAPS = ([("reason", "lacuna")], [("reason", "unreported")])


def cut_lacunae(root: Element, witness: Witness) -> None:
    for text in root.iter(tei("text")):
        if has_ancestor(text, tags("text")) or not len(text):
            continue
        markers = [
            marker
            for marker in text.iter(*STOPS, *RESUMES)
            if not marker.get("wit") or set(sigla(marker)) & set(witness.cited_as)
        ]
        if not markers:
            continue
        beginning, end = etree.Element(MARKER), etree.SubElement(text, MARKER)
        text.insert(0, beginning)
        stop = beginning if markers[0].tag in RESUMES else None
        for marker in [*markers, end]:
            if marker.tag in STOPS:
                stop = marker if stop is None else stop
            elif stop is not None:
                _cut(runs_between(stop, marker) or [], marker if stop is beginning else stop)
                stop = None
        unwrap(beginning)
        unwrap(end)


def _cut(runs: list[Run], place: Element) -> None:
    for run in runs:
        run.clear()
    gap = etree.Element(tei("gap"), reason="lacuna")
    put_after(place, gap)
    gap.tail = f" {gap.tail or ''}"


def tidy_gaps(root: Element, unreported: Mapping[Element, bool]) -> None:
    """Remove the gaps that are only omissions, and join those that follow each other.

    `unreported` has the gaps of entries that do not name the witness, with True if that is no omission.
    The others stay only in a verse or paragraph that would be blank.
    """
    is_blank: dict[Element, bool] = {}
    for gap, is_unknown in unreported.items():
        block = next(gap.iterancestors(*BLOCKS), None)
        if block is not None and block not in is_blank:
            is_blank[block] = block.tag not in CONTAINERS and not LineText(block).text.strip()
        if block is not None and not is_unknown and not is_blank[block]:
            detach(gap)
    for gap in list(root.iter(tei("gap"))):
        previous = gap.getprevious()
        if previous is None or previous.tag != gap.tag or text_before(gap).strip():
            continue
        if all(one.items() in _MADE_GAPS for one in (gap, previous)):
            detach(gap)

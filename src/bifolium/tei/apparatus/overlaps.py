"""Stand-off entries whose lemmas overlap, and which both give a variant of one witness."""

from collections.abc import Mapping

from bifolium.tei.editing import detach, put_after, runs_between
from bifolium.tei.marks import LEMMA_START
from bifolium.tei.names import Element, tei

OVERLAPPING = "overlapping-lemmas"


def save_overlapping(start: Element, app: Element, later: Mapping[Element, Element]) -> list[Element]:
    """Move the starts of `later` variants out of this lemma. Returns the entries that only partly share it.

    Of two lemmas of which one holds the other, the longer counts.
    """
    children = [child for run in runs_between(start, app) or [] for child in run.children()]
    overlapping = []
    for marker in [one for child in children for one in child.iter(LEMMA_START) if one in later]:
        if not _has_words_between(start, marker):
            start.addprevious(detach(marker))
        elif _has_words_between(app, later[marker]):
            put_after(app, detach(marker))
            app.tail = " "
            overlapping.append(later[marker])
    return overlapping


def _has_words_between(first: Element, last: Element) -> bool:
    for run in runs_between(first, last) or []:
        texts = [run.first_slot().get()]
        for child in run.children():
            texts += [child.tail or "", *([] if child.tag == tei("app") else child.itertext())]
        if any(map(str.strip, texts)):
            return True
    return False

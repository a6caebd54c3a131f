"""Where the other views of a text have other words than the normalised one."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence, Set
from typing import NamedTuple

from bifolium.corpus.concordance.omissions import masked_text, unmasked
from bifolium.corpus.concordance.stream import DIPLOMATIC, FACSIMILE, UNSHOWN
from bifolium.tei.census import Census
from bifolium.tei.editing import parent_of
from bifolium.tei.elements import MENOTA_LEVELS
from bifolium.tei.marks import DATA_REPLACES, SHOWN_DIPLOMATIC, TEXT, VIEWS, is_aside
from bifolium.tei.names import Element, tags, tei
from bifolium.tei.text.reading import Reading, read
from bifolium.tei.text.wordbreak import split_words
from bifolium.tei.views import View, is_shown

# The hyphen at the end of a line (bf:text or pc) is left out, since it would cut a word in two.
_NEVER_WORDS = tags("lb pb cb pc") | {TEXT}
_W, _ADD, _DEL, _SUBST = map(tei, ("w", "add", "del", "subst"))


class Difference(NamedTuple):
    """The view that `sign` names has `words` in place of the normalised words from `first` up to `stop`."""

    sign: str
    first: int
    stop: int
    words: list[str]
    offset: int
    """Where in the reading text it begins."""


class _Edit(NamedTuple):
    start: int
    end: int
    text: str
    element: Element


def differing_elements(census: Census) -> dict[Element, int]:
    """The elements whose text depends on the view, each with its position in document order."""
    return {
        element: rank
        for rank, element in enumerate(census.having(VIEWS, SHOWN_DIPLOMATIC))
        if element.tag not in _NEVER_WORDS and not is_aside(element)
    }


def met_in(reading: Reading, ranks: Mapping[Element, int]) -> list[Element]:
    """The elements of `ranks` that are in the reading, in order. This avoids a tree search for each note."""
    return sorted((ranks.keys() & reading.spans.keys()) - {reading.root}, key=ranks.__getitem__)


class ViewDifferences:
    """Only the stretches that differ are read again, which is far quicker than a second whole reading."""

    def __init__(
        self,
        reading: Reading,
        text: str,
        words: Sequence[str],
        starts: list[int],
        ends: list[int],
        differing: Mapping[Element, int],
        omitted: Set[Element],
    ) -> None:
        """`text` is the reading's, with the `omitted` elements masked."""
        self._text, self._omitted = text, omitted
        self._reading, self._words, self._starts, self._ends = reading, words, starts, ends
        self.differences: list[Difference] = []
        self.asides: list[Element] = []
        """The notes that stand in what the normalised view leaves out."""
        if elements := [element for element in met_in(reading, differing) if element not in omitted]:
            self._add_views(elements)
        self._add_normalised_forms()

    def _add_views(self, elements: list[Element]) -> None:
        reading = self._reading
        self._compare(DIPLOMATIC, self._edits(elements, "diplomatic"))
        if any(element.tag == MENOTA_LEVELS[2] for element in elements):
            self._compare(FACSIMILE, self._edits(elements, "facsimile"))
        for element in elements:
            # An unfilled side of a choice is no reading.
            if element.get(VIEWS) == "none" and (text := self._text_of(element, "normalised")).strip():
                start, end = reading.spans[parent_of(element)]
                self._compare(UNSHOWN, [_Edit(start, end, text, element)])

    def _add_normalised_forms(self) -> None:
        for word in self._reading.tokens_with("norm"):
            start, end = self._reading.spans[word]
            if (form := word.get("norm")) and form != self._text[start:end] and word not in self._omitted:
                self._compare(UNSHOWN, [_Edit(start, end, form, word)])

    def _edits(self, elements: list[Element], view: View) -> list[_Edit]:
        edits = []
        for element in elements:
            start, end = self._reading.spans[element]
            if not is_shown(element, view):
                if start < end:
                    edits.append(_Edit(start, end, "", element))
            elif not is_shown(element, "normalised"):
                edits.append(_Edit(start, end, self._text_of(element, view), element))
                for addition in _replacements(element):
                    addition.set(DATA_REPLACES, "")
                    edits.append(_Edit(*self._reading.span(addition), "", addition))
            elif written := element.get(SHOWN_DIPLOMATIC):
                edits.append(_Edit(start, end, written, element))
        return sorted(edits, key=lambda edit: (edit.start, edit.start < edit.end, -edit.end))

    def _text_of(self, element: Element, view: View) -> str:
        if element.text and not len(element):
            return element.text
        reading = read(element, view)
        self.asides += [aside for aside in reading.asides if view == "diplomatic"]
        return unmasked(masked_text(reading, self._omitted))

    def _compare(self, sign: str, edits: list[_Edit]) -> None:
        for start, end, group in self._stretches(edits):
            text, position = self._text, start
            pieces: list[str] = []
            for edit in group:
                # An edit inside one that was already made is gone with it.
                if edit.start >= position:
                    pieces += (text[position : edit.start], edit.text)
                    position = edit.end
            words = split_words(unmasked("".join(pieces) + text[position:end]))
            first, stop = bisect_left(self._starts, start), bisect_left(self._starts, end)
            shared = 0
            while shared < min(len(words), stop - first) and words[shared] == self._words[first + shared]:
                shared += 1
            first, words = first + shared, words[shared:]
            while words and first < stop and words[-1] == self._words[stop - 1]:
                stop -= 1
                words.pop()
            if words or first < stop:
                self.differences.append(Difference(sign, first, stop, words, group[0].start))

    def _stretches(self, edits: list[_Edit]) -> Iterator[tuple[int, int, list[_Edit]]]:
        """Group the edits that touch the same words. Each group has the start and end of those words."""
        group: list[_Edit] = []
        start = end = 0
        for edit in edits:
            token = next(edit.element.iterancestors(_W), None) if self._reading.encoded_tokens else None
            low, high = self._reading.span(token) if token is not None else self._touched(edit)
            if group and (low > end or (low == end and token is not None and low < high and start < end)):
                yield start, end, group
                group = []
            start, end = (min(start, low), max(end, high)) if group else (low, high)
            group.append(edit)
        if group:
            yield start, end, group

    def _touched(self, edit: _Edit) -> tuple[int, int]:
        first, stop = bisect_left(self._ends, edit.start), bisect_right(self._starts, edit.end)
        if first >= stop:
            return edit.start, edit.end
        return min(edit.start, self._starts[first]), max(edit.end, self._ends[stop - 1])


def _replacements(element: Element) -> list[Element]:
    if element.tag != _DEL:
        return []
    if (parent := parent_of(element)).tag == _SUBST:
        return list(parent.iterchildren(_ADD))
    before, after = element.getprevious(), element.getnext()
    touching = (None if before is None or before.tail else before, None if element.tail else after)
    return [one for one in touching if one is not None and one.tag == _ADD]

"""Gives names to the places that notes, apparatus entries and links point to with a pointer scheme.

Later steps then need to know only of ids. An empty `anchor` marks a place inside the text.
"""

from collections.abc import Iterator, Sequence
from hashlib import sha256
from itertools import count

from lxml import etree

from bifolium.tei.editing import Slot, put_after
from bifolium.tei.load.pointers.stream import Edge, InText, Passage, Point
from bifolium.tei.load.pointers.syntax import Pointer, range_ends
from bifolium.tei.load.source import Source
from bifolium.tei.names import XML_ID, Element, tags, tei
from bifolium.tei.text.tokens import MADE_ID

_LINKS = tags("ref ptr term gloss")
ENDS = {tei("note"): ("target", "targetEnd"), tei("app"): ("from", "to")}
_POINTING = _LINKS | tags("note app span annotation link interp fs seg addSpan delSpan damageSpan")
_ATTRIBUTES = frozenset({"target", "targets", "targetEnd", "from", "to", "inst", "corresp", "spanTo"})


def keep_for_schemes(source: Source, companions: Sequence[Source]) -> None:
    """Keep the tree as it is written, if some pointer needs more of it than its ids."""
    for citing in (source, *companions):
        pointers = [
            (holder, pointer)
            for holder, pointer in _with_schemes(citing, _POINTING)
            if _leads_into(source, pointer) and not range_ends(pointer)
        ]
        if pointers:
            source.keep_as_written()
            assert source.written
            source.written.counting.compare(
                [
                    one
                    for holder, p in pointers
                    for one in source.scheme_reader(holder).string_ranges(p.fragment)
                ]
            )


def files_cited_by(source: Source) -> set[str]:
    return {pointer.file for _, pointer in _with_schemes(source, _LINKS)} - {source.name}


def cited_name(citing: Source, link: Element, pointer: Pointer) -> str:
    """The key in `Source.cited`, on which the citing and the cited file agree without meeting."""
    # The members of a corpus may mean different things by the same id.
    place = str(link.sourceline) if citing.aliases and pointer.file == citing.name else ""
    return "at-" + sha256((pointer.fragment + place).encode()).hexdigest()[:10]


def anchor_pointers(source: Source, companions: Sequence[Source]) -> None:
    anchors = _Anchors(source)
    for holder in dict.fromkeys([holder for holder, _ in _with_schemes(source, frozenset(ENDS))]):
        anchors.point_to_ids(holder)
    for citing in (source, *companions):
        for link, pointer in list(_with_schemes(citing, _LINKS)):
            is_first = citing.pointers(link, "target")[:1] == [pointer]
            if is_first and _leads_into(source, pointer):
                anchors.cite(link, pointer, cited_name(citing, link, pointer))


def _with_schemes(source: Source, kinds: frozenset[str]) -> Iterator[tuple[Element, Pointer]]:
    for holder in source.root.iter(*kinds):
        for attribute, value in holder.items():
            if attribute in _ATTRIBUTES and (
                "(" in value or (":" in value and source.prefixes.lead_to_schemes)
            ):
                yield from ((holder, one) for one in source.pointers(holder, attribute) if one.has_scheme)


def _leads_into(source: Source, pointer: Pointer) -> bool:
    return pointer.file == source.name or pointer.file in source.absorbed


class _Anchors:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._names = (name for number in count(1) if (name := f"pointer-{number}") not in source.ids)

    def cite(self, link: Element, pointer: Pointer, name: str) -> None:
        """A link leads to the start of its passage."""
        found = self._passages(link, "target", pointer)
        if name not in self._source.cited:
            self._source.cited[name] = self._mark(found[0].start, False, name) if found else ""

    def point_to_ids(self, holder: Element) -> None:
        """Rewrite the two ends of a note or an entry. One that cannot be followed stays as it is."""
        source, (opening, closing) = self._source, ENDS[str(holder.tag)]
        has_end = bool(holder.get(closing))
        for attribute in (opening, closing) if has_end else (opening,):
            pointers = source.pointers(holder, attribute)
            if not pointers or not pointers[0].has_scheme or pointers[0].file != source.name:
                continue
            found = self._passages(holder, attribute, pointers[0])
            if len(found) > 1 and holder.tag == tei("app"):
                reason = "is several passages, and that is not supported for an entry; give each its own"
                source.warn_pointer(holder, attribute, pointers[0], "unknown-pointer", reason)
                found = []
            if not found:
                source.unfollowed.add((holder, attribute))
                continue
            start, end = found[0].start, found[-1].end
            if start == end:
                # A point is no element's start or end, so it gets an anchor whichever its side.
                holder.set(attribute, self._pointer_to(start, isinstance(start, Edge) and not start.is_after))
            elif attribute == closing:
                holder.set(closing, self._pointer_to(end, is_end=True))
            else:
                holder.set(opening, self._pointer_to(start, is_end=False))
                if not has_end:
                    holder.set(closing, self._pointer_to(end, is_end=True))

    def _passages(self, holder: Element, attribute: str, pointer: Pointer) -> list[Passage]:
        found = self._source.passages(holder, attribute, pointer)
        names = [end.element for passage in found for end in passage if isinstance(end.element, str)]
        if all(map(MADE_ID.fullmatch, names)):
            return found
        self._source.warn_dangling(holder, attribute, pointer)
        return []

    def _pointer_to(self, point: Point, is_end: bool) -> str:
        name = next(self._names)
        target = self._mark(point, is_end, name)
        if isinstance(target, str):
            return f"#{target}"
        self._source.ids[name] = target
        return f"#{name}"

    def _mark(self, point: Point, is_end: bool, name: str) -> Element | str:
        """The element that begins or ends at the point, which is a new anchor if there is none."""
        if isinstance(point.element, str) or point.element is self._source.root:
            return point.element
        if isinstance(point, Edge) and point.is_after == is_end:
            return point.element
        anchor = etree.Element(tei("anchor"), {XML_ID: name})
        if isinstance(point, InText):
            _insert(anchor, point)
        elif point.is_after:
            put_after(point.element, anchor)
        else:
            point.element.addprevious(anchor)
        return anchor


def _insert(anchor: Element, point: InText) -> None:
    """An end stays with the text before it, and a start with the text after it."""
    offset = point.offset
    for slot in (Slot(point.element, False), *(Slot(child, True) for child in point.element)):
        length = len(slot.get())
        if offset < length or (offset == length and point.is_end):
            slot.insert(offset, anchor)
            return
        offset -= length
    point.element.append(anchor)

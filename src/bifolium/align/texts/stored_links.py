"""Reads the rows, links and decisions of an alignment file.

Format 2 ends with a record of the rows and links as Bifolium wrote them. Whatever differs from the
record was changed by hand, and is a decision. Format 1 has no record, so all of it is kept as written.
"""

from collections.abc import Sequence
from typing import cast, get_args

from bifolium.align.model import Kind
from bifolium.align.texts.link_faults import check_reminder, report_end, report_one_version
from bifolium.align.texts.ranges import Correspondence, RangeFinder, Role, TokenRange
from bifolium.align.texts.stored_versions import StoredFile
from bifolium.align.texts.version import Version
from bifolium.tei.load.source import Pointer
from bifolium.tei.names import Element, locate, tei

GROUP_TYPES = ("segments", "words", "decided", "computed")
WORD_DECISIONS, ROW_DECISIONS = ("linked", "unlinked"), ("arranged", "confirmed", "kept")


def read_stored_links(
    stored: StoredFile, versions: Sequence[Version], finder: RangeFinder
) -> tuple[list[Correspondence], list[Correspondence]]:
    """The rows and word links, and the decisions on rows."""
    reader = _Reader(stored, versions, finder)
    for link in _links_in(stored, "segments"):
        reader.read_row(link)
    for link in _links_in(stored, "words"):
        reader.read_word_link(link)
    for link in _links_in(stored, "decided"):
        reader.read_decision(link)
    reader.find_removed_links()
    return reader.correspondences, reader.marks


def record_prefix(version: str, file: int) -> str:
    """In the record, `2` is the second version's first file that has words, and `2.3` its third."""
    return f"{version}.{file + 1}" if file else version


def certainty(value: str) -> float:
    try:
        return number if 0 <= (number := float(value)) <= 1 else 1.0
    except ValueError:
        return {"medium": 0.6, "low": 0.3}.get(value, 1.0)


def _links_in(stored: StoredFile, group_type: str) -> list[Element]:
    return stored.source.root.findall(f".//{tei('linkGrp')}[@type='{group_type}']/{tei('link')}")


class _Reader:
    def __init__(self, stored: StoredFile, versions: Sequence[Version], finder: RangeFinder) -> None:
        self.correspondences: list[Correspondence] = []
        self.marks: list[Correspondence] = []
        self._stored, self._source, self._versions, self._finder = stored, stored.source, versions, finder
        self._row_of: dict[Pointer, Element] = {}
        self._spans: dict[Pointer, list[TokenRange]] = {}
        self._recorded_rows: dict[frozenset[Pointer], float] = {}
        self._recorded_links: dict[frozenset[Pointer], tuple[str, Element]] = {}
        self._seen: set[frozenset[Pointer]] = set()
        files = {
            record_prefix(listed.prefix, position): file
            for listed in stored.listed
            for position, file in enumerate(listed.files)
        }
        for record in _links_in(stored, "computed"):
            self._recorded_rows[frozenset(self._pointers(record))] = certainty(record.get("cert", ""))
            for *ends, kind in (written.split(",") for written in record.get("n", "").split()):
                parts = (end.partition("#") for end in ends)
                pointers = frozenset(Pointer(files.get(prefix, ""), name) for prefix, _, name in parts)
                self._recorded_links[pointers] = kind, record

    def read_row(self, link: Element) -> None:
        pointers = self._pointers(link)
        for pointer in pointers:
            if (other := self._row_of.setdefault(pointer, link)) is not link:
                reason = f"is also in the row at line {locate(other).line}; remove it from one of the two"
                self._source.warn_pointer(link, "target", pointer, "unusable-link", reason)
        confidence = self._recorded_rows.get(frozenset(pointers))
        role: Role = "kept" if not self._recorded_rows else "arranged" if confidence is None else "computed"
        if ranges := self._passages(link, pointers):
            row = Correspondence(
                ranges, False, link, role=role, confidence=1.0 if confidence is None else confidence
            )
            self.correspondences.append(row)
            if role != "computed":
                self.marks.append(row)

    def read_word_link(self, link: Element) -> None:
        self._seen.add(pointers := frozenset(self._pointers(link)))
        if not self._recorded_rows:
            self._add_words(link, "kept" if link.get("cert") else "linked", "type")
        else:
            kind, _ = self._recorded_links.get(pointers, (None, link))
            self._add_words(link, "computed" if kind == link.get("type", "")[:2] else "linked", "type")

    def read_decision(self, link: Element) -> None:
        role = cast(Role, link.get("type", ""))
        if role in WORD_DECISIONS:
            self._add_words(link, role, "subtype")
        elif role in ROW_DECISIONS:
            self.marks.append(
                Correspondence(self._passages(link, self._pointers(link)), False, link, role=role)
            )
        else:
            names = ", ".join((*WORD_DECISIONS, *ROW_DECISIONS))
            self._source.warn(link, "unusable-link", f"a decision's type is one of {names}; correct it")

    def find_removed_links(self) -> None:
        removed = [one for one in self._recorded_links.items() if one[0] not in self._seen]
        # A link may have been written again with other pointers to the same words, or with a third word.
        stated = [
            {(one.version, token) for one in correspondence.ranges for token in one.tokens}
            for correspondence in (self.correspondences if removed else ())
            if correspondence.role == "linked"
        ]
        for pointers, (_, record) in removed:
            ranges = [one for end in sorted(pointers) for one in self._finder.find(self._source, record, end)]
            tokens = {(one.version, token) for one in ranges for token in one.tokens}
            if not any(tokens <= own for own in stated):
                self.correspondences.append(Correspondence(ranges, True, record, role="unlinked"))

    def _pointers(self, link: Element) -> list[Pointer]:
        pointers = self._source.pointers(link, "target") or self._source.pointers(link, "targets")
        if not pointers:
            self._source.warn(link, "unusable-link", "this link has no @target; give it one, or delete it")
        return pointers

    def _passages(self, link: Element, pointers: list[Pointer]) -> list[TokenRange]:
        ranges = []
        for pointer in pointers:
            if self._source.element_at(pointer) is None:
                found = self._finder.find(self._source, link, pointer)
                self._check_end(link, pointer, found, "computed")
            elif (found := self._spans.get(pointer, [])) == []:
                found = self._spans[pointer] = self._finder.find(self._source, link, pointer)
            ranges += found
        return ranges

    def _add_words(self, link: Element, role: Role, kind_attribute: str) -> None:
        if link.get(kind_attribute, "same") not in get_args(Kind):
            kinds = ", ".join(get_args(Kind))
            message = f"a link's {kind_attribute} is one of {kinds}; correct it, or leave it out"
            self._source.warn(link, "parallel", message)
        ends = {end: self._finder.find(self._source, link, end) for end in self._pointers(link)}
        are_usable = [self._check_end(link, end, found, role) for end, found in ends.items()]
        ranges = [one for found in ends.values() for one in found]
        if ranges and all(are_usable):
            if len({one.version for one in ranges}) == 1:
                report_one_version(self._source, link, self._versions[ranges[0].version])
            else:
                now = [self._versions[one.version].tokens.forms[t] for one in ranges for t in one.tokens]
                check_reminder(self._source, link, now, [self._stored.forms.get(end, "") for end in ends])
        if ranges:
            self.correspondences.append(Correspondence(ranges, True, link, role=role))

    def _check_end(self, link: Element, pointer: Pointer, found: list[TokenRange], role: Role) -> bool:
        """Whether the pointer leads to words. If not, say why, unless another warning does."""
        if report_end(self._source, link, pointer, found, self._versions):
            return False
        is_outside_set = self._stored.by_file.get(pointer.file) == []
        if found or is_outside_set or pointer.has_scheme or pointer in self._finder.dangling:
            return bool(found)
        form = self._stored.forms.get(pointer)
        if form is None:
            reason = "is no word of the aligned versions; take the pointer from a span of this file"
            self._source.warn_pointer(link, "target", pointer, "unusable-link", reason)
        elif role != "computed" and any(
            listed.forms.get(pointer) for listed in self._stored.versions.values()
        ):
            reason = f"was “{form}” and is no longer in the text; decide again, or delete this link"
            self._source.warn_pointer(link, "target", pointer, "lost-decision", reason)
        return False

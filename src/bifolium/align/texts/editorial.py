"""The alignment that an editor has encoded: `link`, `@corresp`, shared `@n`, or an alignment file."""

import re
from collections.abc import Sequence

from bifolium.align.texts.link_faults import check_own_link
from bifolium.align.texts.numbers import same_numbers
from bifolium.align.texts.ranges import Correspondence, RangeFinder, TokenRange
from bifolium.align.texts.stored_links import GROUP_TYPES, read_stored_links
from bifolium.align.texts.stored_versions import StoredFile
from bifolium.align.texts.version import Version
from bifolium.tei.elements import NAMES, TOKENS
from bifolium.tei.load.source import Pointer, Source
from bifolium.tei.names import NS, Element, tags, tei

_WITHOUT_PARTNER = re.compile(r"\d+[:-]0|0[:-]\d+")


class EditorialAlignment:
    def __init__(self, versions: Sequence[Version]) -> None:
        self.correspondences: list[Correspondence] = []
        self.marks: list[Correspondence] = []
        """The decisions on rows of alignment files. They make no rows themselves."""
        self.files: list[StoredFile] = []
        """The alignment files that have two or more of the versions."""
        self._versions = versions
        self._pointing_to: dict[Pointer, list[TokenRange]] = {}
        self._finder = RangeFinder(versions)

    @property
    def settled(self) -> set[int]:
        """The versions of the alignment files: among their stored words, no link is computed."""
        return {number for file in self.files for number in file.versions}

    def read(self, source: Source) -> None:
        """Read the links of one file: a version, or a separate alignment file."""
        self._finder.begin_file({}, {})
        stored = StoredFile(source, self._versions, self._finder)
        skipped = ("decided", "computed") if stored.listed else ()
        if len(stored.versions) > 1:
            self._read_stored(stored)
        for link in source.root.iter(tei("link")):
            if _group_type(link) in (GROUP_TYPES if stored in self.files else skipped):
                continue
            pointers = source.pointers(link, "target") or source.pointers(link, "targets")
            ends = [pointer for pointer in pointers if not _is_blank(source.element_at(pointer))]
            found = [self._finder.find(source, link, pointer) for pointer in ends]
            check_own_link(source, link, dict(zip(ends, found, strict=True)), self._versions, self._finder)
            self._add(link, found)
        own = [n for n, one in enumerate(self._versions) if any(p.source is source for p in one.fascicles)]
        for element in source.root.xpath("//t:text/descendant-or-self::*[@corresp]", namespaces=NS):
            if ranges := [one for number in own for one in self._finder.ranges_of(number, element)]:
                self._read_corresp(source, element, ranges)

    def _read_stored(self, stored: StoredFile) -> None:
        for earlier in self.files:
            if len(earlier.versions.keys() & stored.versions.keys()) > 1:
                message = (
                    f"{earlier.source.name} aligns the same versions, so a link that you remove from one "
                    "file may come back from the other; move one of them out of the source folder"
                )
                stored.source.warn(stored.listed[0].group, "second-alignment", message)
        self.files.append(stored)
        self._finder.begin_file(stored.exported_words(), stored.by_file)
        correspondences, marks = read_stored_links(stored, self._versions, self._finder)
        self.correspondences += correspondences
        self.marks += marks

    def _read_corresp(self, source: Source, element: Element, own: list[TokenRange]) -> None:
        found = [own]
        for pointer in source.pointers(element, "corresp"):
            found.append(self._finder.find(source, element, pointer))
            # Versions may all point to a passage of some other text, and correspond through it.
            if not found[-1] and pointer.file != source.name and element.tag not in NAMES | TOKENS:
                found.append(self._pointing_to.setdefault(pointer, own))
        self._add(None, found)

    def _add(self, link: Element | None, found: list[list[TokenRange]]) -> None:
        ranges = [token_range for each in found for token_range in each]
        versions = {token_range.version for token_range in ranges}
        # A link with one end says that its passage has no partner.
        is_unmatched = link is not None and (
            (len(found) == 1 and _group_type(link) in ("alignment", "translation"))
            or bool(_WITHOUT_PARTNER.fullmatch(link.get("type", "")))
        )
        is_unmatched &= len(versions) == 1
        is_unmatched &= not any(token_range.is_word or token_range.is_section for token_range in ranges)
        if len(versions) > 1 or is_unmatched:
            of_words = all(token_range.is_word for token_range in ranges)
            self.correspondences.append(Correspondence(ranges, of_words, link, is_unmatched))

    def read_numbers(self, pattern: re.Pattern[str]) -> None:
        groups = [
            [one for number, element in group for one in self._finder.ranges_of(number, element)]
            for group in same_numbers(self._versions, pattern)
        ]
        if any(len({one.version for one in group}) > 1 for group in groups):
            self.correspondences += [Correspondence(group) for group in groups if group]
        else:
            source = self._versions[0].source
            message = (
                "the versions share no @n, and are aligned by their text; check the pattern for the numbers"
            )
            source.warn(source.root, "parallel", message)


def _is_blank(passage: Element | None) -> bool:
    """Whether it is an empty paragraph, such as the untranslated side of a translation unit."""
    return passage is not None and passage.tag in tags("ab p") and not len(passage) and not passage.text


def _group_type(link: Element) -> str:
    group = link.getparent()
    return "" if group is None else group.get("type", "")

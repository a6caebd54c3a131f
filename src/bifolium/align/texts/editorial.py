"""The alignment that an editor has encoded: `link`, `@corresp`, or shared `@n`."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple, get_args

from bifolium.align.model import Kind
from bifolium.align.texts.exported_words import ExportedWords
from bifolium.align.texts.numbers import same_numbers
from bifolium.align.texts.version import Version
from bifolium.tei.elements import NAMES, SECTIONS, TOKENS
from bifolium.tei.load.pointers.syntax import range_ends
from bifolium.tei.load.source import Pointer, Source
from bifolium.tei.names import NS, Element, locate, tags, tei
from bifolium.tei.prepare.passages import PassageTokens
from bifolium.tei.prepare.renumbering import warn_if_renumbered

_WITHOUT_PARTNER = re.compile(r"\d+[:-]0|0[:-]\d+")


class TokenRange(NamedTuple):
    version: int
    tokens: range
    is_word: bool = False
    is_section: bool = False


class Correspondence(NamedTuple):
    """Token ranges that correspond, according to the editor."""

    ranges: list[TokenRange]
    of_words: bool = False
    link: Element | None = None
    is_unmatched: bool = False
    """Whether the editor says instead that the ranges have no counterpart."""


class EditorialAlignment:
    def __init__(self, versions: Sequence[Version]) -> None:
        self.correspondences: list[Correspondence] = []
        self.settled: set[int] = set()
        """The versions of an exported alignment: among them, no word link is computed."""
        self._versions = versions
        self._base_names = Counter(name.rpartition("/")[2] for name in {v.source.name for v in versions})
        self._pointing_to: dict[Pointer, list[TokenRange]] = {}
        self._exported: dict[int, ExportedWords] = {}
        self._passages = [PassageTokens(version.source, version.tokens) for version in versions]

    def read(self, source: Source) -> None:
        """Read the links of one file: a version, or a separate alignment file."""
        self._exported = {}
        for group in source.root.iterfind(f".//{tei('spanGrp')}[@type='segments']"):
            for number in self._named(source, group):
                self._exported[number] = ExportedWords(self._versions[number], source, group)
        self.settled |= self._exported.keys()
        for link in source.root.iter(tei("link")):
            pointers = source.pointers(link, "target") or source.pointers(link, "targets")
            ends = [pointer for pointer in pointers if not _is_blank(source.element_at(pointer))]
            self._add(source, link, [self._find(source, link, pointer) for pointer in ends])
        own = [number for number, version in enumerate(self._versions) if version.source is source]
        for element in source.root.xpath("//t:text/descendant-or-self::*[@corresp]", namespaces=NS):
            if ranges := [one for number in own for one in self._ranges_of(number, element)]:
                self._read_corresp(source, element, ranges)

    def _read_corresp(self, source: Source, element: Element, own: list[TokenRange]) -> None:
        found = [own]
        for pointer in source.pointers(element, "corresp"):
            found.append(self._find(source, element, pointer))
            # Versions may all point to a passage of some other text, and correspond through it.
            if not found[-1] and pointer.file != source.name and element.tag not in NAMES | TOKENS:
                found.append(self._pointing_to.setdefault(pointer, own))
        self._add(source, None, found)

    def _named(self, source: Source, group: Element) -> list[int]:
        return [
            number
            for pointer in source.pointers(group, "corresp")
            for number, version in enumerate(self._versions)
            if self._is_file(pointer.file, version.source.name) and pointer.fragment == version.fragment
        ]

    def _is_file(self, written: str, name: str) -> bool:
        """An alignment that was moved to another folder still finds its versions by their file names."""
        base = written.rpartition("/")[2]
        return written == name or (
            base == name.rpartition("/")[2] and self._base_names[base.partition("?")[0]] == 1
        )

    def _add(self, source: Source, link: Element | None, found: list[list[TokenRange]]) -> None:
        ranges = [token_range for each in found for token_range in each]
        group = None if link is None else link.getparent()
        kind = "" if group is None else group.get("type", "")
        is_exported = bool(self._exported) and kind in ("segments", "words")
        # A link with one end says that its passage has no partner.
        is_unmatched = len(found) == 1 and kind in ("alignment", "translation")
        is_unmatched |= link is not None and bool(_WITHOUT_PARTNER.fullmatch(link.get("type", "")))
        is_unmatched |= kind == "segments" and len(self._exported) == len(self._versions)
        is_unmatched &= len({token_range.version for token_range in ranges}) == 1
        is_unmatched &= not any(token_range.is_word or token_range.is_section for token_range in ranges)
        if link is not None and is_exported and link.get("type", "same") not in get_args(Kind):
            message = f"a link's type is one of {', '.join(get_args(Kind))}; correct it, or leave it out"
            source.warn(link, "parallel", message)
        if len({token_range.version for token_range in ranges}) > 1 or (
            ranges and (is_exported or is_unmatched)
        ):
            of_words = kind == "words" if is_exported else all(token_range.is_word for token_range in ranges)
            self.correspondences.append(Correspondence(ranges, of_words, link, is_unmatched))

    def _find(self, source: Source, holder: Element, pointer: Pointer) -> list[TokenRange]:
        if ends := range_ends(pointer):
            return _joined(
                [token_range for end in ends for token_range in self._in_versions(source, holder, end)]
            )
        between = source.element_at(pointer)
        if between is not None and between.tag in tags("span ptr join"):
            ends = [p for name in ("target", "targets", "from", "to") for p in source.pointers(between, name)]
            found = [
                one
                for end in ends
                for p in range_ends(end) or [end]
                for one in self._in_versions(source, between, p)
            ]
            if ends:
                return found if between.tag != tei("span") and len(found) == len(ends) else _joined(found)
        return self._in_versions(source, holder, pointer)

    def _in_versions(self, source: Source, holder: Element, pointer: Pointer) -> list[TokenRange]:
        candidates = [
            number
            for number, version in enumerate(self._versions)
            if pointer.file in (version.source.name, *version.source.absorbed)
            or self._is_file(pointer.file, version.pointer_base)
        ]
        if pointer.has_scheme:
            return [one for number in candidates for one in self._by_scheme(number, holder, pointer)]
        if pointer.file == source.name and pointer.fragment not in source.ids:
            candidates += [
                n for n, version in enumerate(self._versions) if pointer.fragment in version.source.ids
            ]
        found = [self._in_version(number, holder, pointer.fragment) for number in candidates]
        is_own_span = bool(self._exported) and pointer.file == source.name
        if (candidates or is_own_span) and pointer.fragment and all(one is None for one in found):
            source.warn_dangling(holder, "target" if holder.get("target") else "corresp", pointer)
        return [token_range for one in found for token_range in one or []]

    def _by_scheme(self, number: int, holder: Element, pointer: Pointer) -> list[TokenRange]:
        version, elements = self._versions[number], []

        def find(target: Element | str) -> list[range] | None:
            if not isinstance(target, str):
                elements.append(target)
                return [version.tokens_of(target)]
            found = self._in_version(number, holder, target)
            return None if found is None else [one.tokens for one in found]

        attribute = "target" if holder.get("target") else "corresp"
        stretches = self._passages[number].of_pointer(holder, attribute, pointer, find)
        if len(set(elements)) == 1 and stretches == [version.tokens_of(elements[0])]:
            return self._ranges_of(number, elements[0])
        return [
            TokenRange(number, tokens, is_word=len(tokens) == 1)
            for tokens in stretches
            if tokens and tokens[0] in version.extent and tokens[-1] in version.extent
        ]

    def _in_version(self, number: int, holder: Element, name: str) -> list[TokenRange] | None:
        """None if the version's file has no such id."""
        version, exported = self._versions[number], self._exported.get(number)
        is_stale = exported is not None and exported.has_changed
        if name in version.source.ids and not (exported and name in exported.tokens):
            return self._ranges_of(number, version.source.ids[name])
        if exported and is_stale:
            if holder.tag == tei("span") and name in exported.carried_over:
                return []
            return [TokenRange(number, range(one, one + 1), True) for one in exported.tokens.get(name, [])]
        if (token := version.tokens.positions.get(name)) is None:
            return None
        if exported is None:
            warn_if_renumbered(version.source, version.tokens, name, locate(holder), bool(version.witness))
        return [TokenRange(number, range(token, token + 1), is_word=True)] if token in version.extent else []

    def _ranges_of(self, number: int, element: Element) -> list[TokenRange]:
        version = self._versions[number]
        tokens = version.tokens_of(element)
        if not tokens or tokens[0] not in version.extent or tokens[-1] not in version.extent:
            return []
        return [TokenRange(number, tokens, element.tag == tei("w"), element.tag in SECTIONS)]

    def read_numbers(self, pattern: re.Pattern[str]) -> None:
        groups = [
            [one for number, element in group for one in self._ranges_of(number, element)]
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


def _joined(ranges: list[TokenRange]) -> list[TokenRange]:
    """For each version, one range from the first of them to the last."""
    return [
        TokenRange(version, range(min(s.tokens.start for s in own), max(s.tokens.stop for s in own)))
        for version in sorted({token_range.version for token_range in ranges})
        if (own := [token_range for token_range in ranges if token_range.version == version])
    ]

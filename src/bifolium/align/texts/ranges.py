"""Finds the tokens of the versions that an editor's pointers name."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

from bifolium.align.texts.exported_words import ExportedWords
from bifolium.align.texts.version import Version
from bifolium.tei.elements import SECTIONS
from bifolium.tei.load.pointers.syntax import range_ends
from bifolium.tei.load.source import Pointer, Source
from bifolium.tei.names import Element, locate, tags, tei
from bifolium.tei.prepare.passages import PassageTokens
from bifolium.tei.prepare.renumbering import warn_if_renumbered

Role = Literal["own", "computed", "linked", "unlinked", "arranged", "confirmed", "kept"]
"""What an alignment file says of some words or a row. Links in any other markup are the editor's own."""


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
    role: Role = "own"
    confidence: float = 1.0
    """That of a stored row."""


class RangeFinder:
    def __init__(self, versions: Sequence[Version]) -> None:
        self._versions = versions
        fascicles = [fascicle for version in versions for fascicle in version.fascicles]
        self._base_names = Counter(name.rpartition("/")[2] for name in {one.source.name for one in fascicles})
        self._passages = {fascicle: PassageTokens(fascicle.source, fascicle.tokens) for fascicle in fascicles}
        self.exported: Mapping[int, ExportedWords] = {}
        self._by_file: dict[str, list[int]] = {}
        self.dangling: set[Pointer] = set()
        """The pointers that were reported as leading nowhere."""

    def begin_file(self, exported: Mapping[int, ExportedWords], files: Mapping[str, list[int]]) -> None:
        """An export has its own lists of words, and may call the versions by earlier names."""
        self.exported, self._by_file = exported, dict(files)

    def versions_in(self, file: str) -> list[int]:
        if file not in self._by_file:
            self._by_file[file] = [
                number
                for number, version in enumerate(self._versions)
                if any(
                    file in (fascicle.source.name, *fascicle.source.absorbed)
                    or self.is_file(file, fascicle.pointer_base)
                    for fascicle in version.fascicles
                )
            ]
        return self._by_file[file]

    def is_file(self, written: str, name: str) -> bool:
        """An alignment that was moved to another folder still finds its versions by their file names."""
        base = written.rpartition("/")[2]
        return written == name or (
            base == name.rpartition("/")[2] and self._base_names[base.partition("?")[0]] == 1
        )

    def find(self, source: Source, holder: Element, pointer: Pointer) -> list[TokenRange]:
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
        numbers = self.versions_in(pointer.file)
        if pointer.has_scheme:
            return [one for number in numbers for one in self._by_scheme(number, holder, pointer)]
        candidates = [(number, pointer) for number in numbers]
        if pointer.file == source.name and pointer.fragment not in source.ids:
            candidates += [
                (number, Pointer(fascicle.source.name, pointer.fragment))
                for number, version in enumerate(self._versions)
                for fascicle in version.fascicles
                if pointer.fragment in fascicle.source.ids
            ]
        found = [self._in_version(number, holder, meant) for number, meant in candidates]
        is_own_span = bool(self.exported) and pointer.file == source.name
        if (candidates or is_own_span) and pointer.fragment and all(one is None for one in found):
            self.dangling.add(pointer)
            source.warn_dangling(holder, "target" if holder.get("target") else "corresp", pointer)
        return [token_range for one in found for token_range in one or []]

    def _by_scheme(self, number: int, holder: Element, pointer: Pointer) -> list[TokenRange]:
        version, elements = self._versions[number], []
        if (fascicle := version.fascicle_at(pointer)) is None:
            return []
        offset = version.offsets[version.fascicles.index(fascicle)]

        def find(target: Element | str) -> list[range] | None:
            if not isinstance(target, str):
                elements.append(target)
                return [_shifted(version.tokens_of(target), -offset)]
            found = self._in_version(number, holder, Pointer(pointer.file, target))
            return None if found is None else [_shifted(one.tokens, -offset) for one in found]

        attribute = "target" if holder.get("target") else "corresp"
        in_fascicle = self._passages[fascicle].of_pointer(holder, attribute, pointer, find)
        stretches = [_shifted(tokens, offset) for tokens in in_fascicle]
        if len(set(elements)) == 1 and stretches == [version.tokens_of(elements[0])]:
            return self.ranges_of(number, elements[0])
        return [
            TokenRange(number, tokens, is_word=len(tokens) == 1)
            for tokens in stretches
            if tokens and tokens[0] in version.extent and tokens[-1] in version.extent
        ]

    def _in_version(self, number: int, holder: Element, pointer: Pointer) -> list[TokenRange] | None:
        """None if the version's file has no such id."""
        version, exported = self._versions[number], self.exported.get(number)
        is_stale = exported is not None and exported.has_changed
        fascicle = version.fascicle_at(pointer)
        name = exported.name_of(pointer) if exported else version.id_at(pointer)
        element = fascicle.element_called(pointer.fragment) if fascicle else None
        if element is not None and not (exported and name in exported.tokens):
            return self.ranges_of(number, element)
        if exported and is_stale:
            if holder.tag == tei("span") and name in exported.carried_over:
                return []
            return [TokenRange(number, range(one, one + 1), True) for one in exported.tokens.get(name, [])]
        if (token := version.tokens.positions.get(name)) is None:
            return None
        if exported is None and fascicle:
            is_witness = bool(fascicle.witness)
            warn_if_renumbered(fascicle.source, fascicle.tokens, pointer.fragment, locate(holder), is_witness)
        return [TokenRange(number, range(token, token + 1), is_word=True)] if token in version.extent else []

    def ranges_of(self, number: int, element: Element) -> list[TokenRange]:
        version = self._versions[number]
        tokens = version.tokens_of(element)
        if not tokens or tokens[0] not in version.extent or tokens[-1] not in version.extent:
            return []
        return [TokenRange(number, tokens, element.tag == tei("w"), element.tag in SECTIONS)]


def _shifted(tokens: range, offset: int) -> range:
    return range(tokens.start + offset, tokens.stop + offset)


def _joined(ranges: list[TokenRange]) -> list[TokenRange]:
    """For each version, one range from the first of them to the last."""
    return [
        TokenRange(version, range(min(s.tokens.start for s in own), max(s.tokens.stop for s in own)))
        for version in sorted({token_range.version for token_range in ranges})
        if (own := [token_range for token_range in ranges if token_range.version == version])
    ]

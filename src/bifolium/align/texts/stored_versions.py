"""Which versions an alignment file is about. One whose file was renamed is found by its text."""

import os
import re
from collections.abc import Sequence
from functools import cached_property
from urllib.parse import unquote

from rapidfuzz.distance import Indel

from bifolium._diagnostics import InputError
from bifolium._versions import joined_name, missing_version, version_name
from bifolium.align.texts.exported_words import ExportedWords, exported_form
from bifolium.align.texts.ranges import RangeFinder
from bifolium.align.texts.version import Version
from bifolium.tei.load.part_names import find_part
from bifolium.tei.load.source import Pointer, Source
from bifolium.tei.names import XML_ID, Element, locate, tei

FORMAT_VERSION = 2
ROWS_ONLY = "rows"
"""The `n` of the record of what was computed, if word links were not."""
# The share of words in which a file must agree with a stored text to be taken for it under a new name.
_SAME_TEXT = 0.9


def has_only_rows(source: Source) -> bool:
    path = f"{tei('standOff')}/{tei('linkGrp')}[@type='computed'][@n='{ROWS_ONLY}']"
    return source.root.find(path) is not None


class ListedVersion:
    """The `spanGrp` in which an alignment file lists the words of one version."""

    def __init__(self, source: Source, group: Element) -> None:
        self.group = group
        self.names = source.pointers(group, "corresp") or [Pointer("")]
        """One for each of its files."""
        self.name = self.names[0]
        self.forms: dict[Pointer, str] = {}
        self.prefix = ""
        """The version's number in the file: 2 if its spans are s2.1, s2.2 and so on."""
        for span in group.iter(tei("span")):
            pointers, forms = source.pointers(span, "target"), (span.text or "").split()
            self.prefix = self.prefix or span.get(XML_ID, "").partition(".")[0].removeprefix("s")
            if len(pointers) == len(forms):
                self.forms.update(zip(pointers, forms, strict=True))
            elif forms and pointers:
                message = (
                    f"this span has {len(pointers)} pointers and {len(forms)} words, so a change of its "
                    "text would go unnoticed; give each word one pointer"
                )
                source.warn(span, "unusable-link", message)
        self.files = list(dict.fromkeys(pointer.file for pointer in self.forms or [self.name]))
        """What precedes `#` in the pointers to its words."""


class StoredFile:
    """A file as far as it is an exported alignment. Any other has no `listed` versions."""

    def __init__(self, source: Source, versions: Sequence[Version], finder: RangeFinder) -> None:
        self.source, self._versions = source, versions
        groups = source.root.iterfind(f".//{tei('spanGrp')}[@type='segments']")
        self.listed = [ListedVersion(source, group) for group in groups if group.get("corresp")]
        self.versions: dict[int, ListedVersion] = {}
        """By their numbers in the set."""
        self.new_words: dict[int, set[int]] = {}
        """For each of them, the words that the file does not know, as tokens."""
        if self.listed:
            self._check_format()
            self._match(finder)

    @cached_property
    def by_file(self) -> dict[str, list[int]]:
        """The versions that the file names in its pointers stand for."""
        found: dict[str, list[int]] = {file: [] for one in self.listed if one.forms for file in one.files}
        for number, listed in self.versions.items():
            for file in listed.files:
                found.setdefault(file, []).append(number)
        return found

    @cached_property
    def forms(self) -> dict[Pointer, str]:
        return {pointer: form for listed in self.listed for pointer, form in listed.forms.items()}

    def exported_words(self) -> dict[int, ExportedWords]:
        """Find the stored words in the texts as they are now. A changed text is reported."""
        found = {}
        for number, listed in self.versions.items():
            version, tokens = self._versions[number], self._versions[number].tokens
            found[number] = words = ExportedWords(version, self.source, listed.group)
            if words.has_changed:
                known = {token for own in words.tokens.values() for token in own}
            else:
                known = {tokens.positions[version.id_at(pointer)] for pointer in listed.forms}
            self.new_words[number] = {one for one in version.extent if tokens.is_word[one]} - known
        return found

    def report_left_out(self) -> None:
        """For an export, which has only the versions that it was given."""
        for listed in self.listed:
            if listed not in self.versions.values() and not self._is_missing(listed):
                name = version_name(listed.name.file, listed.name.fragment)
                message = (
                    f"the new alignment leaves out {name} and your decisions on it; name it to keep them"
                )
                self.source.warn(listed.group, "lost-decision", message)

    def _check_format(self) -> None:
        for stand_off in self.listed[0].group.iterancestors(tei("standOff")):
            if (number := stand_off.get("n", "")).isdecimal() and int(number) > FORMAT_VERSION:
                message = f"this alignment has format {number}, from a later Bifolium; upgrade to read it"
                raise InputError(locate(stand_off), message, "parallel")

    def _match(self, finder: RangeFinder) -> None:
        texts = [
            [exported_form(one.tokens.forms[token]) for token in one.extent if one.tokens.is_word[token]]
            for one in self._versions
        ]
        candidates = []
        for place, listed in enumerate(self.listed):
            stored = list(listed.forms.values())
            named = [
                number
                for number, version in enumerate(self._versions)
                if any(
                    finder.is_file(name.file, fascicle.source.name) and _is_called(fascicle, name.fragment)
                    for name in listed.names
                    for fascicle in version.fascicles
                )
            ]
            if named and texts[named[0]] == stored:
                candidates.append((-1.0, False, place, named[0]))
            elif named or self._may_be_renamed(listed):
                # While its own file is there, only the very same text shows that names were swapped.
                least = 1.0 if named else _SAME_TEXT
                # A part's name may be its place in the file, and pass to one that is put before it.
                is_displaced = bool(named and listed.name.fragment and stored) and (
                    Indel.normalized_similarity(stored, texts[named[0]]) < _SAME_TEXT
                )
                for number, text in enumerate(texts):
                    likeness = Indel.normalized_similarity(stored, text) if stored else 0.0
                    if number in named or likeness >= (_SAME_TEXT if is_displaced else least):
                        # Another version must not take the place of one that was merely corrected.
                        rank = max(likeness, 0.999) if number in named and not is_displaced else likeness
                        candidates.append((-rank, number not in named, place, number))
        for _, is_renamed, place, number in sorted(candidates):
            if number not in self.versions and self.listed[place] not in self.versions.values():
                self.versions[number] = self.listed[place]
                if is_renamed or self._has_lost_a_file(self.listed[place], self._versions[number], finder):
                    self._report_renamed(self.listed[place], self._versions[number])
        for listed in self.listed:
            if self.versions and listed not in self.versions.values() and self._is_missing(listed):
                self.source.warn(listed.group, "missing-version", missing_version(str(listed.name)))
            elif len(self.versions) > 1 and listed not in self.versions.values():
                self._report_copy(listed, texts)

    def _has_lost_a_file(self, listed: ListedVersion, version: Version, finder: RangeFinder) -> bool:
        return len(listed.names) > 1 and not all(
            any(finder.is_file(name.file, fascicle.source.name) for fascicle in version.fascicles)
            for name in listed.names
        )

    def _report_copy(self, listed: ListedVersion, texts: list[list[str]]) -> None:
        """The set may have a copy of a version in its place. It could also be a close witness."""
        if self.source.root.find(f".//{tei('linkGrp')}[@type='decided']") is None:
            return
        stored, name = list(listed.forms.values()), version_name(listed.name.file, listed.name.fragment)
        for number, text in enumerate(texts):
            is_free = number not in self.versions and self._versions[number].source.name != listed.name.file
            if is_free and Indel.normalized_similarity(stored, text) >= _SAME_TEXT:
                message = (
                    f"what this alignment says of {name} is not used for {self._versions[number].name}, "
                    f"which has much the same text; if that replaces it, move {listed.name.file} out of the "
                    "source folder"
                )
                self.source.warn(listed.group, "missing-version", message)

    def _may_be_renamed(self, listed: ListedVersion) -> bool:
        """Whether its file is gone, or no longer has a witness or a part of that name."""
        if self._is_missing(listed):
            return True
        own = [version for version in self._versions if version.source.name == listed.name.file]
        return bool(own and listed.name.fragment) and find_part(own[0].source, listed.name.fragment) is None

    def _is_missing(self, listed: ListedVersion) -> bool:
        access = self.source.access
        # An export names its versions from the source folder, wherever it is kept.
        paths = [
            access.path_of(name)
            for name in (listed.name.file, unquote(re.split(r"[#\s]", listed.group.get("corresp", ""))[0]))
        ]
        for path in paths:
            access.consult(path)
        return not any(map(os.path.isfile, paths))

    def _report_renamed(self, listed: ListedVersion, version: Version) -> None:
        name = joined_name(version_name(one.file, one.fragment) for one in listed.names)
        message = (
            f"this alignment names {name}, whose text is now in {version.name}, so that is used; to store "
            "the new name, run `bifolium align` with --using and this file"
        )
        self.source.warn(listed.group, "renamed-version", message)


def _is_called(version: Version, name: str) -> bool:
    """A part that was named by its type keeps that name when it is given an id."""
    if name == version.fragment:
        return True
    return bool(name and version.fragment) and find_part(version.source, name) is version.scope

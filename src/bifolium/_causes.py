"""Folds many like warnings into a few lines: one for each cause, with its count and one remedy.

It works on the messages alone, which all have the form "cause; remedy", so a new warning needs no code here.
"""

import posixpath
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from bifolium._diagnostics import Diagnostic, split_message
from bifolium._wording import counted

_WORD = re.compile(r'"[^"]*"|“[^”]*”|`[^`]*`|\S+')
_NUMBER = re.compile(r"\d[\d,.;:]*")
_PREFIX = re.compile(r"[^\W\d][\w+.-]+:(?=[^/\s])")
_MOST_DIFFERENT_WORDS = 2
_MOST_WORDINGS = 30
_FEWEST_OF_ONE_ORIGIN = 3
_EXAMPLES = 3
_EXAMPLES_WIDTH = 60


class _Warning(NamedTuple):
    diagnostic: Diagnostic
    subject: str
    """The word in which it differs from others of its wording, such as a pointer or a file name."""


class _Origin(NamedTuple):
    """Something that many subjects have in common, and whose fault explains them all."""

    of: Callable[[_Warning], str]
    phrase: str
    remedy: str


@dataclass
class _Cause:
    warnings: list[_Warning]
    phrase: str = ""
    remedy: str = ""

    def __str__(self) -> str:
        first, *others = self.warnings
        if not others:
            return str(first.diagnostic)
        cause, remedy = split_message(first.diagnostic.message)
        files = len({one.diagnostic.location.file for one in self.warnings})
        extent = f"{len(self.warnings):,} such in {'this file' if files == 1 else counted(files, 'file')}"
        subjects = Counter(one.subject for one in others if one.subject != first.subject)
        if self.phrase:
            extent += f", all {self.phrase}"
        elif subjects:
            examples = [subject for subject, _ in subjects.most_common(_EXAMPLES)]
            while len(examples) > 1 and len("".join(examples)) > _EXAMPLES_WIDTH:
                examples.pop()
            extent += f", also {', '.join(examples)}{', …' if len(subjects) > len(examples) else ''}"
        # Any remedy but "correct it" knows the case better than an origin does.
        remedy = self.remedy if self.remedy and remedy.startswith("correct") else remedy
        return f"{first.diagnostic.location}: warning: {cause} ({extent}){'; ' if remedy else ''}{remedy}"


def grouped_lines(found: Iterable[Diagnostic], per_kind: int | None = 5) -> Iterator[str]:
    """At most `per_kind` lines for each kind of warning, or all if it is None. Then every error."""
    ordered = sorted(found, key=lambda one: (one.kind, one.location))
    kinds: defaultdict[str, list[Diagnostic]] = defaultdict(list)
    for one in ordered:
        if one.severity == "warning":
            kinds[one.kind].append(one)
    lines: list[str] = []
    last_folded = None
    for warnings in kinds.values():
        if per_kind is None or len(warnings) <= per_kind:
            lines += map(str, warnings)
        else:
            lines += _folded(warnings, per_kind)
            last_folded = len(lines) - 1
    if last_folded is not None:
        lines[last_folded] += f" (--verbose lists all {sum(map(len, kinds.values())):,} warnings)"
    yield from lines
    yield from (str(one) for one in ordered if one.severity == "error")


def _folded(warnings: list[Diagnostic], most: int) -> list[str]:
    causes = [cause for alike in _by_wording(warnings) for cause in _by_origin(alike)]
    causes.sort(key=lambda cause: -len(cause.warnings))
    lines = list(map(str, causes[:most]))
    if rest := sum(len(cause.warnings) for cause in causes[most:]):
        lines[-1] += f" (and {rest:,} more of kind {warnings[0].kind})"
    return lines


def _by_wording(warnings: list[Diagnostic]) -> Iterator[list[_Warning]]:
    """Messages have one wording if they differ only in numbers and a few words, none an attribute's name."""
    wordings: defaultdict[tuple[object, ...], list[list[tuple[Diagnostic, list[str]]]]] = defaultdict(list)
    for warning in warnings:
        words = _WORD.findall(warning.message)
        groups = wordings[len(words), *(word for word in words if word.startswith("@"))]
        for group in groups[:_MOST_WORDINGS]:
            if len(_differences(group[0][1], words)) <= min(_MOST_DIFFERENT_WORDS, len(words) // 4):
                group.append((warning, words))
                break
        else:
            groups.append([(warning, words)])
    for group in (group for groups in wordings.values() for group in groups):
        varying = {position for _, words in group for position in _differences(group[0][1], words)}
        yield [_Warning(one, _bare(words[min(varying)]) if varying else "") for one, words in group]


def _bare(word: str) -> str:
    return word if word.startswith("&") else word.rstrip(",;")


def _differences(words: list[str], others: list[str]) -> list[int]:
    return [
        position
        for position, (word, other) in enumerate(zip(words, others, strict=True))
        if word != other and not (_NUMBER.fullmatch(word) and _NUMBER.fullmatch(other))
    ]


def _by_origin(warnings: list[_Warning]) -> Iterator[_Cause]:
    """An origin is a cause of its own if it explains a fifth of the warnings."""
    fewest = max(_FEWEST_OF_ONE_ORIGIN, len(warnings) // 5)
    for origin in _ORIGINS:
        groups: defaultdict[str, list[_Warning]] = defaultdict(list)
        for warning in warnings:
            groups[origin.of(warning)].append(warning)
        large = {name: group for name, group in groups.items() if name and len(group) >= fewest}
        for name, group in large.items():
            yield _Cause(group, origin.phrase.format(name), origin.remedy.format(name))
        warnings = [warning for warning in warnings if origin.of(warning) not in large]
    if warnings:
        yield _Cause(warnings)


def _prefix(warning: _Warning) -> str:
    return found[0] if (found := _PREFIX.match(warning.subject)) else ""


def _other_file(warning: _Warning) -> str:
    file, _, fragment = warning.subject.partition("#")
    return file if fragment and not _own_file(warning).endswith(f"/{file}") else ""


def _other_folder(warning: _Warning) -> str:
    """The first step of a path, or the host of an address."""
    found = re.match(r"(?:\w+://|(?:\.*/)*)[^/#<]+/", warning.subject)
    is_own = found and f"/{found[0]}" in f"{posixpath.dirname(_own_file(warning))}/"
    return found[0] if found and not is_own else ""


def _own_file(warning: _Warning) -> str:
    return "/" + warning.diagnostic.location.file.replace("\\", "/")


_ORIGINS = (
    _Origin(_prefix, "with the prefix {}", "declare {} in a prefixDef, and add the file that it leads to"),
    _Origin(_other_file, "into {}", "check that {} is in the edition and has these ids"),
    _Origin(_other_folder, "under {}", "add the files of {}, or correct that part of their paths"),
)

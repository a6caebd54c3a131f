"""Settings that make a set for every file, or for every group of files, that matches."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import PurePosixPath

from bifolium._config_tables import ParallelSet
from bifolium._file_patterns import Key, filled, group_files, is_pattern, placeholders
from bifolium._versions import fascicle_names, joined_name, split_version, version_name
from bifolium.site.layers.parallel.parts import FacingPart
from bifolium.site.model.paths import natural_order
from bifolium.site.model.summary import FileSummary

Files = Mapping[str, FileSummary]
"""By name, in natural order."""


def is_series(given: ParallelSet, files: Files) -> bool:
    return bool(given.files) or any(placeholders(one) and one not in files for one in given.versions)


def expanded(version: str, files: Files) -> dict[Key, str]:
    """The version with files in the place of its patterns, for each value of its placeholders."""
    found: dict[Key, list[str]] = {}
    for fascicle in fascicle_names(version, files.__contains__):
        pattern, part = split_version(fascicle, files.__contains__)
        if pattern.startswith("!") and pattern not in files:
            left_out = {name for own in group_files([pattern[1:]], files).values() for name in own}
            found = {
                key: [name for name in own if split_version(name, files.__contains__)[0] not in left_out]
                for key, own in found.items()
            }
            continue
        groups = group_files([pattern], files) if is_pattern(pattern) else {(): [pattern]}
        for key, names in groups.items():
            with_text = (name for name in names if name not in files or files[name].documents)
            found.setdefault(key, []).extend(version_name(name, part) for name in with_text)
    return {key: joined_name(names) for key, names in found.items() if names}


def sets_across_files(given: ParallelSet, files: Files) -> tuple[list[ParallelSet], list[str]]:
    """The sets, and the files that have no partner. A version without placeholders is in every set."""
    versions = [expanded(version, files) for version in given.versions]
    keys = dict.fromkeys(key for own in versions for key in own if key)
    sets, alone = [], list[str]()
    for key in sorted(keys, key=lambda key: natural_order(_words(key))):
        present = {
            name: position for position, own in enumerate(versions) if (name := own.get(key) or own.get(()))
        }
        if len(present) > 1:
            sets.append(_member(given, present, key, _words(key)))
        else:
            alone += present
    return sets, alone


def set_in_file(given: ParallelSet, file: str, parts: Sequence[FacingPart]) -> ParallelSet:
    key = next(iter(group_files(given.files, [file])), ())
    present = {version_name(file, part.name): part.position for part in parts}
    return _member(given, present, key, _words(key) or PurePosixPath(file).with_suffix("").as_posix())


def _member(given: ParallelSet, positions: Mapping[str, int], key: Key, name: str) -> ParallelSet:
    return replace(
        given,
        versions=tuple(positions),
        files=(),
        id=filled(given.id, key) if placeholders(given.id) else "-".join(filter(None, (given.id, name))),
        title=filled(given.title, key),
        labels=tuple(given.labels[position] for position in positions.values()) if given.labels else (),
    )


def _words(key: Key) -> str:
    return "-".join(value for _, value in key)

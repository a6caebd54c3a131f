"""Which parallel sets an edition has."""

import difflib
import posixpath
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path, PurePosixPath

from bifolium._config import CONFIG_FILE, ParallelSet
from bifolium._toml import toml_location
from bifolium._versions import file_names_in, split_version, version_name
from bifolium.site.layers.parallel.collect import AlignmentFacts
from bifolium.site.model.edition import Edition
from bifolium.site.model.paths import distinct
from bifolium.site.model.summary import FileSummary


def find_sets(edition: Edition, facts: Mapping[str, AlignmentFacts]) -> dict[str, ParallelSet]:
    """By their folders in the site: the configured sets, then those of TMX files and exports."""
    files = {file.name: file for file in edition.files}
    checked = (
        _checked(edition, number, given, files) for number, given in enumerate(edition.config.parallel)
    )
    sets = [parallel_set for parallel_set in checked if parallel_set]
    for name, file_facts in facts.items():
        versions = tuple(filter(None, (version_named(version, files) for version in file_facts.versions)))
        if len(versions) > 1 and not any(
            len(set(versions) & set(parallel_set.versions)) > 1 for parallel_set in sets
        ):
            sets.append(ParallelSet(versions, PurePosixPath(name).stem))
    ids = [parallel_set.id or _default_id(parallel_set.versions) for parallel_set in sets]
    ids = [name if name not in ids[:number] else f"{name}-{number + 1}" for number, name in enumerate(ids)]
    slugs = distinct(ids)
    folders = [f"parallel/{slugs[name]}" for name in ids]
    sets = [
        replace(parallel_set, title=parallel_set.title or _title(name, edition, len(sets) == 1))
        for parallel_set, name in zip(sets, ids, strict=True)
    ]
    return dict(zip(folders, sets, strict=True))


def _default_id(versions: tuple[str, ...]) -> str:
    return "-".join(PurePosixPath(version.replace("#", "/")).stem for version in versions)


def _title(name: str, edition: Edition, is_only_set: bool) -> str:
    if is_only_set:
        return edition.title
    return name[:1].upper() + name[1:].replace("_", " ")


def version_named(name: str, files: Mapping[str, FileSummary]) -> str:
    """The name with its file as the edition knows it; empty if there is no such file."""
    path, part = split_version(
        unicodedata.normalize("NFC", name).replace("\\", "/"),
        lambda whole: posixpath.basename(whole) in map(posixpath.basename, files),
    )
    path = posixpath.normpath(path)
    if path not in files:
        members = [
            (file, document.id)
            for file in files.values()
            for document in file.documents
            if document.file == path and (document.id or part)
        ]
        if members:
            return f"{members[0][0].name}#{part or members[0][1]}"
        namesakes = [other for other in files if posixpath.basename(other) == posixpath.basename(path)]
        path = namesakes[0] if len(namesakes) == 1 else ""
    return path and version_name(path, part)


def _advice(name: str, files: Mapping[str, FileSummary]) -> str:
    close = difflib.get_close_matches(name, files, n=1, cutoff=0.85)
    return f"did you mean {close[0]}?" if close else "correct its path"


def _checked(
    edition: Edition, number: int, given: ParallelSet, files: Mapping[str, FileSummary]
) -> ParallelSet | None:
    # A version that cannot be read already has an error, so do not report its path as well.
    unreadable = {Path(error.location.file).name for error in edition.diagnostics.errors}
    faults = [
        ("versions", f"the version {name} is no readable file of the edition; {_advice(name, files)}")
        for name in given.versions
        if not version_named(name, files) and not unreadable & file_names_in(name)
    ]
    versions = tuple(version_named(name, files) for name in given.versions)
    if len(set(given.versions)) < max(len(versions), 2):
        faults.append(("versions", "a parallel set needs two or more versions, each named once"))
    if given.labels and len(given.labels) != len(versions):
        faults.append(("labels", f"there are {len(versions)} versions; give as many labels"))
    if given.id and given.id in [other.id for other in edition.config.parallel[:number]]:
        faults.append(("id", f"another set has the id {given.id}; choose a different one"))
    if given.model and given.method != "default":
        faults.append(("model", f"the method {given.method} uses no model; remove `model` or `method`"))
    if not 0 <= given.min_confidence <= 1:
        faults.append(("min_confidence", "`min_confidence` is a share; give a number from 0 to 1"))
    try:
        re.compile(given.n_pattern)
    except re.error as error:
        faults.append(("n_pattern", f"`n_pattern` is no regular expression ({error}); correct it"))
    for key, message in faults:
        location = toml_location(edition.folder / CONFIG_FILE, "parallel", number, key)
        edition.diagnostics.error(location, "config", message)
    return None if faults or not all(versions) else replace(given, versions=versions)

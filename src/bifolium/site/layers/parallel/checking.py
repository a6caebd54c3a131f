"""Finds the files that a `[[parallel]]` table names, and reports its faults."""

import difflib
import posixpath
import re
import unicodedata
from dataclasses import replace
from pathlib import Path

from bifolium._config import CONFIG_FILE
from bifolium._config_tables import ParallelSet
from bifolium._file_patterns import is_pattern, placeholders
from bifolium._toml import toml_location
from bifolium._versions import fascicle_names, file_names_in, joined_name, split_version, version_name
from bifolium.site.layers.parallel.series import Files, expanded, is_series
from bifolium.site.model.edition import Edition


def version_named(name: str, files: Files) -> str:
    """The name with its files as the edition knows them; empty if there is no such file."""
    fascicles = [_fascicle_named(fascicle, files) for fascicle in fascicle_names(name, files.__contains__)]
    return joined_name(fascicles) if all(fascicles) else ""


def _fascicle_named(name: str, files: Files) -> str:
    if name.rpartition("#")[0] in files and name not in files:
        return name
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


def checked(edition: Edition, number: int, files: Files) -> ParallelSet | None:
    """None if it has a fault. The patterns of a single set are replaced by their files."""
    given = edition.config.parallel[number]
    # A version that cannot be read already has an error, so do not report its path as well.
    unreadable = {Path(error.location.file).name for error in edition.diagnostics.errors}
    fascicles = [fascicle for name in given.versions for fascicle in fascicle_names(name, files.__contains__)]
    missing = [] if given.files else [fascicle for fascicle in fascicles if not _is_found(fascicle, files)]
    faults = [
        ("versions", f"the version {name} is no readable file of the edition; {_advice(name, files)}")
        for name in missing
        if not unreadable & file_names_in(name)
    ]
    faults += _faults(given, edition.config.parallel[:number])
    if not given.files and len({frozenset(own) for one in fascicles if (own := placeholders(one))}) > 1:
        faults.append(("versions", "the versions have different words in braces; give them the same"))
    if not is_series(given, files) and not missing:
        versions = tuple(version_named(expanded(name, files).get((), ""), files) for name in given.versions)
        if not all(versions):
            faults.append(("versions", "a version has no file with a text; correct its list"))
        given = replace(given, versions=versions)
    for key, message in faults:
        location = toml_location(edition.folder / CONFIG_FILE, "parallel", number, key)
        edition.diagnostics.error(location, "config", message)
    return None if faults or missing else given


def _is_found(fascicle: str, files: Files) -> bool:
    if fascicle.startswith("!") or version_named(fascicle, files):
        return True
    return is_pattern(split_version(fascicle, files.__contains__)[0]) and bool(expanded(fascicle, files))


def _faults(given: ParallelSet, earlier: tuple[ParallelSet, ...]) -> list[tuple[str, str]]:
    faults, count = [], len(given.versions)
    # One XPath may select all the versions of a file.
    if len(set(given.versions)) < max(count, 1 if given.files else 2):
        faults.append(("versions", "a parallel set needs two or more versions, each named once"))
    if given.labels and len(given.labels) != count:
        faults.append(("labels", f"there are {count} versions; give as many labels"))
    if given.id and given.id in [other.id for other in earlier]:
        faults.append(("id", f"another set has the id {given.id}; choose a different one"))
    if given.model and given.method != "default":
        faults.append(("model", f"the method {given.method} uses no model; remove `model` or `method`"))
    if not 0 <= given.min_confidence <= 1:
        faults.append(("min_confidence", "`min_confidence` is a share; give a number from 0 to 1"))
    try:
        re.compile(given.n_pattern)
    except re.error as error:
        faults.append(("n_pattern", f"`n_pattern` is no regular expression ({error}); correct it"))
    return faults


def _advice(name: str, files: Files) -> str:
    if name.startswith(("//", "#")):
        return 'to choose parts of files, name those files too, as in files = "letters/*.xml"'
    close = difflib.get_close_matches(name, files, n=1, cutoff=0.85)
    return f"did you mean {close[0]}?" if close else "correct its path"

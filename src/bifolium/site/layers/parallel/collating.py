"""Which versions of a set are collated, and which of them is the base."""

import posixpath
import re
from collections.abc import Mapping, Sequence
from pathlib import PurePosixPath
from typing import NamedTuple

from bifolium._config import CONFIG_FILE
from bifolium._config_tables import ParallelSet
from bifolium._diagnostics import Location
from bifolium._toml import toml_location
from bifolium._versions import split_fascicles
from bifolium.site.model.edition import Edition
from bifolium.site.model.summary import FileSummary

Files = Mapping[str, FileSummary]


class CollatedVersions(NamedTuple):
    positions: list[int]
    """In the set, the base first. Empty if fewer than two can be collated."""
    in_other_languages: list[int]
    is_base_named: bool


def choose_versions(
    edition: Edition, given: ParallelSet, files: Files, is_in_series: bool
) -> CollatedVersions:
    """A set of a series may lack a version that the others have, which is no error."""
    names = given.collate or ()
    found = [_positions_of(name, given, files) for name in names]
    for name, positions in zip(names, found, strict=True):
        if len(positions) != 1 and not (is_in_series and not positions and name != names[0]):
            _report_name(edition, given, name, positions, is_in_series)
    named = list(dict.fromkeys(positions[0] for positions in found if len(positions) == 1))
    is_base_named = bool(found) and len(found[0]) == 1
    if len(names) > 1:
        return CollatedVersions(named if len(named) > 1 else [], [], is_base_named)
    base = named[0] if named else 0
    languages = [_language(version, files) for version in given.versions]
    foreign = [position for position, one in enumerate(languages) if len({one, languages[base]} - {""}) > 1]
    others = [position for position in range(len(languages)) if position not in (base, *foreign)]
    if not others:
        message = (
            f"no other version is in the language of {given.versions[base]}, so nothing is collated; "
            "list the versions under `collate` if they are witnesses of one text"
        )
        edition.diagnostics.warn(_location(edition, given), "config", message)
    return CollatedVersions([base, *others] if others else [], foreign, is_base_named)


def _positions_of(name: str, given: ParallelSet, files: Files) -> list[int]:
    """By label, file or siglum, else by what tells the file's name apart, as A does in xml_A.xml."""
    fascicles = [split_fascicles(version, files.__contains__) for version in given.versions]
    name = name.replace("\\", "/")
    in_stem = re.compile(rf"(?<![^/_. -]){re.escape(name)}(?![^/_. -])")
    tests = (
        [label == name for label in given.labels],
        [any(name in _names_of(file, part, files) for file, part in own) for own in fascicles],
        [bool(in_stem.search(str(PurePosixPath(own[0][0]).with_suffix("")))) for own in fascicles],
    )
    matches = ([position for position, is_match in enumerate(test) if is_match] for test in tests)
    return next(filter(None, matches), [])


def _names_of(file: str, part: str, files: Files) -> set[str]:
    documents = files[file].documents if file in files else []
    paths = {file, posixpath.basename(file)}
    if not part:
        return paths | {document.metadata.siglum for document in documents[:1]}
    sigla = {document.witnesses.get(part, part) for document in documents}
    return {part, f"#{part}", *sigla, *(f"{path}#{part}" for path in paths)}


def _language(version: str, files: Files) -> str:
    """Empty if it is not known, as for a part of a file."""
    file, part = split_fascicles(version, files.__contains__)[0]
    documents = files[file].documents if file in files else []
    own = [document for document in documents if not part or document.id == part]
    language = own[0].metadata.language.partition("-")[0] if own else ""
    return "" if language in ("und", "mul") else language


def _report_name(
    edition: Edition, given: ParallelSet, name: str, positions: Sequence[int], is_in_series: bool
) -> None:
    fault = "several versions" if positions else "no version"
    example = given.labels[0] if given.labels else split_fascicles(given.versions[0], lambda _: True)[0][0]
    message = f'`collate` names "{name}", which is {fault} of {given.id or "this set"}; '
    message += f'give a label, a siglum or a file, such as "{example}"'
    report = edition.diagnostics.warn if is_in_series else edition.diagnostics.error
    report(_location(edition, given), "config", message)


def _location(edition: Edition, given: ParallelSet) -> Location:
    tables = edition.config.parallel
    alike = [number for number, one in enumerate(tables) if one.collate == given.collate]
    number = next((number for number in alike if tables[number].id == given.id), alike[0])
    return toml_location(edition.folder / CONFIG_FILE, "parallel", number, "collate")

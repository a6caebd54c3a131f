"""Which two versions face each other."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from bifolium._config import Config
from bifolium._config_tables import ParallelSet
from bifolium._diagnostics import Diagnostics, InputError, Location
from bifolium._file_patterns import is_pattern
from bifolium._versions import fascicle_names, split_fascicles, split_version, version_name
from bifolium._wording import listed
from bifolium.site.layers.parallel.configured import configured_set
from bifolium.site.layers.parallel.layer import ParallelLayer
from bifolium.site.layers.parallel.sets import find_sets
from bifolium.site.model.edition import Edition

NONE = "none"
"""The value of `--facing` for a book without facing pages."""


def path_and_part(value: str, file: Path) -> tuple[Path, str]:
    """Of a version as the command line names it. A bare `#id` is in `file`."""
    name, part = split_version(value, lambda whole: Path(whole).is_file())
    return Path(name) if name else file, part


class Chooser:
    def __init__(self, edition: Edition, config: Config, file: Path, diagnostics: Diagnostics) -> None:
        """`config` has all the sets, which the edition of one file has not."""
        self._edition, self._config, self._file, self._diagnostics = edition, config, file, diagnostics
        self._name = edition.access.name_of(file)

    def choose(self, values: Sequence[str], witness: str) -> ParallelSet | None:
        """A set of two versions, the left one first. `values` are those of `--facing`."""
        own = version_name(self._name, witness.lstrip("#"))
        if list(values) == [NONE] or (witness and not values):
            return None
        if not values:
            return self._first_two(found, own) if (found := self._set_in_file()) else None
        if found := next((one for one in self._config.parallel if [one.id] == list(values)), None):
            is_series = found.files or any(map(is_pattern, found.versions))
            if not is_series:
                return self._first_two(found, own)
        versions = [self._version(value) for value in values]
        in_file = self._set_in_file()
        if len(versions) == 1 and in_file and versions[0] in in_file.versions:
            own = next(one for one in in_file.versions if one != versions[0])
        versions = [own, *versions][-2:]
        if versions[0] == versions[1]:
            raise self._fault("a version cannot face itself; give --facing another file or part")
        if in_file and set(versions) <= set(in_file.versions):
            return narrowed(in_file, versions)
        return narrowed(configured_set(self._config, versions) or ParallelSet((), word_links=False), versions)

    def _version(self, value: str) -> str:
        path, part = path_and_part(value, self._file)
        if not path.is_file():
            raise self._fault(f"--facing {value} is neither a file nor the id of a parallel set; correct it")
        return version_name(self._edition.access.name_of(path), part)

    def _set_in_file(self) -> ParallelSet | None:
        """That of a text with its translation, a TMX file or an alignment file."""
        edition = replace(self._edition, diagnostics=Diagnostics())
        facts = {name: one for name, one in ParallelLayer(edition, {}).facts.items() if name == self._name}
        if facts and len(named := facts[self._name].versions) > 1:
            return narrowed(configured_set(self._config, named) or ParallelSet((), word_links=False), named)
        return next(iter(find_sets(edition, facts).by_folder.values()), None)

    def _first_two(self, found: ParallelSet, own: str) -> ParallelSet:
        """The file's own version stands on the left."""
        versions = sorted(found.versions, key=lambda one: own not in fascicle_names(one))
        # Further parts of this file are printed after the facing pages.
        if left_out := [one for one in versions[2:] if not one.startswith(f"{self._name}#")]:
            message = f"a book has room for two versions, and leaves out {listed(left_out)}; "
            message += "choose the two with --facing"
            self._diagnostics.warn(Location(str(self._file)), "option", message)
        return narrowed(found, versions[:2])

    def _fault(self, message: str) -> InputError:
        return InputError(Location(str(self._file)), message, "option")


def narrowed(settings: ParallelSet, names: Sequence[str]) -> ParallelSet:
    """A file that the settings join with others stands for them all."""
    versions = [
        next((one for one in settings.versions if name in fascicle_names(one)), name) for name in names
    ]
    labels = dict(zip(settings.versions, settings.labels, strict=False))
    own_labels = tuple(labels[one] for one in versions) if labels.keys() >= set(versions) else ()
    return replace(settings, versions=tuple(versions), labels=own_labels, files=())


def fascicles_of(version: str, edition: Edition) -> list[tuple[Path, str]]:
    """The file and the part or witness of each."""
    path_of = edition.access.path_of
    return [
        (path_of(name), part) for name, part in split_fascicles(version, lambda one: path_of(one).is_file())
    ]

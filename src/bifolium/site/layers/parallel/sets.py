"""Which parallel sets an edition has."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import PurePosixPath

from bifolium._config import CONFIG_FILE
from bifolium._config_tables import ParallelSet
from bifolium._toml import toml_location
from bifolium._versions import fascicle_names, split_fascicles
from bifolium.site.layers.parallel.checking import checked, version_named
from bifolium.site.layers.parallel.collect import AlignmentFacts
from bifolium.site.layers.parallel.parts import ORIGINAL_TYPES, FacingPart
from bifolium.site.layers.parallel.series import Files, is_series, set_in_file, sets_across_files
from bifolium.site.model.edition import Edition
from bifolium.site.model.paths import distinct, natural_order

_Facts = Mapping[str, AlignmentFacts]


@dataclass
class EditionSets:
    by_folder: dict[str, ParallelSet] = field(default_factory=dict)
    """By their folders in the site."""
    listed: list[str] = field(default_factory=list)
    """The folders of those in the menu. The others are reached from their documents."""
    guessed: list[str] = field(default_factory=list)
    """The folders of the originals and translations that no setting names."""
    passed_over: dict[int, list[str]] = field(default_factory=dict)
    """By the position of a setting, the files for which it found only one version."""


def find_sets(edition: Edition, facts: _Facts) -> EditionSets:
    """The configured sets, those of TMX files and exports, and the translations beside their originals."""
    ordered = sorted(edition.files, key=lambda file: natural_order(file.name))
    files = {file.name: file for file in ordered}
    found, listed, unlisted = EditionSets(), list[ParallelSet](), list[ParallelSet]()
    for number in range(len(edition.config.parallel)):
        if (given := checked(edition, number, files)) and is_series(given, files):
            unlisted += _series(edition, number, facts, files, found)
        elif given:
            listed.append(given)
    guessed = list(_guessed(edition, facts, files, [*listed, *unlisted]))
    # The editor saves a guessed set under this name. It stays that set's, though the parts be renamed.
    saved_names = {f"alignment-{distinct([one.id])[one.id]}" for one in guessed}
    for name, file_facts in facts.items():
        if PurePosixPath(name).stem in saved_names:
            continue
        versions = tuple(filter(None, (version_named(version, files) for version in file_facts.versions)))
        if len(versions) > 1 and not any(_shares_versions(one, versions) for one in (*listed, *unlisted)):
            same = [one for one in guessed if _shares_versions(one, versions)]
            if not any(_only_corrects(versions, one) for one in same):
                listed.append(ParallelSet(versions, PurePosixPath(name).stem))
                guessed = [one for one in guessed if one not in same]
    sets = [*listed, *unlisted, *guessed]
    ids = _distinct_ids(sets)
    # The listed sets choose first, so that their addresses do not depend on the others.
    slugs = distinct(ids[: len(listed)])
    taken = {slug.casefold() for slug in slugs.values()}
    for name, slug in distinct(ids[len(listed) :]).items():
        slugs[name] = f"{slug}.2" if slug.casefold() in taken else slug
    for position, (one, name) in enumerate(zip(sets, ids, strict=True)):
        title = _title(name, edition, len(listed) == 1) if position < len(listed) else _name(one, files)
        found.by_folder[f"parallel/{slugs[name]}"] = replace(one, title=one.title or title or name)
    folders = list(found.by_folder)
    found.listed, found.guessed = folders[: len(listed)], folders[len(listed) + len(unlisted) :]
    return found


def _series(
    edition: Edition, number: int, facts: _Facts, files: Files, found: EditionSets
) -> list[ParallelSet]:
    given = edition.config.parallel[number]
    if given.files:
        parts = {
            name: facts[name].chosen[number]
            for name in files
            if name in facts and number in facts[name].chosen
        }
        sets = [set_in_file(given, name, own) for name, own in parts.items() if len(own) > 1]
        alone = [name for name, own in parts.items() if len(own) < 2]
    else:
        sets, alone = sets_across_files(given, files)
    if alone:
        found.passed_over[number] = alone
    if not sets and not edition.diagnostics.errors:
        key = "versions" if alone else "files"
        cause = f"it finds no second version for {alone[0]} or any other file" if alone else "no file matches"
        location = toml_location(edition.folder / CONFIG_FILE, "parallel", number, key)
        edition.diagnostics.warn(location, "config", f"this makes no set, since {cause}; correct `{key}`")
    return sets


def _guessed(
    edition: Edition, facts: _Facts, files: Files, given: list[ParallelSet]
) -> Iterator[ParallelSet]:
    """A file of which a setting takes parts is left to that setting."""
    translated = {name: facts[name].translated for name in files if name in facts and facts[name].translated}
    if not translated:
        return
    taken = {
        file
        for one in given
        for version in one.versions
        for file, part in split_fascicles(version, files.__contains__)
        if part
    }
    for name, parts in translated.items():
        if name not in taken and not facts[name].chosen:
            made = set_in_file(ParallelSet((), related=True, word_links=False), name, parts)
            yield replace(made, labels=tuple(_label(part, len(parts) > 2, edition.texts) for part in parts))


def _label(part: FacingPart, with_language: bool, texts: Mapping[str, str]) -> str:
    if not part.position:
        return texts["facing.original"]
    return texts["facing.translation"] + (f" ({part.language})" if with_language and part.language else "")


def _shares_versions(parallel_set: ParallelSet, versions: tuple[str, ...]) -> bool:
    """A version that has gained or lost a file is still the same."""
    fascicles = {fascicle for version in parallel_set.versions for fascicle in fascicle_names(version)}
    return sum(not fascicles.isdisjoint(fascicle_names(version)) for version in versions) > 1


def _only_corrects(versions: tuple[str, ...], guessed: ParallelSet) -> bool:
    """An export of parts that have ids makes a listed set; one that names them by type does not."""
    types = {version.rpartition("#")[2].partition(".")[0].lower() for version in versions}
    is_by_type = bool(types & {"translation", *ORIGINAL_TYPES})
    return set(versions) <= set(guessed.versions) and is_by_type


def _distinct_ids(sets: list[ParallelSet]) -> list[str]:
    ids, seen = [], Counter[str]()
    for number, one in enumerate(sets, 1):
        name = one.id or _default_id(one.versions)
        ids.append(f"{name}-{number}" if seen[name] else name)
        seen[name] += 1
    return ids


def _default_id(versions: tuple[str, ...]) -> str:
    return "-".join(PurePosixPath(fascicle_names(version)[0].replace("#", "/")).stem for version in versions)


def _title(name: str, edition: Edition, is_only_set: bool) -> str:
    if is_only_set:
        return edition.title
    return name[:1].upper() + name[1:].replace("_", " ")


def _name(parallel_set: ParallelSet, files: Files) -> str:
    """That of the first version's document."""
    file = files.get(split_fascicles(parallel_set.versions[0], files.__contains__)[0][0])
    return file.documents[0].name if file and file.documents else ""

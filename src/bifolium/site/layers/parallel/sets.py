"""Which parallel sets an edition has, and how their pages and the reading pages link to each other."""

import difflib
import posixpath
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path, PurePosixPath

from msgspec import Struct

from bifolium._config import CONFIG_FILE, ParallelSet
from bifolium._toml import toml_location
from bifolium.formats.recognise import own_versions
from bifolium.site.layers.parallel.job import Compared, CompareVersions, VersionPages
from bifolium.site.model.edition import Edition, Extra, MenuEntry
from bifolium.site.model.paths import distinct, href
from bifolium.site.model.summary import FileSummary, Link
from bifolium.site.read.file_context import Work
from bifolium.site.render.theme import WritePage
from bifolium.tei.names import NS, tei


class Facts(Struct):
    points_into: list[str]
    """The base names of the files that its links point into."""
    versions: list[str]
    """The versions that it brings with it, if it is a TMX file or an exported alignment."""


def collect(work: Work) -> Facts | None:
    source = work.source
    if source.root.find(f".//{tei('link')}") is None:
        return None
    versions = own_versions(source)
    for group in source.root.xpath(
        "t:standOff[@type='alignment']/t:spanGrp[@type='segments']", namespaces=NS
    ):
        versions += map(str, source.pointers(group, "corresp"))
    values = source.root.xpath(
        "//t:link/@target | //t:link/@targets | //t:span/@from | //t:span/@target",
        smart_strings=False,
        namespaces=NS,
    )
    samples = {
        value.partition("#")[0] if "#" in value else value.partition(":")[0]: value
        for each in values
        for value in each.split()
    }
    files = {source.pointer(source.root, value).file for value in samples.values()}
    files.update(
        source.root.xpath("//t:linkGrp/@xml:base | //t:spanGrp/@xml:base", smart_strings=False, namespaces=NS)
    )
    return Facts(sorted({posixpath.basename(file.partition("?")[0]) for file in files}), versions)


def plan(edition: Edition, facts: Mapping[str, Facts]) -> None:
    files = {file.name: file for file in edition.files}
    sets = [
        found for n, one in enumerate(edition.config.parallel) if (found := _checked(edition, n, one, files))
    ]
    for name, own in facts.items():
        versions = tuple(filter(None, (_version_named(version, files) for version in own.versions)))
        if len(versions) > 1 and not any(len(set(versions) & set(one.versions)) > 1 for one in sets):
            sets.append(ParallelSet(versions, PurePosixPath(name).stem))
    if not sets:
        return
    ids = [one.id or "-".join(PurePosixPath(v.replace("#", "/")).stem for v in one.versions) for one in sets]
    ids = [name if name not in ids[:number] else f"{name}-{number + 1}" for number, name in enumerate(ids)]
    slugs = distinct(ids)
    folders = [f"parallel/{slugs[name]}" for name in ids]
    sets = [
        replace(one, title=one.title or _title(name, edition, len(sets) == 1))
        for one, name in zip(sets, ids, strict=True)
    ]
    edition.frame.menu.append(
        MenuEntry(href(f"{folders[0] if len(sets) == 1 else 'parallel'}/index.html"), "parallel")
    )
    edition.before_pages.append(lambda: _compare(edition, facts, dict(zip(folders, sets, strict=True))))


def _title(name: str, edition: Edition, is_only_set: bool) -> str:
    if is_only_set:
        return edition.frame.title
    return name[:1].upper() + name[1:].replace("_", " ")


def _version_named(name: str, files: Mapping[str, FileSummary]) -> str:
    """The name with its file as the edition knows it; empty if there is no such file."""
    path, mark, part = unicodedata.normalize("NFC", name).replace("\\", "/").partition("#")
    path = posixpath.normpath(path)
    if path not in files:
        members = [
            (f, one.id)
            for f in files.values()
            for one in f.documents
            if one.file == path and (one.id or part)
        ]
        if members:
            return f"{members[0][0].name}#{part or members[0][1]}"
        namesakes = [other for other in files if posixpath.basename(other) == posixpath.basename(path)]
        path = namesakes[0] if len(namesakes) == 1 else ""
    return path and path + mark + part


def _advice(name: str, files: Mapping[str, FileSummary]) -> str:
    close = difflib.get_close_matches(name, files, n=1, cutoff=0.85)
    return f"did you mean {close[0]}?" if close else "correct its path"


def _checked(
    edition: Edition, number: int, given: ParallelSet, files: Mapping[str, FileSummary]
) -> ParallelSet | None:
    # A version that cannot be read has an error of its own, and its path is not at fault.
    unreadable = {Path(error.location.file).name for error in edition.diagnostics.errors}
    faults = [
        ("versions", f"the version {name} is no readable file of the edition; {_advice(name, files)}")
        for name in given.versions
        if not _version_named(name, files) and Path(name.partition("#")[0]).name not in unreadable
    ]
    versions = tuple(_version_named(name, files) for name in given.versions)
    if len(set(given.versions)) < max(len(versions), 2):
        faults.append(("versions", "a parallel set needs two or more versions, each named once"))
    if given.labels and len(given.labels) != len(versions):
        faults.append(("labels", f"there are {len(versions)} versions; give as many labels"))
    if given.id and given.id in [other.id for other in edition.config.parallel[:number]]:
        faults.append(("id", f"another set has the id {given.id}; choose a different one"))
    try:
        re.compile(given.n_pattern)
    except re.error as error:
        faults.append(("n_pattern", f"`n_pattern` is no regular expression ({error}); correct it"))
    for key, message in faults:
        location = toml_location(edition.runner.settings.folder / CONFIG_FILE, "parallel", number, key)
        edition.diagnostics.error(location, "config", message)
    return None if faults or not all(versions) else replace(given, versions=versions)


def _compare(edition: Edition, facts: Mapping[str, Facts], sets: Mapping[str, ParallelSet]) -> None:
    files = {(file.name, file.witness): file for file in (*edition.files, *edition.witness_files)}
    jobs, shown = [], []
    for folder, one in sets.items():
        names = [name.partition("#") for name in one.versions]
        shown.append([files.get((name, part), files[name, ""]) for name, _, part in names])
        pages = [VersionPages(f.size, _address_book(f), edition.pointer_links(f)) for f in shown[-1]]
        own = {name for name, _, _ in names}
        bases = set(map(posixpath.basename, own))
        alignments = [
            name for name, found in facts.items() if name not in own and bases & set(found.points_into)
        ]
        jobs.append(CompareVersions(one, folder, pages, alignments, edition.frame))
    listed = []
    for job, own_files, compared in zip(jobs, shown, edition.run("Aligning", [*jobs]), strict=True):
        if compared is not None:
            _link_back(edition, own_files, compared, job.set.title)
            edition.spelling_variants.update(compared.variants)
            listed.append(
                {"href": href(f"{job.folder}/index.html"), "title": job.set.title, "labels": compared.labels}
            )
    if not listed or len(sets) > 1 or len(listed) < len(sets):
        edition.jobs.append(WritePage("sets.html", "parallel/index.html", edition.frame, {"sets": listed}))
    if len(sets) == 1 and not listed:
        edition.jobs.append(
            WritePage("sets.html", f"{next(iter(sets))}/index.html", edition.frame, {"sets": []})
        )
    edition.extras["index.html"].append(Extra("layers/sets.html", listed))


def _address_book(file: FileSummary) -> dict[str, str]:
    return {page.path: page.addresses for document in file.documents for page in document.pages}


def _link_back(edition: Edition, files: list[FileSummary], compared: Compared, title: str) -> None:
    for file, rows in zip(files, compared.rows, strict=True):
        for address, row in rows.items():
            edition.links[file.key].setdefault(f"compare {address}", Link(row))
        for path, addresses in _address_book(file).items():
            first = next((rows[address] for address in addresses.split() if address in rows), None)
            extra = Extra("layers/compare.html", Link(first or "", title))
            if first and all(
                other.template != extra.template or other.data.label != title
                for other in edition.extras[path]
            ):
                edition.extras[path].append(extra)

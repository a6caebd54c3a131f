"""Which Markdown files are published, and reading them."""

import os
import re
import unicodedata
from typing import NamedTuple

from bifolium._access import is_remote, matches
from bifolium._config import CONFIG_FILE
from bifolium._diagnostics import InputError, Location
from bifolium._toml import toml_location
from bifolium.site.engine.jobs import Context, Job
from bifolium.site.layers.prose.page import Prose, is_home, is_markdown, name_from
from bifolium.site.model.catalogue import Collection
from bifolium.site.model.edition import Edition
from bifolium.site.model.paths import natural_order
from bifolium.site.quotations.target import advice, split_url

# These are for those who work on the files, not for readers.
_REPOSITORY_FILE = re.compile(
    r"(read-?me|licen[cs]e|copying|changelog|changes|contributing|code.of.conduct|security|todo)([._-].*)?\.\w+",
    re.IGNORECASE,
)


class ReadProse(Job[Prose], frozen=True):
    name: str
    site_title: str
    """Given for an introduction, whose list has it as its heading already."""
    text: str | None = None

    def run(self, context: Context) -> Prose:
        # Imported here because most editions have no Markdown, and an unchanged page is not read again.
        from bifolium.site.layers.prose.convert import read_prose

        return read_prose(context, self.name, self.site_title, self.text)


class ProsePages(NamedTuple):
    pages: dict[str, Prose]
    """By file name."""
    listed: list[str]
    """The names of those that belong in the menu, in order."""
    introduced: dict[str, list[Collection]]
    """For each introduction, the collections on whose first page it stands."""


def find_pages(edition: Edition) -> ProsePages:
    folder = edition.folder
    names = sorted(
        (unicodedata.normalize("NFC", entry.name) for entry in os.scandir(folder)), key=natural_order
    )
    top_level = [name for name in names if _is_page(edition, name, Location(str(folder / name)))]
    listed = _listed(edition, top_level) if edition.config.pages else top_level
    introduced = {home: [edition.catalogue]} if (home := next(filter(is_home, top_level), None)) else {}
    inline = {}
    for collection in (one for one in edition.catalogue.walk() if one.introduction.strip()):
        location = toml_location(folder / CONFIG_FILE, "collection", collection.position or 0, "introduction")
        given = collection.introduction.strip()
        name = name_from("", unicodedata.normalize("NFC", given).replace("\\", "/"))
        if "\n" in given or not is_markdown(given):
            name = f"{CONFIG_FILE}#{collection.id}"
            # The empty lines put its faults on the right lines of the configuration.
            inline[name] = ReadProse(CONFIG_FILE, collection.title, "\n" * (location.line - 1) + given)
        elif name.startswith("../") or not _exists(edition, name, location) or name == home:
            hint = advice(
                name, [one for one in top_level if one != home], "give its path from the source folder"
            )
            edition.diagnostics.error(location, "config", f"there is no introduction {given}; {hint}")
            continue
        introduced.setdefault(name, []).append(collection)
    jobs = {name: ReadProse(name, hosts[0].title or edition.title) for name, hosts in introduced.items()}
    pages = _read(edition, [*listed, *introduced], jobs | inline)
    return ProsePages(
        pages, [name for name in listed if name in pages and name not in introduced], introduced
    )


def _is_page(edition: Edition, name: str, referrer: Location) -> bool:
    segments = name.split("/")
    folders = ["/".join(segments[: number + 1]) for number in range(len(segments))]
    return (
        is_markdown(name)
        and not any(segment.startswith((".", "~$")) for segment in segments)
        and not _REPOSITORY_FILE.fullmatch(segments[-1])
        and not any(matches(folder, pattern) for folder in folders for pattern in edition.config.exclude)
        and _exists(edition, name, referrer)
    )


def _exists(edition: Edition, name: str, referrer: Location) -> bool:
    access = edition.access
    try:
        return access.exists(access.path_of(name), referrer)
    except InputError as refusal:
        edition.diagnostics.add(refusal.diagnostic)
        return False


def _listed(edition: Edition, top_level: list[str]) -> list[str]:
    location = toml_location(edition.folder / CONFIG_FILE, "pages")
    listed = []
    for given in edition.config.pages:
        name = name_from("", unicodedata.normalize("NFC", given).replace("\\", "/"))
        if is_markdown(name) and not name.startswith("../") and _exists(edition, name, location):
            listed.append(name)
        else:
            hint = advice(name, top_level, "give its path from the source folder")
            edition.diagnostics.error(location, "config", f"there is no Markdown page {given}; {hint}")
    return list(dict.fromkeys(listed))


def _read(edition: Edition, names: list[str], introductions: dict[str, ReadProse]) -> dict[str, Prose]:
    """Read the pages, and all the Markdown pages that they link to."""
    pages: dict[str, Prose] = {}
    seen: set[str] = set()
    while names := sorted(set(names) - seen):
        seen.update(names)
        jobs = [introductions.get(name) or ReadProse(name, "") for name in names]
        results: list[Prose | None] = edition.run("Reading pages", jobs)
        read = {name: page for name, page in zip(names, results, strict=True) if page is not None}
        pages |= read
        names = [
            name
            for page in read.values()
            for url, location in page.locations.items()
            if not is_remote(url)
            and _is_page(edition, name := name_from(page.name, split_url(url)[0]), location)
        ]
    return pages

"""Which Markdown files are published, and where."""

import os
import re
import unicodedata
from collections.abc import Mapping

from bifolium._access import is_remote
from bifolium._config import CONFIG_FILE
from bifolium._diagnostics import InputError, Location
from bifolium._toml import toml_location
from bifolium.site.layers.prose.page import HOME, Prose, ReadProse, is_home, is_markdown, name_from
from bifolium.site.model.edition import Edition, MenuEntry
from bifolium.site.model.paths import distinct, folder_for, href, natural_order
from bifolium.site.quotations.reference import advice, split_address
from bifolium.site.read.discover import matches

# These speak to those who work on the files, not to readers.
_OF_THE_REPOSITORY = re.compile(
    r"(read-?me|licen[cs]e|copying|changelog|changes|contributing|code.of.conduct|security|todo)([._-].*)?\.\w+",
    re.IGNORECASE,
)


def plan(edition: Edition, _: Mapping[str, int]) -> None:
    folder = edition.runner.settings.folder
    found = sorted((unicodedata.normalize("NFC", one.name) for one in os.scandir(folder)), key=natural_order)
    on_top = [name for name in found if _is_page(edition, name, Location(str(folder / name)))]
    listed = _listed(edition, on_top) if edition.config.pages else on_top
    home = next(filter(is_home, on_top), None)
    pages = _read(edition, [*listed, *([home] if home else [])], home)
    if not pages:
        return
    paths = {
        name: f"pages/{path}.html" for name, path in distinct(set(pages) - {home or ""}, folder_for).items()
    }
    paths |= {home: HOME} if home else {}
    edition.frame.menu += [
        MenuEntry(href(paths[name]), label=pages[name].menu)
        for name in listed
        if name in pages and name != home
    ]

    def write() -> None:
        from bifolium.site.layers.prose.linking import plan_pages

        plan_pages(edition, pages, paths)

    edition.after_pages.append(write)


def _is_page(edition: Edition, name: str, referrer: Location) -> bool:
    steps = name.split("/")
    folders = ["/".join(steps[: number + 1]) for number in range(len(steps))]
    return (
        is_markdown(name)
        and not any(step.startswith((".", "~$")) for step in steps)
        and not _OF_THE_REPOSITORY.fullmatch(steps[-1])
        and not any(matches(one, pattern) for one in folders for pattern in edition.config.exclude)
        and _exists(edition, name, referrer)
    )


def _exists(edition: Edition, name: str, referrer: Location) -> bool:
    access = edition.runner.settings.access()
    try:
        return access.exists(access.path_of(name), referrer)
    except InputError as refusal:
        edition.diagnostics.add(refusal.diagnostic)
        return False


def _listed(edition: Edition, on_top: list[str]) -> list[str]:
    location = toml_location(edition.runner.settings.folder / CONFIG_FILE, "pages")
    listed = []
    for given in edition.config.pages:
        name = name_from("", unicodedata.normalize("NFC", given).replace("\\", "/"))
        if is_markdown(name) and not name.startswith("../") and _exists(edition, name, location):
            listed.append(name)
        else:
            hint = advice(name, on_top, "give its path from the source folder")
            edition.diagnostics.error(location, "config", f"there is no Markdown page {given}; {hint}")
    return list(dict.fromkeys(listed))


def _read(edition: Edition, names: list[str], home: str | None) -> dict[str, Prose]:
    """The pages, and all those that they lead to."""
    pages: dict[str, Prose] = {}
    seen: set[str] = set()
    while names := sorted(set(names) - seen):
        seen.update(names)
        jobs = [ReadProse(name, edition.frame.title if name == home else "") for name in names]
        read: list[Prose] = [page for page in edition.run("Reading pages", jobs) if page is not None]
        pages |= {page.name: page for page in read}
        names = [
            name
            for page in read
            for address, location in page.places.items()
            if not is_remote(address)
            and _is_page(edition, name := name_from(page.name, split_address(address)[0]), location)
        ]
    return pages

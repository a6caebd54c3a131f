"""Which collections there are, and which items each has."""

import re
from collections import defaultdict
from pathlib import Path

from bifolium._config import CONFIG_FILE, Config
from bifolium._diagnostics import Diagnostics
from bifolium._toml import toml_location
from bifolium.site.catalogue.settings import collections_of, is_chosen
from bifolium.site.model.catalogue import Collection, Item
from bifolium.site.model.paths import distinct, natural_order
from bifolium.tei.metadata.candidates import first_text

_MOST_FOLDERS = 60
# Folders such as 1001-2000, phi0472 or 3f only keep a repository tidy. A year means something.
_MEANINGLESS = re.compile(r"(?!(1\d|20)\d\d$)(.*\d{3}.*|\w?\d*\w?)")


def configured_collections(root: Collection, items: list[Item], config: Config) -> None:
    """`Collection.items` gets those that its own patterns choose."""
    tables = config.collection or ()
    made = [
        Collection(
            table.id,
            table.title or _tidied(table.id),
            table.description,
            table.introduction,
            table.files,
            number,
        )
        for number, table in enumerate(tables)
    ]
    by_id = {collection.id: collection for collection in made}
    for collection, table in zip(made, tables, strict=True):
        collection.parent = by_id.get(table.parent, root)
        collection.parent.children.append(collection)
    for item in items:
        chosen = [made[number] for number in collections_of(config, item.file)] or [root]
        chosen[0].own.append(item)
        for collection in chosen:
            collection.items.append(item)


def warn_of_idle_patterns(config: Config, files: list[str], folder: Path, diagnostics: Diagnostics) -> None:
    for number, table in enumerate(config.collection or ()):
        for pattern in table.files:
            if files and not any(is_chosen(file, (pattern.removeprefix("!"),)) for file in files):
                message = (
                    f"{pattern} in `files` matches no document; "
                    f"give the path from the source folder, as in {files[len(files) // 2]}"
                )
                location = toml_location(folder / CONFIG_FILE, "collection", number, "files")
                diagnostics.warn(location, "config", message)


def folder_collections(root: Collection, items: list[Item]) -> None:
    _divide(root, items, 0)
    made = list(root.walk())[1:]
    ids = distinct(collection.id for collection in made)
    for collection in made:
        collection.id = ids[collection.id]


def _divide(collection: Collection, items: list[Item], depth: int) -> None:
    """By the first level of folders that divides the items, if those folders mean something."""
    groups: defaultdict[str, list[Item]] = defaultdict(list)
    for item in items:
        folders = item.file.split("/")[:-1]
        groups[folders[depth] if depth < len(folders) else ""].append(item)
    if len(groups) == 1 and "" not in groups:
        _divide(collection, items, depth + 1)
        return
    # The members of one corpus file are listed on its own page already.
    names = [
        name
        for name, group in groups.items()
        if name not in ("", "..")
        and len({item.file for item in group}) > 1
        and not _MEANINGLESS.fullmatch(name)
    ]
    if not 2 <= len(names) <= _MOST_FOLDERS or 3 * sum(len(groups[name]) for name in names) < 2 * len(items):
        names = []
    titles = _titles({name: groups[name] for name in names})
    for name in sorted(names, key=natural_order):
        path = "/".join(groups[name][0].file.split("/")[: depth + 1])
        own_id = f"{collection.id}/{name}" if collection.id else name
        child = Collection(own_id, titles[name], files=(f"/{path}/",), parent=collection)
        collection.children.append(child)
        _divide(child, groups.pop(name), depth + 1)
    loose = {item for group in groups.values() for item in group}
    collection.own = [item for item in items if item in loose]
    collection.items = list(collection.own)


def _titles(groups: dict[str, list[Item]]) -> dict[str, str]:
    """The series that all documents of a folder name, unless another folder has it too."""
    series = {
        name: {first_text(item.candidates, "series") for item in group} for name, group in groups.items()
    }
    titles = {}
    for name, own in series.items():
        is_its_own = len(own) == 1 and not any(own & other for key, other in series.items() if key != name)
        titles[name] = (min(own) if is_its_own else "") or _tidied(name)
    return titles


def _tidied(name: str) -> str:
    words = re.sub(r"_+|(?<=\D)-|-(?=\D)", " ", name).strip() or name
    return words[:1].upper() + words[1:]

"""What the configuration says of one file or collection, and the faults in it."""

import difflib
import re
import unicodedata
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from bifolium._config import CONFIG_FILE, Config
from bifolium._config_tables import ListSettings
from bifolium._diagnostics import Diagnostics, InputError
from bifolium._file_patterns import tidied_pattern
from bifolium._toml import toml_location
from bifolium._xpath import XPathSetting
from bifolium.site.model.paths import slug
from bifolium.tei.metadata.origins import ORIGINS

if TYPE_CHECKING:
    from pathspec import PathSpec

BUILT_IN = (*ORIGINS, "collection", "file", "document")
# The rows of a list and its form have these keys too.
_RESERVED = ("collection", "file", "href", "detail", "when", "until", "order", "words", "from", "to", "sort")


class ConfiguredField(NamedTuple):
    xpath: XPathSetting
    is_date: bool


@cache
def _matcher(patterns: tuple[str, ...]) -> "PathSpec":  # type: ignore[type-arg]
    # Imported here because most editions configure no collection.
    from pathspec import GitIgnoreSpec

    return GitIgnoreSpec.from_lines(map(tidied_pattern, patterns))


def is_chosen(file: str, patterns: tuple[str, ...]) -> bool:
    """The patterns are those of `.gitignore`."""
    return _matcher(patterns).match_file(unicodedata.normalize("NFC", file))


def lineage(config: Config, position: int) -> list[int]:
    """The positions of a collection's tables, from the outermost to its own."""
    tables = config.collection or ()
    positions = {table.id: number for number, table in enumerate(tables)}
    found = [position]
    while (parent := positions.get(tables[found[0]].parent)) is not None and parent not in found:
        found.insert(0, parent)
    return found


def collections_of(config: Config, file: str) -> list[int]:
    """The positions of the collections that choose the file. It is at home in the first."""
    chosen = [number for number, table in enumerate(config.collection or ()) if is_chosen(file, table.files)]
    above = {outer for number in chosen for outer in lineage(config, number)[:-1]}
    return [number for number in chosen if number not in above]


def levels(config: Config, positions: Iterable[int]) -> list[tuple[tuple[str | int, ...], ListSettings]]:
    """The tables that apply, with their keys in the file. Each overrules those before it."""
    tables = config.collection or ()
    numbers = [number for position in reversed(list(positions)) for number in lineage(config, position)]
    return [((), config), *((("collection", number), tables[number]) for number in numbers)]


def lists_pieces(config: Config, position: int) -> bool:
    return any((config.collection or ())[number].items.strip() for number in lineage(config, position))


def configured_fields(config: Config, folder: Path, file: str) -> dict[str, ConfiguredField]:
    """Those of whole documents."""
    return _fields(config, folder, collections_of(config, file), of_pieces=False)


def item_settings(
    config: Config, folder: Path, file: str
) -> dict[int, tuple[XPathSetting, dict[str, ConfiguredField]]]:
    """By the position of each collection that lists the file's pieces: its `items`, and their fields."""
    tables, found = config.collection or (), {}
    for position in collections_of(config, file):
        for number in lineage(config, position):
            if tables[number].items.strip():
                xpath = XPathSetting(
                    tables[number].items, folder / CONFIG_FILE, ("collection", number, "items")
                )
                found[position] = xpath, _fields(config, folder, [position], of_pieces=True)
    return found


def _fields(
    config: Config, folder: Path, positions: list[int], of_pieces: bool
) -> dict[str, ConfiguredField]:
    return {
        name: ConfiguredField(
            XPathSetting(setting.xpath, folder / CONFIG_FILE, (*keys, "fields", name)), setting.type == "date"
        )
        for keys, table in levels(config, positions)
        if of_pieces == bool(keys and lists_pieces(config, int(keys[1])))
        for name, setting in table.fields.items()
        if setting.xpath.strip()
    }


def check_lists(config: Config, folder: Path, diagnostics: Diagnostics) -> None:
    """Report the faults that can be found without reading any document."""
    tables = config.collection or ()
    everywhere: list[tuple[tuple[str | int, ...], ListSettings]] = [((), config)]
    everywhere += [(("collection", number), table) for number, table in enumerate(tables)]
    known = [*BUILT_IN, *(name for _, one in everywhere for name, field in one.fields.items() if field.xpath)]
    faults = _faults_of_collections(config)
    for keys, table in everywhere:
        faults += [((*keys, *key), message) for key, message in _faults_of_fields(table, known)]
        xpaths = {(*keys, "fields", name): setting.xpath for name, setting in table.fields.items()}
        for own_keys, xpath in {(*keys, "items"): getattr(table, "items", ""), **xpaths}.items():
            try:
                if xpath.strip():
                    XPathSetting(xpath, folder / CONFIG_FILE, own_keys).check()
            except InputError as error:
                diagnostics.add(error.diagnostic)
    for keys, message in faults:
        diagnostics.error(toml_location(folder / CONFIG_FILE, *keys), "config", message)


_Faults = list[tuple[tuple[str | int, ...], str]]


def _faults_of_collections(config: Config) -> _Faults:
    tables, faults = config.collection or (), _Faults()
    ids = [table.id for table in tables]
    for number, table in enumerate(tables):
        own = {}
        if table.id != slug(table.id):
            own["id"] = (
                f'`id` is part of an address: use letters, digits and hyphens, as in "{slug(table.id)}"'
            )
        elif table.id.casefold() in (earlier.casefold() for earlier in ids[:number]):
            own["id"] = f"another collection has the id {table.id}; change one"
        if table.parent and table.parent not in ids:
            own["parent"] = f"there is no collection {table.parent}; {_advice(table.parent, ids)}"
        elif table.parent and tables[lineage(config, number)[0]].parent == table.id:
            own["parent"] = f"the collection {table.id} would be inside itself; change `parent`"
        if not table.files and table.id not in (other.parent for other in tables):
            own["id"] = f'the collection {table.id} chooses no files; add files = "{table.id}/**/*.xml"'
        try:
            _matcher(table.files)
        except (ValueError, re.error):
            own["files"] = '`files` has a pattern that cannot be read; write it like "letters/**/*.xml"'
        faults += [(("collection", number, key), message) for key, message in own.items()]
    return faults


def _faults_of_fields(table: ListSettings, known: list[str]) -> _Faults:
    faults = _Faults()
    for name, setting in table.fields.items():
        if (name in _RESERVED and setting.xpath) or not re.fullmatch(r"[^\W\d][\w-]*", name):
            faults.append((("fields", name), f"a field cannot be called `{name}`; choose another word"))
        elif name not in known:
            faults.append((("fields", name), f"the field `{name}` is not built in; give it an `xpath`"))
    for key, names in (("columns", table.columns), ("facets", table.facets), ("sort", table.sort)):
        for name in (one.removeprefix("-") if key == "sort" else one for one in names or ()):
            if name not in known:
                faults.append(((key,), f"`{key}` names the unknown field `{name}`; {_advice(name, known)}"))
    return faults


def _advice(name: str, known: list[str]) -> str:
    close = difflib.get_close_matches(name.lower(), known, n=1)
    return f"did you mean `{close[0]}`?" if close else f"there are {', '.join(dict.fromkeys(known))}"

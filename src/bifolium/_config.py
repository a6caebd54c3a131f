"""The keys at the top of `bifolium.toml`, and finding and loading that file."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from bifolium._access import matches
from bifolium._config_tables import (
    AgreementSettings,
    BookSettings,
    CollationSettings,
    CollectionSetting,
    ExportSettings,
    ImageSettings,
    JoinedFiles,
    ListSettings,
    MapSettings,
    ParallelSet,
    Registers,
)
from bifolium._diagnostics import Diagnostics, InputError, Location
from bifolium._spelling import SEARCH_FOLDING, Folding
from bifolium._versions import joined_name
from bifolium._xpath import XPathSetting

CONFIG_FILE = "bifolium.toml"


@dataclass(frozen=True)
class Config(ListSettings):
    title: str = ""
    description: str = ""
    language: str = "en"
    base_url: str = ""
    view: Literal["normalised", "diplomatic"] = "normalised"
    leiden: tuple[str, ...] | None = None
    """The files to show by the Leiden conventions. By default, those that look like inscriptions."""
    text_notes: str = ""
    """XPath: the notes that are reading text, such as glosses."""
    omissions: str = ""
    """XPath: the elements whose text may be hidden or missing on the pages without a warning."""
    cite_as: Literal["", "book", "letter", "manuscript"] = ""
    """What reference managers save a document as. By default, what its header suggests."""
    references: str | None = None
    """The `@xml:id` or `@n` of the `refsDecl` to cite by. By default, each header's own; empty for none."""
    source_copies: bool = True
    """Whether the site offers the source files for download."""
    witness_texts: bool = True
    facing_translations: bool = True
    """Whether an original and its translation in one file face each other without a `[[parallel]]`."""
    openseadragon: str = ""
    search: bool = True
    variables: tuple[str, ...] = ()
    """Milestone units that are variables even if they look like numbering."""
    numbering: tuple[str, ...] = ()
    """Milestone units that only number sections, whatever they look like."""
    clauses: bool = False
    word_ids_checked: bool = False
    """Whether pointers such as `#w4` are known to follow the present numbering of tokens."""
    pages: tuple[str, ...] = ()
    """The Markdown pages in the menu, in order. By default, all at the top of the source folder."""
    schema: str = ""
    odd: str | None = None
    """By default, the ODD with processing models that is found in the folder; empty for none."""
    xslt: str | None = None
    """By default, the stylesheet that imports bifolium.xsl; empty for none."""
    stylesheets: tuple[str, ...] | None = None
    """By default, custom.css if it is there."""
    system_fonts: tuple[str, ...] = ()
    """The scripts for which the readers' own fonts are relied on, without a warning."""
    templates: str | None = None
    """By default, the folder `overrides` if it is there."""
    static: str | None = None
    """By default, the folder `static` if it is there."""
    exclude: tuple[str, ...] = ()
    include: tuple[str, ...] = ()
    """Files and folders that are sources, whatever they look like."""
    allow: tuple[str, ...] = ()
    accept: tuple[str, ...] = ()
    """Kinds of warning that are only counted, each maybe followed by words of the message."""
    map: MapSettings = field(default_factory=MapSettings)
    exports: ExportSettings = field(default_factory=ExportSettings)
    images: ImageSettings = field(default_factory=ImageSettings)
    book: BookSettings = field(default_factory=BookSettings)
    catalog: dict[str, str] = field(default_factory=dict)
    spelling: dict[str, str] = field(default_factory=dict)
    collation: CollationSettings = field(default_factory=CollationSettings)
    registers: Registers = field(default_factory=Registers)
    parallel: tuple[ParallelSet, ...] = ()
    agreement: tuple[AgreementSettings, ...] = ()
    document: tuple[JoinedFiles, ...] = ()
    collection: tuple[CollectionSetting, ...] | None = None
    """By default, the folders that divide the documents."""

    @property
    def folding(self) -> Folding:
        return Folding().extended(self.spelling)

    @property
    def search_folding(self) -> Folding:
        return SEARCH_FOLDING.extended(self.spelling)

    def agreement_for(self, file: str) -> AgreementSettings | None:
        """The first table that names the file."""
        naming = (one for one in self.agreement if any(matches(file, name) for name in one.files or ("*",)))
        return next(naming, None)

    def xpaths(self, folder: Path) -> dict[str, XPathSetting]:
        """The XPath settings that have a value, by key."""
        values = {"text_notes": self.text_notes, "omissions": self.omissions}
        file = folder / CONFIG_FILE
        return {key: XPathSetting(value, file, (key,)) for key, value in values.items() if value.strip()}


def load_config(folder: Path, diagnostics: Diagnostics) -> Config:
    """The folder's configuration, or the defaults. Its faults are added to `diagnostics` as errors."""
    if not (folder / CONFIG_FILE).is_file():
        for misnamed in sorted(folder.glob("[Bb]ifolium.[Tt][Oo][Mm][Ll]*")):
            if misnamed.suffix.lower() in (".toml", ".txt"):
                diagnostics.warn(
                    Location(str(misnamed)), "config", f"this file is not read; name it {CONFIG_FILE}"
                )
        return Config()
    # Imported here because pydantic takes a tenth of a second to load.
    from bifolium._config_file import read_config

    config = read_config(folder / CONFIG_FILE, Config, diagnostics, _spell_out) or Config()
    versions = (
        XPathSetting(version, folder / CONFIG_FILE, ("parallel", number, "versions"))
        for number, given in enumerate(config.parallel)
        for version in given.versions
        if given.files and not version.startswith("#")
    )
    for setting in (*config.xpaths(folder).values(), *versions):
        try:
            setting.check()
        except InputError as error:
            diagnostics.add(error.diagnostic)
    return config


def _spell_out(table: dict[str, Any]) -> dict[str, Any]:
    """Replace the short forms in a table as it was read, so that each key has one type."""
    for key in ("files", "sort", "collate"):
        if isinstance(table.get(key), str):
            table[key] = [table[key]]
    if isinstance(table.get("collate"), bool):
        table["collate"] = [] if table["collate"] else None
    versions = table.get("versions")
    for position, files in enumerate(versions) if isinstance(versions, list) else ():
        if isinstance(files, list) and files and all(isinstance(file, str) for file in files):
            table["versions"][position] = joined_name(files)
    fields = table.get("fields")
    for name, value in fields.items() if isinstance(fields, dict) else ():
        if isinstance(value, str):
            table["fields"][name] = {"xpath": value}
        elif isinstance(value, dict) and isinstance(value.get("label"), str):
            value["label"] = {"": value["label"]}
    for key in ("agreement", "collection", "document", "parallel"):
        for inner in table[key] if isinstance(table.get(key), list) else ():
            if isinstance(inner, dict):
                _spell_out(inner)
    return table


def edition_folder(file: Path) -> Path:
    """For a single file: the nearest folder above it that has a configuration, else its own."""
    folder = file.parent
    # Relative names come first, since diagnostics repeat them.
    candidates = (folder, *(() if ".." in folder.parts else folder.parents), *folder.resolve().parents)
    return next((candidate for candidate in candidates if (candidate / CONFIG_FILE).is_file()), folder)

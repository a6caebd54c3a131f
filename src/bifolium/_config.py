"""The keys of `bifolium.toml`."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from bifolium._access import matches
from bifolium._config_lists import CollectionSetting, JoinedFiles, ListSettings, Table, spell_out
from bifolium._diagnostics import Diagnostics, InputError, Location
from bifolium._spelling import SEARCH_FOLDING, Folding
from bifolium._xpath import XPathSetting

CONFIG_FILE = "bifolium.toml"
MAX_MEGAPIXELS = 200


@dataclass(frozen=True)
class ParallelSet(Table):
    versions: tuple[str, ...]
    """Files, each maybe with `#id` for one witness of its apparatus or one part of its text.

    A list of files is read as one name, joined by `|`. With `files`, they are XPaths or `#id`.
    """
    id: str = ""
    title: str = ""
    labels: tuple[str, ...] = ()
    align_by: Literal["text", "n"] = "text"
    n_pattern: str = ""
    """With `align_by = "n"`: a regular expression that finds the part of `@n` that versions share."""
    method: Literal["default", "quarteroni"] = "default"
    lexicon: str = ""
    related: bool = False
    """Align the versions even if they seem to be different texts."""
    word_links: bool = True
    """Whether word links are computed. Those of the editor are always shown."""
    files: tuple[str, ...] = ()
    """Patterns: each of these files makes a set of its own parts."""
    model: str = ""
    """A pretrained model for the word links: "minilm", a name on the Hugging Face hub, or a folder."""
    min_confidence: float = 0.0
    """The pages leave out computed word links of a lower confidence."""
    collate: tuple[str, ...] | None = None
    """Asks for a computed apparatus: of all versions, with the base if it is named, or of those named."""


@dataclass(frozen=True)
class CollationSettings(Table):
    """What a computed apparatus counts as spelling."""

    language: Literal["", "grc", "la", "fro", "dum", "gmh", "enm", "und"] = ""
    """Whose rules apply. By default, those of the base's language."""
    spelling: tuple[tuple[str, ...], ...] = ()
    """Groups of words or phrases that differ only in spelling, whatever the rules say."""
    substance: tuple[tuple[str, ...], ...] = ()
    """Groups of those that differ in substance."""


@dataclass(frozen=True)
class AgreementSettings(Table):
    """How an apparatus is read for the agreement table and the tree."""

    files: tuple[str, ...] = ()
    """Patterns. By default, every file that has an apparatus."""
    witnesses: tuple[str, ...] = ()
    """The ids or sigla of those to compare. By default, they are inferred."""
    without: tuple[str, ...] = ()
    silence: Literal["infer", "lemma", "missing"] = "infer"
    """What a witness has where an entry does not name it."""
    spelling_types: tuple[str, ...] | None = None
    """The beginnings of the types of reading that count as agreement."""
    discount_habits: bool | None = None
    """Whether the tree disregards recurring substitutions. By default, only in a computed apparatus."""
    stemma: str | None = None
    """The file of the editor's own stemma, maybe with `#id`. By default, it is found by its sigla."""


@dataclass(frozen=True)
class RegisterSettings(Table):
    key_pattern: str = ""
    """A regular expression for the whole of a name's key, id or URL."""
    id_pattern: str = ""
    """The id of the entry, in which `$1` is the first group of `key_pattern`, or else the whole key."""
    types: tuple[str, ...] = ()
    """Further values of `@type` by which a `name` or an `rs` belongs to this register."""
    unlisted: bool | None = None
    """Whether a name that no list has gets an entry of its own. By default, that depends on the name."""


@dataclass(frozen=True)
class Registers(Table):
    people: RegisterSettings = RegisterSettings()
    places: RegisterSettings = RegisterSettings()
    organisations: RegisterSettings = RegisterSettings()
    bibliography: RegisterSettings = RegisterSettings()
    terms: RegisterSettings = RegisterSettings()

    def of(self, kind: str) -> RegisterSettings:
        settings: RegisterSettings = getattr(self, kind)
        return settings


@dataclass(frozen=True)
class MapSettings(Table):
    enabled: bool = True
    caption: str = ""
    bounds: tuple[float, ...] = ()
    """The first view: south, west, north and east. By default it fits the places."""
    longitude_first: bool = False
    tiles: str = ""
    """The address of a tile server, with {z}, {x} and {y}."""
    attribution: str = ""
    attribution_url: str = ""
    max_zoom: int = 18


@dataclass(frozen=True)
class BookSettings(Table):
    downloads: bool = False
    """Whether each document's page offers its books."""
    formats: tuple[Literal["pdf", "epub"], ...] = ("pdf", "epub")
    files: tuple[str, ...] = ()
    """Patterns for the files whose books are offered. By default, all."""
    paper: str = "A5"
    type_size: float = 10
    """In points."""
    line_numbers: bool | None = None
    """Whether a PDF numbers the lines of each page. By default, if its apparatus needs that."""


@dataclass(frozen=True)
class ImageSettings(Table):
    max_megapixels: float = MAX_MEGAPIXELS
    """A larger image is refused."""
    screen_size: int = 2000
    """The longer side, in pixels, of the copy that stands for a larger image until it is zoomed."""
    addresses: dict[str, str] = field(default_factory=dict)
    """Where images are, by a pattern for their names in the sources."""
    manifests: tuple[str, ...] | None = None
    """The IIIF manifests that resolve canvases. By default, those that the build finds."""


@dataclass(frozen=True)
class ExportSettings(Table):
    editor: str = ""
    """Who answers for the CMIF and BEACON files. By default the letters' editors, as with what follows."""
    publisher: str = ""
    licence: str = ""
    email: str = ""
    date: str = ""
    """Of their last change. A build knows no date, since the same sources give the same bytes."""
    image_rights: str = ""
    image_credit: str = ""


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
    map: MapSettings = MapSettings()
    exports: ExportSettings = ExportSettings()
    images: ImageSettings = field(default_factory=ImageSettings)
    book: BookSettings = BookSettings()
    catalog: dict[str, str] = field(default_factory=dict)
    spelling: dict[str, str] = field(default_factory=dict)
    collation: CollationSettings = CollationSettings()
    registers: Registers = Registers()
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

    config = read_config(folder / CONFIG_FILE, Config, diagnostics, spell_out) or Config()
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


def edition_folder(file: Path) -> Path:
    """For a single file: the nearest folder above it that has a configuration, else its own."""
    folder = file.parent
    # Relative names come first, since diagnostics repeat them.
    candidates = (folder, *(() if ".." in folder.parts else folder.parents), *folder.resolve().parents)
    return next((candidate for candidate in candidates if (candidate / CONFIG_FILE).is_file()), folder)

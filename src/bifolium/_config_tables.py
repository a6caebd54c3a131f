"""The tables of `bifolium.toml`."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, Literal

MAX_MEGAPIXELS = 200


class Table:
    __pydantic_config__: ClassVar[dict[str, str]] = {"extra": "forbid"}


@dataclass(frozen=True)
class FieldSetting(Table):
    xpath: str = ""
    """Empty if only the label of a built-in field is changed."""
    label: dict[str, str] = field(default_factory=dict)
    """By interface language; under "" if it is the same for all."""
    type: Literal["text", "date"] = "text"

    def label_in(self, language: str) -> str:
        tags = (language, language.partition("-")[0], "", "en", *self.label)
        return next((self.label[tag] for tag in tags if tag in self.label), "")


@dataclass(frozen=True, kw_only=True)
class ListSettings(Table):
    """What the whole edition and each collection can set. None leaves it to the level above."""

    columns: tuple[str, ...] | None = None
    facets: tuple[str, ...] | None = None
    sort: tuple[str, ...] | None = None
    """Fields, each with `-` before it for descending order."""
    timeline: bool | None = None
    calendar: bool | None = None
    fields: dict[str, FieldSetting] = field(default_factory=dict)


@dataclass(frozen=True)
class CollectionSetting(ListSettings):
    id: str
    files: tuple[str, ...] = ()
    items: str = ""
    """An XPath for the pieces of its documents that are listed in their stead."""
    parent: str = ""
    title: str = ""
    description: str = ""
    introduction: str = ""
    """Markdown, or the name of a Markdown file."""


@dataclass(frozen=True)
class JoinedFiles(Table):
    """Files that are read as one document."""

    files: tuple[str, ...]
    """Patterns. With a `{name}` in them, there is one document for each value of it."""
    title: str = ""


def inherited_setting(tables: Sequence[ListSettings], key: str) -> Any:
    """The value in the innermost table that sets it, else None. `tables` go from the edition inwards."""
    return next((value for table in reversed(tables) if (value := getattr(table, key)) is not None), None)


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

"""The keys of `bifolium.toml` that make lists of documents: collections and fields."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, Literal

from bifolium._versions import joined_name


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


def spell_out(table: dict[str, Any]) -> dict[str, Any]:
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
                spell_out(inner)
    return table

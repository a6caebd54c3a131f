"""Labels that stand apart from their trees (`anaNotes`), and what labels mean (`anaDecl`)."""

from collections.abc import Iterable, Iterator

from msgspec import Struct

from bifolium._diagnostics import Diagnostics, Location
from bifolium.syntax.markup import all_named, named, text_of
from bifolium.syntax.model import EDGE, SECONDARY
from bifolium.tei.names import Element, tei

TIGER_SCHEME = "TIGER"


class Declaration(Struct, frozen=True, array_like=True):
    scheme: str
    tag: str
    value: str | None
    """None where the tag itself is declared."""
    meaning: str
    is_binding: bool = True
    """Whether tags and values that the scheme does not declare are reported."""


class LabelUse(Struct, array_like=True):
    """The lines of one file on which a label is used."""

    scheme: str
    tag: str
    value: str
    file: str
    lines: list[int]


class StandOffLabel(Struct, array_like=True):
    """A label for a node of another file."""

    tag: str
    value: str
    file: str
    id: str
    scheme: str
    location: Location


def labelled_links(notes: Element) -> Iterator[tuple[str, str, Element]]:
    """The tag and the value that each link of an `anaNotes` gives."""
    for tag in named(notes, "anaTag"):
        for value in named(tag, "anaValue"):
            for link in value.iter("{*}link"):
                yield tag.get("type", ""), value.get("type", ""), link


def read_declarations(root: Element) -> Iterator[Declaration]:
    for declared in all_named(root, "anaDecl"):
        scheme = declared.get("type", "").strip()
        for tag in named(declared, "anaTagDecl"):
            name = tag.get("type", "")
            meaning = " ".join([*(tag.text or "").split(), *map(text_of, named(tag, "desc", "gloss"))])
            yield Declaration(scheme, name, None, meaning)
            for value in named(tag, "anaValueDecl"):
                yield Declaration(scheme, name, value.get("type", ""), text_of(value))
    for kept in root.iter(tei("xenoData")):
        for feature in all_named(kept, "feature", "edgelabel", "secedgelabel"):
            name = feature.get("name") or (SECONDARY if str(feature.tag).endswith("secedgelabel") else EDGE)
            for value in named(feature, "value"):
                yield Declaration(TIGER_SCHEME, name, value.get("name", ""), text_of(value), is_binding=False)


class TagSets:
    """All the declarations of an edition. One without a `type` holds for every analysis."""

    def __init__(self, declarations: Iterable[Declaration]) -> None:
        self._meanings: dict[tuple[str, str, str | None], str] = {}
        self._tags: dict[str, dict[str, set[str]]] = {}
        for one in declarations:
            if one.meaning:
                self._meanings.setdefault((one.scheme, one.tag, one.value), one.meaning)
            if one.is_binding:
                values = self._tags.setdefault(one.scheme, {}).setdefault(one.tag, set())
                values.update(() if one.value is None else [one.value])

    def meaning(self, scheme: str, tag: str, value: str | None = None) -> str:
        return self._meanings.get((scheme, tag, value)) or self._meanings.get(("", tag, value), "")

    def check(self, uses: Iterable[LabelUse], diagnostics: Diagnostics) -> None:
        """Warn of undeclared labels. A scheme with no declaration, or a tag with no values, allows any."""
        for use in uses:
            tags = self._tags.get(use.scheme) or self._tags.get("")
            if tags is None or use.value in (values := tags.get(use.tag, ())) or values == set():
                continue
            if use.tag in tags:
                fault = f'{use.tag}="{use.value}" is not declared; correct it, or add an <anaValueDecl>'
            else:
                fault = f'the tag "{use.tag}" is not declared; correct it, or add an <anaTagDecl>'
            for line in use.lines:
                diagnostics.warn(Location(use.file, line), "undeclared-tag", fault)

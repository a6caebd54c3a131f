"""Chooses the `refsDecl` by which each document is cited, and reports its faults."""

from collections.abc import Iterator, Sequence

from bifolium.corpus.citing.levels import levels_of
from bifolium.corpus.citing.model import DeclarationError, Level, Scheme, Unit
from bifolium.corpus.citing.selecting import Selection
from bifolium.corpus.citing.units import UnitFinder
from bifolium.tei.elements import DOCUMENTS
from bifolium.tei.load.source import Source
from bifolium.tei.names import XML_ID, Element, has_ancestor, local_name, locate, tags, tei

_DECLARATIONS = "/".join(map(tei, ("teiHeader", "encodingDesc", "refsDecl")))
_SETTING = 'or set `references` in bifolium.toml to the name of another refsDecl, or to "" for none'
_BESIDE_THE_TEXT = tags("rdg note")


def declarations_for(element: Element) -> list[Element]:
    """Those of its document, then those of the corpus. In each header, the default comes first."""
    documents = [one for one in (element, *element.iterancestors()) if one.tag in DOCUMENTS]
    return [
        declaration
        for document in documents
        for declaration in sorted(
            document.iterfind(_DECLARATIONS), key=lambda one: one.get("default") not in ("true", "1")
        )
    ]


def names_of(declaration: Element) -> list[str]:
    return [name for name in (declaration.get(XML_ID), declaration.get("n")) if name]


def read_schemes(source: Source, chosen: str | None) -> dict[Element, Scheme]:
    """By document, from a tree that is not yet prepared. `chosen` is the setting `references`."""
    if chosen == "" or next(source.root.iter(*tags("citeStructure cRefPattern")), None) is None:
        return {}
    reader = _Reader(source)
    schemes = {}
    for document in source.documents:
        if document.find(tei("text")) is None and document.find(tei("sourceDoc")) is None:
            continue
        for declaration in sorted(declarations_for(document), key=lambda one: chosen not in names_of(one)):
            if scheme := reader.read(document, declaration):
                schemes[document] = scheme
                break
    reader.report()
    return schemes


class _Reader:
    """A declaration gets one warning, however many members of a corpus it serves."""

    def __init__(self, source: Source) -> None:
        self._source, self._selection = source, Selection(source.root)
        self._levels: dict[Element, list[list[Level]]] = {}
        self._matched: set[Level] = set()
        self._faults: dict[Element, DeclarationError] = {}
        self._doubtful: dict[Element, list[Unit]] = {}
        self._unnamed: set[Unit] = set()

    def read(self, document: Element, declaration: Element) -> Scheme | None:
        if declaration in self._faults:
            return None
        try:
            if declaration not in self._levels:
                self._levels[declaration] = levels_of(declaration)
            finder = UnitFinder(self._selection, document, declaration)
            for levels in self._levels[declaration]:
                finder.walk(levels)
        except DeclarationError as error:
            self._faults[declaration] = error
            return None
        except TimeoutError:
            self._faults[declaration] = DeclarationError(
                declaration, "has a pattern that is too slow; simplify it"
            )
            return None
        self._matched |= finder.matched
        self._unnamed.update(finder.unnamed)
        doubtful = [*finder.unnamed, *_repeated(finder.scheme.units)]
        self._doubtful.setdefault(declaration, []).extend(filter(_is_in_text, doubtful))
        return finder.scheme if finder.scheme.units else None

    def report(self) -> None:
        for declaration in dict.fromkeys((*self._faults, *self._levels)):
            if fault := self._faults.get(declaration) or self._flaw(declaration):
                message = f"this {local_name(fault.element)} {fault}, {_SETTING}"
                self._source.warn(fault.element, "bad-references", message)

    def _flaw(self, declaration: Element) -> DeclarationError | None:
        for levels in self._levels[declaration]:
            if (idle := next(self._idle(levels), None)) is not None:
                attribute = "@replacementPattern" if idle.reword else "@match"
                cause = f"matches nothing at `{idle.match}`, so it gives no references; correct {attribute}"
                return DeclarationError(idle.declared_by, cause)
        if not (units := self._doubtful[declaration]):
            return None
        first, many = units[0], "1 passage" if len(units) == 1 else f"{len(units)} passages"
        place = f"the <{local_name(first.element)}> on line {locate(first.element).line}"
        if first in self._unnamed:
            cause = f"gives {many} a repeated or empty reference: {place} has no `{first.level.use}`; add it"
        else:
            remedy = "renumber it" if first.level.delimiter or not first.depth else "add @delim"
            cause = f"gives {many} a repeated reference: {place} is {first.reference} again; {remedy}"
        return DeclarationError(first.level.declared_by, cause)

    def _idle(self, levels: Sequence[Level]) -> Iterator[Level]:
        """Levels side by side are alternatives, of which a text may need only some."""
        matched = [level for level in levels if level in self._matched]
        if not matched:
            yield from levels[:1]
        for level in matched:
            yield from self._idle(level.children)


def _repeated(units: Sequence[Unit]) -> Iterator[Unit]:
    """The later pieces of a divided verse rightly have the reference of the first."""
    first: dict[str, Element] = {}
    for unit in units:
        element = unit.element
        if first.setdefault(unit.reference, element) is element:
            continue
        if not _is_in_text(unit):
            continue
        if has_ancestor(first[unit.reference], _BESIDE_THE_TEXT):
            first[unit.reference] = element
        elif element.get("part") not in ("M", "F", "Y") and not element.get("prev"):
            yield unit


def _is_in_text(unit: Unit) -> bool:
    return not has_ancestor(unit.element, _BESIDE_THE_TEXT)

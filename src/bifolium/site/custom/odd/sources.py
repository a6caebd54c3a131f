"""Which ODDs an edition uses, and the element specifications that they add up to."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from bifolium._access import Access, is_remote
from bifolium._diagnostics import Diagnostics, InputError, Location
from bifolium.tei.load.xml_file import load_xml
from bifolium.tei.names import TEI, XML_ID, Element, local_name, locate, tags, tei

MODELS = tags("model modelSequence modelGrp")


class Odd(NamedTuple):
    specs: dict[str, Element]
    """The `elementSpec` whose models count, by the element's name in Clark notation."""
    roots: list[Element]
    """Those that it is built on, then its own."""


class Odds:
    """Loads each file once."""

    def __init__(self, access: Access, diagnostics: Diagnostics) -> None:
        self._access, self._diagnostics = access, diagnostics
        self._roots: dict[Path, Element] = {}
        self._used: set[Path] = set()

    def named(self, path: Path) -> Odd:
        odd = self._merged(path, ())
        if not odd.specs:
            message = (
                "this ODD has no processing model and changes nothing; add a <model> to an <elementSpec>"
            )
            self._diagnostics.warn(Location(str(path)), "odd", message)
        return odd

    def found_among(self, paths: Sequence[Path]) -> Odd:
        """The ODDs that no other is built on, together; none if they disagree about an element."""
        odds = {path: self._merged(path, ()) for path in self.with_models(paths)}
        all_of_them = Odd({}, [])
        tops = [path for path in odds if path not in self._used]
        for path in tops:
            if any(all_of_them.specs.get(name, spec) is not spec for name, spec in odds[path].specs.items()):
                names = ", ".join(map(self._access.name_of, tops))
                message = (
                    f"several ODDs have models for the same elements ({names}), so none is used; "
                    f'name one in bifolium.toml, as in odd = "{self._access.name_of(path)}"'
                )
                self._diagnostics.warn(Location(str(path)), "odd", message)
                return Odd({}, [])
            all_of_them.specs.update(odds[path].specs)
            all_of_them.roots.extend(root for root in odds[path].roots if root not in all_of_them.roots)
        return all_of_them

    def with_models(self, paths: Sequence[Path]) -> list[Path]:
        return [path for path in paths if _has_models(self._root(path))]

    def not_documents(self, candidates: Sequence[Path]) -> set[Path]:
        """The ODDs and their parts. A text that carries a schema in its header is still a text."""
        odds = set(self.with_models(candidates)) | self._used
        in_header = f"{tei('teiHeader')}//{tei('schemaSpec')}"
        return {path for path in odds if path not in self._roots or self._roots[path].find(in_header) is None}

    def _root(self, path: Path) -> Element:
        if path not in self._roots:
            root = self._roots[path] = load_xml(path, self._diagnostics, self._access, self._used)
            if root.tag in ("schemaSpec", "specGrp", "elementSpec"):
                for element in root.iter("{}*"):
                    element.tag = tei(local_name(element))
        return self._roots[path]

    def _merged(self, path: Path, built_on_it: tuple[Path, ...]) -> Odd:
        root = self._root(path)
        schema = next(root.iter(tei("schemaSpec")), root)
        odd = Odd({}, [])
        if base := self._source(schema):
            if base in (path, *built_on_it):
                raise InputError(locate(schema), "this ODD is built on itself; correct @source", "odd")
            self._used.add(base)
            odd = self._merged(base, (*built_on_it, path))
        for spec in self._specs(schema, set()):
            if any(child.tag in MODELS for child in spec) and spec.get("mode") != "delete":
                odd.specs[_element_name(spec)] = spec
            elif spec.get("mode") in ("delete", "replace"):
                odd.specs.pop(_element_name(spec), None)
        return Odd(odd.specs, [*odd.roots, root])

    def _source(self, schema: Element) -> Path | None:
        address = schema.get("source", "").strip()
        path = self._access.find(address, locate(schema))
        # A remote source is the TEI itself, which has no models.
        if address and path is None and not is_remote(address):
            message = f"{address}, which this ODD is built on, is missing; the built-in rules stand in for it"
            self._diagnostics.warn(locate(schema), "odd", message)
        return path

    def _specs(self, holder: Element, seen: set[Element]) -> Iterator[Element]:
        seen.add(holder)
        for element in holder.iter(*tags("elementSpec specGrpRef")):
            if element.tag == tei("elementSpec"):
                yield element
            elif (group := self._group(element)) is not None and group not in seen:
                yield from self._specs(group, seen)

    def _group(self, reference: Element) -> Element | None:
        address, _, name = reference.get("target", "").strip().partition("#")
        root: Element | None = reference.getroottree().getroot()
        if address:
            path = self._access.find(address, locate(reference))
            self._used.update([path] if path else [])
            root = self._root(path) if path else None
        groups = [] if root is None else root.iter(tei("specGrp"))
        group = next((one for one in groups if not name or one.get(XML_ID) == name), None)
        if group is None:
            message = f"@target points to {reference.get('target')}, which is not there; correct it"
            self._diagnostics.warn(locate(reference), "dangling-pointer", message)
        return group


def _has_models(root: Element) -> bool:
    return any(child.tag in MODELS for spec in root.iter(tei("elementSpec")) for child in spec)


def _element_name(spec: Element) -> str:
    prefix, _, name = spec.get("ident", "").strip().rpartition(":")
    namespace = spec.get("ns", spec.nsmap.get(prefix, "") if prefix else default_namespace(spec))
    return f"{{{namespace}}}{name}"


def default_namespace(element: Element) -> str:
    schema = next(element.iterancestors(tei("schemaSpec")), None)
    return TEI if schema is None else schema.get("ns", TEI)

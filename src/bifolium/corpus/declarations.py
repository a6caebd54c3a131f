"""Feature system declarations: the labels, defaults and ranges of features."""

from collections.abc import Iterator
from difflib import get_close_matches
from typing import NamedTuple

from bifolium.corpus.resolver import AnnotationResolver
from bifolium.corpus.values import Value, ValueReader, subsumes
from bifolium.corpus.variables import tidied
from bifolium.tei.load.source import Source
from bifolium.tei.names import Element, tags, tei

_MOST_LISTED = 8


class Feature(NamedTuple):
    name: str
    value: str
    label: str = ""
    """The `fDescr` of its declaration."""
    is_default: bool = False


class Declarations:
    """Looks up a type in the structure's file and the files it links to, then in the annotated text."""

    def __init__(self, resolver: AnnotationResolver) -> None:
        self._resolver = resolver
        self.values = ValueReader(resolver)
        self._types: dict[Source, dict[str, Element]] = {}
        self._features: dict[Element, dict[str, Element]] = {}

    def title(self, structure: Element, kind: str) -> str:
        return _description(self._find(structure, kind), "fsDescr") or kind

    def heading(self, structure: Element) -> str:
        """The `fsDescr` of the structure's own type, if it has one."""
        return _description(self._find(structure, structure.get("type", "")), "fsDescr")

    def features(self, structure: Value, kind: str) -> list[Feature]:
        """Its features, then the defaults of those that it lacks. Values out of range are reported."""
        declaration = self._find(structure.element, kind)
        declared = {} if declaration is None else self._declared_by(declaration)
        found = []
        for feature in structure.parts:
            own = declared.get(feature.text)
            if own is not None:
                self._check(feature, own)
            elif declared:
                message = f"the type {kind} declares no feature {feature.text}; correct it, or add an <fDecl>"
                self._resolver.source.warn(feature.element, "undeclared-feature", message)
            values = [value for value in feature.parts if value.kind != "default"]
            is_default = not values and own is not None
            values = self._default(own, structure) if own is not None and is_default else values
            found += self._flattened(feature.text, values, _description(own, "fDescr"), is_default)
        given = {feature.text for feature in structure.parts}
        for name, own in declared.items():
            if name not in given:
                found += self._flattened(
                    name, self._default(own, structure), _description(own, "fDescr"), True
                )
        return found

    def _flattened(self, name: str, values: list[Value], label: str, is_default: bool) -> list[Feature]:
        if len(values) != 1 or values[0].kind != "fs" or is_default:
            return [Feature(name, ", ".join(map(str, values)), label, is_default)] if values else []
        return [
            inner._replace(name=f"{name} › {inner.name}")
            for inner in self.features(values[0], values[0].text)
        ]

    def _default(self, declared: Element, structure: Value) -> list[Value]:
        for default in declared.iterchildren(tei("vDefault")):
            for rule in default.iterchildren(tei("if")):
                if len(rule) > 2:
                    condition = self.values.read(rule[0])
                    wanted = Value("fs", rule, parts=(condition,)) if condition.kind == "f" else condition
                    if subsumes(wanted, structure):
                        return [self.values.read(rule[-1])]
            return list(self.values.children(default))
        return []

    def _check(self, feature: Value, declared: Element) -> None:
        for limits in declared.iterchildren(tei("vRange")):
            # The declarations of 2005 list their values without a `vAlt`.
            allowed = Value("vAlt", limits, parts=self.values.children(limits))
            for value in feature.parts:
                if not subsumes(allowed, value):
                    message = (
                        f"the value {value} of the feature {feature.text} is out of its declared range; "
                        + _advice(str(value), str(allowed).split(" | "))
                    )
                    # A value from a library is reported where it is used.
                    place = value.element if value.element.getparent() is feature.element else feature.element
                    self._resolver.source.warn(place, "feature-range", message)

    def _find(self, structure: Element, kind: str) -> Element | None:
        sources = (self._resolver.source_of(structure), self._resolver.source) if kind else ()
        return next((types[kind] for types in map(self._types_in, sources) if kind in types), None)

    def _types_in(self, source: Source) -> dict[str, Element]:
        if source not in self._types:
            types = self._types[source] = dict[str, Element]()
            for element in source.root.iter(*tags("fsDecl fsdLink fsdDecl")):
                for kind, declaration in self._declarations_at(element):
                    types.setdefault(kind, declaration)
        return self._types[source]

    def _declarations_at(self, element: Element) -> Iterator[tuple[str, Element]]:
        if element.tag == tei("fsDecl"):
            yield element.get("type", ""), element
        attribute = "url" if element.get("url") else "target"
        if value := element.get(attribute, "").strip():
            pointer = self._resolver.pointer(element, value)
            target = self._resolver.element_at(pointer, element)
            if target is not None and target.tag == tei("fsDecl"):
                yield element.get("type") or target.get("type", ""), target
            elif file := self._resolver.file(pointer, element):
                yield from list(self._types_in(file).items())
            elif not pointer.url:
                self._resolver.warn_dangling(element, attribute, pointer)

    def _declared_by(self, declaration: Element) -> dict[str, Element]:
        """With the features that it inherits."""
        if declaration not in self._features:
            features = self._features[declaration] = dict[str, Element]()
            lineage = [declaration]
            for one in lineage:
                for feature in one.iterchildren(tei("fDecl")):
                    features.setdefault(tidied(feature.get("name", "")), feature)
                bases = (self._find(one, base) for base in one.get("baseTypes", "").split())
                lineage += [base for base in bases if base is not None and base not in lineage]
        return self._features[declaration]


def _description(declaration: Element | None, name: str) -> str:
    found = None if declaration is None else declaration.find(tei(name))
    return "" if found is None else tidied("".join(found.itertext()))


def _advice(value: str, allowed: list[str]) -> str:
    if len(allowed) > _MOST_LISTED:
        allowed = get_close_matches(value, allowed, 1)
    return f"write {' or '.join(allowed) if any(allowed) else 'a declared value'}, or extend the <vRange>"

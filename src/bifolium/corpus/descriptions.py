"""The lemma, part of speech and features of a word or a passage, from any of their encodings."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from bifolium._wording import shortened
from bifolium.corpus.declarations import Declarations, Feature
from bifolium.corpus.resolver import AnnotationResolver
from bifolium.corpus.values import VALUES, Value
from bifolium.corpus.variables import tidied
from bifolium.tei.load.source import Pointer
from bifolium.tei.metadata.wording import name_of
from bifolium.tei.names import MENOTA, XML_ID, Element, local_name, tags, tei
from bifolium.tei.text.reading import plain_text

DESCRIPTIONS = VALUES | tags("f interp category entry entryFree")
"""The elements that describe the words linked to them. Any other target of a link is text."""

_LEMMAS = frozenset({"lemma", "lemme", "lem", "lema"})
_CLASSES = frozenset({"pos", "upos", "upostag", "category", "partofspeech", "part-of-speech", "wortart"})
_ATTRIBUTES = ("lemma", "pos", "norm", "orig", "function", f"{{{MENOTA}}}msa")
BEYOND_LEMMA_AND_POS = frozenset({*_ATTRIBUTES[2:], "msd", "lemmaRef", "ana", "type"})
_NAMING = tags("catDesc desc gloss term label persName placeName orgName name")
_INTERPRETATION = re.compile(r"(?P<lemma>.+?):(?P<pos>[a-z]+)(?::(?P<msd>.*))?")
_LONGEST_TEXT = 400


class Description(NamedTuple):
    title: str = ""
    """The kind of description, such as the type of a span or of a feature structure."""
    text: str = ""
    lemma: str = ""
    pos: str = ""
    features: tuple[Feature, ...] = ()


def description_of(features: Iterable[Feature], title: str = "", text: str = "") -> Description:
    """The first lemma and the first part of speech are taken out of the features."""
    lemma = pos = ""
    rest = []
    for feature in dict.fromkeys(features):
        name = feature.name.lower()
        if name in _LEMMAS and lemma in ("", feature.value):
            lemma = feature.value
        elif name in _CLASSES and pos in ("", feature.value):
            pos = feature.value
        else:
            rest.append(feature)
    return Description(title, text, lemma, pos, tuple(rest))


@lru_cache(50_000)
def plain_descriptions(lemma: str | None, pos: str | None) -> list[Description]:
    """What `Describer.word` gives for a word that has none of `BEYOND_LEMMA_AND_POS`."""
    description = Description("", "", tidied(lemma or ""), tidied(pos or ""))
    return [description] if any(description) else []


class Describer:
    def __init__(self, resolver: AnnotationResolver) -> None:
        self._resolver = resolver
        self.declarations = Declarations(resolver)
        self._described: dict[tuple[Element, str], list[Feature]] = {}
        self._words: dict[tuple[object, ...], list[Description]] = {}
        self._descriptions: dict[tuple[Element, str], Description] = {}
        self._reported: set[Pointer] = set()

    def word(self, word: Element) -> list[Description]:
        """From the attributes of a `w` or `pc`, then each structure with a heading. Cached by the values."""
        attributes = dict(word.items())
        attributes.pop(XML_ID, None)
        attributes.pop("n", None)
        if (found := self._words.get(key := (*attributes, *attributes.values()))) is None:
            found = self._words[key] = [one for one in self._word(word, attributes) if any(one)]
        return found

    def _word(self, word: Element, attributes: Mapping[str, str]) -> list[Description]:
        kind = [Feature("type", attributes["type"])] if attributes.get("type") else []
        headed = self._headed(word)
        return [description_of([*self._own(word, without=headed), *kind]), *map(self.description, headed)]

    def span(self, span: Element, beside: Sequence[Element] = ()) -> Description:
        """From a `span`, `annotation` or `note`, its group, and the descriptions `beside` it."""
        group = next(span.iterancestors(*tags("spanGrp annotationBlock")), span)
        features = self._own(span) + (self._ana_features(group) if group is not span else [])
        for structure in (*span.iterchildren(tei("fs")), *beside):
            features += self.features(structure)
        is_prose = span.find(tei("fs")) is None
        text = span.get("value") or (plain_text(span) if is_prose else span.text or "")
        title = span.get("type") or group.get("type") or self._heading(span)
        return description_of(features, title, shortened(tidied(text), _LONGEST_TEXT))

    def phrase(self, element: Element) -> Description:
        """From the `ana` of an element of the text."""
        return description_of(self._ana_features(element), element.get("type") or self._heading(element))

    def layer(self, structure: Element) -> Description:
        """From a stand-off `seg`. NKJP lists every possible reading of a word, and then the one chosen."""
        chosen = structure.find(f"{tei('f')}[@name='disamb']//{tei('f')}[@name='interpretation']")
        if chosen is None or not (parts := _INTERPRETATION.fullmatch(tidied("".join(chosen.itertext())))):
            return self.description(structure)
        return description_of(Feature(name, value) for name, value in parts.groupdict().items() if value)

    def _headed(self, element: Element) -> list[Element]:
        """The structures that `ana` points to whose type is declared with an `fsDescr`."""
        pointers = (self._resolver.pointer(element, value) for value in element.get("ana", "").split())
        return [
            target
            for target in (self._resolver.element_at(pointer, element) for pointer in pointers)
            if target is not None and target.tag == tei("fs") and self.declarations.heading(target)
        ]

    def _heading(self, element: Element) -> str:
        return ", ".join(dict.fromkeys(map(self.declarations.heading, self._headed(element))))

    def description(self, element: Element, role: str = "") -> Description:
        """`role` is the link's `targFunc` for it, which stands in for a missing type."""
        if (element, role) not in self._descriptions:
            kind = element.get("type") or role
            title = self.declarations.title(element, kind) if element.tag == tei("fs") else role
            self._descriptions[element, role] = description_of(self.features(element, role), title)
        return self._descriptions[element, role]

    def features(self, element: Element, role: str = "") -> list[Feature]:
        if (element, role) not in self._described:
            # An interpretation may point back to itself.
            self._described[element, role] = []
            self._described[element, role] = self._features(element, role)
        return self._described[element, role]

    def _features(self, element: Element, role: str) -> list[Feature]:
        if element.tag in VALUES or element.tag == tei("f"):
            value = self.declarations.values.read(element)
            if value.kind not in ("fs", "f"):
                return [Feature(role, str(value))]
            structure = value if value.kind == "fs" else Value("fs", element, parts=(value,))
            return self.declarations.features(structure, structure.text or role * (value.kind == "fs"))
        if element.tag in tags("entry entryFree"):
            return [Feature("lemma", plain_text(orth)) for orth in element.iter(tei("orth"))][:1]
        group = next(element.iterancestors(tei("interpGrp")), element)
        kind = element.get("type") or group.get("type", "")
        naming = next(element.iterchildren(*_NAMING), element)
        text = shortened(tidied(element.get("value") or name_of(naming)), _LONGEST_TEXT)
        further = [
            feature
            for target in (self._resolver.targets(element, "ana") if element.tag == tei("interp") else ())
            if target.tag != tei("interp")
            for feature in self.features(target)
        ]
        text = text or ("" if further else element.get("n") or _fallback_label(element))
        return [Feature(kind, text), *further] if text else further

    def _own(self, element: Element, without: Sequence[Element] = ()) -> list[Feature]:
        features = [
            Feature(name.rpartition("}")[2], value)
            for name in _ATTRIBUTES
            if (value := tidied(element.get(name, "")))
        ]
        for pair in tidied(element.get("msd", "")).split("|"):
            name, mark, value = pair.rpartition("=")
            if value not in ("", "_"):
                features.append(Feature(name if mark else "msd", value))
        if element.get("lemmaRef") and not element.get("lemma"):
            for entry in self._resolver.targets(element, "lemmaRef")[:1]:
                features += [Feature("lemma", one.value) for one in self.features(entry)[:1]]
        return features + self._ana_features(element, without)

    def _ana_features(self, element: Element, without: Sequence[Element] = ()) -> list[Feature]:
        """The features that `ana` points to. A value that cannot be resolved is shown as it is."""
        features = []
        for value in element.get("ana", "").split():
            pointer = self._resolver.pointer(element, value)
            if (target := self._resolver.element_at(pointer, element)) is not None:
                features += [] if target in without else self.features(target)
                continue
            features.append(Feature("", value.rpartition("#")[2] or value))
            # Warn once for each value, or a missing tag set would give a warning at every word.
            if pointer.fragment and pointer not in self._reported:
                self._reported.add(pointer)
                self._resolver.warn_dangling(element, "ana", pointer)
        return features


def _fallback_label(element: Element) -> str:
    """A label for an element without text: the id of a description, else `when` or the element's name."""
    return (element.tag in DESCRIPTIONS and element.get(XML_ID)) or element.get("when") or local_name(element)

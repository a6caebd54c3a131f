"""Read the annotations of a file's tokens: attributes, spans, and links to feature structures."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, repeat
from typing import NamedTuple
from weakref import WeakKeyDictionary

from bifolium.corpus.annotating import POINTING, annotating_elements, target_attribute
from bifolium.corpus.chains import chain_ends, describing_segments
from bifolium.corpus.descriptions import (
    BEYOND_LEMMA_AND_POS,
    DESCRIPTIONS,
    Describer,
    Description,
    plain_descriptions,
)
from bifolium.corpus.resolver import AnnotationResolver
from bifolium.corpus.targets import SPANS, Targets, merged, pointers_in
from bifolium.tei.census import Census
from bifolium.tei.elements import DOCUMENTS, TOKENS
from bifolium.tei.load.source import Source
from bifolium.tei.names import Element, tags, tei
from bifolium.tei.text.tokens import MADE_ID, Tokens

_NO_PHRASES = TOKENS | DOCUMENTS | tags("text body")
_NOTHING = Description()


class Annotation(NamedTuple):
    stretches: Sequence[range]
    """The tokens, in order; several stretches if they are not neighbours."""
    description: Description

    @property
    def is_passage(self) -> bool:
        return len(self.stretches) > 1 or len(self.stretches[0]) > 1


@dataclass
class Annotations:
    """What `w` and `pc` say of themselves is kept in two parallel lists, since there may be millions."""

    tokens: list[int]
    """In order. A token with several descriptions is repeated."""
    descriptions: list[Description]
    others: list[Annotation]
    """Those of phrases, then the stand-off ones."""

    def __iter__(self) -> Iterator[Annotation]:
        for index, description in zip(self.tokens, self.descriptions, strict=True):
            yield Annotation((range(index, index + 1),), description)
        yield from self.others

    def inline_within(self, stretch: range) -> tuple[list[int], list[Description]]:
        own = slice(bisect_left(self.tokens, stretch.start), bisect_left(self.tokens, stretch.stop))
        return self.tokens[own], self.descriptions[own]


_already_read: WeakKeyDictionary[Tokens, Annotations] = WeakKeyDictionary()


def read_annotations(source: Source, tokens: Tokens, companions: Sequence[Source] = ()) -> Annotations:
    """Cached, since both the cards and the search need them."""
    if tokens not in _already_read:
        reader = _AnnotationReader(source, tokens, companions)
        inline = reader.words()
        found = [
            *reader.phrases(),
            *(one for file in (source, *companions) for one in reader.stand_off(file)),
        ]
        others = [one for one in found if one.stretches and one.description != _NOTHING]
        _already_read[tokens] = Annotations(*inline, others)
    return _already_read[tokens]


class _AnnotationReader:
    def __init__(self, source: Source, tokens: Tokens, companions: Sequence[Source]) -> None:
        self._source, self._tokens = source, tokens
        self._census = tokens.reading.census or Census(source.root)
        self._resolver = AnnotationResolver(source, companions)
        self._describer = Describer(self._resolver)
        self._targets = Targets(self._resolver, tokens)

    def words(self) -> tuple[list[int], list[Description]]:
        indexes, descriptions = [], []
        analysed = set(self._census.having(*BEYOND_LEMMA_AND_POS))
        for index, word in self._tokens.elements.items():
            # The parts of a contraction are words inside the word.
            for part in word.iter(*TOKENS) if len(word) else (word,):
                if part in analysed:
                    own = self._describer.word(part)
                else:
                    own = plain_descriptions(part.get("lemma"), part.get("pos"))
                for description in own:
                    indexes.append(index)
                    descriptions.append(description)
        return indexes, descriptions

    def phrases(self) -> Iterator[Annotation]:
        for element in self._census.having("ana"):
            is_phrase = element.tag not in _NO_PHRASES and element in self._tokens.reading.spans
            if is_phrase and (stretch := self._tokens.of(element)):
                yield Annotation((stretch,), self._describer.phrase(element))

    def stand_off(self, file: Source) -> Iterator[Annotation]:
        for element in annotating_elements(self._resolver, file):
            if element.tag == tei("link"):
                # The links of a file without words are followed from the texts that they point into.
                yield from self._linked(element) if self._tokens else ()
            elif element.tag in SPANS:
                yield from self._spanned(element)
            else:
                yield from self._described(element)
        for segment in describing_segments(file):
            yield from self._chained(segment)
        for note in file.root.iter(tei("note")):
            if note.get("target") and self._is_on_plain_words(note):
                yield from self._spanned(note)

    def _spanned(self, span: Element) -> Iterator[Annotation]:
        if stretches := self._targets.of_span(span):
            block = span.getparent()
            is_pair = block is not None and block.tag == tei("annotationBlock") and len(block) < 4
            beside = list(span.itersiblings(tei("fs"))) if is_pair else []
            yield Annotation(stretches, self._describer.span(span, beside))

    def _chained(self, segment: Element) -> Iterator[Annotation]:
        ends = chain_ends(self._resolver, segment)
        if stretches := merged([found for end in ends for found in self._targets.of_pointer(*end)]):
            for structure in segment.iterchildren(tei("fs")):
                yield Annotation(stretches, self._describer.layer(structure))
            if segment.get("ana"):
                yield Annotation(stretches, self._describer.phrase(segment))

    def _described(self, description: Element) -> Iterator[Annotation]:
        """An `interp` or `fs` that names its instances. All of a file's own structures are checked."""
        if description.tag == tei("fs") and description.get("type"):
            self._describer.features(description)
        (attribute,) = POINTING[str(description.tag)]
        for value in pointers_in(description, attribute):
            found = self._targets.of_pointer(
                description, attribute, self._resolver.pointer(description, value)
            )
            if stretches := merged(found):
                yield Annotation(stretches, self._describer.description(description))

    def _linked(self, link: Element) -> Iterator[Annotation]:
        attribute, resolver = target_attribute(link), self._resolver
        pointers = [resolver.pointer(link, value) for value in pointers_in(link, attribute)]
        found = [self._targets.of_pointer(link, attribute, pointer) for pointer in pointers]
        if not (stretches := merged([stretch for own in found for stretch in own])):
            return
        group = next(link.iterancestors(tei("linkGrp")), link)
        roles = chain((link.get("targFunc") or group.get("targFunc", "")).split(), repeat(""))
        for pointer, own, role in zip(pointers, found, roles, strict=False):
            target = None if own else resolver.element_at(pointer, link)
            if target is not None and target.tag in DESCRIPTIONS:
                yield Annotation(stretches, self._describer.description(target, role))
            elif pointer.has_scheme:
                continue
            elif target is None and not (own or pointer.url or MADE_ID.fullmatch(pointer.fragment)):
                resolver.warn_dangling(link, attribute, pointer)

    def _is_on_plain_words(self, note: Element) -> bool:
        """Whether the note points to a word that has no element. Such a note goes on the word's card."""
        pointers = (self._resolver.pointer(note, value) for value in pointers_in(note, "target"))
        return any(
            self._resolver.is_into_text(pointer)
            and MADE_ID.fullmatch(pointer.fragment)
            and pointer.fragment not in self._source.ids
            for pointer in pointers
        )

"""Annotation in layers, as in the National Corpus of Polish (NKJP).

A `seg` with no text holds a feature structure. Its `corresp` leads to a `seg` of the layer below, and so on
down to the text.
"""

from collections.abc import Iterator

from lxml import etree

from bifolium.corpus.resolver import AnnotationResolver
from bifolium.corpus.targets import pointers_in
from bifolium.tei.load.pointers.syntax import Pointer
from bifolium.tei.load.source import Source
from bifolium.tei.names import NS, Element, add, tags, tei

_HAS_CONTENT = etree.XPath(
    "(//t:text//text()[normalize-space()][not(ancestor::t:fs)])[1] or //t:graphic or //@facs",
    namespaces=NS,
)


def is_stand_off_segment(element: Element) -> bool:
    if element.tag != tei("seg") or not _steps(element):
        return False
    texts = (element.text, *(child.tail for child in element))
    holds_text = any(child.tag not in (tei("fs"), tei("ptr")) for child in element)
    return not holds_text and not any(text and text.strip() for text in texts)


def _steps(segment: Element) -> list[tuple[Element, str]]:
    """A group of words lists its members in `ptr` elements."""
    if segment.get("corresp"):
        return [(segment, "corresp")]
    return [(member, "target") for member in segment.iterchildren(tei("ptr"))]


def chain_ends(resolver: AnnotationResolver, segment: Element) -> list[tuple[Element, str, Pointer]]:
    """The pointers that lead out of the layers, each with the element and the attribute that hold it."""
    ends = []
    chain = [segment]
    for current in chain:
        for element, attribute in _steps(current):
            for value in pointers_in(element, attribute):
                pointer = resolver.pointer(element, value)
                target = None if pointer.has_scheme else resolver.element_at(pointer, element)
                if target is None or not is_stand_off_segment(target):
                    ends.append((element, attribute, pointer))
                elif target not in chain:
                    chain.append(target)
    return ends


def describing_segments(file: Source) -> list[Element]:
    return [one for one in _segments(file) if one.get("ana") or one.find(tei("fs")) is not None]


def _segments(file: Source) -> Iterator[Element]:
    return filter(is_stand_off_segment, file.root.iter(tei("seg")))


def _is_layer(file: Source) -> bool:
    return next(_segments(file), None) is not None and not _HAS_CONTENT(file.root)


def chained_files(resolver: AnnotationResolver, source: Source) -> set[str]:
    """The other texts that the file's chains lead into. A chain that breaks off is reported."""
    is_text: dict[str, bool] = {}
    for segment in _segments(source) if _is_layer(source) else describing_segments(source):
        for element, attribute, pointer in chain_ends(resolver, segment):
            if pointer.url:
                continue
            if pointer.file not in is_text:
                file = resolver.file(pointer, element)
                is_there = resolver.path_of(pointer, element) is not None
                is_text[pointer.file] = is_there and (file is None or not _is_layer(file))
            if not is_text[pointer.file] and resolver.source_of(element) is source:
                source.warn_dangling(element, attribute, pointer)
    return {name for name, found in is_text.items() if found} - {source.name}


def take_layer(source: Source) -> None:
    """Take the text out of a file that is only such a layer, so that it is not published as a document."""
    if _is_layer(source):
        for part in list(source.root.iterchildren(*tags("text TEI teiCorpus"))):
            source.root.remove(part)
        add(source.root, "standOff")

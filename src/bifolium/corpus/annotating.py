"""Which stand-off elements of a file annotate words, and of which files."""

from collections.abc import Iterator
from itertools import islice

from bifolium.corpus.chains import chained_files
from bifolium.corpus.descriptions import DESCRIPTIONS
from bifolium.corpus.resolver import AnnotationResolver
from bifolium.corpus.targets import pointers_in
from bifolium.tei.load.source import Source
from bifolium.tei.names import Element, tei

POINTING = {
    tei("span"): ("from", "to", "target"),
    tei("annotation"): ("target",),
    tei("interp"): ("inst",),
    tei("fs"): ("corresp",),
    tei("link"): ("target", "targets"),
}
"""The attributes by which each kind points to what it annotates."""
_LINKS_SAMPLED = 20


def annotated_files(source: Source) -> set[str]:
    """The other files that this one may annotate. One that is missing is reported."""
    resolver, files = AnnotationResolver(source), set()
    for element in annotating_elements(resolver, source):
        for attribute in POINTING[str(element.tag)]:
            for value in pointers_in(element, attribute):
                pointer = resolver.pointer(element, value)
                if pointer.fragment and pointer.file not in files and not resolver.is_into_text(pointer):
                    files.add(pointer.file)
                    if attribute != "corresp" and resolver.path_of(pointer, element) is None:
                        source.warn_dangling(element, attribute, pointer)
    return files | chained_files(resolver, source)


def annotating_elements(resolver: AnnotationResolver, file: Source) -> Iterator[Element]:
    """Links that only join passages to each other are left to the alignment and the syntax."""
    describes: dict[Element | None, bool] = {}
    exported = {
        part for apart in file.root.iterfind(f"{tei('standOff')}[@type='alignment']") for part in apart
    }
    for element in file.root.iter(*POINTING):
        if (group := element.getparent()) in exported:
            continue
        if element.tag == tei("link") and group not in describes:
            describes[group] = group is not None and _links_to_descriptions(resolver, group)
        if element.tag != tei("link") or describes[group]:
            yield element


def _links_to_descriptions(resolver: AnnotationResolver, group: Element) -> bool:
    roles = group.get("targFunc", "").split()
    if "token" in roles or "head" in roles:
        return "token" in roles
    for link in islice(group.iterchildren(tei("link")), _LINKS_SAMPLED):
        for value in pointers_in(link, target_attribute(link)):
            pointer = resolver.pointer(link, value)
            # Opening the versions of every alignment would cost more than all annotation does.
            if group.get("type") not in ("alignment", "translation") or value.startswith("#"):
                target = resolver.element_at(pointer, link)
                if target is not None and target.tag in DESCRIPTIONS:
                    return True
    return False


def target_attribute(link: Element) -> str:
    return "targets" if link.get("targets") else "target"

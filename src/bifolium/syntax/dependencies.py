"""Reads dependencies in TEI: a `linkGrp` whose links each join a head and a dependent."""

import re
from collections.abc import Iterator

from bifolium.syntax.drafts import Draft, DraftArc, Pointers
from bifolium.syntax.markup import named, text_of
from bifolium.syntax.model import RELATION, Analysis
from bifolium.syntax.tagsets import Declaration
from bifolium.tei.load.source import Source
from bifolium.tei.names import Element, locate, tei

ENHANCED = "enhanced"
"""The `subtype` of a group whose arcs come in addition to the basic tree."""

_HEADS = ("head", "governor", "gov")
_SYNTACTIC = re.compile(r"(?i)^(ud\b|deps?\b|dependenc|synta)|-syn$")


def dependency_groups(root: Element) -> list[Element]:
    return [
        group
        for group in root.iter(tei("linkGrp"))
        if _head_position(group) is not None or _SYNTACTIC.search(group.get("type", ""))
    ]


def _head_position(group: Element) -> int | None:
    roles = group.get("targFunc", "").lower().split()
    return next((at for at, role in enumerate(roles) if role in _HEADS and len(roles) == 2), None)


def read_dependencies(source: Source, groups: list[Element], home: str) -> Iterator[Draft]:
    """An enhanced group joins the group of the same type that precedes it."""
    drafts: list[Draft] = []
    for group in groups:
        scheme, is_secondary = group.get("type", ""), group.get("subtype") == ENHANCED
        if not (is_secondary and drafts and drafts[-1].analysis.scheme == scheme):
            drafts.append(Draft(Analysis(scheme, in_text_order=True), locate(group)))
        pointers, head = Pointers(source, group, home), _head_position(group) or 0
        for link in named(group, "link"):
            ends = pointers.on(link) or pointers.on(link, "targets")
            if len(ends) == 2:
                drafts[-1].arcs.append(DraftArc(ends[head], ends[1 - head], _label(link), is_secondary))
            else:
                message = "a dependency needs two pointers in @target, the head and its dependent; correct it"
                source.warn(link, "dangling-pointer", message)
    return (draft for draft in drafts if draft.arcs)


def _label(link: Element) -> str:
    if (own := link.get("type")) is not None or not (pointer := link.get("ana", "").strip()):
        return own or link.get("n", "")
    name = re.split("[#:]", pointer.split()[0], maxsplit=1)[-1].rpartition("#")[2]
    # An id cannot hold the colon of "nsubj:pass".
    return name.replace("_", ":") if pointer.startswith("ud-syn:") else name


def explain_relations(source: Source, groups: list[Element]) -> Iterator[Declaration]:
    """From the categories that `@ana` points to."""
    links = {(group.get("type", ""), link.get("ana", "")): link for group in groups for link in group}
    for (scheme, _), link in links.items():
        for pointer in source.pointers(link, "ana")[:1]:
            if (category := source.element_at(pointer)) is not None:
                described = next(iter(named(category, "catDesc", "desc", "gloss")), category)
                yield Declaration(scheme, RELATION, _label(link), text_of(described), is_binding=False)

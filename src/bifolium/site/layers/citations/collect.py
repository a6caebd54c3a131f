"""Gives each unit of a file its address, and each page the references that it spans."""

import re
from bisect import bisect_left, bisect_right
from itertools import pairwise
from pathlib import PurePosixPath
from typing import NamedTuple

from msgspec import Struct

from bifolium.corpus.citing.declarations import declarations_for, names_of
from bifolium.corpus.citing.model import Scheme, Unit
from bifolium.corpus.citing.passages import is_in_tree
from bifolium.corpus.citing.pointing import citing_elements, named_declarations, scheme_around
from bifolium.site.model.summary import Document, Pointing
from bifolium.site.read.file_context import FileContext
from bifolium.tei.marks import ASIDE, LINK, link_keys
from bifolium.tei.names import NS, Element, locate

_URNS = "(t:text | t:text/t:body | t:text/t:body/t:div)/@*[starts-with(., 'urn:')]"


class Address(NamedTuple):
    """`static/references.js` reads these fields in this order."""

    reference: str
    page: str
    html_id: str
    unit: str
    title: str
    numbers: str


class CitedDocument(Struct):
    folder: str
    addresses: str
    """The store's key for a list of `Address`."""
    example: str
    names: list[str]
    """What may stand before a reference to name the document."""


class CitedReference(Struct):
    """What a `@cRef` asks for."""

    reference: str
    folder: str
    """Of its own document, if that has references."""
    use: Pointing


class CitationFacts(Struct):
    documents: list[CitedDocument]
    citations: dict[str, CitedReference]
    """By link key."""
    declarations: list[str]


def collect(file: FileContext) -> CitationFacts | None:
    facts = CitationFacts([], {}, [])
    folders: dict[Scheme, str] = {}
    for document, element in zip(file.summary.documents, file.elements, strict=True):
        if file.context.config.references:
            facts.declarations += [name for one in declarations_for(element) for name in names_of(one)]
        if (scheme := file.schemes.get(element)) and (addresses := _addresses(file, scheme)):
            folders[scheme] = document.folder
            stored, names = file.context.store(addresses), _names(document, element, scheme)
            example = _name_pages(file, document) or addresses[0].reference
            facts.documents.append(CitedDocument(document.folder, stored, example, names))
    for element, reference in citing_elements(file.source.root):
        scheme, named = scheme_around(element, file.schemes), named_declarations(element)
        if element.get(LINK) or (named and (scheme is None or scheme.declaration not in named)):
            continue
        folder = folders.get(scheme, "") if scheme else ""
        element.set(LINK, key := link_keys.reference(folder, reference))
        use = Pointing(locate(element), f"@cRef cites {reference}")
        facts.citations.setdefault(key, CitedReference(reference, folder, use))
    return facts if facts.documents or facts.citations or facts.declarations else None


def _addresses(file: FileContext, scheme: Scheme) -> list[Address]:
    """Of the units that share a reference, the first in the reading text has it."""
    spans, chosen = file.tokens.reading.spans, dict[str, Unit]()
    for unit in scheme.units:
        if unit.element in spans or _is_shown_aside(unit.element, file.source.root):
            earlier = chosen.get(unit.reference)
            if earlier is None or (earlier.element not in spans and unit.element in spans):
                chosen[unit.reference] = unit
    addresses = []
    for reference, unit in chosen.items():
        if page := file.page_of(unit.element):
            html_id = file.html_ids.ensure(unit.element, f"ref-{reference[:40]}")
            title = unit.title if unit.title != reference else ""
            name = page.path.rpartition("/")[2]
            addresses.append(Address(reference, name, html_id, unit.level.unit, title, unit.numbers))
    return addresses


def _is_shown_aside(element: Element, root: Element) -> bool:
    return is_in_tree(element, root) and all(one.get(ASIDE) != "silent" for one in element.iterancestors())


def _name_pages(file: FileContext, document: Document) -> str:
    """Set `Page.references`. Returns a reference that shows how they are written."""
    runs, example = file.unit_runs, ""
    for page in document.pages:
        tokens = file.tokens_in(page.part)
        first = max(bisect_right(runs, tokens.start, key=lambda run: run[0]) - 1, 0)
        stop = bisect_left(runs, tokens.stop, key=lambda run: run[0])
        units = [unit for _, unit in runs[first:stop] if unit]
        if not units:
            continue
        # A heading is in its book but in no verse, and "1–2.14" would be a strange range.
        start = next((one for one, after in pairwise(units) if after.depth <= one.depth), units[-1])
        end = max(units[-2:][::-1], key=lambda unit: unit.depth)
        dash = " – " if re.search(r"[\s-]", start.reference + end.reference) else "–"
        page.references = dash.join(dict.fromkeys((start.reference, end.reference)))
        if not example or (len(start.reference) < len(example) and not example[-1].isdigit()):
            example = start.reference
    return example


def _names(document: Document, element: Element, scheme: Scheme) -> list[str]:
    urns = element.xpath(_URNS, namespaces=NS, smart_strings=False)
    # A CTS URN may name the work without its version.
    works = [urn.rpartition(".")[0] for urn in urns if urn.count(".") == 2]
    names = (*scheme.prefixes, *urns, *works, document.id, PurePosixPath(document.file).stem)
    return list(dict.fromkeys(filter(None, names)))

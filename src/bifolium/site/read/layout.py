"""The documents in a prepared file: their metadata and their pages."""

from pathlib import PurePosixPath
from typing import NamedTuple

from lxml import etree

from bifolium.site.model.paths import distinct
from bifolium.site.model.summary import Document, Page
from bifolium.site.read.doubtful_languages import warn_of_doubtful_languages
from bifolium.tei.elements import DOCUMENTS
from bifolium.tei.marks import DIR
from bifolium.tei.metadata.candidates import Candidates, find_candidates
from bifolium.tei.metadata.header import read_metadata
from bifolium.tei.metadata.lists import is_long_list
from bifolium.tei.names import NS, XML_ID, Element, file_of, tags, tei
from bifolium.tei.pages.pagination import page_starts
from bifolium.tei.pages.parts import Parts
from bifolium.tei.prepare.html_ids import html_id
from bifolium.tei.prepare.steps import PreparedText
from bifolium.tei.views import available_views

TEXTS = tags("text sourceDoc")
_HTML_IDS = etree.XPath(
    "descendant-or-self::*/@bf:id | descendant-or-self::*/@xml:id[not(../@bf:id)]",
    namespaces=NS,
    smart_strings=False,
)
_SHOWN_TEXT = etree.XPath(
    "descendant::text()[normalize-space() and not(ancestor::*[@bf:aside='silent'])][1]", namespaces=NS
)
_SHOWN_WITHOUT_TEXT = etree.XPath("(.//t:graphic | .//t:pb[@facs] | .//t:ptr | .//t:gap)[1]", namespaces=NS)


class Layout(NamedTuple):
    documents: list[Document]
    elements: list[Element]
    candidates: list[Candidates]
    starts: list[Element]
    """The element with which each part of the file begins, also the parts that are not published."""


def lay_out(text: PreparedText, folder: str, suffix: str, limit: int) -> Layout:
    """Cut each document into pages. `suffix` ends the folder names of a witness's text."""
    source, layout = text.source, Layout([], [], [], [])
    elements = text.census.named(*DOCUMENTS)
    members = elements[1:]
    names = {member: member.get(XML_ID) or str(number) for number, member in enumerate(members, 1)}
    slugs = distinct(names.values())
    used: set[str] = set()
    for number, element in enumerate(elements):
        document_folder = f"{folder}.{slugs[names[element]]}" if number else folder
        document_folder = f"{document_folder}.{number}" if document_folder in used else document_folder
        used.add(document_folder)
        candidates = find_candidates(element)
        if not suffix:
            warn_of_doubtful_languages(element, source)
        document = _lay_out_one(
            text,
            element,
            candidates,
            document_folder + suffix,
            layout.starts,
            limit,
            with_header=not suffix,
        )
        if document is not None:
            layout.documents.append(document)
            layout.elements.append(element)
            layout.candidates.append(candidates)
    positions = {element: position for position, element in enumerate(layout.elements)}
    for document, element in zip(layout.documents, layout.elements, strict=True):
        document.members = [
            positions[child] for child in element.iterchildren(*DOCUMENTS) if child in positions
        ]
    return layout


def _lay_out_one(
    text: PreparedText,
    element: Element,
    candidates: Candidates,
    folder: str,
    starts: list[Element],
    limit: int,
    with_header: bool,
) -> Document | None:
    children = [child for child in element if child.tag not in DOCUMENTS]
    has_members = len(children) < len(element)
    texts = [child for child in children if child.tag in TEXTS and _has_content(child)]
    lists = [child for child in children if child.tag == tei("standOff") and _lists_something(child)]
    cut = next((children.index(body) for body in texts or ([] if has_members else lists)), len(children))
    about, pages = page_starts(children[:cut]), page_starts(children[cut:], limit)
    first_part = len(starts)
    starts += [*about, *pages]
    only_annotates = not has_members and any(
        child.tag in tags("standOff fsdDecl") or _holds_links(child) for child in children
    )
    if not pages and (only_annotates or not with_header or not (about or has_members)):
        return None
    file = text.source.access.name_of(file_of(element))
    metadata = read_metadata(element, PurePosixPath(file).stem, candidates)
    document = Document(folder, file, metadata, metadata.title, id=element.get(XML_ID, ""))
    is_register = (lists and not texts) or (not has_members and is_long_list(element))
    document.kind = "corpus" if has_members and not pages else "register" if is_register else "text"
    document.direction = texts[0].get(DIR, "ltr") if texts else "ltr"
    document.views = list(available_views(element)) if texts else []
    for number in range(len(about) if with_header else 0):
        document.about.append(
            Page(first_part + number, f"{folder}/about-{number + 1}.html" if number else document.path)
        )
    for number in range(len(pages)):
        path = f"{folder}/{number + 1}.html" if len(pages) > 1 else document.path
        document.pages.append(Page(first_part + len(about) + number, path))
    return document


def _has_content(text: Element) -> bool:
    return bool(_SHOWN_TEXT(text) or _SHOWN_WITHOUT_TEXT(text))


def _lists_something(stand_off: Element) -> bool:
    return stand_off.get("type") != "declarations" and bool(_SHOWN_TEXT(stand_off))


def _holds_links(element: Element) -> bool:
    return (
        element.tag in TEXTS
        and next(element.iter(*tags("linkGrp spanGrp fs link span interp")), None) is not None
    )


def list_html_ids(documents: list[Document], parts: Parts) -> None:
    for document in documents:
        for page in (*document.about, *document.pages):
            html_ids = [html_id(split) for split in parts.split_elements[page.part]]
            for whole in parts.whole_elements[page.part]:
                html_ids += _HTML_IDS(whole)
            page.html_ids = " ".join(filter(None, html_ids))

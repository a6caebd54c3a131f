"""Submits the jobs that write the documents' pages, and works out the links between documents."""

import itertools

import msgspec

from bifolium.site.model.catalogue import Item
from bifolium.site.model.edition import Edition
from bifolium.site.model.paths import href
from bifolium.site.model.site import Site
from bifolium.site.model.summary import Document, Heading, Link
from bifolium.site.render.assets import copy_sources
from bifolium.site.render.document_job import RenderFile, Surroundings
from bifolium.site.render.theme import WritePage


def _link(document: Document) -> Link:
    return Link(document.fascicle.href if document.fascicle else href(document.path), document.name)


def submit_documents(site: Site) -> None:
    edition = site.edition
    around = _surroundings(edition)
    for collection in edition.catalogue.walk():
        for item in collection.own:
            if len(item.documents) > 1:
                _submit_contents(site, item, around)
    for file in edition.files_and_witnesses:
        if not file.documents:
            continue
        paths = {page.path for document in file.documents for page in (*document.about, *document.pages)}
        paths |= {document.path for document in file.documents}
        site.submit(
            RenderFile(
                str(edition.folder / file.name),
                file.tree,
                file.source_text,
                file.size,
                file.documents,
                [around[document.folder] for document in file.documents],
                edition.pointer_links(file) | site.links[file.key],
                {path: site.extras[path] for path in sorted(paths) if path in site.extras},
                site.frame,
            )
        )


def _submit_contents(site: Site, item: Item, around: dict[str, Surroundings]) -> None:
    """One table of contents for the files that are read as one document."""
    contents = []
    for document in item.documents:
        contents.append(Heading(_into_fascicle(document, 0).label, _into_fascicle(document, 0).href, 0))
        headings = document.contents
        # A file's one division is the file itself.
        if sum(not heading.level for heading in headings) == 1:
            contents += [heading for heading in headings if heading.level]
        else:
            contents += [Heading(one.title, one.href, one.level + 1) for one in headings if one.level < 2]
    first, last = item.documents[0], item.documents[-1]
    values = {
        "name": item.name,
        "meta": first.metadata,
        "collections": first.collections,
        "contents": contents,
        "previous": around[first.folder].previous,
        "next": around[last.folder].next,
    }
    path = first.whole_contents_path
    site.submit(WritePage("lists/joined.html", path, site.frame, values, site.extras.get(path, [])))


def _into_fascicle(document: Document, page: int) -> Link:
    """Straight to its text, so that reading goes on from file to file."""
    path = document.pages[page].path if document.pages else document.path
    return Link(href(path), document.fascicle.label if document.fascicle else document.name)


def _surroundings(edition: Edition) -> dict[str, Surroundings]:
    around = {document.folder: Surroundings() for document in edition.documents}
    for collection in edition.catalogue.walk():
        texts = [
            document for item in collection.own for document in item.documents if document.kind == "text"
        ]
        for previous, following in itertools.pairwise(texts):
            is_one = (
                previous.fascicle and following.fascicle and previous.fascicle.href == following.fascicle.href
            )
            around[previous.folder].next = _into_fascicle(following, 0) if is_one else _link(following)
            around[following.folder].previous = _into_fascicle(previous, -1) if is_one else _link(previous)
    copies = copy_sources(edition)
    for file in edition.files:
        for document in file.documents:
            if copy := copies.get(document.file):
                around[document.folder].source = Link(href(copy), document.file.rpartition("/")[2])
            for member in (file.documents[position] for position in document.members):
                around[document.folder].members.append(
                    _into_fascicle(member, 0) if member.fascicle else _link(member)
                )
                around[member.folder].corpus = _link(document)
    _add_witnesses(edition, around)
    return around


def _add_witnesses(edition: Edition, around: dict[str, Surroundings]) -> None:
    edited = {document.folder: document for document in edition.documents}
    texts: dict[tuple[str, str], Document] = {}
    for file in edition.witness_files:
        texts |= {(document.edited_folder, file.witness): document for document in file.documents}
    for folder, document in edited.items():
        by_siglum = {
            siglum: texts[folder, name]
            for name, siglum in document.witnesses.items()
            if (folder, name) in texts
        }
        around[folder].witnesses = [Link(href(text.path), siglum) for siglum, text in by_siglum.items()]
        around[folder].marked_up_sigla = {
            siglum: pieces
            for name, siglum in document.witnesses.items()
            if (pieces := document.marked_up_sigla.get(name))
        }
        for name, siglum in document.witnesses.items():
            if text := texts.get((folder, name)):
                around[text.folder] = msgspec.structs.replace(
                    around[folder],
                    previous=None,
                    next=None,
                    members=[],
                    edited=Link(href(document.path), document.name),
                    witness=siglum,
                )

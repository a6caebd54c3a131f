"""Submits the jobs that write the documents' pages, and works out the links between documents."""

import itertools

import msgspec

from bifolium.site.model.edition import Edition
from bifolium.site.model.paths import href
from bifolium.site.model.site import Site
from bifolium.site.model.summary import Document, Link
from bifolium.site.render.assets import copy_sources
from bifolium.site.render.document_job import RenderFile, Surroundings


def _link(document: Document) -> Link:
    return Link(href(document.path), document.name)


def submit_documents(site: Site) -> None:
    edition = site.edition
    around = _surroundings(edition)
    for file in (*edition.files, *edition.witness_files):
        if not file.documents:
            continue
        paths = {page.path for document in file.documents for page in (*document.about, *document.pages)}
        paths |= {document.path for document in file.documents}
        site.submit(
            RenderFile(
                str(edition.folder / file.name),
                file.tree,
                file.lines,
                file.size,
                file.documents,
                [around[document.folder] for document in file.documents],
                edition.pointer_links(file) | site.links[file.key],
                {path: site.extras[path] for path in sorted(paths) if path in site.extras},
                site.frame,
            )
        )


def _surroundings(edition: Edition) -> dict[str, Surroundings]:
    around = {document.folder: Surroundings() for document in edition.documents}
    for collection in edition.catalogue.walk():
        texts = [
            document for item in collection.own for document in item.documents if document.kind == "text"
        ]
        for previous, following in itertools.pairwise(texts):
            around[previous.folder].next = _link(following)
            around[following.folder].previous = _link(previous)
    copies = copy_sources(edition)
    for file in edition.files:
        for document in file.documents:
            if copy := copies.get(document.file):
                around[document.folder].source = Link(href(copy), document.file.rpartition("/")[2])
            for member in (file.documents[position] for position in document.members):
                around[document.folder].members.append(_link(member))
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
                    edited=_link(document),
                    witness=siglum,
                )

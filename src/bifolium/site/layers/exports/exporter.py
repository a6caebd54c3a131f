"""Which files for catalogues and spreadsheets an edition gets, and the links to them."""

from collections.abc import Mapping

from bifolium._wording import shortened
from bifolium.site.engine.jobs import Job
from bifolium.site.layers.exports.beacon import BEACON, beacon
from bifolium.site.layers.exports.cmif import CMIF, WriteCmif
from bifolium.site.layers.exports.correspondence import Correspondence
from bifolium.site.layers.exports.letters import LettersByDocument
from bifolium.site.layers.exports.manifests import (
    COLLECTION,
    Leaf,
    WriteCollection,
    WriteManifest,
    canvas_size,
    manifest_path,
)
from bifolium.site.layers.exports.statement import read_statement
from bifolium.site.layers.exports.tables import documents_path, documents_table, register_path, register_table
from bifolium.site.layers.facsimiles.model import Image, ImagesByPage, images_of
from bifolium.site.layers.registers.layer import RegistersLayer
from bifolium.site.model.edition import Edition
from bifolium.site.model.frame import Extra
from bifolium.site.model.paths import href
from bifolium.site.model.site import Site
from bifolium.site.model.summary import Document, Link
from bifolium.site.render.theme import WriteFile


class Exporter:
    def __init__(
        self,
        edition: Edition,
        letters: Mapping[str, LettersByDocument],
        images: Mapping[str, ImagesByPage],
        registers: RegistersLayer,
    ) -> None:
        """`letters` and `images` are by file. It adds the links to the pages of the registers at once."""
        self._edition, self._letters, self._images = edition, letters, images
        self._registers = registers.registers
        people = (listed for one in self._registers if one.kind == "people" for listed in one.entries)
        self._beacon = beacon(self._edition, people)
        for register in self._registers:
            files = {
                "register": register_path(register),
                "beacon": BEACON if self._beacon and register.kind == "people" else "",
            }
            registers.page_extras[register.path()].append(_links(files))

    def submit(self, site: Site) -> None:
        config = self._edition.config
        if self._beacon:
            _submit(site, BEACON, WriteFile(BEACON, self._beacon))
        for register in self._registers:
            _submit(site, register_path(register), register_table(register, config))
        of_edition = {
            "cmif": self._submit_letters(site),
            "beacon": BEACON if self._beacon else "",
            "collection": self._submit_manifests(site),
        }
        for collection in self._edition.catalogue.walk():
            _submit(site, documents_path(collection), documents_table(collection, config))
            files = {"documents": documents_path(collection)} | ({} if collection.parent else of_edition)
            site.extras[collection.path].append(_links(files))

    def _submit_letters(self, site: Site) -> str:
        """Returns the path of the file, if there is one."""
        if CMIF in site.static_paths:
            return CMIF
        letters = list(Correspondence(site, self._letters, self._registers).letters())
        statement = read_statement(self._edition, letters) if letters else None
        if statement is None or not (self._edition.config.exports.date or statement.earliest):
            return ""
        site.submit(WriteCmif(self._edition.title, statement, letters))
        return CMIF

    def _submit_manifests(self, site: Site) -> str:
        """Returns the path of their collection, if there is one."""
        manifests, unmeasured = list[Link](), list[str]()
        for document, title, images in self._with_images():
            leaves = []
            for number, (path, image) in enumerate(images, 1):
                if (size := canvas_size(image)) and not image.src.startswith("data:"):
                    leaves.append(Leaf(number, image, size, href(path, image.id)))
                else:
                    unmeasured.append(image.src)
            if leaves:
                _submit(site, manifest_path(document), WriteManifest(document, title, leaves))
                manifests.append(Link(href(manifest_path(document)), title))
                for path in document.text_paths:
                    site.extras[path].append(_links({"manifest": manifest_path(document)}))
        if unmeasured:
            self._edition.diagnostics.notify(
                f"IIIF manifests leave out the images of unknown size ({len(set(unmeasured))}, "
                f"such as {shortened(unmeasured[0], 120)}); give each graphic @width and @height or its "
                "surface coordinates, or save the library's manifest in the source folder"
            )
        if manifests:
            _submit(site, COLLECTION, WriteCollection(self._edition.title, manifests))
        return COLLECTION if manifests else ""

    def _with_images(self) -> list[tuple[Document, str, list[tuple[str, Image]]]]:
        """In the order of the list. The text of a witness counts if its images are not the edition's."""
        facts, found = self._images, []
        sources: dict[str, list[str]] = {}
        for file in self._edition.files_and_witnesses:
            for document in file.documents if file.key in facts else ():
                images = images_of(document, facts[file.key])
                sources[document.folder] = [image.src for _, image in images]
                title = f"{document.name}, {document.fascicle.label}" if document.fascicle else document.name
                if not file.witness:
                    found.append((document, title, images))
                elif sources[document.folder] != sources.get(document.edited_folder):
                    found.append((document, f"{title} ({file.witness})", images))
        order = {document.folder: number for number, document in enumerate(self._edition.documents)}
        return sorted(found, key=lambda one: order.get(one[0].edited_folder or one[0].folder, 0))


def _submit(site: Site, path: str, job: Job[None]) -> None:
    """A static file that the editor has put in its place wins."""
    if path.casefold() not in site.static_paths:
        site.submit(job)


def _links(files: dict[str, str]) -> Extra:
    return Extra("exports/links.html", {kind: href(path) for kind, path in files.items() if path})

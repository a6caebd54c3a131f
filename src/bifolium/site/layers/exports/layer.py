"""The layer of the files for catalogues and spreadsheets. They need `base_url`."""

from bifolium._wording import shortened
from bifolium.site.layers.exports.beacon import BEACON, beacon
from bifolium.site.layers.exports.cmif import CMIF, WriteCmif
from bifolium.site.layers.exports.correspondence import Correspondence
from bifolium.site.layers.exports.letters import LettersByDocument, collect_letters
from bifolium.site.layers.exports.manifests import (
    COLLECTION,
    Leaf,
    WriteCollection,
    WriteManifest,
    canvas_size,
    manifest_path,
)
from bifolium.site.layers.exports.statement import check_settings, read_statement
from bifolium.site.layers.exports.tables import documents_path, documents_table, register_path, register_table
from bifolium.site.layers.facsimiles.layer import FacsimilesLayer
from bifolium.site.layers.facsimiles.model import Image, images_of
from bifolium.site.layers.layer import Layer
from bifolium.site.layers.registers.layer import RegistersLayer
from bifolium.site.model.frame import Extra
from bifolium.site.model.paths import href
from bifolium.site.model.site import Site
from bifolium.site.model.summary import Document, Link
from bifolium.site.render.theme import WriteFile


class ExportsLayer(Layer[LettersByDocument]):
    name = "exports"
    facts_type = LettersByDocument
    needs = (RegistersLayer, FacsimilesLayer)

    collect = staticmethod(collect_letters)

    def plan(self) -> None:
        check_settings(self.edition)
        if not self.edition.config.base_url:
            return
        registers = self.needed(RegistersLayer)
        people = (listed for one in registers.registers if one.kind == "people" for listed in one.entries)
        self._beacon = beacon(self.edition, people)
        for register in registers.registers:
            files = {
                "register": register_path(register),
                "beacon": BEACON if self._beacon and register.kind == "people" else "",
            }
            registers.page_extras[register.path()].append(_links(files))

    def render(self, site: Site) -> None:
        config = self.edition.config
        if not config.base_url:
            return
        if self._beacon:
            site.submit(WriteFile(BEACON, self._beacon))
        for register in self.needed(RegistersLayer).registers:
            site.submit(register_table(register, config))
        of_edition = {
            "cmif": self._submit_letters(site),
            "beacon": BEACON if self._beacon else "",
            "collection": self._submit_manifests(site),
        }
        for collection in self.edition.catalogue.walk():
            site.submit(documents_table(collection, config))
            files = {"documents": documents_path(collection)} | ({} if collection.parent else of_edition)
            site.extras[collection.path].append(_links(files))

    def _submit_letters(self, site: Site) -> str:
        """Returns the path of the file, if there is one."""
        letters = list(Correspondence(site, self.facts, self.needed(RegistersLayer).registers).letters())
        statement = read_statement(self.edition, letters) if letters else None
        if statement is None or not (self.edition.config.exports.date or statement.earliest):
            return ""
        site.submit(WriteCmif(self.edition.title, statement, letters))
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
                site.submit(WriteManifest(document, title, leaves))
                manifests.append(Link(href(manifest_path(document)), title))
                for path in document.text_paths:
                    site.extras[path].append(_links({"manifest": manifest_path(document)}))
        if unmeasured:
            self.edition.diagnostics.notify(
                f"IIIF manifests leave out the images of unknown size ({len(set(unmeasured))}, "
                f"such as {shortened(unmeasured[0], 120)}); give each graphic @width and @height or its "
                "surface coordinates, or save the library's manifest in the source folder"
            )
        if manifests:
            site.submit(WriteCollection(self.edition.title, manifests))
        return COLLECTION if manifests else ""

    def _with_images(self) -> list[tuple[Document, str, list[tuple[str, Image]]]]:
        """In the order of the list. The text of a witness counts if its images are not the edition's."""
        facts, found = self.needed(FacsimilesLayer).facts, []
        sources: dict[str, list[str]] = {}
        for file in self.edition.files_and_witnesses:
            for document in file.documents if file.key in facts else ():
                images = images_of(document, facts[file.key])
                sources[document.folder] = [image.src for _, image in images]
                title = f"{document.name}, {document.fascicle.label}" if document.fascicle else document.name
                if not file.witness:
                    found.append((document, title, images))
                elif sources[document.folder] != sources.get(document.edited_folder):
                    found.append((document, f"{title} ({file.witness})", images))
        order = {document.folder: number for number, document in enumerate(self.edition.documents)}
        return sorted(found, key=lambda one: order.get(one[0].edited_folder or one[0].folder, 0))


def _links(files: dict[str, str]) -> Extra:
    return Extra("exports/links.html", {kind: href(path) for kind, path in files.items() if path})

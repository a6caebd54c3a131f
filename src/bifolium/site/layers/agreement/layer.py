"""Adds the agreement table and the tree to each document that `[[agreement]]` names."""

from msgspec import Struct

from bifolium._access import matches
from bifolium._config import CONFIG_FILE
from bifolium._config_tables import AgreementSettings
from bifolium._toml import toml_location
from bifolium.site.layers.agreement.destination import Destination
from bifolium.site.layers.agreement.job import WriteAgreement
from bifolium.site.layers.agreement.stemmata import Stemma, find_stemmata, named_by
from bifolium.site.layers.layer import Layer
from bifolium.site.model.frame import Extra, MenuEntry
from bifolium.site.model.paths import href
from bifolium.site.model.site import Site
from bifolium.site.model.summary import Link
from bifolium.site.read.file_context import FileContext
from bifolium.tei.apparatus.entries import entry_id
from bifolium.tei.names import Element, tei
from bifolium.tei.prepare.html_ids import html_id

OF_SETS = "parallel/"
"""How a pattern in `files` begins that names collated sets."""


class AgreementFacts(Struct):
    matrices: dict[str, str]
    """The store's key for the matrix of each document, by the document's folder."""
    stemmata: list[Stemma]


class AgreementLayer(Layer[AgreementFacts]):
    name = "agreement"
    facts_type = AgreementFacts

    @staticmethod
    def collect(file: FileContext) -> AgreementFacts | None:
        config = file.context.config
        if not (config.agreement or config.parallel):
            return None
        settings = config.agreement_for(file.source.name)
        facts = AgreementFacts(_store_matrices(file, settings) if settings else {}, list(find_stemmata(file)))
        return facts if facts.matrices or facts.stemmata else None

    @property
    def stemmata(self) -> list[Stemma]:
        """All that the edition has."""
        return [stemma for name in sorted(self.facts) for stemma in self.facts[name].stemmata]

    def plan(self) -> None:
        edition = self.edition
        folders = [folder for facts in self.facts.values() for folder in facts.matrices]
        if len(folders) == 1:
            self.menu = [MenuEntry(href(f"{folders[0]}/agreement/index.html"), "agreement.menu")]
        if not edition.source.is_dir():
            return
        for number, settings in enumerate(edition.config.agreement):
            for pattern in settings.files or ("*",):
                # The collation layer checks those that name a set's folder.
                if not (pattern.startswith(OF_SETS) or self.has_apparatus(pattern)):
                    fault = f"no file that matches {pattern} has an apparatus that reports two witnesses"
                    self.report_setting(number, "files", f"{fault}; name one whose readings have @wit")
            if settings.stemma and not named_by(settings.stemma, self.stemmata):
                fault = f"there is no graph at {settings.stemma}"
                self.report_setting(
                    number, "stemma", f"{fault}; give its file, and after # its xml:id if it has one"
                )

    def has_apparatus(self, pattern: str) -> bool:
        return any(facts.matrices and matches(name, pattern) for name, facts in self.facts.items())

    def report_setting(self, number: int, key: str, message: str) -> None:
        location = toml_location(self.edition.folder / CONFIG_FILE, "agreement", number, key)
        self.edition.diagnostics.warn(location, "config", message)

    def render(self, site: Site) -> None:
        for file in self.edition.files if self.facts else ():
            matrices = self.facts[file.key].matrices if file.key in self.facts else {}
            for document in file.documents:
                if (matrix := matrices.get(document.folder)) is None:
                    continue
                settings = self.edition.config.agreement_for(file.name) or AgreementSettings()
                text, folder = Link(href(document.path), document.name), f"{document.folder}/agreement"
                destination = Destination(folder, text, site.frame, self.stemmata, settings.stemma)
                site.submit(WriteAgreement(matrix, destination))
                for path in document.text_paths:
                    site.extras[path].append(Extra("layers/agreement.html", href(f"{folder}/index.html")))


def _store_matrices(file: FileContext, settings: AgreementSettings) -> dict[str, str]:
    # Imported here because few editions ask for it.
    from bifolium.collate.stemma.reading import read_matrix

    def href_of(app: Element) -> str:
        page = file.page_of(app)
        return href(page.path, entry_id(app) or html_id(app)) if page else ""

    keys = {}
    for document, element in zip(file.summary.documents, file.elements, strict=True):
        if document.kind == "text" and document.pages and next(element.iter(tei("app")), None) is not None:
            matrix = read_matrix(file.source, settings, href_of, element)
            if matrix.units and len(matrix.ids) > 1:
                keys[document.folder] = file.context.store(matrix)
    return keys

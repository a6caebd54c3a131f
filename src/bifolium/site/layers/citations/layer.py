"""Gives the pages of a document with declared references their box, and follows `@cRef`."""

from collections.abc import Iterator

from bifolium._config import CONFIG_FILE
from bifolium._toml import toml_location
from bifolium.site.layers.citations.collect import CitationFacts, collect
from bifolium.site.layers.citations.explaining import explain_citing
from bifolium.site.layers.citations.jobs import FollowCitations, WriteReferences, script_path
from bifolium.site.layers.layer import Layer
from bifolium.site.model.explanation import Topic
from bifolium.site.model.frame import Extra
from bifolium.site.model.paths import href
from bifolium.site.model.site import Site


class CitationsLayer(Layer[CitationFacts]):
    name = "citations"
    facts_type = CitationFacts
    on_witness_texts = True

    collect = staticmethod(collect)

    def plan(self) -> None:
        edition, chosen = self.edition, self.edition.config.references
        known = sorted({name for facts in self.facts.values() for name in facts.declarations})
        if chosen and chosen not in known and edition.source.is_dir():
            remedy = (
                f"choose one of {', '.join(known[:10])}" if known else "give one that name, or leave this out"
            )
            message = f"no refsDecl has {chosen} as its @xml:id or @n; {remedy}"
            edition.diagnostics.warn(
                toml_location(edition.folder / CONFIG_FILE, "references"), "config", message
            )

    def explain(self) -> Iterator[Topic]:
        edited = [self.facts[file.key] for file in self.edition.files if file.key in self.facts]
        yield explain_citing(self.edition, [document for facts in edited for document in facts.documents])

    def render(self, site: Site) -> None:
        cited = {document.folder: document for facts in self.facts.values() for document in facts.documents}
        if not cited:
            return
        for file in self.edition.files_and_witnesses:
            for document in file.documents:
                if own := cited.get(document.folder):
                    site.submit(WriteReferences(own))
                    data = {"script": href(script_path(own.folder)), "example": own.example}
                    for path in {document.path, *(page.path for page in (*document.about, *document.pages))}:
                        site.extras[path].append(Extra("layers/references.html", data))
        self._follow_citations(site)

    def _follow_citations(self, site: Site) -> None:
        citations = {key: one for facts in self.facts.values() for key, one in facts.citations.items()}
        if not citations:
            return
        edited = {file.key for file in self.edition.files}
        job = FollowCitations([], [], citations)
        for key, facts in self.facts.items():
            (job.documents if key in edited else job.witness_texts).extend(facts.documents)
        links = self.edition.run("Linking", [job])[0] or {}
        for file, facts in self.facts.items():
            for key, citation in facts.citations.items():
                if key in links:
                    site.links[file][key] = links[key]
                # A document with no references of its own may well cite other works.
                elif citation.folder and file in edited and not citation.reference.startswith("urn:"):
                    remedy = "correct it, or name the refsDecl of another work in @decls"
                    message = f"{citation.use.description}, which is no reference of this text; {remedy}"
                    self.edition.diagnostics.warn(citation.use.location, "unknown-reference", message)

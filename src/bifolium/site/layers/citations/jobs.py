"""The jobs that need the references of whole documents."""

import re
from collections import defaultdict

from bifolium.site.engine.jobs import Context, Job
from bifolium.site.layers.citations.collect import Address, CitedDocument, CitedReference
from bifolium.site.model.paths import href
from bifolium.site.model.summary import Link
from bifolium.site.render.theme import data_script


def script_path(folder: str) -> str:
    return f"{folder}/references.js"


class WriteReferences(Job[None], frozen=True):
    document: CitedDocument

    def run(self, context: Context) -> None:
        rows = [list(address) for address in context.fetch(self.document.addresses, list[Address])]
        for row in rows:
            while not row[-1]:
                row.pop()
        data = {"names": self.document.names, "addresses": rows}
        context.write(script_path(self.document.folder), data_script("references", data))


class FollowCitations(Job[dict[str, Link]], frozen=True):
    """The link for each `@cRef` that names one passage, by its link key."""

    documents: list[CitedDocument]
    """Not the texts of witnesses: those are found only from their own pages."""
    witness_texts: list[CitedDocument]
    citations: dict[str, CitedReference]

    def run(self, context: Context) -> dict[str, Link]:
        by_name: dict[str, list[CitedDocument]] = defaultdict(list)
        for document in self.documents:
            for name in document.names:
                by_name[name].append(document)
        by_folder = {document.folder: document for document in (*self.documents, *self.witness_texts)}
        loaded: dict[str, dict[str, Address]] = {}

        def find(documents: list[CitedDocument], reference: str) -> list[Link]:
            for one in documents:
                if one.folder not in loaded:
                    loaded[one.folder] = {
                        row.reference: row for row in context.fetch(one.addresses, list[Address])
                    }
            # A range leads to its start, and a CTS reference may end with a word.
            for wanted in (reference, re.split(r"[-–@]", reference)[0].strip()):
                found = [
                    (one, loaded[one.folder][wanted]) for one in documents if wanted in loaded[one.folder]
                ]
                if found:
                    return [Link(href(f"{one.folder}/{row.page}", row.html_id)) for one, row in found]
            return []

        links = {}
        for key, citation in self.citations.items():
            reference, own = citation.reference, by_folder.get(citation.folder)
            found = find([own] if own else self.documents, reference)
            for cut in re.finditer(r"[:., ]+", "" if found else reference):
                named = by_name.get(reference[: cut.start()], [])
                found = find([own] if own and own in named else named, reference[cut.end() :]) or found
            if len(found) == 1:
                links[key] = found[0]
        return links

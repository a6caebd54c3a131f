"""The layer that puts the filter on the pages of a typed apparatus."""

from bifolium.site.layers.layer import Layer
from bifolium.site.layers.variant_filter.marking import Choices, mark_variants
from bifolium.site.model.frame import Extra
from bifolium.site.model.site import Site
from bifolium.site.read.file_context import FileContext
from bifolium.tei.names import tei

FILTER_TEMPLATE = "layers/variant-filter.html"


class VariantFilterLayer(Layer[dict[str, Choices]]):
    name = "variant_filter"
    facts_type = dict[str, Choices]

    @staticmethod
    def collect(file: FileContext) -> dict[str, Choices] | None:
        """By the document's folder."""
        if next(file.source.root.iter(tei("app")), None) is None:
            return None
        found = {
            document.folder: mark_variants(file.source, element, document.folder)
            for document, element in zip(file.summary.documents, file.elements, strict=True)
        }
        return {folder: choices for folder, choices in found.items() if choices} or None

    def render(self, site: Site) -> None:
        for file in self.edition.files:
            for document in file.documents if file.key in self.facts else ():
                if choices := self.facts[file.key].get(document.folder):
                    for page in document.pages:
                        site.extras[page.path].append(Extra(FILTER_TEMPLATE, choices))

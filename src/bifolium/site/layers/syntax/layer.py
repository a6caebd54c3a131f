"""The layer of the syntactic analyses."""

from collections.abc import Sequence

from bifolium._config import Config
from bifolium.site.layers.layer import Layer
from bifolium.site.layers.syntax.facts import HOME, SyntaxFacts
from bifolium.site.model.frame import MenuEntry
from bifolium.site.model.site import Site
from bifolium.site.read.file_context import FileContext
from bifolium.syntax.standoff import files_analysed_by, take_standoff
from bifolium.tei.load.source import Source
from bifolium.tei.names import tei


# Most editions have no analyses, so the drawing and the pages are imported only when they are needed.
class SyntaxLayer(Layer[SyntaxFacts]):
    name = "syntax"
    facts_type = SyntaxFacts

    annotated_files = staticmethod(files_analysed_by)
    extract_standoff = staticmethod(take_standoff)

    @staticmethod
    def marks_most_words(config: Config, companions: Sequence[Source]) -> bool:
        trees = (element for other in companions for element in other.root.iter("{*}L", "{*}anaChunk"))
        return config.clauses or next(trees, None) is not None

    @staticmethod
    def collect(file: FileContext) -> SyntaxFacts | None:
        has_phrases = next(file.source.root.iter(tei("cl"), tei("phr")), None) is not None
        if not (file.standoff["syntax"] or file.companions or file.context.config.clauses or has_phrases):
            return None
        from bifolium.site.layers.syntax.collect import collect

        return collect(file)

    def plan(self) -> None:
        if any(file.sheets for file in self.facts.values()):
            self.menu = [MenuEntry(HOME, "syntax.title")]

    def render(self, site: Site) -> None:
        if self.facts:
            from bifolium.site.layers.syntax.planning import submit_pages

            submit_pages(site, self.facts)

"""The marks that any visible output needs beyond those of preparation, be it a page or a book."""

from bifolium._config import Config
from bifolium.tei.apparatus.entries import describe_entries
from bifolium.tei.formulas.marking import mark_formulas
from bifolium.tei.graphs.marking import mark_graphs
from bifolium.tei.languages import mark_languages
from bifolium.tei.pages.brackets import mark_brackets
from bifolium.tei.pages.leiden import leiden_texts, mark_leiden
from bifolium.tei.pages.lines import set_in_lines, texts_cited_by_line
from bifolium.tei.pages.margin import mark_own_lines
from bifolium.tei.pages.ornaments import mark_ornaments
from bifolium.tei.pages.quotation_marks import mark_quotations
from bifolium.tei.pages.rendition import mark_renditions
from bifolium.tei.prepare.steps import PreparedText


def mark_for_display(text: PreparedText, config: Config) -> bool:
    """This only sets attributes, so the text's tokens stay valid. Returns whether any is in Leiden."""
    mark_languages(text.census)
    mark_renditions(text.source, text.census)
    mark_quotations(text.source, text.census)
    mark_ornaments(text.census)
    mark_formulas(text.source)
    mark_graphs(text.source)
    describe_entries(text.source.root)
    inscriptions = leiden_texts(text.source, config.leiden)
    mark_leiden(inscriptions, config.variables)
    for cited in (*inscriptions, *texts_cited_by_line(text.source.root)):
        set_in_lines(cited, text.html_ids)
    mark_own_lines(text.source.root)
    mark_brackets(text.source.root)
    return bool(inscriptions)

"""Syntactic analyses on the site: a link from each sentence, pages of drawings, and indexes of labels."""

from collections.abc import Mapping, Sequence

from bifolium._config import Config
from bifolium.site.layers.layer import Layer
from bifolium.site.layers.syntax.facts import Facts
from bifolium.site.model.edition import Edition
from bifolium.site.read.file_context import Work
from bifolium.syntax.standoff import files_analysed_by, take_standoff
from bifolium.tei.load.source import Source
from bifolium.tei.names import tei


# Most editions have no analyses, so the drawing and the pages are imported only when they are needed.
def _collect(work: Work) -> Facts | None:
    has_phrases = next(work.source.root.iter(tei("cl"), tei("phr")), None) is not None
    if not (work.taken["syntax"] or work.companions or work.context.config.clauses or has_phrases):
        return None
    from bifolium.site.layers.syntax.collect import collect

    return collect(work)


def _plan(edition: Edition, facts: Mapping[str, Facts]) -> None:
    if facts:
        from bifolium.site.layers.syntax.planning import plan

        plan(edition, facts)


def _marks_most_words(config: Config, companions: Sequence[Source]) -> bool:
    trees = (element for one in companions for element in one.root.iter("{*}L", "{*}anaChunk"))
    return config.clauses or next(trees, None) is not None


LAYER = Layer(
    "syntax",
    Facts,
    _collect,
    _plan,
    files_analysed_by,
    take=take_standoff,
    marks_most_words=_marks_most_words,
)

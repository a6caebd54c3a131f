"""`clauses = true`: the analyser's clauses, for the sentences of which the editor has not supplied them."""

from typing import TYPE_CHECKING

from bifolium._diagnostics import Diagnostics
from bifolium.site.engine.jobs import Context
from bifolium.syntax.model import CLAUSES, Analysis
from bifolium.syntax.text import AnalysedText

if TYPE_CHECKING:
    from bifolium.syntax.clauses import Languages

_loaded: dict[str, tuple["Languages", Diagnostics]] = {}


def computed_clauses(text: AnalysedText, supplied: list[Analysis], context: Context) -> list[Analysis]:
    from bifolium.syntax.clause_trees import clause_tree, find_sentences

    found, refused = find_sentences(text, _languages(context))
    for location, cause in refused:
        context.diagnostics.warn(location, "language", f"no clauses are shown here: {cause} in languages/")
    corrected = {token for analysis in supplied if analysis.scheme == CLAUSES for token in analysis.tokens()}
    trees = (clause_tree(text, passage) for passage in found if corrected.isdisjoint(passage.tokens))
    return [tree for tree in trees if any(node.tags == [("f", "verb")] for node in tree.nodes)]


def _languages(context: Context) -> "Languages":
    """Read once in each process, but every file's result depends on them."""
    from bifolium.syntax.clauses import load_languages
    from bifolium.syntax.clauses.catalogue import edition_languages

    folder, build = edition_languages(context.access), context.settings.build
    if build not in _loaded:
        _loaded.clear()
        faults = Diagnostics()
        _loaded[build] = (load_languages(faults, folder), faults)
    context.diagnostics.add(*_loaded[build][1])
    return _loaded[build][0]

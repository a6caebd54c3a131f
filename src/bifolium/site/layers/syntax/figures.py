"""The figures of a sentence: each analysis drawn, described in words, and with its labels explained."""

from collections.abc import Callable
from typing import NamedTuple

from bifolium.site.render.theme import Theme
from bifolium.syntax.layout import draw
from bifolium.syntax.layout.arcs import shown_arcs
from bifolium.syntax.layout.drawing import Drawing, Explain, described, token_ranges
from bifolium.syntax.layout.tree import shown_values
from bifolium.syntax.model import CLAUSES, EDGE, SECONDARY, Analysis
from bifolium.syntax.sentences import Sentence
from bifolium.syntax.tagsets import TagSets


class Outline(NamedTuple):
    """A node in the text alternative."""

    label: str
    words: str
    """Given where the node holds nothing but words."""
    tokens: str
    children: list["Outline"]


class Relation(NamedTuple):
    start: str
    label: str
    end: str
    tokens: str
    is_secondary: bool


class Figure(NamedTuple):
    analysis: Analysis
    drawing: Drawing
    outline: list[Outline]
    relations: list[Relation]
    legend: list[tuple[str, str]]


def explainer(glossary: TagSets, scheme: str, theme: Theme) -> Callable[[str, str | None], str]:
    """The analyser's own labels are explained in the language of the interface."""

    def explain(tag: str, value: str | None) -> str:
        built_in = theme.texts.get(f"syntax.{tag}_{value}", "") if scheme == CLAUSES else ""
        return built_in or glossary.meaning(scheme, tag, value)

    return explain


def figures_of(sentence: Sentence, glossary: TagSets, theme: Theme) -> list[Figure]:
    figures = []
    for analysis in sentence.analyses:
        explain = explainer(glossary, analysis.scheme, theme)
        labels = dict.fromkeys(analysis.labels())
        labels |= dict.fromkeys((SECONDARY, link.label) for link in analysis.links)
        legend = {(value, meaning): None for tag, value in labels if (meaning := explain(tag, value))}
        drawing = draw(analysis, explain, sentence.direction == "rtl")
        figures.append(
            Figure(analysis, drawing, _outline(analysis, explain), _relations(analysis), list(legend))
        )
    return figures


def _outline(analysis: Analysis, explain: Explain) -> list[Outline]:
    nodes, children, yields = analysis.nodes, analysis.children(), analysis.yields()

    def outline(indexes: list[int]) -> list[Outline]:
        outlines: list[Outline] = []
        for index in indexes:
            node, tokens = nodes[index], token_ranges(analysis, yields[index])
            below = outline(children[index])
            words = analysis.words[node.word].form if node.word >= 0 else ""
            label = described(node.tags, explain) or "•" * (node.word < 0)
            if len(below) == 1 and not below[0].label:
                words, below = below[0].words, []
            if not label and outlines and not outlines[-1].label:
                before = outlines.pop()
                words, tokens = f"{before.words} {words}", f"{before.tokens} {tokens}"
            outlines.append(Outline(label, words, tokens, below))
        return outlines

    return outline(children[-1])


def _relations(analysis: Analysis) -> list[Relation]:
    words = analysis.words
    relations = [
        Relation(
            words[arc.head].form if arc.head >= 0 else "",
            arc.label,
            words[arc.dependent].form,
            token_ranges(analysis, {arc.head, arc.dependent} - {-1}),
            arc.is_secondary,
        )
        for arc in shown_arcs(analysis)
    ]
    yields = analysis.yields() if analysis.links else []

    def named(index: int) -> str:
        node, forms = analysis.nodes[index], [words[word].form for word in sorted(yields[index])]
        quoted = " ".join(forms if len(forms) < 6 else [*forms[:2], "…", *forms[-2:]])
        return quoted if node.word >= 0 else f"{' '.join(shown_values(node)) or node.value(EDGE)} [{quoted}]"

    for link in analysis.links:
        tokens = token_ranges(analysis, yields[link.head] | yields[link.dependent])
        relations.append(
            Relation(named(link.head), link.label, named(link.dependent), tokens, link.is_secondary)
        )
    return relations

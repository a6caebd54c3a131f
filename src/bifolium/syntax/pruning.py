"""Takes words out of an analysis, for a format that cannot hold them."""

from msgspec.structs import replace

from bifolium.syntax.model import Analysis, Arc


def without_missing_words(analysis: Analysis) -> Analysis:
    """A page shows the leaf of a dangling pointer. In an export it would pass for a word."""
    return without_words(analysis, {at for at, word in enumerate(analysis.words) if word.is_missing})


def without_words(analysis: Analysis, unwanted: set[int]) -> Analysis:
    """Their arcs go too, and the nodes that had no other word."""
    if not unwanted:
        return analysis
    kept_words = [at for at in range(len(analysis.words)) if at not in unwanted]
    kept_nodes = [at for at, words in enumerate(analysis.yields()) if words - unwanted]
    words, nodes = _new_positions(kept_words), _new_positions(kept_nodes)
    return replace(
        analysis,
        words=[analysis.words[at] for at in kept_words],
        nodes=[
            replace(node, parent=nodes[node.parent], word=words[node.word])
            for node in (analysis.nodes[at] for at in kept_nodes)
        ],
        links=_renumbered(analysis.links, nodes),
        arcs=_renumbered(analysis.arcs, words),
    )


def _new_positions(kept: list[int]) -> dict[int, int]:
    return {-1: -1} | {old: new for new, old in enumerate(kept)}


def _renumbered(arcs: list[Arc], positions: dict[int, int]) -> list[Arc]:
    return [
        replace(arc, head=positions[arc.head], dependent=positions[arc.dependent])
        for arc in arcs
        if arc.head in positions and arc.dependent in positions
    ]

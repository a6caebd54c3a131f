"""Reads the trees that TEI has markup for: nested `s`, `cl` and `phr`, and `eTree`."""

from collections.abc import Iterator

from bifolium.syntax.drafts import Draft, Pointers
from bifolium.syntax.markup import id_of, name_of, named, text_of
from bifolium.syntax.model import Analysis, Arc, Node, SyntacticWord, Tag
from bifolium.syntax.text import AnalysedText
from bifolium.tei.graphs.marking import is_genealogy
from bifolium.tei.load.source import Source
from bifolium.tei.names import Element, has_ancestor, locate, tags, tei

PHRASES = "s, cl, phr"
EMBEDDING = "eTree"

_UNITS = tags("s cl phr")
_BRANCHES = ("eTree", "triangle", "eLeaf")
_POINTING = ("corresp", "sameAs", "synch", "value")


def nested_phrases(text: AnalysedText) -> Iterator[Analysis]:
    """A unit with no other inside it, such as a plain `s`, is no analysis."""
    inner = text.source.root.iter(tei("cl"), tei("phr"))
    tops = dict.fromkeys(above[-1] for unit in inner if (above := list(unit.iterancestors(*_UNITS))))
    for top in tops:
        if held := text.tokens.of(top):
            words = [text.word_at(index) for index in held]
            analysis = Analysis(PHRASES, words, in_text_order=True, sentence=id_of(top))
            positions: dict[Element, int] = {}
            _add_unit(text, analysis, top, -1, positions)
            for unit, position in positions.items():
                for pointer in text.source.pointers(unit, "next"):
                    if (following := text.source.element_at(pointer)) is not None and following in positions:
                        analysis.links.append(Arc(position, positions[following], "next", is_secondary=True))
            yield analysis


def _add_unit(
    text: AnalysedText, analysis: Analysis, unit: Element, parent: int, seen: dict[Element, int]
) -> None:
    labels: list[Tag] = [
        (name, value) for name in ("type", "function", "subtype") if (value := unit.get(name))
    ]
    labels += [("ana", pointer.rpartition("#")[2]) for pointer in unit.get("ana", "").split()]
    seen[unit] = position = len(analysis.nodes)
    key = f"{text.source.name}#{id_of(unit)}" if id_of(unit) else ""
    analysis.nodes.append(Node(parent, -1, labels or [("element", name_of(unit))], key))
    held, first = text.tokens.of(unit), analysis.words[0].start
    token = held.start
    for child in unit.iterdescendants(*_UNITS):
        # A unit of a note, or of a reading that is not shown, has no tokens.
        if next(child.iterancestors(*_UNITS)) is unit and (own := text.tokens.of(child)):
            analysis.nodes += [Node(position, index - first) for index in range(token, own.start)]
            _add_unit(text, analysis, child, position, seen)
            token = own.stop
    analysis.nodes += [Node(position, index - first) for index in range(token, held.stop)]


def embedding_trees(root: Element) -> list[Element]:
    """Stemmata and pedigrees are written with the same elements, and are left alone where they say so."""
    return [
        tree
        for tree in root.iter(tei("eTree"))
        if not has_ancestor(tree, tags("eTree triangle teiHeader")) and not is_genealogy(tree)
    ]


def read_embedding_tree(source: Source, tree: Element, home: str) -> Draft:
    """Read an `eTree`. A leaf that points to no word uses its label as the word."""
    pointers = Pointers(source, tree, home)
    draft = Draft(Analysis(tree.get("type") or EMBEDDING), locate(tree))
    nodes, words = draft.analysis.nodes, draft.analysis.words
    positions: dict[Element | None, int] = {}
    for element in tree.iter(*map(tei, _BRANCHES)):
        label = " ".join(map(text_of, named(element, "label"))) or element.get("n", "")
        parent, is_leaf = positions.get(element.getparent(), -1), not named(element, *_BRANCHES)
        targets = [target for ptr in named(element, "ptr", "ref") for target in pointers.on(ptr)]
        targets += [target for name in _POINTING if is_leaf for target in pointers.on(element, name)][:1]
        if not is_leaf or (targets and name_of(element) != "eLeaf"):
            positions[element] = len(nodes)
            nodes.append(Node(parent, -1, [("label", label)] if label else []))
            parent = positions[element]
        if is_leaf and not targets:
            nodes.append(Node(parent, len(words)))
            words.append(SyntacticWord(label or text_of(element) or "∅", 0, 0, (-1, len(words))))
        for target in targets if is_leaf else ():
            draft.leaves[len(nodes)] = target
            nodes.append(Node(parent))
    draft.sentence = next(iter(pointers.on(tree, "corresp")), None)
    return draft

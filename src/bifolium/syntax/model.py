"""One model for every kind of analysis: words, a forest over them, and labelled arcs."""

from collections.abc import Iterable, Iterator

from msgspec import Struct

Tag = tuple[str, str]
"""A name and its value. No tag set is built in."""

EDGE = "edge"
"""The tag that labels the branch above a node, as TIGER's functions do, and not the node itself."""
RELATION = "relation"
"""The tag under which the labels of dependency arcs are explained and indexed."""
SECONDARY = "secondary"
"""The same for secondary edges."""
CLAUSES = "clauses"
"""The name of the analyses that the clause analyser makes."""


class SyntacticWord(Struct, array_like=True):
    form: str
    start: int
    stop: int
    """`start` and `stop` bound its tokens. An empty node, or a word of a note, has none."""
    place: tuple[int, ...]
    """A sort key for the order of the text. It also orders words that share a token."""
    id: str = ""
    pos: str = ""

    @property
    def is_missing(self) -> bool:
        """Whether it only holds the place of a pointer that leads nowhere."""
        return self.place[:2] == (-1, -1)


class Node(Struct, array_like=True):
    """A constituent, or a leaf that stands for a word. A word may have several leaves."""

    parent: int = -1
    word: int = -1
    tags: list[Tag] = []
    key: str = ""
    """`file#id`, by which notes in other files reach it."""
    kept: dict[str, str] = {}
    """Attributes in a namespace, which are kept for export but are not labels."""

    def value(self, tag: str) -> str:
        return next((value for name, value in self.tags if name == tag), "")


class Arc(Struct, array_like=True):
    head: int
    """-1 for the root of a dependency tree."""
    dependent: int
    label: str
    is_secondary: bool = False


class Analysis(Struct, array_like=True):
    """One analysis of one sentence."""

    scheme: str
    words: list[SyntacticWord] = []
    """In the order of the text."""
    nodes: list[Node] = []
    """Each after its parent, and siblings in the analyst's order."""
    links: list[Arc] = []
    """Further edges between nodes."""
    arcs: list[Arc] = []
    """Dependencies between words."""
    in_text_order: bool = False
    """Whether the leaves stand as in the text, so that branches may cross."""
    is_computed: bool = False
    remarks: list[str] = []
    sentence: str = ""
    """The id of the element that holds the sentence, if there is one."""
    kept: dict[str, str] = {}

    def children(self) -> list[list[int]]:
        """The children of each node. The list has one more entry, so that -1 gives the roots."""
        found: list[list[int]] = [[] for _ in range(len(self.nodes) + 1)]
        for index, node in enumerate(self.nodes):
            found[node.parent].append(index)
        return found

    def yields(self) -> list[set[int]]:
        """The words under each node."""
        found = [{node.word} - {-1} for node in self.nodes]
        for index, node in reversed(list(enumerate(self.nodes))):
            if node.parent >= 0:
                found[node.parent] |= found[index]
        return found

    def labels(self) -> list[Tag]:
        """Each tag and value of the nodes and the basic arcs, once."""
        relations = [(RELATION, arc.label) for arc in self.arcs if arc.label and not arc.is_secondary]
        return list(dict.fromkeys([*(tag for node in self.nodes for tag in node.tags), *relations]))

    def labelled(self) -> Iterator[tuple[str, str, set[int]]]:
        """Each tag and value with the words of its constituent; for an arc, of the dependent's phrase."""
        tree = as_constituents(self) if self.arcs else self
        for node, words in zip(tree.nodes, tree.yields(), strict=True):
            for tag, value in node.tags:
                yield RELATION if self.arcs else tag, value, words

    def tokens(self, words: Iterable[int] | None = None) -> list[int]:
        """The tokens of some of the words, or of all."""
        chosen = self.words if words is None else [self.words[word] for word in words]
        return sorted({token for word in chosen for token in range(word.start, word.stop)})


def as_constituents(analysis: Analysis) -> Analysis:
    """A dependency tree with a node over each word and its dependents, for formats that have only nodes."""
    governed: dict[int, list[Arc]] = {}
    for arc in analysis.arcs:
        if not arc.is_secondary:
            governed.setdefault(arc.head, []).append(arc)
    dependents = {arc.dependent for arcs in governed.values() for arc in arcs}
    loose = sorted(range(len(analysis.words)), key=dependents.__contains__)
    nodes: list[Node] = []
    phrases: dict[int, int] = {}
    used: list[Arc] = []
    for top in (*governed.get(-1, []), *(Arc(-1, word, "") for word in loose)):
        waiting: list[tuple[int, int, Arc | None]] = [(top.dependent, -1, top)]
        while waiting:
            word, parent, above = waiting.pop()
            if above is None:
                nodes.append(Node(parent, word))
            elif word not in phrases:
                phrases[word] = len(nodes)
                used.append(above)
                nodes.append(Node(parent, tags=[("cat", above.label)] if above.label else []))
                below = [(arc.dependent, phrases[word], arc) for arc in governed.get(word, [])]
                waiting += sorted([(word, phrases[word], None), *below], key=lambda one: -one[0])
    drawn = {(arc.head, arc.dependent, arc.label) for arc in used}
    links = [
        Arc(phrases[arc.head], phrases[arc.dependent], arc.label, is_secondary=True)
        for arc in analysis.arcs
        if arc.head >= 0 and (arc.head, arc.dependent, arc.label) not in drawn
    ]
    return Analysis(
        analysis.scheme, analysis.words, nodes, links, in_text_order=True, sentence=analysis.sentence
    )

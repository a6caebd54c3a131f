"""Reads TIGER-XML into TEI: the terminals become the text, and each graph a tree in the work format."""

import copy
from pathlib import Path
from urllib.parse import quote

from lxml import etree

from bifolium._diagnostics import Diagnostics
from bifolium.syntax.markup import TIGER, FreshIds, indent, name_of, named, text_of
from bifolium.syntax.model import EDGE, SECONDARY
from bifolium.syntax.tagsets import TIGER_SCHEME
from bifolium.tei.load.xml_file import MAX_DEPTH
from bifolium.tei.names import BF, XML_ID, Element, add, locate, set_line, tei
from bifolium.tei.skeleton import new_document
from bifolium.tei.text.wordbreak import is_word

WORD_FEATURES = {"lemma": "lemma", "pos": "pos", "morph": "msd"}
"""The features of a terminal that TEI has an attribute for."""
NO_VALUE = "--"
LOOSE_EDGES = f"{{{TIGER}}}loose-edges"
"""Edges that lead out of their sentence, each as `element,label,idref`."""
FRAGMENT = f"{{{TIGER}}}root-element"

_DEEPEST = MAX_DEPTH - 10


def read_tiger(corpus: Element, path: Path, diagnostics: Diagnostics) -> Element:
    title = corpus.findtext("{*}head/{*}meta/{*}name", "").strip()
    root, body = new_document(title or path.stem.removesuffix(".tiger"), str(path))
    for head in named(corpus, "head"):
        for author in filter(None, map(text_of, head.iterfind("{*}meta/{*}author"))):
            add(root[0][0][0], "author", author)
        add(root[0], "xenoData").append(kept := copy.deepcopy(head))
        for element in kept.iter():
            element.tag = f"{{{TIGER}}}{name_of(element)}"
    body.set(FRAGMENT, name_of(corpus))
    _keep_attributes(corpus, body)
    _GraphReader(add(root, "standOff"), diagnostics).add_content(corpus, body)
    indent(root[-1])
    etree.cleanup_namespaces(root, top_nsmap={"tiger": TIGER})
    return root


def _keep_attributes(element: Element, made: Element, *excluded: str) -> None:
    for name, value in element.items():
        if name not in excluded and name != XML_ID and not name.startswith(f"{{{BF}}}"):
            made.set(name if name[0] == "{" else f"{{{TIGER}}}{name}", value)


def _id(element: Element) -> str:
    return element.get("id") or element.get(XML_ID, "")


class _GraphReader:
    def __init__(self, stand_off: Element, diagnostics: Diagnostics) -> None:
        self._stand_off, self._diagnostics = stand_off, diagnostics
        self._ids = FreshIds(stand_off)

    def add_content(self, container: Element, division: Element) -> None:
        for child in container:
            if name_of(child) == "body":
                self.add_content(child, division)
            elif name_of(child) == "subcorpus":
                _keep_attributes(
                    child, inner := add(division, "div", type="subcorpus", n=child.get("name", ""))
                )
                self.add_content(child, inner)
            elif name_of(child) == "s":
                self._add_sentence(child, division)

    def _add_with_id(self, parent: Element, name: str, original: Element, stem: str) -> Element:
        """TIGER's ids may be URIs, which `xml:id` cannot hold."""
        made, own = add(parent, name), _id(original)
        set_line(made, original.sourceline)
        made.set(XML_ID, own if self._ids.claim(own) else self._ids.make(stem))
        if own and made.get(XML_ID) != own:
            made.set(f"{{{TIGER}}}id", own)
        return made

    def _add_sentence(self, original: Element, division: Element) -> None:
        paragraph = add(division, "p")
        paragraph.tail = "\n"
        sentence = self._add_with_id(paragraph, "s", original, "_s")
        _keep_attributes(original, sentence, "id")
        for other in (child for child in original if name_of(child) != "graph"):
            message = (
                f"<{name_of(other)}> is no part of the treebank and is left out; export the corpus without it"
            )
            self._diagnostics.warn(locate(other), "not-carried", message)
        for graph in named(original, "graph"):
            holder = add(self._stand_off, "div", type=TIGER_SCHEME, corresp=f"#{sentence.get(XML_ID)}")
            _keep_attributes(graph, holder)
            made = {word: self._add_word(sentence, word) for word in graph.iterfind("{*}terminals/{*}t")}
            made |= {node: self._add_node(holder, node) for node in graph.iterfind("{*}nonterminals/{*}nt")}
            self._add_edges(holder, made)

    def _add_word(self, sentence: Element, terminal: Element) -> Element:
        written = terminal.get("word", terminal.get("form", ""))
        form = " ".join(written.split())
        # A sign with no part of speech holds the place of something that is not in the text.
        is_empty = not form or (not is_word(form) and terminal.get("pos") == NO_VALUE)
        previous = next(sentence.iterchildren(reversed=True), None)
        if previous is not None and previous.text and form and not form.strip(".,;:!?)]"):
            previous.tail = None
        word = self._add_with_id(sentence, "w" if is_empty or is_word(form) else "pc", terminal, "_w")
        if is_empty:
            word.attrib.update({"type": "empty", "norm": form})
        else:
            word.text, word.tail = form, None if form in "([" or (form[1:] and form[-1] in "'’") else " "
        taken = ["id", *(["word"] if form and form == terminal.get("word") else [])]
        for feature, attribute in WORD_FEATURES.items():
            if terminal.get(feature, "") not in ("", NO_VALUE):
                word.set(attribute, terminal.get(feature, ""))
                taken.append(feature)
        _keep_attributes(terminal, word, *taken)
        return word

    def _add_node(self, holder: Element, nonterminal: Element) -> Element:
        node = self._add_with_id(holder, "S", nonterminal, "_S")
        features = [name for name in nonterminal.keys() if name[0] != "{" and name not in ("id", EDGE)]  # noqa: SIM118
        node.attrib.update({name: nonterminal.get(name, "") for name in features})
        _keep_attributes(nonterminal, node, "id", *features)
        return node

    def _add_edges(self, holder: Element, made: dict[Element, Element]) -> None:
        """An edge that would give a node a second parent, or make a cycle, is written as a link."""
        by_id = {_id(original): element for original, element in made.items()}
        links: dict[str, list[tuple[Element, Element, Element]]] = {}
        attached: set[Element] = set()
        for original, element in made.items():
            for edge in named(original, "edge", "secedge"):
                child = by_id.get(edge.get("idref", ""), by_id.get(edge.get("idref", "").removeprefix("#")))
                if child is None:
                    self._keep_loose(edge, element)
                elif name_of(edge) == "edge" and child not in attached and _may_hold(element, child):
                    attached.add(child)
                    element.append(branch := child if child.tag == tei("S") else _leaf(holder, child))
                    if (label := edge.get("label")) is not None:
                        branch.set(EDGE, label)
                else:
                    kind = "primary" if name_of(edge) == "edge" else SECONDARY
                    links.setdefault(kind, []).append((edge, element, child))
        for word in (one for one in made.values() if one.tag != tei("S") and one not in attached):
            _leaf(holder, word)
        for kind, edges in links.items():
            group = add(holder, "linkGrp", type=kind)
            for edge, start, end in edges:
                target = f"#{start.get(XML_ID)} #{end.get(XML_ID)}"
                set_line(add(group, "link", type=edge.get("label", ""), target=target), edge.sourceline)

    def _keep_loose(self, edge: Element, element: Element) -> None:
        parts = (name_of(edge), edge.get("label", ""), edge.get("idref", ""))
        element.set(
            LOOSE_EDGES, " ".join([*element.get(LOOSE_EDGES, "").split(), ",".join(map(quote, parts))])
        )
        message = f'the edge to "{parts[2]}" is not drawn, since this sentence has no such node; check @idref'
        self._diagnostics.warn(locate(edge), "dangling-pointer", message)


def _leaf(holder: Element, word: Element) -> Element:
    leaf = add(holder, "L", target=f"#{word.get(XML_ID)}")
    set_line(leaf, word.sourceline)
    return leaf


def _may_hold(parent: Element, child: Element) -> bool:
    if parent.tag != tei("S") or child.tag != tei("S"):
        return parent.tag == tei("S")
    above = [parent, *parent.iterancestors(tei("S"))]
    return child not in above and len(above) + _height(child) < _DEEPEST


def _height(node: Element) -> int:
    return 1 + max(map(_height, node), default=0)

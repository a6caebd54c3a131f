"""Writes any analysis as TIGER-XML. A dependency tree gets a node over each word and its dependents."""

import copy
import re
from collections.abc import Mapping
from pathlib import PurePosixPath
from urllib.parse import unquote

from lxml import etree

from bifolium.formats.interface import ConvertOptions
from bifolium.formats.treebanks.portable import restore_from_header
from bifolium.formats.treebanks.texts import AnalysedTexts, no_analysis
from bifolium.formats.treebanks.tiger_reader import FRAGMENT, LOOSE_EDGES, NO_VALUE, WORD_FEATURES
from bifolium.syntax.markup import CONLLU, TIGER, FreshIds, foreign_attributes, is_xml_name, name_of
from bifolium.syntax.model import EDGE, SECONDARY, Analysis, SyntacticWord, Tag, as_constituents
from bifolium.syntax.tagsets import TIGER_SCHEME, TagSets
from bifolium.syntax.text import AnalysedText
from bifolium.tei.elements import TOKENS
from bifolium.tei.load.source import Source
from bifolium.tei.names import Element, tei
from bifolium.tei.skeleton import serialise

_OWN = f"{{{TIGER}}}"


def write_tiger(source: Source, options: ConvertOptions) -> bytes:
    body = next((one for one in source.root.iter(tei("body")) if one.get(FRAGMENT)), None)
    head = source.root.find(f".//{tei('xenoData')}/{_OWN}head")
    if body is None:
        name = re.sub(r"^(?![^\W\d])|[^\w.-]", "_", PurePosixPath(source.name).stem)
        corpus = etree.Element("corpus", id=name)
    else:
        corpus = etree.Element(
            "subcorpus" if body.get(FRAGMENT) == "subcorpus" else "corpus", _restored(body)
        )
    if head is not None:
        corpus.append(head := copy.deepcopy(head))
        for element in head.iter():
            element.tag = name_of(element)
    containers = {body: corpus if corpus.tag == "subcorpus" else etree.SubElement(corpus, "body")}
    texts, ids, scheme = AnalysedTexts(source, options.open_other), FreshIds(corpus), ""
    for text, analyses in texts.analysed():
        for analysis in analyses:
            scheme = scheme or analysis.scheme
            parent = _container(text.ids.get(analysis.sentence), containers, body)
            _Graph(text, as_constituents(analysis) if analysis.arcs else analysis, ids).write(parent)
    if corpus.find(".//s") is None:
        raise no_analysis(source)
    restore_from_header(source.root)
    _report_losses(source)
    if body is None:
        _declare(corpus, TagSets(texts.standoff.declarations), scheme)
    etree.indent(corpus)
    return serialise(corpus)


def _report_losses(source: Source) -> None:
    for word in source.root.iter(*TOKENS):
        if word.find(tei("w")) is not None or any(
            str(name).startswith(f"{{{CONLLU}}}") for name in word.attrib
        ):
            message = (
                "TIGER-XML has no place for contractions, empty nodes, XPOS and MISC; --to tei keeps them"
            )
            source.warn(word, "not-carried", message)
            return


def _restored(attributes: Element | Mapping[str, str]) -> dict[str, str]:
    """The attributes that were kept from a TIGER file."""
    kept = attributes if isinstance(attributes, Mapping) else foreign_attributes(attributes)
    return {
        name.removeprefix(_OWN): value
        for name, value in kept.items()
        if name not in (LOOSE_EDGES, FRAGMENT) and (name.startswith(_OWN) or "x-bifolium" not in name)
    }


def _container(inner: Element | None, made: dict[Element | None, Element], body: Element | None) -> Element:
    parent = made[body]
    for division in reversed([] if inner is None else list(inner.iterancestors(tei("div")))):
        if division.get("type") == "subcorpus":
            if division not in made:
                made[division] = etree.SubElement(parent, "subcorpus", _restored(division))
            parent = made[division]
    return parent


class _Graph:
    def __init__(self, text: AnalysedText, analysis: Analysis, ids: FreshIds) -> None:
        self._text, self._analysis, self._ids = text, analysis, ids

    def _add_with_id(
        self, parent: Element, name: str, own: str, kept: Mapping[str, str], tags: list[Tag]
    ) -> Element:
        made = etree.SubElement(parent, name, id=own if self._ids.claim(own) else self._ids.make(f"{name}_"))
        _set_features(made, tags)
        made.attrib.update(_restored(kept))
        for loose in kept.get(LOOSE_EDGES, "").split():
            kind, label, target = [*map(unquote, loose.split(",")), "", ""][:3]
            etree.SubElement(made, "edge" if kind == "edge" else "secedge", label=label, idref=target)
        return made

    def _terminal(self, parent: Element, word: SyntacticWord) -> Element:
        element = self._text.element(word)
        own = {} if element is None else dict(element.attrib)
        kept = {} if element is None else foreign_attributes(element)
        features = [(feature, own[name]) for feature, name in WORD_FEATURES.items() if name in own]
        features += [("pos", word.pos)] if word.pos and "pos" not in own else []
        return self._add_with_id(parent, "t", word.id, kept, [("word", word.form), *features])

    def write(self, parent: Element) -> None:
        analysis, element = self._analysis, self._text.ids.get(self._analysis.sentence)
        kept = {} if element is None else foreign_attributes(element)
        graph = etree.SubElement(self._add_with_id(parent, "s", analysis.sentence, kept, []), "graph")
        terminals, nonterminals = (etree.SubElement(graph, name) for name in ("terminals", "nonterminals"))
        words = [self._terminal(terminals, word) for word in analysis.words]
        made: list[Element] = []
        attached: set[Element] = set()
        for node in analysis.nodes:
            if node.word >= 0:
                _set_features(own := words[node.word], node.tags)
            else:
                own = self._add_with_id(nonterminals, "nt", node.key.rpartition("#")[2], node.kept, node.tags)
            made.append(own)
            label = dict(node.tags).get(EDGE, None if analysis.scheme == TIGER_SCHEME else NO_VALUE)
            # A word has one parent in TIGER; the others are reached by secondary edges.
            if node.parent >= 0 and own in attached:
                _add_edge(own, "secedge", label, made[node.parent])
            elif node.parent >= 0:
                _add_edge(made[node.parent], "edge", label, own)
                attached.add(own)
        for link in analysis.links:
            _add_edge(
                made[link.head], "secedge" if link.is_secondary else "edge", link.label, made[link.dependent]
            )
        graph.attrib.update(_restored(analysis.kept))
        if graph.get("root") is None:
            tops = [one for one in dict.fromkeys(made) if one not in attached]
            if len(tops) > 1:
                below, tops = tops, [self._add_with_id(nonterminals, "nt", "", {}, [("cat", "VROOT")])]
                for child in below:
                    _add_edge(tops[0], "edge", NO_VALUE, child)
            graph.set("root", tops[0].get("id", ""))
        nonterminals[:] = nonterminals[::-1]


def _set_features(element: Element, tags: list[Tag]) -> None:
    for tag, value in tags:
        if tag != EDGE:
            name = tag if is_xml_name(tag) and tag != "id" else "_" + "".join(filter(str.isalnum, tag))
            known = element.get(name)
            element.set(name, value if known in (None, value) else f"{known} {value}")


def _add_edge(start: Element, kind: str, label: str | None, end: Element) -> None:
    labelled = {} if label is None else {"label": label}
    edge = etree.SubElement(start, kind, labelled, idref=end.get("id", ""))
    if kind == "edge" and (secondary := start.find("secedge")) is not None:
        secondary.addprevious(edge)


def _declare(corpus: Element, tag_sets: TagSets, scheme: str) -> None:
    """TIGERSearch requires every feature to be declared, and present on every node."""
    corpus.insert(0, head := etree.Element("head"))
    annotation = etree.SubElement(head, "annotation")

    def list_values(declared: Element, tag: str, values: set[str]) -> None:
        for value in sorted(values):
            etree.SubElement(declared, "value", name=value).text = (
                tag_sets.meaning(scheme, tag, value) or None
            )

    for kind in ("t", "nt"):
        nodes = list(corpus.iter(kind))
        for feature in dict.fromkeys(
            name for node in nodes for name in node.attrib if name != "id" and "{" not in name
        ):
            for node in nodes:
                node.set(feature, node.get(feature, NO_VALUE))
            declared = etree.SubElement(annotation, "feature", name=feature, domain=kind.upper())
            if kind == "nt" or feature == "pos":
                list_values(declared, feature, {node.get(feature, "") for node in nodes})
    for kind, tag in (("edge", EDGE), ("secedge", SECONDARY)):
        if labels := {edge.get("label", "") for edge in corpus.iter(kind)}:
            list_values(etree.SubElement(annotation, f"{kind}label"), tag, labels)

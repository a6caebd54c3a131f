"""Files in Mazziotta's work and exchange formats, whatever their root."""

import copy
import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path, PurePosixPath
from urllib.parse import quote

from lxml import etree

from bifolium._diagnostics import Diagnostics
from bifolium.formats.interface import ConvertOptions
from bifolium.formats.treebanks.portable import make_portable
from bifolium.formats.treebanks.texts import AnalysedTexts, no_analysis
from bifolium.syntax.drafts import Draft, Pointers, WordPointer
from bifolium.syntax.exchange import to_share, to_work
from bifolium.syntax.markup import FORME, FreshIds, all_named, name_of, scheme_of
from bifolium.syntax.model import Analysis, as_constituents
from bifolium.syntax.standoff import home_of
from bifolium.syntax.stored_words import StoredWords
from bifolium.syntax.text import AnalysedText
from bifolium.syntax.trees import holders, tree_format_of, walk
from bifolium.syntax.writing import add_stand_off, write_analyses
from bifolium.tei.elements import KNOWN
from bifolium.tei.load.dialects import as_p5
from bifolium.tei.load.parse import parse_xml
from bifolium.tei.load.source import Source
from bifolium.tei.marks import FILE, FORMAT
from bifolium.tei.names import BF, XML_ID, Element, add, file_of, local_name, locate, new_root, tei
from bifolium.tei.skeleton import add_header
from bifolium.tei.text.tokens import MADE_ID


def read_stand_off(fragment: Element, path: Path, _: Diagnostics) -> Element:
    root = new_root("TEI", str(path))
    add_header(root, path.stem)
    name = local_name(fragment)
    (root if name in ("text", "standOff") else add(root, "text")).append(fragment)
    if tei(name) not in KNOWN:
        fragment.tag = tei("div")
    for element in fragment.xpath("descendant-or-self::*[@id][not(@xml:id)]"):
        element.set(XML_ID, element.attrib.pop("id"))
    return as_p5(root)


def write_work(source: Source, options: ConvertOptions) -> bytes:
    return _convert(source, options, to_work)


def write_share(source: Source, options: ConvertOptions) -> bytes:
    return _convert(source, options, to_share)


def as_written(source: Source) -> Element:
    """The editor's own XML, with its root, namespaces and comments; for other formats, a copy of the TEI."""
    if source.root.get(FORMAT, "work") != "work":
        return copy.deepcopy(source.root)
    root = parse_xml(Path(file_of(source.root)), source.access, source.diagnostics, keep_comments=True)
    root.set(FILE, file_of(source.root))
    return root


def rewritten(root: Element) -> bytes:
    """Serialise without Bifolium's marks. Entities are expanded, so no document type is needed."""
    etree.strip_attributes(root, f"{{{BF}}}*")
    make_portable(root)
    prefixes = {
        prefix for node in root.iter("*") for prefix, name in node.nsmap.items() if prefix and name != BF
    }
    etree.cleanup_namespaces(root, keep_ns_prefixes=sorted(prefixes))
    nodes = [*reversed(list(root.itersiblings(preceding=True))), root, *root.itersiblings()]
    lines = [etree.tostring(node, encoding="unicode", with_tail=False) for node in nodes]
    return "\n".join(['<?xml version="1.0" encoding="UTF-8"?>', *lines, ""]).encode()


def _convert(source: Source, options: ConvertOptions, convert: Callable[[Element], None]) -> bytes:
    root = as_written(source)
    if not holders(root) and source.absorbed:
        root = copy.deepcopy(source.root)
    if not holders(root) and next(all_named(root, "anaNotes", "anaDecl"), None) is None:
        _add_other_analyses(root, source, options)
    if options.forme:
        _renew_forms(root, source, options)
    elif options.forme is not None:
        _strip_forms(root)
    convert(root)
    return rewritten(root)


def _copy(source: Source) -> Source:
    return replace(source, root=copy.deepcopy(source.root))


def _add_other_analyses(root: Element, source: Source, options: ConvertOptions) -> None:
    """Dependencies and TEI's own trees stay, and are written again as stand-off trees."""
    parent, ids = add_stand_off(root), FreshIds(root)
    texts = AnalysedTexts(_copy(source), options.open_other)
    for text, analyses in texts.analysed():
        file = "" if text is texts.own else _relative_url(text.source, Path(file_of(root)).parent)
        trees = [
            as_constituents(one) if one.arcs else one
            for one in analyses
            if all(word.id for word in one.words)
        ]
        write_analyses(parent, trees, f"{file}#", ids, forme=False)
    if not len(parent):
        raise no_analysis(source)


def analysis_document(source: Source, folder: Path) -> tuple[Element, str]:
    """The root of a new file for `folder`, and the prefix of its pointers into the source."""
    root = new_root()
    add_header(root, f"Analysis of {PurePosixPath(source.name).name}")
    return root, f"{_relative_url(source, folder)}#"


def _relative_url(source: Source, folder: Path) -> str:
    """The URL of the source, relative to `folder`."""
    return quote(Path(os.path.relpath(file_of(source.root), folder)).as_posix())


def _strip_forms(root: Element) -> None:
    for holder in holders(root):
        for leaf in _leaves(holder):
            leaf.attrib.pop(FORME, None)


def _leaves(holder: Element) -> list[Element]:
    tree_format = tree_format_of(holder)
    return [element for element in walk(holder, tree_format) if name_of(element) == tree_format.leaf]


def _renew_forms(root: Element, source: Source, options: ConvertOptions) -> None:
    """A pointer whose word has moved is renewed too, or it would get the form of another word."""
    home, texts = home_of(source), AnalysedTexts(_copy(source), options.open_other)
    leaves: dict[Element, list[tuple[WordPointer, AnalysedText | None, str]]] = {}
    groups: dict[tuple[AnalysedText, str], list[WordPointer]] = {}
    for holder in holders(root):
        pointers, scheme = Pointers(source, holder, home), scheme_of(holder)
        targets = {leaf: pointers.on(leaf) for leaf in _leaves(holder)}
        every = dict(enumerate(target for own in targets.values() for target in own))
        usual = texts.text_of(Draft(Analysis(""), locate(holder), every))
        for leaf, own in targets.items():
            for target in own:
                text = usual if target.file == home else texts.named(target.file)
                leaves.setdefault(leaf, []).append((target, text, scheme))
                if text is not None:
                    groups.setdefault((text, scheme), []).append(target)
    stored = {key: StoredWords(key[0], own, file_of(source.root)) for key, own in groups.items()}
    for leaf, ends in leaves.items():
        words = [stored[text, scheme].words_of(target) if text else [] for target, text, scheme in ends]
        if not all(words):
            message = f"@target points to {leaf.get('target')}, which is not there; correct it"
            source.warn(leaf, "dangling-pointer", message)
            continue
        leaf.set(FORME, " ".join(word.form for own in words for word in own))
        renewed = [
            value.removesuffix(target.id) + word.id if MADE_ID.fullmatch(target.id) else value
            for value, (target, _, _), own in zip(leaf.get("target", "").split(), ends, words, strict=True)
            for word in own
        ]
        leaf.set("target", " ".join(renewed))

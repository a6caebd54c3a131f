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
from bifolium.syntax.drafts import Draft, Pointers
from bifolium.syntax.exchange import to_share, to_work
from bifolium.syntax.markup import FORME, FreshIds, all_named, name_of
from bifolium.syntax.model import Analysis, as_constituents
from bifolium.syntax.standoff import home_of
from bifolium.syntax.trees import holders, tree_format_of, walk
from bifolium.syntax.writing import add_stand_off, write_analyses
from bifolium.tei.elements import KNOWN
from bifolium.tei.load.dialects import as_p5
from bifolium.tei.load.parse import parse_xml
from bifolium.tei.load.source import Source
from bifolium.tei.marks import FILE, FORMAT
from bifolium.tei.names import BF, XML_ID, Element, add, file_of, local_name, locate, new_root, tei
from bifolium.tei.skeleton import add_header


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
    if options.forme is not None:
        _set_forms(root, source, options)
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


def _set_forms(root: Element, source: Source, options: ConvertOptions) -> None:
    home = home_of(source)
    texts = AnalysedTexts(_copy(source), options.open_other) if options.forme else None
    for holder in holders(root):
        tree_format, pointers = tree_format_of(holder), Pointers(source, holder, home)
        leaves = [element for element in walk(holder, tree_format) if name_of(element) == tree_format.leaf]
        if texts is None:
            for leaf in leaves:
                leaf.attrib.pop(FORME, None)
            continue
        targets = {leaf: pointers.on(leaf) for leaf in leaves}
        every = dict(enumerate(target for own in targets.values() for target in own))
        usual = texts.text_of(Draft(Analysis(""), locate(holder), every))
        for leaf, own in targets.items():
            found = [usual if target.file == home else texts.named(target.file) for target in own]
            words = [text and text.find(target.id) for text, target in zip(found, own, strict=True)]
            if all(words):
                leaf.set(FORME, " ".join(word.form for word in words if word))
            else:
                message = f"@target points to {leaf.get('target')}, which is not there; correct it"
                source.warn(leaf, "dangling-pointer", message)

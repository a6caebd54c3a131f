"""The skeleton of an analysis: one pointer for each word, for the analyst to group."""

import copy
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from bifolium._diagnostics import InputError, Location
from bifolium.formats.treebanks.mazziotta import analysis_document, as_written, rewritten
from bifolium.formats.treebanks.texts import text_without_analyses
from bifolium.syntax.exchange import to_share
from bifolium.syntax.markup import FORME, id_of, indent, name_of
from bifolium.syntax.model import SyntacticWord
from bifolium.syntax.text import AnalysedText
from bifolium.syntax.writing import append
from bifolium.tei.load.source import Source
from bifolium.tei.names import TEI, Element, add, file_of, locate


class SkeletonOptions(NamedTuple):
    """The options of the command."""

    scheme: str
    words: str
    at: str
    position: str
    is_shared: bool
    forme: bool


def write_skeleton(source: Source, options: SkeletonOptions, folder: Path) -> bytes:
    """The source with the skeleton inserted if `--at` is given, else a new file for `folder`."""
    written = as_written(source)
    words = _words(text_without_analyses(source), written, options.words)
    if options.at:
        root, prefix = written, "#"
        anchor = _select(written, options.at, "--at")[0]
    else:
        root, prefix = analysis_document(source, folder)
        anchor = add(root, "standOff")
    # Built apart, so that no other analysis of the file is converted with it.
    scratch = anchor.makeelement(anchor.tag)
    division = append(scratch, "div", type=options.scheme)
    for word in words:
        append(division, "L", target=prefix + word.id, **({FORME: word.form} if options.forme else {}))
    if options.is_shared:
        to_share(scratch)
    _insert(division, anchor, options.position if options.at else "last")
    indent(division)
    return rewritten(root)


def _words(text: AnalysedText, written: Element, path: str) -> list[SyntacticWord]:
    if not path:
        if not len(text.tokens):
            raise InputError(locate(written), "this file has no words; name the file of the text", "no-words")
        return text.words_in(range(len(text.tokens)))
    words = []
    for element in _select(written, path, "--words"):
        if not id_of(element) or (word := text.find(id_of(element))) is None:
            message = (
                f"<{name_of(element)}> has no id to point to; run `bifolium tokenize`, or leave out --words"
            )
            raise InputError(locate(element), message, "no-id")
        words.append(word)
    return words


def _select(root: Element, path: str, option: str) -> list[Element]:
    """Names may be written with `tei:` or with no prefix."""
    bare = copy.deepcopy(root)
    for element in bare.iter("*"):
        element.tag = name_of(element)
    for tree in (root, bare):
        try:
            found = tree.xpath(path, namespaces={"tei": TEI, "t": TEI})
        except (etree.XPathError, ValueError) as error:
            message = f"{option} {path} is not XPath 1.0 ({error}); correct it"
            raise InputError(Location(file_of(root)), message, "xpath") from None
        originals = dict(zip(tree.iter("*"), root.iter("*"), strict=True))
        if isinstance(found, list) and (elements := [originals[one] for one in found if one in originals]):
            return elements
    raise InputError(Location(file_of(root)), f"{option} {path} selects no element; correct it", "xpath")


def _insert(division: Element, anchor: Element, position: str) -> None:
    division.tail = "\n"
    if position in ("first", "last"):
        anchor.insert(0 if position == "first" else len(anchor), division)
    elif anchor.getparent() is None:
        raise InputError(
            locate(anchor), f"nothing can stand {position} the root; use --position last", "xpath"
        )
    elif position == "before":
        anchor.addprevious(division)
    else:
        anchor.addnext(division)

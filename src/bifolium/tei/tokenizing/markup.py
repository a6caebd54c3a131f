"""The offset of each tag and character in an XML file, which lxml does not report."""

import re
import unicodedata
from array import array
from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass, field
from operator import attrgetter
from typing import NamedTuple

import regex

from bifolium._diagnostics import Diagnostics, InputError, Location
from bifolium._textfile import marked_encoding
from bifolium.tei.load.encoding import decode_xml

_QUOTED = r"""(?:"[^"]*+"|'[^']*+')"""
_REMARK = r"<!--.*?-->|<\?.*?\?>"
_PIECE = re.compile(
    rf"(?P<text>[^<&]++)|</(?P<closed>[^\s>]++)\s*+>|&(?P<reference>[^;]++);|{_REMARK}"
    rf"|<!\[CDATA\[(?P<verbatim>.*?)\]\]>"
    rf"|<!DOCTYPE(?:{_QUOTED}|\[(?:{_REMARK}|{_QUOTED}|[^\]])*+\]|[^>])*+>"
    rf"""|<(?P<name>[^\s/>]++)(?P<attributes>(?:{_QUOTED}|[^>"'])*+)>""",
    re.DOTALL,
)
_ATTRIBUTE = re.compile(rf"([^\s=]+)\s*=\s*({_QUOTED})")
_DECLARED = re.compile(r"""encoding\s*=\s*["']([^"']+)""")
_VISIBLE = re.compile(r"\S+")
_CLUSTER = regex.compile(r"\p{L}\p{M}+|.", regex.DOTALL)
_PREDEFINED = {"amp", "lt", "gt", "quot", "apos"}
_START = attrgetter("start")
_XINCLUDE = "http://www.w3.org/2001/XInclude"


class Insertion(NamedTuple):
    offset: int
    text: str


@dataclass(eq=False, slots=True)
class Node:
    """An element, or an entity reference, from the first character of its markup to the last."""

    number: int
    name: str
    parent: "Node | None"
    start: int
    end: int
    namespaces: dict[str, str]
    is_reference: bool = False
    """An entity or an include: what it stands for is written elsewhere."""
    attributes_end: int = 0
    children: list["Node"] = field(default_factory=list)
    content: list["Characters | Node"] = field(default_factory=list)
    """The text that stands directly in it, and the references that may add to that."""

    def child_at(self, offset: int) -> int:
        """The position of the first child that starts here or later."""
        return bisect_left(self.children, offset, key=_START)

    def children_between(self, start: int, end: int) -> list["Node"]:
        return self.children[self.child_at(start) : self.child_at(end)]

    @property
    def prefix(self) -> str:
        return self.name.rpartition(":")[0]


class Characters(NamedTuple):
    start: int
    end: int
    length: int | None = None
    """For a character reference or CDATA, which cannot be divided: its length without white space."""


class Markup:
    """The tags and text of a file, which must be well-formed."""

    def __init__(self, data: bytes, file: str) -> None:
        self.text = decode_xml(data, file, Diagnostics())
        if data.startswith((b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff", b"\0\0\xfe\xff")):
            self.text = "\ufeff" + self.text
        self.file = file
        self._encoding = _encoding_of(data, self.text, file)
        self._written = data.decode(self._encoding)
        self.nodes: list[Node] = []
        self._scan()

    def with_insertions(self, insertions: Iterable[Insertion]) -> bytes:
        """The file in its own encoding. Insertions at the same offset keep their order."""
        pieces, position = [], 0
        for offset, text in sorted(insertions, key=lambda insertion: insertion.offset):
            pieces += [self._written[position:offset], text]
            position = offset
        return "".join([*pieces, self._written[position:]]).encode(self._encoding, "xmlcharrefreplace")

    def location(self, offset: int) -> Location:
        return Location(
            self.file, self.text.count("\n", 0, offset) + 1, offset - self.text.rfind("\n", 0, offset)
        )

    def extents(self, node: Node, lengths: dict[Node, int]) -> tuple["array[int]", "array[int]"]:
        """Start and end of each character of the node's own text that is not white space."""
        starts, ends = array("l"), array("l")
        for piece in node.content:
            length = lengths.get(piece, 0) if isinstance(piece, Node) else piece.length
            if length is not None:
                starts.extend([piece.start] * length)
                ends.extend([piece.end] * length)
                continue
            for run in _VISIBLE.finditer(self.text, piece.start, piece.end):
                if unicodedata.is_normalized("NFC", run[0]):
                    starts.extend(range(run.start(), run.end()))
                    ends.extend(range(run.start() + 1, run.end() + 1))
                    continue
                for cluster in _CLUSTER.finditer(self.text, *run.span()):
                    length = len(_composed(cluster[0]))
                    starts.extend([cluster.start()] * length)
                    ends.extend([cluster.end()] * length)
        return starts, ends

    def _scan(self) -> None:
        current: Node | None = None
        for piece in _PIECE.finditer(self.text):
            if piece["name"]:
                node = self._open(piece, current)
                current = current if piece["attributes"].endswith("/") else node
            elif current is None:
                continue
            elif piece["closed"]:
                # P4 files may leave their last elements open.
                while current is not None:
                    closed, current = current, current.parent
                    closed.end = piece.end()
                    if closed.name == piece["closed"]:
                        break
            elif piece.lastgroup:
                current.content.append(self._content(piece, current))

    def _open(self, tag: re.Match[str], parent: Node | None) -> Node:
        namespaces = parent.namespaces if parent else {}
        if "xmlns" in tag["attributes"]:
            namespaces = namespaces | {
                name[6:]: value[1:-1]
                for name, value in _ATTRIBUTE.findall(tag["attributes"])
                if name.partition(":")[0] == "xmlns"
            }
        node = self._add(tag["name"], tag, parent, namespaces)
        node.attributes_end = tag.start("attributes") + len(tag["attributes"].removesuffix("/").rstrip())
        prefix, _, name = node.name.rpartition(":")
        if parent and name == "include" and namespaces.get(prefix) == _XINCLUDE:
            node.is_reference = True
            parent.content.append(node)
        return node

    def _content(self, piece: re.Match[str], parent: Node) -> Characters | Node:
        name = piece["reference"]
        if piece["text"]:
            return Characters(*piece.span())
        if name is None:
            return Characters(*piece.span(), visible_length(_composed(piece["verbatim"])))
        if name.startswith("#"):
            code = int(name[2:], 16) if name[1] == "x" else int(name[1:])
            return Characters(*piece.span(), visible_length(chr(code)))
        if name in _PREDEFINED:
            return Characters(*piece.span(), 1)
        node = self._add(name, piece, parent, parent.namespaces)
        node.is_reference = True
        return node

    def _add(self, name: str, piece: re.Match[str], parent: Node | None, namespaces: dict[str, str]) -> Node:
        node = Node(len(self.nodes), name, parent, piece.start(), piece.end(), namespaces)
        self.nodes.append(node)
        if parent:
            parent.children.append(node)
        return node


def visible_length(text: str) -> int:
    return sum(map(len, text.split()))


def _composed(text: str) -> str:
    """The text with its accents composed, as the loader does."""
    clusters = _CLUSTER.findall(text)
    return "".join(unicodedata.normalize("NFC", one) if len(one) > 1 else one for one in clusters)


def _encoding_of(data: bytes, text: str, file: str) -> str:
    """A codec that restores these bytes, and decodes them to as many characters as the loader's text."""
    wide = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be") if marked_encoding(data) else ()
    for name in ("utf-8", *wide, *_DECLARED.findall(text[:200])[:1], "latin-1"):
        try:
            written = data.decode(name)
        except (UnicodeError, LookupError):
            continue
        is_same = len(written) == len(text) and written.find("<") == text.find("<")
        if is_same and written.encode(name) == data:
            return name
    message = "this encoding cannot be written back unchanged; save the file as UTF-8"
    raise InputError(Location(file), message, "encoding")

"""Syntactic analyses: Mazziotta's work and exchange formats, CoNLL-U and TIGER-XML.

The modules are imported when a file needs them, since every build and command loads this one.
"""

import re
from importlib import import_module
from pathlib import Path
from typing import Any

from bifolium._textfile import marked_encoding
from bifolium.formats.interface import TextFormat, Writer, XmlFormat
from bifolium.tei.names import Element, local_name, tag_of

_FIRST_WORD_LINE = re.compile(r"(?:(?:#[^\r\n]*+|[ \t]*+)[\r\n]++)*+[01][-.\d]*(?:\t[^\t\r\n]*){9}")
_SNIFFED_BYTES = 2**16


def _late(module: str, function: str) -> Any:
    return lambda *arguments: getattr(import_module(f"{__name__}.{module}"), function)(*arguments)


def _is_conllu(path: Path) -> bool:
    if path.suffix.lower() == ".conllu":
        return True
    with path.open("rb") as file:
        start = file.read(_SNIFFED_BYTES)
    return bool(_FIRST_WORD_LINE.match(start.decode(marked_encoding(start) or "utf-8", "replace")))


def _is_tiger(root: Element) -> bool:
    return local_name(root) in ("corpus", "subcorpus") and root.find(".//{*}graph/{*}terminals") is not None


def _is_stand_off(root: Element) -> bool:
    """The paper's files have any root, and so have the tokenised texts that they point into."""
    if next(root.iter("{*}anaChunk", "{*}anaNotes", "{*}anaDecl"), None) is not None:
        return True
    is_bare = not tag_of(root).startswith("{")
    return root.find(".//{*}L[@target]") is not None or (
        is_bare and bool(root.xpath("(.//w[@id or @xml:id][text()])[1]"))
    )


XML_FORMATS = (
    XmlFormat("tiger", _is_tiger, _late("tiger_reader", "read_tiger")),
    XmlFormat("work", _is_stand_off, _late("mazziotta", "read_stand_off")),
)
TEXT_FORMATS = (TextFormat("conllu", _is_conllu, _late("conllu_reader", "read_conllu")),)
WRITERS: dict[str, Writer] = {
    "work": _late("mazziotta", "write_work"),
    "share": _late("mazziotta", "write_share"),
    "conllu": _late("conllu_writer", "write_conllu"),
    "tiger": _late("tiger_writer", "write_tiger"),
}

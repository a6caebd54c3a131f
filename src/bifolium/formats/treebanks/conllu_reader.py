"""Reads CoNLL-U into TEI of the kind that ParlaMint has: `s`, `w`, `pc`, and a `linkGrp` of dependencies."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from conllu.exceptions import ParseException
from conllu.parser import parse_id_value, parse_pair_value
from lxml import etree

from bifolium._diagnostics import Diagnostics, InputError, Location
from bifolium._textfile import read_lines
from bifolium.syntax.dependencies import ENHANCED
from bifolium.syntax.markup import CONLLU
from bifolium.tei.languages import language_tag
from bifolium.tei.names import XML_ID, Element, add, set_line
from bifolium.tei.skeleton import new_document

SCHEME = "UD-SYN"
_COLUMNS = "ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC"
_UD_FILE = re.compile(r"([a-z]{2,3})_\w+-ud\b")


class _WordLine(NamedTuple):
    line: int
    id: str
    form: str
    lemma: str
    upos: str
    xpos: str
    feats: str
    head: str
    deprel: str
    deps: str
    misc: str


@dataclass
class _Block:
    comments: list[str] = field(default_factory=list)
    rows: list[_WordLine] = field(default_factory=list)

    def metadata(self) -> dict[str, str]:
        pairs = (parse_pair_value(comment[1:]) for comment in self.comments)
        return {key: value or "" for key, value in pairs}


def read_conllu(path: Path, diagnostics: Diagnostics) -> Element:
    blocks = list(_blocks(path, diagnostics))
    if not blocks:
        raise InputError(
            Location(str(path)), "the file holds no sentence; add one, or remove the file", "conllu"
        )
    described = [block.metadata() for block in blocks]
    named = _UD_FILE.match(path.name)
    language = language_tag(described[0].get("lang") or (named[1] if named else ""))
    root, body = new_document(described[0].get("meta::title") or path.stem, str(path), language)
    has_paragraphs = any("newpar" in one or "newpar id" in one for one in described)
    # Some treebanks repeat `newdoc` before every sentence.
    has_documents = 1 < sum("newdoc" in one or "newdoc id" in one for one in described) < len(blocks)
    division, paragraph = body, None
    for number, (block, metadata) in enumerate(zip(blocks, described, strict=True), 1):
        if has_documents and ("newdoc" in metadata or "newdoc id" in metadata):
            division, paragraph = add(body, "div", type="document", n=metadata.get("newdoc id", "")), None
        if paragraph is None or not has_paragraphs or "newpar" in metadata or "newpar id" in metadata:
            paragraph = add(division, "p")
            paragraph.tail = "\n"
        sentence = add(paragraph, "s", id=f"s{number}", n=metadata.get("sent_id", ""))
        sentence.set(f"{{{CONLLU}}}comments", "\n".join(block.comments))
        sentence.tail = "\n"
        set_line(sentence, block.rows[0].line)
        words = _add_words(sentence, block.rows)
        _add_dependencies(sentence, words, path, diagnostics)
    etree.cleanup_namespaces(root, top_nsmap={"conllu": CONLLU})
    return root


def _blocks(path: Path, diagnostics: Diagnostics) -> Iterator[_Block]:
    block, faults, count = _Block(), [], 0
    for number, line in enumerate([*read_lines(path, diagnostics), ""], 1):
        if not line.strip():
            if block.rows:
                yield block
                block = _Block()
            count = 0
        elif line.lstrip().startswith("#"):
            block.comments.append(line.lstrip())
            key, value = parse_pair_value(line.lstrip()[1:])
            if key == "global.columns" and (value or "").split() != _COLUMNS.split():
                message = f"CoNLL-U Plus is not read; export the file with the ten columns {_COLUMNS}"
                raise InputError(Location(str(path), number), message, "conllu")
        else:
            cells = [cell.strip(" ") if cell.strip() else "_" for cell in line.rstrip(" ").split("\t")]
            while len(cells) > 10 and cells[-1] == "_":
                cells.pop()
            if fault := _fault(cells, count):
                faults.append(InputError(Location(str(path), number), fault, "conllu"))
            else:
                block.rows.append(_WordLine(number, *cells))
            count = int(cells[0]) if cells[0].isdecimal() and len(cells[0]) < 9 else count
    if faults:
        diagnostics.add(*(fault.diagnostic for fault in faults[1:20]))
        raise faults[0]
    if block.comments:
        message = "the last comments belong to no sentence and are left out; put them before one"
        diagnostics.warn(Location(str(path), number - 1), "conllu", message)


def _fault(cells: list[str], count: int) -> str:
    """`count` is the number of the sentence's last word so far."""
    if len(cells) != 10:
        return f"a word line needs 10 columns with tabs between them, and this has {len(cells)}; correct it"
    try:
        parsed = parse_id_value(cells[0])
    except (ParseException, ValueError):
        parsed = None
    if parsed is None:
        return f'"{cells[0][:40]}" is no ID; write it as 1, 1-2 (multiword token) or 1.1 (empty node)'
    if (parsed if isinstance(parsed, int) else parsed[0] + (parsed[1] == ".")) != count + 1:
        return (
            f"ID {cells[0]} cannot follow word {count}; renumber, or put an empty line between the sentences"
        )
    return ""


def _add_words(sentence: Element, rows: list[_WordLine]) -> dict[_WordLine, Element]:
    words = {}
    token, last = sentence, 0
    for row in rows:
        is_empty, is_range = "." in row.id, "-" in row.id
        parent = token if int(re.split("[-.]", row.id)[0]) + is_empty <= last else sentence
        is_written = parent is sentence and not is_empty
        element = add(
            parent, "pc" if row.upos == "PUNCT" and is_written else "w", row.form if is_written else None
        )
        element.set(XML_ID, f"{sentence.get(XML_ID)}.{row.id}")
        set_line(element, row.line)
        kept = {f"{{{CONLLU}}}xpos": row.xpos, f"{{{CONLLU}}}misc": row.misc}
        for name, value in {"lemma": row.lemma, "pos": row.upos, "msd": row.feats, **kept}.items():
            if value != "_":
                element.set(name, value)
        if not is_written:
            element.set("norm", row.form)
        if is_empty:
            element.set("type", "empty")
        if is_written and "SpaceAfter=No" in row.misc.split("|"):
            element.set("join", "right")
        elif is_written:
            element.tail = " "
        if is_range:
            token, last = element, int(row.id.partition("-")[2])
        words[row] = element
    return words


def _add_dependencies(
    sentence: Element, words: dict[_WordLine, Element], path: Path, diagnostics: Diagnostics
) -> None:
    pointers = {row.id: f"#{element.get(XML_ID)}" for row, element in words.items() if "-" not in row.id}
    pointers["0"] = f"#{sentence.get(XML_ID)}"
    basic, enhanced = (
        add(sentence, "linkGrp", type=SCHEME, subtype=subtype, targFunc="head argument")
        for subtype in ("", ENHANCED)
    )
    for row, element in words.items():
        # In the older CoNLL-X, this column has a bare number, which is kept but not drawn.
        further = [pair.partition(":")[::2] for pair in row.deps.split("|")] if ":" in row.deps else []
        columns = (
            (
                basic,
                [] if row.head == "_" else [(row.head, row.deprel)],
                {"head": row.head, "deprel": row.deprel},
            ),
            (enhanced, further, {"deps": row.deps}),
        )
        for group, arcs, written in columns:
            if arcs and row.id in pointers and all(head in pointers and label for head, label in arcs):
                for head, label in arcs:
                    set_line(
                        add(group, "link", type=label, target=f"{pointers[head]} {pointers[row.id]}"),
                        row.line,
                    )
                continue
            element.attrib.update(
                {f"{{{CONLLU}}}{name}": cell for name, cell in written.items() if cell != "_"}
            )
            if arcs:
                cells = " ".join(written.values())
                message = f"in `{cells}`, a head is no word of this sentence or has no label; correct it"
                diagnostics.warn(Location(str(path), row.line), "dangling-pointer", message)
    for group in (basic, enhanced):
        if not len(group):
            sentence.remove(group)

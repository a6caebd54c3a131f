"""Writes an alignment as stand-off TEI, in format 2."""

from collections.abc import Sequence
from copy import deepcopy
from urllib.parse import quote
from weakref import WeakKeyDictionary

from lxml import etree

from bifolium.align.model import WordLink, WordPosition
from bifolium.align.texts.alignment import Alignment
from bifolium.align.texts.decisions import LinkedRow, SegmentPosition, WordPair, linked_rows, segments_of
from bifolium.align.texts.exported_words import exported_form
from bifolium.align.texts.stated_links import form_of
from bifolium.align.texts.stored_links import ROW_DECISIONS, record_prefix
from bifolium.align.texts.stored_versions import FORMAT_VERSION, ROWS_ONLY
from bifolium.tei.names import XML_ID, Element, add, new_root, tei
from bifolium.tei.skeleton import add_header, serialise

_TITLE = "Alignment of "
_OPENING = "Each linkGrp of type segments is one row of facing segments"
_HOW_TO_CORRECT = (
    f"{_OPENING}. After it come the row's word links, and what the editor has decided about it. Correct them "
    "with bifolium serve --edit, or change, add and delete their lines. Leave the rest as it is: the spanGrp "
    "elements give each word's id and show when a text has changed, and the linkGrp of type computed shows "
    "what was changed by hand."
)
_INDENT = b"  "


def as_tei(alignment: Alignment) -> bytes:
    return AlignmentWriter(alignment).write(linked_rows(alignment.rows, alignment.links, alignment.decisions))


class AlignmentWriter:
    """Keeps each row's lines, so that writing again after a correction costs only the changed rows.

    Rows have no running numbers, so joining two of them changes no other line.
    """

    def __init__(self, alignment: Alignment) -> None:
        self._versions = alignment.versions
        self._bases = [[quote(one.pointer_base, safe="/?=") for one in v.fascicles] for v in self._versions]
        self._with_words = [
            [position for position, one in enumerate(version.fascicles) if any(one.tokens.is_word)]
            for version in self._versions
        ]
        self._written: WeakKeyDictionary[LinkedRow, tuple[bytes, bytes]] = WeakKeyDictionary()
        extent = f' n="{ROWS_ONLY}"' if alignment.has_only_rows else ""
        self._record_tag = f'    <linkGrp type="computed"{extent}>\n'.encode()
        self._opening, self._closing = self._frame(alignment)
        self._spans = b"".join(_lines(self._span_group(number), 2) for number in range(len(self._versions)))

    def write(self, rows: Sequence[LinkedRow]) -> bytes:
        for row in rows:
            if row not in self._written:
                self._written[row] = self._row(row)
        written = [self._written[row] for row in rows]
        records = b"".join(record for _, record in written)
        if records:
            records = self._record_tag + records + b"    </linkGrp>\n"
        return b"".join(
            [self._opening, *(lines for lines, _ in written), self._spans, records, self._closing]
        )

    def _frame(self, alignment: Alignment) -> tuple[bytes, bytes]:
        """What stands before and after the content of `standOff`. The editor's own header is kept."""
        root = new_root()
        title = _TITLE + ", ".join(version.label for version in self._versions)
        earlier = (file.source.root.find(tei("teiHeader")) for file in alignment.files)
        if (header := next((one for one in earlier if one is not None), None)) is None:
            add_header(root, title, _HOW_TO_CORRECT)
        else:
            root.append(header := deepcopy(header))
            for element in header.iter(tei("title"), tei("p")):
                for opening, text in ((_TITLE, title), (_OPENING, _HOW_TO_CORRECT)):
                    if _is_generated(element, opening, alignment):
                        element.text = text
        add(root, "standOff", "\n  ", type="alignment", n=str(FORMAT_VERSION))
        etree.indent(root)
        opening_lines, end, rest = serialise(root).rpartition(b"  </standOff>")
        return opening_lines, end + rest

    def _span_group(self, number: int) -> Element:
        version = self._versions[number]
        name = " ".join(
            quote(fascicle.source.name) + (f"#{quote(fascicle.fragment)}" if fascicle.fragment else "")
            for fascicle in version.fascicles
        )
        group = etree.Element("spanGrp", type="segments", corresp=name, n=version.label)
        for segment, tokens in enumerate(version.words):
            if tokens:
                target = " ".join(self._pointer(number, token) for token in tokens)
                span = etree.SubElement(
                    group, "span", {XML_ID: _span_id((number, segment)), "target": target}
                )
                span.text = " ".join(exported_form(version.tokens.forms[token]) for token in tokens)
        return group

    def _row(self, row: LinkedRow) -> tuple[bytes, bytes]:
        """The row's groups, and its line in the record of what was computed."""
        segments = [(v, segment) for v, segment in segments_of(row.row) if self._versions[v].words[segment]]
        if not segments:
            return b"", b""
        groups = [etree.Element("linkGrp", type=name) for name in ("segments", "words", "decided")]
        cells, words, decided = groups
        etree.SubElement(cells, "link", target=_span_pointers(segments))
        for name in ROW_DECISIONS:
            if marked := [one for one in segments if one in getattr(row.decisions, name)]:
                etree.SubElement(decided, "link", type=name, target=_span_pointers(marked))
        computed = []
        for link in row.links:
            ends, cert = self._ends((link.a, link.b)), f"{link.confidence:.2f}"
            if link[:2] in row.decisions.linked:
                doubt = {"cert": cert} if link.confidence < 1 else {}
                etree.SubElement(decided, "link", {"type": "linked", **ends, "subtype": link.kind, **doubt})
            else:
                etree.SubElement(words, "link", {**ends, "type": link.kind, "cert": cert})
                computed.append(self._recorded(link))
        for pair in sorted(row.decisions.unlinked):
            etree.SubElement(decided, "link", {"type": "unlinked", **self._ends(pair)})
        record = etree.Element("link", target=_span_pointers(segments), cert=f"{row.row.confidence:.2f}")
        if computed:
            record.set("n", " ".join(computed))
        return b"".join(_lines(group, 2) for group in groups if len(group)), _lines(record, 3)

    def _pointer(self, number: int, token: int) -> str:
        fascicle, name = self._versions[number].own_id(token)
        return f"{self._bases[number][fascicle]}#{name}"

    def _token(self, word: WordPosition) -> int:
        return self._versions[word.version].token_at(word)

    def _recorded_end(self, word: WordPosition) -> str:
        fascicle, name = self._versions[word.version].own_id(self._token(word))
        return (
            f"{record_prefix(str(word.version + 1), self._with_words[word.version].index(fascicle))}#{name}"
        )

    def _ends(self, pair: WordPair) -> dict[str, str]:
        return {
            "target": " ".join(self._pointer(word.version, self._token(word)) for word in pair),
            "n": " | ".join(form_of(word, self._versions) for word in pair),
        }

    def _recorded(self, link: WordLink) -> str:
        """Such as `1#w4,2#w5,va`: the versions and ids of both words, and how the kind begins."""
        return ",".join([*map(self._recorded_end, (link.a, link.b)), link.kind[:2]])


def _is_generated(element: Element, opening: str, alignment: Alignment) -> bool:
    text = element.text or ""
    if len(element) or not text.startswith(opening):
        return False
    labels = (", ".join(listed.group.get("n", "") for listed in file.listed) for file in alignment.files)
    return text.endswith(("text has changed.", "changed by hand.")) or text.removeprefix(_TITLE) in labels


def _span_id(segment: SegmentPosition) -> str:
    return f"s{segment[0] + 1}.{segment[1] + 1}"


def _span_pointers(segments: Sequence[SegmentPosition]) -> str:
    return " ".join(f"#{_span_id(segment)}" for segment in segments)


def _lines(element: Element, level: int) -> bytes:
    """The element has no namespace, and takes that of TEI from the file into which it is written."""
    etree.indent(element, level=level)
    return _INDENT * level + etree.tostring(element, encoding="utf-8") + b"\n"

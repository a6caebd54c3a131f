"""Tells the formats from each other, and from any other text, by how a file begins and ends."""

import re
import unicodedata
from pathlib import Path

from bifolium._textfile import marked_encoding, read_bytes

ALCESTE_TEXT = re.compile(r"\s*(?:\*{4}(?=\s*$|\s*\*[^\s*])|(\d{1,18})(?=\s+\*[^\s*]+(?:\s+\*\S+)*\s*$))")
LEXICO_TAG = re.compile(r"<\s*([^\s<>=]+)\s*=([^<>\n]*)>")
SATO_DECLARATION = re.compile(
    r"\s*(abr.viation|alphabet|caract.re|information|page|propri.t.|protocole|tabulation|titre)(?:\s+(.*)|$)",
    re.IGNORECASE,
)
_SATO_SIGN = re.compile(r"\s*(?:alphabet\s+\w{2,3}\b(?!\s+[^\W\d]{3})|propri.t.\s.*\spour\s|\*page=)", re.I)
_DTM_TEXT = re.compile(r"(?:\*{4}|-{4})(?![*-])")
_DTM_NAMED_TEXT = re.compile(r"(?:\*{4}|-{4}) {4}[^\s*-][^*]*(?<!-)$")
# DTM puts a name after four spaces, and that name may begin with an asterisk.
_ALCESTE_VARIABLES = re.compile(r"\*{4}(?! {4})\s*\*[^\s*]")
_SAMPLE_BYTES = 2**16
# A title may stand above the first text.
_FIRST_LINES = 3


def format_of(path: Path) -> str:
    """The name of the format, or an empty string. Bytes that cannot be decoded are ignored."""
    data = read_bytes(path)
    encoding = marked_encoding(data) or "utf-8"
    lines = _lines(data[:_SAMPLE_BYTES], encoding)
    if not lines:
        return ""
    suffix = path.suffix.lower()
    if suffix == ".dtm" or any(map(_DTM_NAMED_TEXT.match, lines[:_FIRST_LINES])):
        return "dtm"
    other = _format_besides_dtm(suffix, lines)
    is_closed = data[-400:].replace(b"\0", b"").rstrip(b" \t\r\n\x1a").endswith((b"\n====", b"\r===="))
    return "dtm" if is_closed and _opens_as_dtm(lines, other) else other


def _opens_as_dtm(lines: list[str], other_format: str) -> bool:
    """`----` and `====` can be ordinary text, so the markup of another format outweighs them."""
    if any(map(_ALCESTE_VARIABLES.match, lines)):
        return False
    if _DTM_TEXT.match(lines[0]):
        return True
    return not other_format and any(map(_DTM_TEXT.match, lines[:_FIRST_LINES]))


def _format_besides_dtm(suffix: str, lines: list[str]) -> str:
    first = lines[:_FIRST_LINES]
    is_declared = SATO_DECLARATION.match(lines[0]) or lines[0].lstrip().startswith("*")
    if suffix in (".sat", ".sato") or (is_declared and any(map(_SATO_SIGN.match, lines[:50]))):
        return "sato"
    if any((found := ALCESTE_TEXT.match(line)) and _opens_text(found, lines[0]) for line in first):
        return "alceste"
    tags = (LEXICO_TAG.match(line.lstrip("§ \t")) for line in first)
    return "lexico" if any(tags) else ""


def _opens_text(found: re.Match[str], first_line: str) -> bool:
    """After the first line, bare asterisks are more likely an ornament, and a number a verse number."""
    return found.string == first_line or (not found[1] and found.string.strip() != "****")


def _lines(data: bytes, encoding: str) -> list[str]:
    text = unicodedata.normalize("NFC", data.decode(encoding, "replace").replace("\ufeff", ""))
    return [line for line in text.splitlines() if line.strip()]

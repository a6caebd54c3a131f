"""Reading users' files, whatever their encoding and line ends."""

import codecs
import re
import unicodedata
from pathlib import Path

from bifolium._diagnostics import Diagnostics, InputError, Location

MAX_FILE_BYTES = 256 * 2**20

# UTF-32 comes first: its little-endian mark starts with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LINE_END = re.compile(r"\r+\n|\r")
NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
"""The characters that XML cannot hold. All text ends up in XML."""


def read_bytes(path: Path) -> bytes:
    try:
        if path.stat().st_size > MAX_FILE_BYTES:
            message = f"the file is larger than {MAX_FILE_BYTES >> 20} MB; split it into several files"
            raise InputError(Location(str(path)), message, "limit")
        return path.read_bytes()
    except OSError as error:
        raise InputError(
            Location(str(path)), f"cannot read the file: {error.strerror}", "unreadable"
        ) from None


def unusable_name(error: UnicodeEncodeError) -> str:
    """The message for a file name that is not in the system's encoding, or that this cannot express."""
    return (
        f"this system cannot name a file {error.object!a}; rename it, use a UTF-8 locale, or set PYTHONUTF8=1"
    )


def marked_encoding(data: bytes) -> str | None:
    """The encoding shown by a byte-order mark, or by the zero bytes of UTF-16 without one."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > max(len(data[:2000]) // 20, 4 * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def decode(data: bytes, encoding: str, file: str) -> str:
    """Decode, or raise an error at the line and column of the first invalid byte."""
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        before = data[: error.start].decode(encoding, "replace")
        location = Location(file, before.count("\n") + 1, len(before.rpartition("\n")[2]) + 1)
        message = f"byte 0x{data[error.start]:02X} is not valid {encoding}; save the file as UTF-8"
        raise InputError(location, message, "encoding") from None


def decode_undeclared(data: bytes, file: str, diagnostics: Diagnostics) -> str:
    """Decode by the byte-order mark, else as UTF-8, else as Windows-1252 with a warning."""
    marked = marked_encoding(data)
    try:
        return decode(data, marked or "utf-8", file)
    except InputError as error:
        # If most non-ASCII characters are valid UTF-8, the file is damaged UTF-8, not Windows-1252.
        if marked or _mostly_utf8(data):
            raise
        message = "the file is not UTF-8 and is read as Windows-1252; if letters look wrong, save it as UTF-8"
        diagnostics.warn(error.diagnostic.location, "encoding", message)
        return decode(data, "windows-1252", file)


def _mostly_utf8(data: bytes) -> bool:
    text = data.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - broken > broken


def read_text(path: Path, diagnostics: Diagnostics) -> str:
    """A plain-text file with composed accents and line feeds for line ends."""
    text = decode_undeclared(read_bytes(path), str(path), diagnostics)
    text = _LINE_END.sub("\n", text.replace("\ufeff", "").removesuffix("\x1a"))
    return unicodedata.normalize("NFC", NOT_XML.sub(" ", text))


def read_lines(path: Path, diagnostics: Diagnostics) -> list[str]:
    """The lines of a plain-text file, empty ones too, so that positions are kept."""
    text = read_text(path, diagnostics)
    return text.removesuffix("\n").split("\n") if text else []

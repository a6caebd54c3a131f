"""The characters of an XML file, whatever its encoding."""

import codecs
import re
import unicodedata

import regex

from bifolium._diagnostics import Diagnostics, InputError, Location
from bifolium._textfile import decode, decode_undeclared, marked_encoding

_DECLARATION = re.compile(r"[\s\ufeff]*<\?xml\s[^>]*\?>")
_DECLARED = re.compile(rb"""\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)["']""")
_ACCENTED = regex.compile(r"\p{L}\p{M}+")
# These control codes are always misread dashes and quotation marks of Windows-1252.
_MISREAD = re.compile(r"[\x80-\x9f&](?:(?<!&)|#x0*([89][0-9A-Fa-f]);|#0*(12[89]|1[345]\d);)")
_NOT_MISREAD = bytes(code for code in range(256) if not 0x80 <= code <= 0x9F)


def decode_xml(data: bytes, file: str, diagnostics: Diagnostics) -> str:
    """The text of an XML file or DTD, with its declaration."""
    declared = None if marked_encoding(data) else _DECLARED.match(data)
    encoding = _codec(declared[1].decode("ascii", "replace"), file) if declared else "utf-8"
    # If the declaration could be read as ASCII, the file is not UTF-16, whatever it declares.
    if encoding.startswith(("utf-8", "utf-16", "utf-32", "ascii")):
        return decode_undeclared(data, file, diagnostics)
    if encoding.startswith(("iso8859", "cp125")) and not data.isascii() and _is_utf8(data):
        message = f"the file declares {encoding} but is UTF-8, and is read as such; correct the declaration"
        diagnostics.warn(Location(file), "encoding", message)
        return data.decode()
    return decode(data, encoding, file)


def for_parser(text: str) -> str:
    """Blank out the declaration, keeping line numbers, and compose accents.

    Only letters with marks are composed: full NFC would also replace the variant
    ideographs that East Asian editions distinguish.
    """
    if "\r" in text:
        text = re.sub(r"\r+\n|\r", "\n", text)
    if declaration := _DECLARATION.match(text):
        text = re.sub(".", " ", declaration[0]) + text[declaration.end() :]
    # Few files have any, and this test is much quicker than the pattern.
    if "&#" in text or text.encode("latin-1", "ignore").translate(None, _NOT_MISREAD):
        text = _MISREAD.sub(_as_windows_1252, text)
    if unicodedata.is_normalized("NFC", text):
        return text
    return _ACCENTED.sub(lambda letter: unicodedata.normalize("NFC", letter[0]), text)


def _as_windows_1252(found: re.Match[str]) -> str:
    code = int(found[1], 16) if found[1] else int(found[2]) if found[2] else ord(found[0])
    return bytes([code]).decode("windows-1252", "replace")


def _codec(name: str, file: str) -> str:
    try:
        b"<".decode(name, "ignore")
    except (LookupError, ValueError):
        message = f"the declared encoding {name!r} is unknown; save the file as UTF-8 and declare that"
        raise InputError(Location(file), message, "encoding") from None
    return codecs.lookup(name).name


def _is_utf8(data: bytes) -> bool:
    return "\ufffd" not in data.decode("utf-8", "replace")

"""What an XML file is that gave no TEI. Its bytes are searched, since it may not be well-formed."""

import re
from pathlib import Path

from bifolium._access import Access
from bifolium._diagnostics import Diagnostic, InputError, Location
from bifolium._textfile import marked_encoding
from bifolium.site.model.passed_over import PassedOver, Reason
from bifolium.tei.names import TEI

_PROLOGUE = re.compile(
    r"(?:[\s\ufeff]+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(?:\[.*?\]\s*)?>)*+",
    re.DOTALL | re.IGNORECASE,
)
_START_TAG = re.compile(r"<(?:([^\W\d][\w.-]*):)?([^\W\d][\w.-]*)(\s[^<>]*)?/?>")
_HEADER = re.compile(r"<(?:[\w.-]+:)?teiHeader[\s>]", re.IGNORECASE)
_TEXT = re.compile(r"<(?:[\w.-]+:)?(?:text|body|sourceDoc)[\s>]", re.IGNORECASE)
_SIGNS_OF_SYNTAX = re.compile(r"<(?:[\w.-]+:)?(?:anaChunk|anaNotes|anaDecl|L|w)[\s>]")
# The roots of TEI, of its commonest fragments, and of the other formats that are read.
_SOURCE_ROOT = re.compile(r"tei.*|text|body|div|tmx|corpus|subcorpus", re.IGNORECASE)


def judge(path: Path, access: Access, faults: list[Diagnostic]) -> tuple[PassedOver, list[Diagnostic]]:
    """Why the file is passed over, and what to report in place of the `faults` that reading it met."""
    name, text = access.name_of(path), _text_of(path, access)
    errors = [fault for fault in faults if fault.severity == "error"]
    if text is None:
        return PassedOver(name, Reason.UNREADABLE), faults
    prologue = _PROLOGUE.match(text)
    start = prologue.end() if prologue else 0
    if start == len(text):
        message = "this file is empty and is passed over; fill it, delete it, or name it under `exclude`"
        return PassedOver(name, Reason.EMPTY), [_warning(Location(str(path)), "empty-file", message)]
    tag = _START_TAG.match(text, start)
    if tag is None:
        return PassedOver(name, Reason.UNREADABLE), list(map(_with_advice, faults))
    if errors and _may_be_source(tag, text):
        return PassedOver(name, Reason.UNREADABLE), faults
    root = f"{tag[1]}:{tag[2]}" if tag[1] else tag[2]
    passed_over = PassedOver(name, Reason.NOT_TEI, root)
    if (header := _HEADER.search(text)) and _TEXT.search(text, header.end()):
        message = (
            f"this file has a teiHeader and a text, but is passed over for its root <{root}>; "
            "make <TEI> or <teiCorpus> its root, or name it under `exclude`"
        )
        location = Location(str(path), text.count("\n", 0, header.start()) + 1)
        return passed_over, [_warning(location, "not-tei", message)]
    if any(error.kind == "ill-formed" for error in errors):
        message = (
            f"this file is not well-formed, and is passed over since its root <{root}> is not TEI; "
            "correct it, or name it under `exclude`"
        )
        return passed_over, [_warning(errors[0].location, "not-tei", message)]
    return passed_over, []


def _text_of(path: Path, access: Access) -> str | None:
    try:
        data = access.read(path)
    except InputError:
        return None
    return data.decode(marked_encoding(data) or "utf-8", "replace")


def _may_be_source(tag: re.Match[str], text: str) -> bool:
    declaration = f"xmlns:{tag[1]}" if tag[1] else "xmlns"
    is_in_namespace = re.search(rf"{re.escape(declaration)}\s*=\s*.{re.escape(TEI)}", tag[3] or "")
    has_signs = _HEADER.search(text) or _SIGNS_OF_SYNTAX.search(text)
    return bool(is_in_namespace or has_signs or _SOURCE_ROOT.fullmatch(tag[2]))


def _with_advice(fault: Diagnostic) -> Diagnostic:
    if fault.kind != "ill-formed":
        return fault
    advice = "if this file is no source, name it under `exclude` in bifolium.toml"
    return Diagnostic(fault.location, fault.severity, fault.kind, f"{fault.message}, or, {advice}")


def _warning(location: Location, kind: str, message: str) -> Diagnostic:
    return Diagnostic(location, "warning", kind, message)

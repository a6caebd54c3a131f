"""Validation against a local RELAX NG schema."""

import copy
from collections.abc import Iterable
from pathlib import Path

from lxml import etree

from bifolium._access import Access, is_remote
from bifolium._diagnostics import Diagnostics, InputError, Location
from bifolium.tei.load.dialects import is_tei
from bifolium.tei.load.parse import parse_xml
from bifolium.tei.load.xinclude import Includer
from bifolium.tei.marks import FILE
from bifolium.tei.names import BF, Element, file_of, tags

_RNG = "{http://relaxng.org/ns/structure/1.0}"
# After a real error, libxml2 also reports these for the enclosing elements.
_FOLLOW_UP_ERRORS = {"RELAXNG_ERR_CONTENTVALID", "RELAXNG_ERR_INTERSEQ", "RELAXNG_ERR_INTEREXTRA"}


def load_schema(url: str, referrer: Location, access: Access, diagnostics: Diagnostics) -> etree.RelaxNG:
    """`url` is relative to the file of `referrer`, where a wrong URL is reported."""
    path = access.find(url, referrer)
    if path is None:
        advice = "download it into the edition and name that file" if is_remote(url) else "check the path"
        raise InputError(referrer, f"the schema {url} is missing or remote; {advice}", "schema")
    if path.suffix.lower() in (".rnc", ".xsd", ".dtd", ".odd", ".sch"):
        message = f"the schema {url} is not RELAX NG in XML syntax; convert it to a .rng file"
        raise InputError(referrer, message, "schema")
    _check_includes(path, access, diagnostics, set())
    try:
        return etree.RelaxNG(file=str(path))
    except etree.RelaxNGParseError as error:
        first = next(iter(error.error_log), None)
        location = Location(str(path), max(first.line, 1) if first else 1)
        message = f"this is no usable RELAX NG schema ({first.message if first else error}); correct it"
        raise InputError(location, message, "schema") from None


def _check_includes(path: Path, access: Access, diagnostics: Diagnostics, seen: set[Path]) -> None:
    """libxml2 opens included schemas itself, so check first that each may be read."""
    seen.add(path)
    for reference in parse_xml(path, access, diagnostics).iter(f"{_RNG}include", f"{_RNG}externalRef"):
        url, location = reference.get("href", ""), Location(str(path), reference.sourceline or 1)
        included = None if is_remote(url) else access.find(url, location)
        if included is None:
            message = f"the schema includes {url}, which is missing or remote; point it to a local file"
            raise InputError(location, message, "schema")
        if included not in seen:
            _check_includes(included, access, diagnostics, seen)


def validate(paths: Iterable[Path], schema: etree.RelaxNG, access: Access, diagnostics: Diagnostics) -> None:
    """Validate each TEI document as it is written, with its entities and includes expanded."""
    for path in paths:
        root = parse_xml(path, access, diagnostics)
        root.set(FILE, str(path))
        Includer(access, diagnostics).expand(root, ((path.resolve(), ""),))
        if is_tei(root):
            _validate(root, schema, diagnostics)


def _validate(root: Element, schema: etree.RelaxNG, diagnostics: Diagnostics) -> None:
    unmarked = copy.deepcopy(root)
    etree.strip_attributes(unmarked, f"{{{BF}}}*")
    if schema.validate(unmarked):
        return
    faults = [fault for fault in schema.error_log if fault.type_name not in _FOLLOW_UP_ERRORS]
    places: dict[Location, str] = {}
    for fault in faults or schema.error_log:
        location = Location(file_of(_element_at(root, fault.path)), max(fault.line, 1))
        places.setdefault(location, fault.message.strip())
    advice = "correct the markup, or the schema"
    if next(root.iter(*tags("S L anaGrp anaNotes anaDecl")), None) is not None:
        advice += " (stand-off syntax needs the one that `bifolium schema` writes)"
    for location, cause in places.items():
        diagnostics.error(location, "invalid", f"not valid ({cause}); {advice}")


def _element_at(root: Element, path: str | None) -> Element:
    prefixes = {prefix: namespace for prefix, namespace in root.nsmap.items() if prefix}
    try:
        found = root.xpath(path or "/*", namespaces=prefixes)
    except etree.XPathError:
        return root
    return next(filter(etree.iselement, found), root)

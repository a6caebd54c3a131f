"""`xml:base`, by RFC 3986. A local base stays relative to the file in which it is written."""

import posixpath
import re
from pathlib import Path
from urllib.parse import quote, urljoin

from bifolium._access import is_remote
from bifolium.tei.marks import FILE
from bifolium.tei.names import XML_BASE, XML_ID, Element, file_of

_HIERARCHICAL = re.compile(r"(?:[a-zA-Z][a-zA-Z0-9+.-]+:)?//")


def is_usable(base: str) -> bool:
    """Some editions keep citation URNs in `xml:base`, against which nothing can be resolved."""
    return bool(base) and (not is_remote(base) or bool(_HIERARCHICAL.match(base)))


def base_of(element: Element) -> str:
    """The element's own base and those of its ancestors in the same file, combined; empty if none."""
    combined = ""
    for node in (element, *element.iterancestors()):
        if is_usable(base := node.get(XML_BASE, "").strip()):
            combined = resolve(base, combined)
        if node.get(FILE):
            break
    return combined


def resolve(base: str, reference: str) -> str:
    if not base or is_remote(reference) or reference.lower().startswith("file:"):
        return reference
    if is_remote(base):
        try:
            return urljoin(base, reference)
        except ValueError:
            return reference
    if reference.startswith("/"):
        return reference
    base = base.partition("#")[0]
    if not reference or reference.startswith("#"):
        return base + reference
    path = base.partition("?")[0]
    if reference.startswith("?"):
        return path + reference
    is_folder = posixpath.basename(path) in (".", "..")
    return posixpath.join(path if is_folder else posixpath.dirname(path), reference)


def write_bases(root: Element) -> None:
    """Give `xml:base` to what was included from another folder, before the tree is written as one file."""
    included = root.findall(f".//*[@{FILE}]")
    ids = {f"#{element.get(XML_ID)}" for element in root.iter()} if included else set()
    # From the inside out, so that each is related to what its parent's base was.
    for element in reversed(included):
        own, outer = _full_base(element), _full_base(next(element.iterancestors()))
        if is_remote(own) or is_remote(outer):
            continue
        base = posixpath.relpath(own, posixpath.dirname(outer)) + "/" * own.endswith("/")
        if not element.get(XML_BASE):
            if "/" not in base:
                continue
            # An id that is not in the tree would be looked for in the file that the base names.
            values = element.xpath("descendant-or-self::*/@*[starts-with(., '#')]")
            if not ids.issuperset(" ".join(values).split()):
                base = posixpath.dirname(base) + "/"
        element.set(XML_BASE, base)


def _full_base(element: Element) -> str:
    return resolve(quote(Path(file_of(element)).absolute().as_posix()), base_of(element))

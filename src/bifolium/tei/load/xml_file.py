"""Loads any XML file: parses it, expands its includes and checks the limits."""

from pathlib import Path

from lxml import etree

from bifolium._access import Access
from bifolium._diagnostics import Diagnostics, InputError
from bifolium.tei.load.dialects import as_p5, is_tei
from bifolium.tei.load.parse import parse_xml
from bifolium.tei.load.xinclude import Includer
from bifolium.tei.marks import FILE
from bifolium.tei.names import Element, locate

# Saxon refuses more than 100 levels, and words and pages add a few more.
MAX_DEPTH = 90
_TOO_DEEP = etree.XPath("/*" * (MAX_DEPTH + 1))


def load_xml(
    path: Path, diagnostics: Diagnostics, access: Access | None = None, absorbed: set[Path] | None = None
) -> Element:
    """The root of any XML file; TEI of any dialect comes back as P5.

    Without `access`, only the file's own folder may be read. Included files are added to `absorbed`.
    """
    access = access or Access(path.parent, [path.resolve().parent])
    root = parse_xml(path, access, diagnostics)
    root.set(FILE, str(path))
    includer = Includer(access, diagnostics)
    includer.expand(root, ((path.resolve(), ""),))
    if absorbed is not None:
        absorbed |= includer.absorbed - {path}
    if too_deep := _TOO_DEEP(root):
        message = f"elements are nested more than {MAX_DEPTH} deep; flatten the markup"
        raise InputError(locate(too_deep[0]), message, "limit")
    return as_p5(root) if is_tei(root) else root

"""The schema of the work and exchange formats, fitted to the user's copy of TEI's schema."""

from pathlib import Path

from lxml import etree

from bifolium._diagnostics import InputError, Location
from bifolium._resources import resource_folder
from bifolium.tei.names import Element

_RNG = "{http://relaxng.org/ns/structure/1.0}"
_OWN = "bifolium."
_EXTENDED = "model.global.meta"


def extension_of(grammar: Element, path: Path, url: str) -> bytes:
    """A schema that includes `grammar` from `url`. TEI's tools may put a prefix before its patterns."""
    defined = {define.get("name", "") for define in grammar.iter(f"{_RNG}define")}
    prefix = min((name.removesuffix(_EXTENDED) for name in defined if name.endswith(_EXTENDED)), default="")
    extension = etree.parse(resource_folder("schemas") / "bifolium.rng")
    for include in extension.iter(f"{_RNG}include"):
        include.set("href", url)
    for pattern in extension.iter(f"{_RNG}define", f"{_RNG}ref"):
        if (name := pattern.get("name", "")).startswith(_OWN):
            continue
        found = next((one for one in (prefix + name, name) if one in defined), None)
        if found is None:
            message = f"this schema does not define {name}; name a copy of TEI's tei_all.rng"
            raise InputError(Location(str(path)), message, "schema")
        pattern.set("name", found)
    return etree.tostring(extension, encoding="UTF-8", xml_declaration=True) + b"\n"

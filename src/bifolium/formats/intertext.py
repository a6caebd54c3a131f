"""InterText's alignment files, and the numbered texts that it exports, as TEI."""

import re
from pathlib import Path
from urllib.parse import quote

from bifolium._diagnostics import Diagnostics, Location
from bifolium.formats.interface import XmlFormat
from bifolium.tei.names import Element, add, local_name, new_root, set_line, tei
from bifolium.tei.skeleton import add_header, new_document

ALIGNMENT = "intertext"
_SENTENCE_ID = re.compile(r"\d+(:\d+)*")
_RENDITIONS = {"b": "bold", "i": "italic", "u": "underline"}


def _is_alignment(root: Element) -> bool:
    return local_name(root) == "linkGrp" and bool(root.get("fromDoc") and root.get("toDoc"))


def _read_alignment(group: Element, path: Path, diagnostics: Diagnostics) -> Element:
    root = new_root("TEI", str(path))
    add_header(root, path.stem)
    from_file, to_file = (quote(group.get(name, "").replace("\\", "/")) for name in ("fromDoc", "toDoc"))
    links = add(add(root, "standOff"), "linkGrp", type="alignment", corresp=f"{from_file} {to_file}")
    set_line(links, group.sourceline)
    for link in group.iter("{*}link"):
        sides = [side.split() for side in link.get("xtargets", "").split(";")]
        if len(sides) != 2:
            message = 'this link is not used; give it two lists of ids, as in xtargets="1:1 1:2;1:1"'
            diagnostics.warn(Location(str(path), link.sourceline or 1), "unusable-link", message)
        elif any(sides):
            # The ids of `toDoc` come first.
            to_ids, from_ids = sides
            ends = [*(f"{from_file}#{one}" for one in from_ids), *(f"{to_file}#{one}" for one in to_ids)]
            added = add(links, "link", target=" ".join(ends), type=f"{len(from_ids)}-{len(to_ids)}")
            set_line(added, link.sourceline)
    return root


def _is_text(root: Element) -> bool:
    sentence = root.find(".//s") if root.tag in ("doc", "text") else None
    return sentence is not None and bool(_SENTENCE_ID.fullmatch(sentence.get("id", "")))


def _read_text(text: Element, path: Path, _: Diagnostics) -> Element:
    """The numbers stay in `@id`, since "1:1" is no valid `xml:id`."""
    root, body = new_document(path.stem, str(path), text.get("language", ""))
    for element in text.iterdescendants("{}*"):
        name = local_name(element)
        if name in _RENDITIONS:
            element.set("rend", _RENDITIONS[name])
        element.tag = tei("hi" if name in _RENDITIONS else name)
    body.text = text.text
    body.extend(list(text))
    return root


XML_FORMATS = (
    XmlFormat(ALIGNMENT, _is_alignment, _read_alignment),
    XmlFormat("intertext-text", _is_text, _read_text),
)

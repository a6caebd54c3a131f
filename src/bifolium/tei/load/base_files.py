"""Whether `#id` means the file that `xml:base` names, as stand-off markup has it.

By RFC 3986, section 4.4, it means the document in which it stands, so that reading comes first.
"""

from pathlib import Path

from bifolium._access import Access, is_remote
from bifolium._diagnostics import Diagnostics, InputError
from bifolium.tei.elements import NAMES
from bifolium.tei.load.pointers.syntax import unescaped
from bifolium.tei.load.xml_file import load_xml
from bifolium.tei.names import XML_ID, Element, file_of, locate, tag_of

_TEXT_SUFFIXES = (".xml", ".tei", ".txt")


class BaseFiles:
    def __init__(self, access: Access) -> None:
        self._access = access
        self._tags: dict[Path, dict[str, str]] = {}

    def is_meant(self, holder: Element, base: str, name: str, own: Element | None) -> bool:
        """`own` is the element with that id in the holder's document."""
        if holder.tag in NAMES or base.endswith("/"):
            return False
        if is_remote(base):
            return own is None and self._access.mapped(base) is not None
        if own is None and base.lower().partition("?")[0].endswith(_TEXT_SUFFIXES):
            return True
        path = Path(file_of(holder)).parent / unescaped(base)
        if own is None:
            return self._exists(path, holder)
        if path not in self._tags:
            self._tags[path] = self._tags_by_id(path) if self._exists(path, holder) else {}
        # The same kind of element in both files is one that was included from there.
        return self._tags[path].get(name, own.tag) != own.tag

    def _exists(self, path: Path, holder: Element) -> bool:
        return self._access.permits(path) and self._access.exists(path, locate(holder))

    def _tags_by_id(self, path: Path) -> dict[str, str]:
        """Faults of that file are reported when it is itself read."""
        try:
            root = load_xml(path, Diagnostics(), self._access)
        except InputError:
            return {}
        return {name: tag_of(element) for element in root.iter() if (name := element.get(XML_ID))}

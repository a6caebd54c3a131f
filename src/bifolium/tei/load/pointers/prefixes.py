"""Abbreviated pointers, such as `psn:fred`, which `prefixDef` declares."""

from bifolium._diagnostics import Diagnostics
from bifolium.tei.elements import DOCUMENTS
from bifolium.tei.load.pointers.patterns import TIMEOUT, compile_pattern, fill_in
from bifolium.tei.load.pointers.syntax import PointerError
from bifolium.tei.names import Element, locate, tei


class Prefixes:
    def __init__(self, root: Element, diagnostics: Diagnostics) -> None:
        self._diagnostics = diagnostics
        self._definitions: dict[str, dict[Element | None, list[Element]]] = {}
        self.lead_to_schemes = False
        for definition in root.iter(tei("prefixDef")):
            by_document = self._definitions.setdefault(definition.get("ident", "").strip(), {})
            by_document.setdefault(next(definition.iterancestors(*DOCUMENTS), None), []).append(definition)
            self.lead_to_schemes |= "(" in definition.get("replacementPattern", "")

    def expand(self, element: Element, value: str) -> str:
        """In a corpus, the definitions of the element's own member come first."""
        prefix, colon, rest = value.partition(":")
        if not colon or not (by_document := self._definitions.get(prefix)):
            return value
        own = element.iterancestors(*DOCUMENTS) if len(by_document) > 1 else ()
        for document in (*own, *by_document):
            for definition in list(by_document.get(document, ())):
                try:
                    pattern = compile_pattern(definition.get("matchPattern", "(.*)"))
                    if match := pattern.fullmatch(rest, timeout=TIMEOUT):
                        return fill_in(definition.get("replacementPattern", ""), match)
                except (PointerError, TimeoutError):
                    by_document[document].remove(definition)
                    message = "@matchPattern is not a usable expression; correct it"
                    self._diagnostics.warn(locate(definition), "bad-prefix", message)
        return value

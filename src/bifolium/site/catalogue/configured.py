"""Evaluates the editor's XPaths on the documents of a file, before the tree is prepared."""

import copy
from typing import Any

from lxml import etree

from bifolium._config import Config
from bifolium._xpath import XPathSetting, node_tree
from bifolium.site.catalogue.settings import ConfiguredField, configured_fields, item_settings
from bifolium.site.model.catalogue import CONFIGURED
from bifolium.tei.elements import DOCUMENTS
from bifolium.tei.load.source import Source
from bifolium.tei.metadata.candidates import Candidates, named
from bifolium.tei.metadata.values import values_of
from bifolium.tei.names import Element, file_of

_Selected = list[tuple[str, bool, list[Any]]]
"""For each field: its name, whether it is a date, and what its XPath gave."""


class ConfiguredFields:
    """The words of an element are read only once it is prepared, when `choice` and the like are decided."""

    def __init__(self, source: Source, config: Config) -> None:
        self._selected: dict[Element, _Selected] = {}
        self._pieces: dict[Element, dict[int, dict[Element, _Selected]]] = {}
        if config.fields or any(table.fields or table.items for table in config.collection or ()):
            for document in source.documents:
                file = source.access.name_of(file_of(document))
                fields = configured_fields(config, source.access.folder, file)
                items = item_settings(config, source.access.folder, file)
                if fields or items:
                    tree = _Tree(document, file)
                    self._selected[document] = tree.select(fields, tree.root)
                    self._pieces[document] = {number: tree.pieces(*one) for number, one in items.items()}

    def add_to(self, candidates: Candidates, document: Element) -> Candidates:
        configured = _candidates(self._selected.get(document, []), document)
        return candidates | {name: own | candidates.get(name, {}) for name, own in configured.items()}

    def pieces_of(self, document: Element) -> dict[int, dict[Element, Candidates]]:
        """By the position of the collection. Preparing may have taken a piece out of the tree."""
        return {
            position: {
                piece: _candidates(selected, document)
                for piece, selected in pieces.items()
                if next(piece.iterancestors(*DOCUMENTS), None) is document
            }
            for position, pieces in self._pieces.get(document, {}).items()
        }


def _candidates(selected: _Selected, document: Element) -> Candidates:
    return {
        name: {CONFIGURED: named(name, values_of(name, results, is_date), document)}
        for name, is_date, results in selected
    }


class _Tree:
    def __init__(self, document: Element, file: str) -> None:
        # In a member of a corpus, `//` must not reach the other members.
        self.root = document if document.getparent() is None else copy.deepcopy(document)
        self._originals = (
            {} if self.root is document else dict(zip(self.root.iter(), document.iter(), strict=True))
        )
        self._nodes, self._variables = node_tree(self.root), {"file": file}

    def select(self, fields: dict[str, ConfiguredField], start: Element) -> _Selected:
        found = []
        for name, field in fields.items():
            results = field.xpath.evaluate(self._nodes, start, self._variables)
            if not all(isinstance(one, etree._Element) or _is_atomic(one) for one in results):
                raise field.xpath.fault("must give elements, attributes or text; correct it")
            found.append((name, field.is_date, list(map(self._original, results))))
        return found

    def pieces(self, items: XPathSetting, fields: dict[str, ConfiguredField]) -> dict[Element, _Selected]:
        found = items.evaluate(self._nodes, self.root, self._variables)
        if not all(isinstance(one, etree._Element) for one in found):
            raise items.fault("must select elements, as \"//div[@type = 'charter']\" does; correct it")
        return {self._original(piece): self.select(fields, piece) for piece in found}

    def _original(self, result: Any) -> Any:
        return self._originals.get(result, result) if isinstance(result, etree._Element) else result


def _is_atomic(result: object) -> bool:
    return not callable(result) and not hasattr(result, "getroot")

"""Evaluates the editor's XPaths on the documents of a file, before the tree is prepared."""

import copy
from typing import Any

from lxml import etree

from bifolium._config import Config
from bifolium._xpath import node_tree
from bifolium.site.catalogue.settings import ConfiguredField, configured_fields
from bifolium.tei.load.source import Source
from bifolium.tei.metadata.candidates import Candidates, named
from bifolium.tei.metadata.values import values_of
from bifolium.tei.names import Element, file_of

CONFIGURED = "configured"
"""The origin of a candidate that the configuration gives."""


class ConfiguredFields:
    """The words of an element are read only once it is prepared, when `choice` and the like are decided."""

    def __init__(self, source: Source, config: Config) -> None:
        self._selected: dict[Element, list[tuple[str, bool, list[Any]]]] = {}
        if config.fields or any(table.fields for table in config.collection or ()):
            for document in source.documents:
                file = source.access.name_of(file_of(document))
                if fields := configured_fields(config, source.access.folder, file):
                    self._selected[document] = _select(document, fields, file)

    def add_to(self, candidates: Candidates, document: Element) -> Candidates:
        return candidates | {
            name: {CONFIGURED: named(name, values_of(name, selected, is_date), document)}
            | candidates.get(name, {})
            for name, is_date, selected in self._selected.get(document, ())
        }


def _select(
    document: Element, fields: dict[str, ConfiguredField], file: str
) -> list[tuple[str, bool, list[Any]]]:
    # In a member of a corpus, `//` must not reach the other members.
    alone = document if document.getparent() is None else copy.deepcopy(document)
    originals = {} if alone is document else dict(zip(alone.iter(), document.iter(), strict=True))
    tree = node_tree(alone)
    found = []
    for name, field in fields.items():
        results = field.xpath.evaluate(tree, alone, {"file": file})
        selected = [originals.get(one, one) if isinstance(one, etree._Element) else one for one in results]
        if not all(isinstance(one, etree._Element) or _is_atomic(one) for one in selected):
            raise field.xpath.fault("must give elements, attributes or text; correct it")
        found.append((name, field.is_date, selected))
    return found


def _is_atomic(result: object) -> bool:
    return not callable(result) and not hasattr(result, "getroot")

"""Lists the pieces of documents in the collections that have `items`."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from bifolium._config import Config
from bifolium._diagnostics import Diagnostics
from bifolium._xpath import XPathSetting
from bifolium.site.catalogue.arranging import arrange
from bifolium.site.catalogue.settings import item_settings, lists_pieces
from bifolium.site.catalogue.wording import Wording
from bifolium.site.model.catalogue import Collection, Item
from bifolium.site.model.summary import FileSummary, Piece
from bifolium.tei.metadata.candidates import first_values
from bifolium.tei.metadata.values import Value

_NOT_INHERITED = ("title", "subtitle", "heading", "number")


def itemise(
    root: Collection,
    files: Sequence[FileSummary],
    config: Config,
    texts: Mapping[str, str],
    categories: Mapping[str, str],
) -> None:
    """The documents are named and arranged already. They stay the `own` of their collections."""
    itemised = {
        one.position: one
        for one in root.walk()
        if one.position is not None and lists_pieces(config, one.position)
    }
    if not itemised:
        return
    wholes = {document.folder: item for item in root.items for document in item.documents}
    groups: defaultdict[tuple[int, Item], list[Item]] = defaultdict(list)
    for file in files:
        for piece in file.pieces:
            if whole := wholes.get(file.documents[piece.document].folder):
                groups[piece.collection, whole].append(_item(piece, whole))
    whole_of = {item: whole for (_, whole), items in groups.items() for item in items}
    wording = Wording([*root.items, *whole_of], config.language, texts, categories)
    for collection in itemised.values():
        collection.items = []
    for (position, whole), items in groups.items():
        _complete(items, whole, wording)
        itemised[position].items += items
    _name(whole_of, {item.name for item in root.items})
    documents = {collection: collection.own for collection in itemised.values()}
    for collection in documents:
        if collection.parent not in documents:
            arrange(collection, config, texts)
    for collection, own in documents.items():
        collection.own, collection.lists_pieces = own, True
        if len({whole_of[item] for item in collection.items}) > 1:
            for item in collection.items:
                item.detail = "" if whole_of[item].name in item.name else whole_of[item].name


def _item(piece: Piece, whole: Item) -> Item:
    fields = {
        field: values for field in piece.candidates if (values := first_values(piece.candidates, field))
    }
    return Item(piece.href, whole.file, whole.top_file, piece.candidates, [], fields, piece.name)


def _complete(items: list[Item], whole: Item, wording: Wording) -> None:
    """Pieces take from their document the fields that none of them has.

    An undated charter among dated ones must not get the date of the cartulary.
    """
    own = {field for item in items for field in item.candidates if field != "language"}
    inherited = {name: one for name, one in whole.fields.items() if name not in (*own, *_NOT_INHERITED)}
    for item in items:
        worded = {
            field: tuple(wording.worded(field, value, False) for value in values)
            for field, values in item.fields.items()
        }
        item.fields = inherited | worded | {"document": (Value(whole.name),)}
        item.name = item.name or item.text("date") or whole.name
        item.fields.setdefault("title", (Value(item.name),))


def _name(whole_of: dict[Item, Item], taken: set[str]) -> None:
    """A piece that two collections list is one piece, and may have the same name in both."""
    marks: list[Callable[[Item], str]] = [lambda item: whole_of[item].name, lambda item: item.text("date")]
    for mark in marks:
        for name, group in _namesakes(whole_of).items():
            if name in taken or len(set(map(mark, group))) > 1:
                for item in group:
                    item.name = name if mark(item) in name else f"{name} ({mark(item)})"
    for name, group in _namesakes(whole_of).items():
        places = {place: rank for rank, place in enumerate(dict.fromkeys(one.href for one in group), 1)}
        if len(places) > 1 or name in taken:
            for item in group:
                item.name = f"{name} [{places[item.href]}]"


def _namesakes(items: dict[Item, Item]) -> dict[str, list[Item]]:
    groups: defaultdict[str, list[Item]] = defaultdict(list)
    for item in items:
        groups[item.name].append(item)
    return groups


def warn_of_idle_items(
    files: Sequence[FileSummary], config: Config, folder: Path, diagnostics: Diagnostics
) -> None:
    selects: defaultdict[XPathSetting, bool] = defaultdict(bool)
    finds: defaultdict[XPathSetting, bool] = defaultdict(bool)
    for file in files if any(table.items for table in config.collection or ()) else ():
        for name in dict.fromkeys(document.file for document in file.documents):
            for position, (xpath, fields) in item_settings(config, folder, name).items():
                pieces = [piece for piece in file.pieces if piece.collection == position]
                selects[xpath] |= bool(pieces)
                for field, setting in fields.items() if pieces else ():
                    finds[setting.xpath] |= any(first_values(one.candidates, field) for one in pieces)
    causes = (
        (selects, "selects nothing that a page shows; check its names, and begin it with //"),
        (finds, "finds nothing in any item; it starts at the item, so write it like head or .//date"),
    )
    for settings, cause in causes:
        for idle in (one for one, has_found in settings.items() if not has_found):
            fault = idle.fault(cause).diagnostic
            diagnostics.warn(fault.location, fault.kind, fault.message)

"""Which collections there are, and how each is listed."""

from collections.abc import Iterator

from bifolium._config_tables import ListSettings
from bifolium._file_patterns import pattern_for
from bifolium._toml import toml_value
from bifolium._wording import counted, listed
from bifolium.site.catalogue.settings import levels
from bifolium.site.catalogue.time_views import can_have_calendar, can_have_timeline
from bifolium.site.explain.fields import explain_fields
from bifolium.site.explain.pieces import explain_piece_fields, suggest_items
from bifolium.site.model.catalogue import Collection
from bifolium.site.model.edition import Edition
from bifolium.site.model.explanation import Finding, Setting, Topic, setting

_FEWEST_TO_LIST = 2


def explain_collections(edition: Edition) -> Iterator[Topic]:
    root = edition.catalogue
    for collection in root.walk():
        explain = explain_piece_fields if collection.lists_pieces else explain_fields
        findings = [*explain(edition, collection), *_listing(edition, collection)]
        if collection is root:
            yield Topic("All documents", [*_folders(edition), *findings])
        else:
            size = counted(len(collection.items), "piece" if collection.lists_pieces else "document")
            title = f"Collection “{collection.title}” ({size})"
            if collection.position is None:
                outer = [line for one in collection.lineage[:-1] for line in _table(one)]
                yield Topic(title, findings, _table(collection), outer)
            else:
                yield Topic(title, findings, _table(collection)[:2])
    yield from suggest_items(edition)


def _table(collection: Collection) -> list[str]:
    """The table that makes the same collection of a folder."""
    values = {
        "id": collection.id,
        "parent": collection.parent.id if collection.parent else "",
        "title": collection.title,
        "files": list(map(pattern_for, collection.files)),
    }
    return ["[[collection]]", *(f"{key} = {toml_value(value)}" for key, value in values.items() if value)]


def _folders(edition: Edition) -> Iterator[Finding]:
    if edition.config.collection is not None or not edition.source.is_dir():
        return
    if folders := list(edition.catalogue.walk())[1:]:
        yield Finding(
            f"Folders that divide the documents make {counted(len(folders), 'collection')}. "
            "They stop doing so once there is one [[collection]] table, so write all that are to stay.",
            [f"{one.files[0].strip('/')}/: {counted(len(one.items), 'document')}" for one in folders],
            [setting("To have one list", "collection", [])],
        )


def _time_views(collection: Collection, tables: list[ListSettings]) -> Iterator[Finding]:
    if can_have_timeline(collection) and all(table.timeline is None for table in tables):
        if collection.has_timeline:
            yield _switch("timeline", True, "enough of its dates are known")
        else:
            yield _switch("timeline", False, "few of its dates are known")
    if can_have_calendar(collection) and all(table.calendar is None for table in tables):
        if collection.has_calendar:
            yield _switch("calendar", True, "most of it is dated to the day")
        else:
            yield _switch("calendar", False, "too little of it is dated to the day")


def _switch(key: str, is_shown: bool, reason: str) -> Finding:
    other = setting("To leave it out" if is_shown else "To have one", key, not is_shown)
    return Finding(f"The list has {'a' if is_shown else 'no'} {key}, since {reason}.", settings=[other])


def _listing(edition: Edition, collection: Collection) -> Iterator[Finding]:
    if len(collection.items) < _FEWEST_TO_LIST:
        return
    tables = levels(edition.config, () if collection.position is None else [collection.position])
    guessed = {
        key: getattr(collection, key)
        for key in ("sort", "columns", "facets")
        # An order that is set would mix the collections that this one holds.
        if all(getattr(table, key) is None for _, table in tables)
        and not (key == "sort" and collection.children)
    }
    phrases = {
        "sort": f"is sorted by {listed(collection.sort)}",
        "columns": f"has columns for {listed(['title', *collection.columns], 9)}",
        "facets": f"has facets for {listed(collection.facets, 9)}" if collection.facets else "has no facets",
    }
    if guessed:
        offered = {field for item in collection.items for field in item.fields}
        unused = sorted(offered - {"title", "file", "collection", *collection.columns, *collection.facets})
        lines = [f"{key} = {toml_value(value)}" for key, value in guessed.items()]
        yield Finding(
            f"The list {'; it '.join(phrases[key] for key in guessed)}.",
            [f"Other fields with values: {', '.join(unused)}"] if unused else [],
            [Setting("To change this, edit", lines, is_proposed=True)],
        )
    yield from _time_views(collection, [table for _, table in tables])

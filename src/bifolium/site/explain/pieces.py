"""Where the fields of listed pieces came from, and which files might be listed piece by piece."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from bifolium._file_patterns import pattern_for
from bifolium._toml import toml_value
from bifolium._wording import counted
from bifolium.site.model.catalogue import CONFIGURED, Collection
from bifolium.site.model.edition import Edition
from bifolium.site.model.explanation import Finding, Topic, nested_setting, setting
from bifolium.site.model.summary import FileSummary

_EXAMPLES = {"title": "head", "number": "@n", "date": "(.//date)[1]"}
_MOST_FILES_SHOWN = 5


def explain_piece_fields(edition: Edition, collection: Collection) -> Iterator[Finding]:
    assert collection.position is not None
    for field, example in _EXAMPLES.items():
        origins = Counter(
            xpath
            for item in collection.items
            for xpath, values in item.candidates.get(field, {}).items()
            if values
        )
        details = [
            f"{f'`fields.{field}`' if xpath == CONFIGURED else xpath}: used for {count:,}"
            for xpath, count in origins.most_common()
        ]
        purpose, within = "To take it from elsewhere, write an XPath from the piece", collection.position
        change = nested_setting(purpose, edition.folder, ["fields"], {field: example}, ("collection", within))
        total = counted(len(collection.items), "piece")
        yield Finding(
            f"{field.capitalize()}: found in {origins.total():,} of {total}.",
            details,
            [] if CONFIGURED in origins else [change],
        )


def suggest_items(edition: Edition) -> Iterator[Topic]:
    series: defaultdict[str, list[FileSummary]] = defaultdict(list)
    for file in edition.files if edition.source.is_dir() else ():
        for xpath in () if file.pieces else file.dated_series:
            series[xpath].append(file)
    taken = {collection.id for collection in edition.catalogue.walk()}
    for xpath, files in series.items():
        own_id, number = "entries", 1
        while own_id in taken:
            number += 1
            own_id = f"entries-{number}"
        taken.add(own_id)
        names = dict.fromkeys(document.file for file in files for document in file.documents)
        patterns = [f"/{pattern_for(name)}" for name in names]
        total = sum(file.dated_series[xpath] for file in files)
        table = ["[[collection]]", f"id = {toml_value(own_id)}", f"files = {toml_value(patterns)}"]
        finding = Finding(
            f"There are {total:,} pieces, most of them dated, in {counted(len(files), 'file')}. "
            "The lists show only whole documents.",
            [f"{file.name}: {file.dated_series[xpath]:,}" for file in files[:_MOST_FILES_SHOWN]],
            [setting("To list, sort and filter the pieces", "items", xpath)],
        )
        yield Topic(f"Dated pieces ({xpath})", [finding], table)

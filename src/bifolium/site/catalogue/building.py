"""The steps from the files' summaries to the collections, and to each document's name and metadata."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path, PurePosixPath

from bifolium._config import Config
from bifolium._diagnostics import Diagnostics
from bifolium.site.catalogue.arranging import arrange
from bifolium.site.catalogue.doubts import warn_of_doubts, warn_of_idle_fields
from bifolium.site.catalogue.grouping import configured_collections, folder_collections, warn_of_idle_patterns
from bifolium.site.catalogue.itemising import itemise, warn_of_idle_items
from bifolium.site.catalogue.joining import join_items
from bifolium.site.catalogue.judging import judge
from bifolium.site.catalogue.naming import name_items
from bifolium.site.catalogue.wording import Wording
from bifolium.site.model.catalogue import CONFIGURED, Collection, Item
from bifolium.site.model.paths import href, natural_order
from bifolium.site.model.summary import Document, FileSummary, Link
from bifolium.tei.languages import language_tag
from bifolium.tei.metadata.origins import TRUST
from bifolium.tei.metadata.values import Value

_Origins = dict[tuple[Item, str], str]


def make_catalogue(
    files: Sequence[FileSummary],
    config: Config,
    texts: Mapping[str, str],
    folder: Path,
    diagnostics: Diagnostics,
    is_whole: bool,
) -> Collection:
    """The whole edition as a collection. `is_whole` is false if one file is built alone."""
    items, root = _items(files), Collection("")
    if is_whole:
        items = join_items(items, config, folder, diagnostics)
    if not is_whole:
        root.own, root.items = items, list(items)
    elif config.collection is None:
        folder_collections(root, items)
    else:
        configured_collections(root, items, config)
    origins: _Origins = {}
    for collection in root.walk():
        collection.choices, taken = judge(collection.own)
        origins |= taken
    categories = {code: name for file in files for code, name in file.categories.items()}
    _complete(root, Wording(items, config.language, texts, categories), origins)
    name_items(root, lambda item, field: origins.get((item, field), ""))
    arrange(root, config, texts)
    for collection in root.walk():
        warn_of_doubts(collection, folder, diagnostics)
        for item in collection.own:
            for document in item.documents:
                _describe(document, item, collection, origins)
    itemise(root, files, config, texts, categories)
    if is_whole and not diagnostics.errors:
        warn_of_idle_items(files, config, folder, diagnostics)
        warn_of_idle_patterns(
            config, [one.file for file in files for one in file.documents], folder, diagnostics
        )
        warn_of_idle_fields(_items(files), config, folder, diagnostics)
    _name_registers([document for file in files for document in file.documents])
    return root


def _items(files: Sequence[FileSummary]) -> list[Item]:
    return [
        Item(href(document.path), document.file, file.name, candidates, [document])
        for file in sorted(files, key=lambda file: natural_order(file.name))
        for document, candidates in zip(file.documents, file.candidates, strict=True)
        if document.kind != "register"
    ]


def _complete(root: Collection, wording: Wording, origins: _Origins) -> None:
    """Give the values their words, and add the fields that come from no XPath."""
    for collection in root.walk():
        for item in collection.own:
            for field, values in item.fields.items():
                is_of_source = TRUST.get(origins[item, field]) == "source"
                item.fields[field] = tuple(wording.worded(field, value, is_of_source) for value in values)
            item.fields.setdefault("title", (Value(PurePosixPath(item.file).stem),))
            item.fields["file"] = (Value(item.file),)
    for collection in root.walk():
        titles = tuple(Value(one.title, one.id) for one in collection.lineage)
        for item in collection.items if titles else ():
            item.fields["collection"] = (*item.fields.get("collection", ()), *titles)


def _describe(document: Document, item: Item, collection: Collection, origins: _Origins) -> None:
    def is_configured(field: str) -> bool:
        return origins.get((item, field)) == CONFIGURED

    before, dating = document.metadata, item.dating()
    language = before.language
    if is_configured("language") or "language" not in item.fields:
        language = next((language_tag(value.key) for value in item.fields.get("language", ())), "")
    document.name = item.name
    document.collections = [Link(href(one.path), one.title) for one in collection.lineage]
    document.fields = {field: item.texts(field) for field in item.fields if is_configured(field)}
    document.metadata = replace(
        before,
        title=item.text("title"),
        subtitle="" if item.text("subtitle") == item.text("title") else item.text("subtitle"),
        authors=tuple(item.texts("author")) if is_configured("author") else before.authors,
        editors=tuple(item.texts("editor")) if is_configured("editor") else before.editors,
        date=item.text("date"),
        when=dating.when if dating else "",
        dating=dating,
        language=language,
        shelfmark=item.text("shelfmark"),
        siglum=item.text("siglum"),
    )


def _name_registers(documents: list[Document]) -> None:
    """Files that only list names are in no collection, but their pages need names too."""
    counts = Counter(document.name for document in documents)
    for document in documents:
        if document.kind == "register" and counts[document.name] > 1:
            document.name = f"{document.name} ({document.folder.partition('/')[2]})"


def describe_witness_texts(witness_files: Sequence[FileSummary], files: Sequence[FileSummary]) -> None:
    """The text of a witness is named like the document that it is drawn from."""
    edited = {document.folder: document for file in files for document in file.documents}
    for text in (text for file in witness_files for text in file.documents):
        document = edited[text.edited_folder]
        text.name, text.collections, text.fields = document.name, document.collections, document.fields
        text.fascicle = document.fascicle
        text.metadata = replace(document.metadata, language=text.metadata.language)

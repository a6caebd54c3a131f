"""Makes one item of the files that `[[document]]` says are read as one."""

from collections.abc import Iterator
from itertools import takewhile
from pathlib import Path, PurePosixPath

from bifolium._config import CONFIG_FILE, Config
from bifolium._diagnostics import Diagnostics
from bifolium._file_patterns import filled, group_files
from bifolium._toml import toml_location
from bifolium._wording import shortened
from bifolium.site.model.catalogue import CONFIGURED, Item
from bifolium.site.model.paths import href
from bifolium.site.model.summary import Link
from bifolium.tei.metadata.candidates import OTHER_TITLES, Candidates, first_text
from bifolium.tei.metadata.values import Value

# These describe one leaf or book, unless all have the same.
_OF_A_FASCICLE = ("title", "subtitle", "heading", "number", OTHER_TITLES)
_LONGEST_LABEL = 90
_SEPARATORS = " ,;:.-–—(/"


def join_items(items: list[Item], config: Config, folder: Path, diagnostics: Diagnostics) -> list[Item]:
    """A joined document takes the place of its first file. A file belongs to the first that chooses it."""
    free: dict[str, list[Item]] = {}
    for item in items if config.document else ():
        if [document.kind for document in item.documents] == ["text"]:
            free.setdefault(item.file, []).append(item)
    replaced: dict[Item, Item | None] = {}
    for number, table in enumerate(config.document):
        for pattern in table.files:
            if free and not diagnostics.errors and not group_files([pattern.removeprefix("!")], free):
                message = (
                    f"{pattern} in `files` matches no document that is still to be joined; "
                    f"give the path from the source folder, as in {next(iter(free))}"
                )
                location = toml_location(folder / CONFIG_FILE, "document", number, "files")
                diagnostics.warn(location, "config", message)
        for key, files in group_files(table.files, free).items():
            fascicles = [item for file in files for item in free.pop(file)]
            if len(fascicles) > 1 or table.title:
                replaced |= dict.fromkeys(fascicles)
                replaced[fascicles[0]] = _joined(fascicles, filled(table.title, key))
    return [kept for item in items if (kept := replaced.get(item, item))]


def _joined(fascicles: list[Item], title: str) -> Item:
    first, documents = fascicles[0], [fascicle.documents[0] for fascicle in fascicles]
    candidates = _shared_candidates(fascicles)
    # A guessed title that the files share must not take the place of configured ones that differ.
    shared = candidates.get("title", {})
    is_configured = any(one.candidates.get("title", {}).get(CONFIGURED) for one in fascicles)
    has_title = CONFIGURED in shared if is_configured else bool(shared)
    if title := title or ("" if has_title else _common_title(fascicles)):
        candidates["title"] = {CONFIGURED: (Value(title),)}
    if len(fascicles) == 1:
        return Item(first.href, first.file, first.top_file, candidates, documents)
    contents = href(documents[0].whole_contents_path)
    for document, label in zip(documents, _labels(fascicles), strict=True):
        document.fascicle = Link(contents, label)
    return Item(contents, first.file, first.top_file, candidates, documents)


def _shared_candidates(fascicles: list[Item]) -> Candidates:
    """Each origin has the value of the first file in which it finds one."""
    found: Candidates = {}
    for fascicle in fascicles:
        for field, origins in fascicle.candidates.items():
            for xpath, values in origins.items():
                if field in _OF_A_FASCICLE and (
                    fascicle is not fascicles[0]
                    or any(other.candidates.get(field, {}).get(xpath) != values for other in fascicles)
                ):
                    continue
                if not found.setdefault(field, {}).get(xpath):
                    found[field][xpath] = values
    return found


def _common_title(fascicles: list[Item]) -> str:
    """The words with which all titles begin, or else the name of the files' folder."""
    titles = [first_text(fascicle.candidates, "title").split() for fascicle in fascicles]
    shared = takewhile(lambda column: len(set(column)) == 1, zip(*titles, strict=False))
    words = " ".join(column[0] for column in shared)
    # "Notebook A, folio" is cut at its comma.
    cut = max(map(words.rfind, ",:;(–—"))
    path = PurePosixPath(fascicles[0].file)
    return (words[:cut] if cut > 0 else words).strip(_SEPARATORS) or path.parent.name or path.stem


def _labels(fascicles: list[Item]) -> list[str]:
    """What the contents call each file: the first thing that tells them all apart."""
    for texts in _possible_labels(fascicles):
        labels = [shortened(text, _LONGEST_LABEL) for text in texts]
        if all(labels) and len(set(labels)) == len(labels):
            return labels
    return [fascicle.documents[0].folder.removeprefix("texts/") for fascicle in fascicles]


def _possible_labels(fascicles: list[Item]) -> Iterator[list[str]]:
    titles = [first_text(fascicle.candidates, "title") for fascicle in fascicles]
    common = _common_title(fascicles)
    yield [title.removeprefix(common).lstrip(" ,;:.-–—") for title in titles]
    yield titles
    for xpath in fascicles[0].candidates.get(OTHER_TITLES, ()):
        others = (fascicle.candidates.get(OTHER_TITLES, {}).get(xpath, ()) for fascicle in fascicles)
        yield [", ".join(value.text for value in values) for values in others]
    for field in ("subtitle", "heading", "number"):
        yield [first_text(fascicle.candidates, field) for fascicle in fascicles]
    yield [
        fascicle.documents[0].pages[0].title if fascicle.documents[0].pages else "" for fascicle in fascicles
    ]
    yield [PurePosixPath(fascicle.file).stem for fascicle in fascicles]

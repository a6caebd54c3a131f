"""What the package document says of a book, beyond its front matter."""

import re
import uuid
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, NamedTuple

from bifolium._wording import shortened
from bifolium.books.epub.archive import Resource
from bifolium.books.plan import BookPlan
from bifolium.site.engine.jobs import Context
from bifolium.tei.metadata.candidates import compiled
from bifolium.tei.metadata.wording import name_of
from bifolium.tei.names import XML_ID, Element, tei
from bifolium.tei.pages.parts import parsed
from bifolium.tei.text.reading import plain_text

_DAY = re.compile(r"(\d{4})(?:-(\d\d)(?:-(\d\d))?)?(?![\d-])")
_CHANGES = "t:revisionDesc//@when | t:revisionDesc//@to | t:fileDesc/t:editionStmt//t:date/@when"
_ISBN = "t:fileDesc/t:publicationStmt/t:idno[starts-with(translate(@type, 'isbn', 'ISBN'), 'ISBN')]"
_SOURCE = "t:fileDesc/t:sourceDesc/descendant::*[self::t:bibl or self::t:biblStruct or self::t:biblFull]"
# EPUB demands a date, and the day of the build would change the bytes.
_UNDATED = datetime(1980, 1, 1, tzinfo=UTC)


class Publication(NamedTuple):
    identifiers: list[str]
    """The first is the book's own. It differs for each view and witness, and stays when the text changes."""
    modified: str
    published: str
    source: str
    """The manuscript or print whose pages the text reports."""


def describe(plan: BookPlan, context: Context) -> Publication:
    front, metadata = plan.front, plan.front.metadata
    headers = list(_headers(plan, context))
    file = context.access.name_of(Path(plan.files[0].path))
    parts = (front.series, front.title, *metadata.authors, file, plan.view, front.witness)
    numbers = (re.sub(r"[^\dX]", "", plain_text(one).upper()) for one in _found(_ISBN, headers[:1]))
    identifiers = [
        uuid.uuid5(uuid.NAMESPACE_URL, "\n".join(parts)).urn,
        *(f"urn:isbn:{number}" for number in numbers if len(number) in (10, 13)),
        *([f"https://doi.org/{metadata.citation.doi}"] if metadata.citation.doi else []),
    ]
    stated = filter(None, map(_day, (*_found(_CHANGES, headers), metadata.published)))
    modified = (
        max(stated, default=_UNDATED) if plan.epoch is None else datetime.fromtimestamp(plan.epoch, UTC)
    )
    published = _DAY.match(metadata.published) if _day(metadata.published) else None
    source = metadata.shelfmark or next(map(_citation, _found(_SOURCE, headers[:1])), "")
    return Publication(
        identifiers, modified.isoformat().replace("+00:00", "Z"), published[0] if published else "", source
    )


def _headers(plan: BookPlan, context: Context) -> Iterator[Element]:
    """Those of the book's documents. A file may hold others."""
    for file in plan.files:
        root = parsed(context.fetch(file.tree, str))
        for document in file.documents:
            owners = root.iter(tei("TEI"), tei("teiCorpus")) if document.id else ()
            owner = next((one for one in owners if one.get(XML_ID) == document.id), root)
            yield from owner.iterchildren(tei("teiHeader"))


def _found(xpath: str, headers: Sequence[Element]) -> list[Any]:
    return [one for header in dict.fromkeys(headers) for one in compiled(xpath)(header)]


def _citation(work: Element) -> str:
    title = work.find(f".//{tei('title')}")
    return shortened(plain_text(work) if title is None else name_of(title), 200)


def _day(written: str) -> datetime | None:
    found = _DAY.match(written.strip())
    try:
        return datetime(int(found[1]), int(found[2] or 1), int(found[3] or 1), tzinfo=UTC) if found else None
    except ValueError:
        return None


def accessibility(
    resources: Sequence[Resource], has_pages: bool, are_described: bool
) -> list[tuple[str, str]]:
    """The schema.org properties that EPUB Accessibility asks for. No conformance is claimed."""
    types = {resource.media_type for resource in resources}
    marked = " ".join(resource.properties for resource in resources).split()
    has_images = any(kind.startswith("image/") for kind in types)
    modes = ["textual", *(["visual"] if has_images or "svg" in marked else [])]
    features = ["tableOfContents", "readingOrder", "displayTransformability"]
    features += ["pageBreakMarkers", "pageNavigation"] if has_pages else []
    features += ["MathML"] if "mathml" in marked else []
    features += ["alternativeText"] if has_images and are_described else []
    may_move = types & {"image/gif", "image/webp", "image/svg+xml"}
    return [
        *(("accessMode", mode) for mode in modes),
        ("accessModeSufficient", "textual" if are_described else "textual,visual"),
        *(("accessibilityFeature", feature) for feature in features),
        ("accessibilityHazard", "unknown" if may_move else "none"),
    ]

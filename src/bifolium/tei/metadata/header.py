"""The metadata of one document, for its pages and citations."""

import re
from dataclasses import dataclass, field

from bifolium.tei.languages import language_tag
from bifolium.tei.metadata.candidates import Candidates, compiled, find_candidates, first_text, first_values
from bifolium.tei.metadata.citation import Citation, read_citation
from bifolium.tei.metadata.datable import read_dating
from bifolium.tei.metadata.dates import Dating
from bifolium.tei.metadata.origins import TRUST
from bifolium.tei.metadata.wording import name_of
from bifolium.tei.names import Element
from bifolium.tei.text.reading import plain_text

_PUBLICATION = "t:teiHeader/t:fileDesc/t:publicationStmt"
_PUBLISHERS = ("publisher", "authority", "distributor")


@dataclass(frozen=True)
class Metadata:
    title: str
    """The title of the work, which other documents may share."""
    subtitle: str = ""
    authors: tuple[str, ...] = ()
    editors: tuple[str, ...] = ()
    date: str = ""
    """When the text was written, in words."""
    when: str = ""
    """The same in the form of `@when`, as far as it is known."""
    dating: Dating | None = None
    language: str = ""
    correspondents: tuple[str, ...] = ()
    correspondent_keys: tuple[str, ...] = ()
    """The `@ref` or `@key` of each, if it has one."""
    shelfmark: str = ""
    siglum: str = ""
    publisher: str = ""
    published: str = ""
    licence: str = ""
    licence_url: str = ""
    citation: Citation = field(default_factory=Citation)


def read_metadata(document: Element, fallback_title: str, candidates: Candidates | None = None) -> Metadata:
    """From the best origin of each field. A build then judges the fields across each collection."""
    found = find_candidates(document) if candidates is None else candidates
    title, subtitle = first_text(found, "title"), first_text(found, "subtitle")
    dates = (values[0].dating for xpath, values in found.get("date", {}).items() if TRUST[xpath] != "words")
    dating = next(dates, None)
    parties = {party.text: party.key for party in first_values(found, "correspondent")}
    publishers = (
        name_of(one) for name in _PUBLISHERS for one in compiled(f"{_PUBLICATION}/t:{name}")(document)
    )
    published = next(map(read_dating, compiled(f"{_PUBLICATION}/t:date")(document)), None)
    # A member of a corpus is under the corpus's licence unless it states its own.
    terms = f"ancestor-or-self::*/{_PUBLICATION}/t:availability"
    licence = next(reversed(compiled(f"{terms}/t:licence[1]")(document) or compiled(terms)(document)), None)
    urls = [] if licence is None else compiled("descendant-or-self::*/@target")(licence)
    return Metadata(
        title=title or fallback_title,
        subtitle=subtitle if subtitle != title else "",
        authors=_names(found, "author"),
        editors=_names(found, "editor"),
        date=(dating.words or dating.when) if dating else "",
        when=dating.when if dating else "",
        dating=dating,
        language=_language(found),
        correspondents=tuple(parties),
        correspondent_keys=tuple(parties.values()),
        shelfmark=first_text(found, "shelfmark"),
        siglum=first_text(found, "siglum"),
        publisher=next(filter(None, publishers), ""),
        published=published.when if published else "",
        citation=read_citation(document, is_edited="editor" in found),
        licence=plain_text(licence),
        licence_url=next((url.split()[0] for url in urls if re.match(r"\s*https?://", url)), ""),
    )


def _names(candidates: Candidates, name: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(value.text for value in first_values(candidates, name)))


def _language(candidates: Candidates) -> str:
    """The language of the page. A manuscript's may not be that of its description, so `xml:lang` wins."""
    by_origin = candidates.get("language", {})
    origins = sorted(by_origin, key=lambda xpath: "@xml:lang" not in xpath)
    return next(
        (tag for xpath in origins for value in by_origin[xpath] if (tag := language_tag(value.key))), ""
    )

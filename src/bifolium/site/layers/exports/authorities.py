"""The addresses of authority records, each in one form."""

import re
from collections.abc import Iterable

GND = "https://d-nb.info/gnd/"
# In the order of preference. GeoNames comes first, since only places have it.
_FORMS = tuple(
    (re.compile(rf"https?://(?:www\.)?{pattern}(?![\w-])", re.IGNORECASE), prefix)
    for pattern, prefix in (
        (r"(?:sws\.)?geonames\.org/(\d+)", "https://www.geonames.org/"),
        (r"(?:d-nb\.info|lobid\.org|explore\.gnd\.network)/gnd/(?:\(DE-588\))?(\d{1,10}-?[\dX])", GND),
        (r"viaf\.org/(?:\w\w/)?viaf/(\d+)", "https://viaf.org/viaf/"),
        (r"(?:data|catalogue)\.bnf\.fr/ark:/12148/(cb\w+)", "https://catalogue.bnf.fr/ark:/12148/"),
        (r"(?:id\.loc\.gov/authorities/names|lccn\.loc\.gov)/(n\w+)", "http://id.loc.gov/authorities/names/"),
        (r"id\.ndl\.go\.jp/auth/(?:ndlna|entity)/(\d+)", "https://id.ndl.go.jp/auth/ndlna/"),
        (r"wikidata\.org/(?:wiki|entity)/(Q\d+)", "http://www.wikidata.org/entity/"),
    )
)


def authority_uris(urls: Iterable[str]) -> list[str]:
    """Those of the URLs that name a record of a known authority, the preferred one first."""
    urls = list(urls)
    found = (
        prefix + (record[1].upper() if prefix == GND else record[1])
        for pattern, prefix in _FORMS
        for url in urls
        if (record := pattern.match(url))
    )
    return list(dict.fromkeys(found))

"""What a register says of a person, place, organisation or book."""

import re

from msgspec import Struct

from bifolium.site.model.paths import web_address
from bifolium.site.model.shorten import shortened
from bifolium.site.read.file_context import FileContext
from bifolium.tei.apparatus.witnesses import stated_sigla
from bifolium.tei.elements import ENTRIES, has_running_text
from bifolium.tei.marks import ENTRY, ITEMISED, is_aside
from bifolium.tei.metadata.wording import name_of
from bifolium.tei.names import XML_ID, Element, tag_of, tags, tei
from bifolium.tei.text.reading import plain_text

KINDS = ("people", "places", "organisations", "bibliography")

KIND_OF = {
    tag: kind
    for kind, names in zip(
        KINDS,
        (
            "person personGrp persona persName author",
            "place placeName geogName settlement country region district bloc",
            "org orgName",
            "bibl biblStruct biblFull title",
        ),
        strict=True,
    )
    for tag in tags(names)
}
BOOKS = tags("bibl biblStruct biblFull")
# From the most to the least particular.
_NAMING = tuple(
    map(
        tei,
        [
            "persName",
            "orgName",
            "placeName",
            "geogName",
            "name",
            "label",
            "head",
            "settlement",
            "region",
            "country",
        ],
    )
)
_MAIN_NAMES = {"main", "reg", "preferred", "pref", "standard", "display", "full", "index"}
_CITING = tags("bibl biblStruct analytic monogr imprint series")
_DESCRIBING = tags("note desc occupation")
_AUTHORITIES = {
    "gnd": "https://d-nb.info/gnd/",
    "viaf": "https://viaf.org/viaf/",
    "wikidata": "https://www.wikidata.org/wiki/",
    "geonames": "https://www.geonames.org/",
}
_WHEN = ("when", "notBefore", "from", "notAfter", "to")
_YEAR = re.compile(r"(-?)(?=\d{4})0{0,3}(\d+)")
_DESCRIPTION_LENGTH = 280


class RegisterEntry(Struct, omit_defaults=True):
    kind: str
    id: str
    name: str
    dates: str = ""
    description: str = ""
    urls: list[str] = []
    keys: list[str] = []
    """Other values by which a name's `@key` may refer to it."""
    file: str = ""
    href: str = ""
    """The URL of the full entry, on the page of its file."""


def is_entry(element: Element) -> bool:
    if element.tag in ENTRIES:
        return element.tag in KIND_OF
    parent = element.getparent()
    return parent is not None and parent.tag == tei("listBibl") and element.get(XML_ID) is not None


def read_entry(file: FileContext, element: Element) -> RegisterEntry | None:
    children: dict[object, Element] = {child.tag: child for child in reversed(element)}
    naming = element if element.tag in BOOKS else _main_name(element)
    name = ("" if naming is None else _heading(naming)) or element.get("n") or element.get(XML_ID)
    if name and (sigla := stated_sigla(element)):
        siglum = plain_text(sigla[0])
        rest = name.removeprefix(siglum).strip(", ")
        if rest not in ("", name):
            name = f"{siglum} = {rest}"
    if not name or not (entry_href := file.href_of(element, "entry")):
        return None
    born, died = (_year(children.get(tei(event))) for event in ("birth", "death"))
    described = (plain_text(child) for child in element.iterchildren(*_DESCRIBING))
    identifiers = [
        (child.get("type", "").lower(), plain_text(child)) for child in element.iterchildren(tei("idno"))
    ]
    urls = [
        web_address(value) or web_address(_AUTHORITIES.get(kind, "") + value) for kind, value in identifiers
    ]
    for node in (element, *([] if naming is None else [naming])):
        urls += [
            web_address(url)
            for attribute in ("sameAs", "corresp", "ref")
            for url in node.get(attribute, "").split()
        ]
    element.set(ENTRY, "yes")
    return RegisterEntry(
        KIND_OF[str(element.tag)],
        element.get(XML_ID, ""),
        brief(name),
        f"{born}–{died}" if born and died else (born and f"* {born}") or (died and f"† {died}"),
        brief(next(filter(None, described), "")),
        list(dict.fromkeys(filter(None, urls))),
        [key for key in (element.get("n"), None if naming is None else naming.get("key"), name) if key],
        file.source.name,
        entry_href,
    )


def _main_name(entry: Element) -> Element | None:
    def rank(name: Element) -> tuple[int, bool, bool]:
        kind = name.get("type", "").lower()
        return _NAMING.index(tag_of(name)), kind not in _MAIN_NAMES, kind.startswith(("alt", "var"))

    return min(entry.iterchildren(*_NAMING), key=rank, default=None)


def _citation(element: Element) -> str:
    """Items that stand without punctuation get commas, as on the page."""
    if element.tag in _CITING and (
        element.get(ITEMISED) or (len(element) == 1 and not has_running_text(element))
    ):
        return ", ".join(filter(None, (_citation(child) for child in element if not is_aside(child))))
    return plain_text(element)


def _heading(naming: Element) -> str:
    """People are filed under their surnames."""
    surnames, forenames = (
        [plain_text(n) for n in naming.findall(tei(part))] for part in ("surname", "forename")
    )
    if any(surnames) and any(forenames) and naming.get(ITEMISED):
        particles = map(plain_text, naming.findall(tei("nameLink")))
        return f"{' '.join(surnames)}, {' '.join([*forenames, *particles])}"
    return _citation(naming) if naming.tag in BOOKS else name_of(naming)


def _year(event: Element | None) -> str:
    """Such as 1165, 1873/1874 where it is uncertain, or −63."""
    if event is None:
        return ""
    for node in event.iter():
        stated = (_YEAR.match(node.get(name) or node.get(f"{name}-iso", "")) for name in _WHEN)
        if years := [match[1].replace("-", "−") + match[2] for match in stated if match]:
            return "/".join(dict.fromkeys(years[:1] if node.get("when") else years))
    date = event.find(tei("date"))
    has_only_a_place = date is None and len(event) and not has_running_text(event)
    return "" if has_only_a_place else plain_text(event if date is None else date)[:40]


def brief(text: str) -> str:
    return shortened(text, _DESCRIPTION_LENGTH)

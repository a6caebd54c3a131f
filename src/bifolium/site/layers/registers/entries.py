"""What a register says of a person, place, organisation or book."""

from msgspec import Struct

from bifolium._wording import shortened
from bifolium.site.layers.registers.citations import citation, with_author_filed
from bifolium.site.layers.registers.filing import filed_form, stated_order, without_title
from bifolium.site.layers.registers.lifespans import read_life_event
from bifolium.site.model.paths import web_address
from bifolium.site.read.file_context import FileContext
from bifolium.tei.apparatus.witnesses import stated_sigla
from bifolium.tei.elements import ENTRIES
from bifolium.tei.marks import ENTRY, ITEMISED
from bifolium.tei.metadata.dates import Dating
from bifolium.tei.metadata.wording import name_of
from bifolium.tei.names import XML_ID, Element, tag_of, tags, tei
from bifolium.tei.text.coordinates import Coordinates
from bifolium.tei.text.geo import coordinates_of, larger_places
from bifolium.tei.text.reading import plain_text

KINDS = ("people", "places", "organisations", "bibliography", "terms")

KIND_OF = {
    tag: kind
    for kind, names in zip(
        KINDS,
        (
            "person personGrp persona persName author",
            "place placeName geogName settlement country region district bloc",
            "org orgName",
            "bibl biblStruct biblFull title",
            "term",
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
_DESCRIBING = tags("note desc occupation")
_AUTHORITIES = {
    "gnd": "https://d-nb.info/gnd/",
    "viaf": "https://viaf.org/viaf/",
    "wikidata": "https://www.wikidata.org/wiki/",
    "geonames": "https://www.geonames.org/",
}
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
    heading: str = ""
    """The name as the register shows it, if that differs: "Gogh, Vincent van"."""
    sort_key: str = ""
    broader: tuple[str, ...] = ()
    """In an index of several levels: the terms above it."""
    other_ids: list[str] = []
    born: Dating | None = None
    died: Dating | None = None
    flourished: Dating | None = None
    """The plan words these three as `dates`."""
    geo: Coordinates | None = None
    within: list[str] = []
    """The ids of the places in which it lies."""
    needs_mention: bool = False
    """An article of a dictionary, or a category, is in the glossary only if a term points to it."""

    @property
    def filed_under(self) -> str:
        return self.sort_key or self.heading or self.name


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
    born, died, flourished = (
        read_life_event(children.get(tei(one))) for one in ("birth", "death", "floruit")
    )
    described = (text for child in element.iterchildren(*_DESCRIBING) if _is_prose(text := plain_text(child)))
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
    heading, sort_key = _filing(element, naming, brief(name))
    return RegisterEntry(
        KIND_OF[str(element.tag)],
        element.get(XML_ID, ""),
        brief(name),
        description=brief(next(described, "")),
        urls=list(dict.fromkeys(filter(None, urls))),
        keys=[key for key in (element.get("n"), None if naming is None else naming.get("key"), name) if key],
        file=file.source.name,
        href=entry_href,
        heading=heading,
        sort_key=sort_key,
        born=born,
        died=died,
        flourished=flourished,
        geo=coordinates_of(element, file.context.config.map.longitude_first),
        within=larger_places(element),
    )


def _is_prose(text: str) -> bool:
    """Not a code of the project's database, such as 1137 or A.ADM1."""
    return " " in text or (any(map(str.isalpha, text)) and not text.isupper())


def _main_name(entry: Element) -> Element | None:
    def rank(name: Element) -> tuple[int, bool, bool]:
        kind = name.get("type", "").lower()
        return _NAMING.index(tag_of(name)), kind not in _MAIN_NAMES, kind.startswith(("alt", "var"))

    return min(entry.iterchildren(*_NAMING), key=rank, default=None)


def _heading(naming: Element) -> str:
    """People are filed under their surnames."""
    surnames, forenames = (
        [plain_text(n) for n in naming.findall(tei(part))] for part in ("surname", "forename")
    )
    if any(surnames) and any(forenames) and naming.get(ITEMISED):
        particles = map(plain_text, naming.findall(tei("nameLink")))
        return f"{' '.join(surnames)}, {' '.join([*forenames, *particles])}"
    return citation(naming) if naming.tag in BOOKS else name_of(naming)


def _filing(entry: Element, naming: Element | None, name: str) -> tuple[str, str]:
    """The heading and the sort key, each empty if the name serves."""
    if naming is None:
        return "", entry.get("sortKey", "")
    sort_key = entry.get("sortKey") or naming.get("sortKey", "")
    if entry.tag in BOOKS:
        return brief(with_author_filed(entry, name)), sort_key
    heading = filed_form(naming) or without_title(naming)
    if not sort_key and (order := stated_order(naming)):
        sort_key = f"{order}, {name}"
    return brief(heading), sort_key


def brief(text: str) -> str:
    return shortened(text, _DESCRIPTION_LENGTH)

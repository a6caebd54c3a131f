"""The entries that a file lists, and the names in its text that point to entries."""

from msgspec import Struct

from bifolium._diagnostics import Location
from bifolium.site.layers.registers.entries import BOOKS, KIND_OF, RegisterEntry, brief, is_entry, read_entry
from bifolium.site.model.paths import href, web_address
from bifolium.site.read.file_context import FileContext
from bifolium.tei.elements import ENTRIES, NAMES, SILENT, has_running_text
from bifolium.tei.marks import ENTRY, LINK, link_keys
from bifolium.tei.names import Element, locate, tags
from bifolium.tei.text.reading import plain_text

_KIND_OF_TYPE = {
    "pers": "people",
    "plac": "places",
    "geo": "places",
    "topo": "places",
    "org": "organisations",
    "work": "bibliography",
}
_PAGES = tags("citedRange biblScope")
_MENTIONING = NAMES | BOOKS | tags("title ref ptr")


class Mention(Struct, omit_defaults=True):
    """All the names of a file that point to the same thing."""

    link: str
    kind: str
    pointer: str
    is_remote: bool
    key: str
    text: str
    """What to call the entry, if no list has one."""
    location: Location | None
    """None for a link that is a mention only if its target turns out to be an entry."""
    hrefs_by_page: dict[str, list[str]] = {}
    """The URLs of the names, by the path of their page."""


class RegisterFacts(Struct):
    entries: list[RegisterEntry]
    mentions: list[Mention]


def collect_names(file: FileContext) -> RegisterFacts | None:
    root = file.source.root
    listed = (element for element in root.iter(*ENTRIES, *BOOKS) if is_entry(element))
    entries = [entry for element in listed if (entry := read_entry(file, element))]
    mentions: dict[str, Mention] = {}
    silent = {node for holder in root.iter(*SILENT) for node in holder.iter(*_MENTIONING)}
    for element in root.iter(*_MENTIONING):
        if element not in silent:
            _record_mentions(file, element, mentions)
    return RegisterFacts(entries, list(mentions.values())) if entries or mentions else None


def _record_mentions(file: FileContext, element: Element, mentions: dict[str, Mention]) -> None:
    """A name may mean several entries, and links to the first."""
    is_link = element.tag in tags("ref ptr")
    values = element.get("target" if is_link else "corresp" if element.tag in BOOKS else "ref", "").split()
    keys = [key.removeprefix("#") for key in element.get("key", "").split()]
    if not values and not keys:
        return
    parent = element.getparent()
    if parent is not None and parent.get(ENTRY) and not is_link:
        return
    if not all(map(_is_code, keys)):
        keys = [" ".join(keys)]
    # A second URL is most often another authority for the same entry.
    values = values[:1] if is_link or any(map(web_address, values)) else values
    if values:
        only_key = keys[0] if len(values) == len(keys) == 1 else ""
        links = [_record_mention(file, element, value, only_key, mentions) for value in values]
    else:
        links = [_record_mention(file, element, "", key, mentions) for key in keys]
    if links[0] and not is_link:
        element.set(LINK, links[0])


def _only_cites_pages(element: Element) -> bool:
    return (
        element.tag in BOOKS and not has_running_text(element) and {child.tag for child in element} <= _PAGES
    )


def _is_code(key: str) -> bool:
    return any(map(str.isdigit, key))


def _record_mention(
    file: FileContext, element: Element, value: str, key: str, mentions: dict[str, Mention]
) -> str:
    """Returns the key of its link; empty if it has none."""
    is_link = element.tag in tags("ref ptr")
    pointer = file.source.pointer(element, value) if value else None
    page = file.page_of(element)
    if page is None or (is_link and (pointer is None or not pointer.fragment)):
        return ""
    remote = web_address(pointer.url) if pointer and pointer.url else ""
    target = remote or ("" if pointer is None or pointer.url else str(pointer))
    key = key or (pointer.url if pointer and not remote else "")
    named_type = element.get("type", "").lower()
    kind = KIND_OF.get(str(element.tag)) or next(
        (register for prefix, register in _KIND_OF_TYPE.items() if named_type.startswith(prefix)), ""
    )
    link = target if is_link else link_keys.mention(kind, target, key)
    if link not in mentions:
        location = None if is_link else locate(element)
        # A key is often the name in its regular form, but as often a code.
        is_name = key[:1].isupper() and not _is_code(key)
        text = key if is_name else brief(plain_text(element))
        if pointer and pointer.fragment and _only_cites_pages(element):
            text = pointer.fragment
        mentions[link] = Mention(link, kind, target, bool(remote), key, text, location)
    mentions[link].hrefs_by_page.setdefault(page.path, []).append(
        href(page.path, file.html_ids.ensure(element, "name"))
    )
    return link

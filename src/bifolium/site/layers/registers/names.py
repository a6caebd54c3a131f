"""The entries that a file lists, and the names and terms in its text that point to entries."""

from msgspec import Struct

from bifolium._diagnostics import Location
from bifolium.site.layers.registers.entries import BOOKS, RegisterEntry, brief, is_entry, read_entry
from bifolium.site.layers.registers.filing import filed_form
from bifolium.site.layers.registers.name_markup import (
    LINKS,
    POINTING,
    Referent,
    bare_identifier,
    has_numbered_id,
    is_empty,
    is_mention,
    kind_of,
    referents,
    wording,
)
from bifolium.site.layers.registers.passages import Passage, PassageReader
from bifolium.site.layers.registers.terms import Glossary, Level, index_headings
from bifolium.site.model.paths import href, web_address
from bifolium.site.model.summary import Link
from bifolium.site.read.file_context import FileContext
from bifolium.tei.elements import ENTRIES, SILENT
from bifolium.tei.load.source import Pointer
from bifolium.tei.marks import LINK, STANDS_FOR, link_keys
from bifolium.tei.names import XML_ID, Element, has_ancestor, locate, tags, tei
from bifolium.tei.text.coordinates import Coordinates
from bifolium.tei.text.geo import coordinates_of


class Mention(Struct, omit_defaults=True):
    """All the names of a file that point to the same thing."""

    link: str
    kind: str
    pointer: str
    is_remote: bool
    key: str
    identifier: str
    """The id or key alone, without folders and file name."""
    is_untyped: bool = False
    """Nothing says what kind of thing it names."""
    is_based: bool = False
    """It is remote only by `xml:base`."""
    location: Location | None = None
    """Where to report that it has no entry. None if it needs none, as a link or an encoder's name."""
    wordings: dict[str, int] = {}
    """What to call the entry if no list has one, each with its weight."""
    headings: dict[str, str] = {}
    """For a wording in which the surname is marked: the form with the surname first."""
    geo: Coordinates | None = None
    target: Link | None = None
    """What it points to in its own file, for the case that this is no entry."""
    names_by_page: dict[str, int] = {}
    """By the path of each page that has it. Only those with `has_numbered_id` are counted."""
    passages: list[Passage] = []


class IndexMark(Struct):
    index: str
    """The `@indexName`."""
    levels: list[Level]
    passage: Passage


class RegisterFacts(Struct):
    entries: list[RegisterEntry]
    mentions: list[Mention]
    index_marks: list[IndexMark]


def collect_names(file: FileContext) -> RegisterFacts | None:
    root = file.source.root
    listed = (element for element in file.census.named(*ENTRIES, *BOOKS) if is_entry(element))
    entries = [entry for element in listed if (entry := read_entry(file, element))]
    if len(entries) == 1 and not entries[0].id:
        # An edition with a file for each person points to the file.
        entries[0].keys += filter(None, (root.get(XML_ID), bare_identifier(file.source.name)))
    collector = _Collector(file)
    entries += collector.glossary.entries
    mentions = list(collector.mentions.values())
    return (
        RegisterFacts(entries, mentions, collector.marks) if entries or mentions or collector.marks else None
    )


def _is_relative(pointer: str) -> bool:
    """`xml:base` may send it to the project's web site, though what it names is in the edition."""
    return ":" not in pointer


class _Collector:
    def __init__(self, file: FileContext) -> None:
        self._file, self._passages = file, PassageReader(file)
        self.glossary = Glossary(file)
        self.mentions: dict[str, Mention] = {}
        self.marks: list[IndexMark] = []
        named, sought = file.census.named, (*POINTING, *tags("index relation"))
        silent = {node for holder in named(*SILENT) for node in holder.iterdescendants(*sought)}
        for element in named(*sought):
            if element in silent or element in self.glossary.headwords:
                continue
            if element.tag == tei("index"):
                self._record_index(element)
            elif element.tag == tei("relation"):
                self._record_parties(element)
            else:
                self._record_name(element)

    def _record_parties(self, relation: Element) -> None:
        """They are no mentions, but an empty relation shows their names."""
        values = " ".join(relation.get(role, "") for role in ("active", "passive", "mutual")).split()
        for value in values if is_empty(relation) else ():
            pointer, link = self._file.source.pointer(relation, value), link_keys.party(value)
            if not pointer.url or _is_relative(value):
                target = value if pointer.url else str(pointer)
                self.mentions[link] = Mention(link, "", target, False, "", bare_identifier(value))

    def _record_index(self, index: Element) -> None:
        headings = list(index_headings(index))
        if headings and (page := self._file.page_of(index)):
            passage = self._passages.around(index, page.path, self._file.href_of(index, "index"))
            name = (index.get("indexName") or index.get("index", "")).strip()
            self.marks += [IndexMark(name, levels, passage) for levels in headings]

    def _record_name(self, element: Element) -> None:
        """A name may mean several entries, and links to the first."""
        defined = self.glossary.defined.get(element)
        meant = [Referent(f"#{defined}", "", "ref")] if defined else referents(element)
        links = [self._record(element, referent) for referent in meant]
        if not links or not links[0] or meant[0].attribute in ("target", "geo"):
            return
        element.set(LINK, links[0])
        if is_empty(element):
            element.set(STANDS_FOR, self.mentions[links[0]].identifier)

    def _record(self, element: Element, referent: Referent) -> str:
        """Returns the key of its link; empty if it has none."""
        file, is_link = self._file, referent.attribute == "target"
        pointer = file.source.pointer(element, referent.value) if referent.value else None
        page = file.page_of(element)
        if page is None or (is_link and (pointer is None or not pointer.fragment)):
            return ""
        remote = web_address(pointer.url) if pointer and pointer.url else ""
        target = remote or ("" if pointer is None or pointer.url else str(pointer))
        key = referent.key or (pointer.url if pointer and not remote else "")
        kind, counts = kind_of(element, file.context.config.registers), is_mention(element)
        is_loose = element.tag in tags("ref ptr witness") or referent.attribute in ("target", "text")
        needs_entry = counts and not is_loose
        link = target if is_link or (remote and not needs_entry) else link_keys.mention(kind, target, key)
        if link not in self.mentions:
            identifier = bare_identifier(referent.value) if referent.value else key
            is_untyped = not kind and not element.get("type")
            self.mentions[link] = Mention(link, kind, target, bool(remote), key, identifier, is_untyped)
            self.mentions[link].is_based = bool(remote) and _is_relative(referent.value)
            if pointer and not is_link and (not kind or element.tag in LINKS):
                self.mentions[link].target = self._own_target(pointer)
        mention = self.mentions[link]
        is_name = has_numbered_id(element, referent)
        url = href(page.path, file.html_ids.ensure(element, "name" if is_name else "mention"))
        mention.names_by_page[page.path] = mention.names_by_page.get(page.path, 0) + is_name
        if counts:
            mention.passages.append(self._passages.around(element, page.path, url))
        if needs_entry:
            mention.location = mention.location or locate(element)
            if len(element) and not mention.geo:
                mention.geo = coordinates_of(element, file.context.config.map.longitude_first)
            for text, weight in wording(element, pointer).items():
                mention.wordings[text] = mention.wordings.get(text, 0) + weight
                if kind == "people" and len(element) and (heading := filed_form(element)):
                    mention.headings[text] = brief(heading)
        return link

    def _own_target(self, pointer: Pointer) -> Link | None:
        element = self._file.source.element_at(pointer)
        if element is None or has_ancestor(element, SILENT) or not (url := self._file.href_of(element, "")):
            return None
        return Link(url, self._file.summary.labels.get(pointer.fragment, ""))

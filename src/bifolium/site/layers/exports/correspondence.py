"""The letters of the edition in the order of its lists, with the names that the registers identify."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

from msgspec.structs import replace

from bifolium.site.layers.exports.letters import Action, Letter, LettersByDocument, Name
from bifolium.site.layers.registers.entries import RegisterEntry
from bifolium.site.layers.registers.model import Register
from bifolium.site.model.catalogue import Item
from bifolium.site.model.site import Site
from bifolium.site.model.summary import Link
from bifolium.tei.metadata.values import Value

_NAMED = ("people", "organisations", "places")


class Correspondence:
    def __init__(
        self, site: Site, described: Mapping[str, LettersByDocument], registers: Sequence[Register]
    ) -> None:
        self._site, self._registers = site, [one for one in registers if one.kind in _NAMED]
        self._described = {
            folder: (file, letters) for file, own in described.items() for folder, letters in own.items()
        }

    def letters(self) -> Iterator[Letter]:
        catalogue = self._site.edition.catalogue
        listed = (item for one in catalogue.walk() if one.lists_pieces for item in one.items)
        pieces = [item for item in listed if item.candidates.get("recipient")]
        volumes = {item.file for item in pieces}
        for item in {item.href: item for item in (*catalogue.items, *pieces)}.values():
            folders = [document.folder for document in item.documents if document.folder in self._described]
            is_configured = any(document.fields.get("recipient") for document in item.documents)
            if folders and not is_configured and item.file not in volumes:
                for file, letters in (self._described[folder] for folder in folders):
                    yield from (self._identified(letter, self._site.links[file]) for letter in letters)
            elif self._is_letter(item) and not (item.documents and item.file in volumes):
                yield self._from_fields(item)

    def _is_letter(self, item: Item) -> bool:
        return "recipient" in item.fields or (
            self._site.edition.config.cite_as == "letter" and bool(item.documents)
        )

    def _identified(self, letter: Letter, links: Mapping[str, Link]) -> Letter:
        def with_entries(names: list[Name]) -> list[Name]:
            entries = (
                self._by_href.get(links[one.link].href) if one.link in links else None for one in names
            )
            return list(map(_with_entry, names, entries))

        sent, received = (
            replace(action, parties=with_entries(action.parties), places=with_entries(action.places))
            for action in (letter.sent, letter.received)
        )
        return replace(letter, sent=sent, received=received)

    def _from_fields(self, item: Item) -> Letter:
        def names(field: str, tag: str) -> list[Name]:
            return [self._named(value, tag) for value in item.fields.get(field, ())]

        dating = item.dating()
        sent = Action(
            names("author", ""),
            names("place", "placeName"),
            None if dating and dating.is_of_source else dating,
        )
        return Letter(item.href, item.text("number"), sent, Action(names("recipient", "")))

    def _named(self, value: Value, tag: str) -> Name:
        """A field keeps only the `@ref` or `@key` of a name, which must fit one entry."""
        entries = self._by_key.get((tag == "placeName", value.key.rpartition("#")[2]), [])
        return _with_entry(
            Name(tag, value.text, value.key.split()), entries[0] if len(entries) == 1 else None
        )

    @cached_property
    def _by_href(self) -> dict[str, RegisterEntry]:
        return {listed.href: listed.entry for register in self._registers for listed in register.entries}

    @cached_property
    def _by_key(self) -> dict[tuple[bool, str], list[RegisterEntry]]:
        found: defaultdict[tuple[bool, str], list[RegisterEntry]] = defaultdict(list)
        for entry in self._by_href.values():
            for key in filter(None, {entry.id, *entry.keys, *entry.urls}):
                found[entry.kind == "places", key].append(entry)
        return found


def _with_entry(name: Name, entry: RegisterEntry | None) -> Name:
    tag = name.tag or ("orgName" if entry and entry.kind == "organisations" else "persName")
    if entry is None:
        return replace(name, tag=tag, link="")
    return replace(name, tag=tag, link="", text=name.text or entry.name, urls=[*name.urls, *entry.urls])

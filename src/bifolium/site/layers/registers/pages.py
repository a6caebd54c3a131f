"""The alphabetical pages of one register."""

import string
from collections.abc import Iterator
from itertools import zip_longest

from bifolium.site.layers.registers.model import EntryWithMentions, Register
from bifolium.site.model.frame import Extra
from bifolium.site.model.paths import href, short_hash, slug
from bifolium.site.model.site import Site
from bifolium.site.model.sorting import NOT_A_LETTER, initial, sort_keys
from bifolium.site.model.summary import Link
from bifolium.site.render.theme import WriteFile, WritePage, data_script

ENTRIES_PER_PAGE = 350


def arrange(register: Register) -> None:
    """Sorts the entries, and gives each its letter, its anchor and its place in the list."""
    filed = {(*one.entry.broader, one.entry.heading): one.entry.filed_under for one in register.entries}

    def levels(listed: EntryWithMentions) -> list[tuple[str, str]]:
        broader = listed.entry.broader
        upper = [(filed[broader[: depth + 1]], term) for depth, term in enumerate(broader)]
        return [*upper, (listed.entry.filed_under, listed.entry.heading or listed.entry.name)]

    keys = sort_keys({listed.entry.filed_under for listed in register.entries})
    register.entries.sort(
        key=lambda listed: ([(keys[text], shown) for text, shown in levels(listed)], listed.entry.href)
    )
    taken: set[str] = set()
    for position, listed in enumerate(register.entries):
        listed.letter = initial(levels(listed)[0][0])
        listed.anchor = slug(listed.entry.id or listed.entry.name, keep=".")
        while listed.anchor in taken or listed.anchor.startswith("bf-"):
            listed.anchor = f"e{short_hash(listed.anchor + listed.entry.href)}"
        taken.add(listed.anchor)
        listed.href = listed.list_href = href(register.path(position // ENTRIES_PER_PAGE + 1), listed.anchor)


def submit_pages(
    site: Site, register: Register, registers: list[Register], former: list[dict[str, str]]
) -> None:
    starts = range(0, len(register.entries), ENTRIES_PER_PAGE)
    pages = [register.entries[start : start + ENTRIES_PER_PAGE] for start in starts]
    names = [page[0].entry.filed_under for page in pages]
    shared = {
        "kind": register.kind,
        "kinds": [other.kind for other in registers if other.kind == other.name],
        "title": register.title,
        "folder": f"registers/{register.name}",
        "registers": [Link(href(other.path()), other.title) for other in registers],
        "letters": _letters(register),
        "letter_ids": {listed.letter: _letter_id(listed.letter) for listed in register.entries},
        "guide": [Link(href(register.path(n)), word) for n, word in enumerate(_catchwords(names), 1)],
        "total": len(register.entries),
    }
    for number, (page, earlier) in enumerate(zip_longest(pages, former), 1):
        path = register.path(number)
        here = {listed.anchor for listed in page or ()}
        moved = {
            anchor: now
            for anchor, now in (earlier or {}).items()
            if anchor not in here and not anchor.startswith("bf-")
        }
        forwarding = Extra("layers/moved-entries.html", {"folder": shared["folder"], "moved": moved})
        extras = [*site.extras.get(path, ()), forwarding]
        site.submit(WritePage("register.html", path, site.frame, shared | {"entries": page or []}, extras))
    anchors = {
        register.path(number).rpartition("/")[2]: " ".join(listed.anchor for listed in page)
        for number, page in enumerate(pages, 1)
    }
    site.submit(WriteFile(f"registers/{register.name}/addresses.js", data_script("addresses", anchors)))


def _letter_id(letter: str) -> str:
    return f"bf-letter-{letter if letter in string.ascii_uppercase else ord(letter)}"


def _letters(register: Register) -> list[Link]:
    """A link to the first entry of each letter. In a Latin alphabet, unused letters stand without one."""
    links: dict[str, str] = {}
    for listed in register.entries:
        if listed.letter not in links:
            links[listed.letter] = f"{listed.list_href.partition('#')[0]}#{_letter_id(listed.letter)}"
    latin = string.ascii_uppercase if links.keys() & set(string.ascii_uppercase) else ""
    order = dict.fromkeys([*(links.keys() & {NOT_A_LETTER}), *latin, *links])
    return [Link(links.get(letter, ""), letter) for letter in order]


def _catchwords(names: list[str]) -> Iterator[str]:
    """The start of each page's first name, long enough to tell it from that of the page before."""
    for previous, name in zip(["", *names], names, strict=False):
        shared = 0
        while shared < min(len(previous), len(name)) and previous[shared] == name[shared]:
            shared += 1
        yield name[: min(max(3, shared + 1), 14)].strip()

"""The pages of one register."""

import re
import unicodedata
from collections.abc import Iterator

from bifolium.site.layers.registers.matching import EntryWithMentions
from bifolium.site.model.paths import href, short_hash, slug
from bifolium.site.model.site import Site
from bifolium.site.model.summary import Link
from bifolium.site.render.theme import WritePage

# An entry weighs 1, as does each document that mentions it: pages of some 150 kB.
_PAGE_WEIGHT = 350


def _sort_key(name: str) -> str:
    return re.sub(r"[^\w ]", "", unicodedata.normalize("NFKD", name.casefold())).strip()


def _catchwords(names: list[str]) -> Iterator[str]:
    """The start of each page's first name, long enough to tell it from that of the page before."""
    for previous, name in zip(["", *names], names, strict=False):
        shared = 0
        while shared < min(len(previous), len(name)) and previous[shared] == name[shared]:
            shared += 1
        yield name[: min(max(3, shared + 1), 14)].strip()


def submit_pages(site: Site, kind: str, listed: list[EntryWithMentions], kinds: list[str]) -> None:
    """Also gives each entry its anchor and href."""
    listed.sort(key=lambda item: (_sort_key(item.entry.name), item.entry.name, item.entry.href))
    pages: list[list[EntryWithMentions]] = []
    weight = _PAGE_WEIGHT
    for item in listed:
        entry_weight = 1 + sum(1 + len(group.hrefs) // 3 for group in item.mentions)
        if weight + entry_weight > _PAGE_WEIGHT:
            pages.append([])
            weight = 0
        pages[-1].append(item)
        weight += entry_weight
    paths = [
        f"registers/{kind}/{number if number > 1 else 'index'}.html" for number in range(1, len(pages) + 1)
    ]
    taken: set[str] = set()
    for path, page in zip(paths, pages, strict=True):
        for item in page:
            item.anchor = slug(item.entry.id or item.entry.name, keep=".")
            while item.anchor in taken or item.anchor.startswith("bf-"):
                item.anchor = f"e{short_hash(item.anchor + item.entry.href)}"
            taken.add(item.anchor)
            item.href = href(path, item.anchor)
    guide = list(map(Link, map(href, paths), _catchwords([page[0].entry.name for page in pages])))
    for path, page in zip(paths, pages, strict=True):
        values = {"kind": kind, "kinds": kinds, "entries": page, "guide": guide, "total": len(listed)}
        site.submit(WritePage("register.html", path, site.frame, values))

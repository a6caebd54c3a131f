"""The pages of one register."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import takewhile

from bifolium.site.layers.registers.directory import Listed
from bifolium.site.model.paths import href, short_hash, slug
from bifolium.site.model.site import Site
from bifolium.site.model.summary import Link
from bifolium.site.render.theme import WritePage

# An entry weighs 1, as does each document that mentions it: pages of some 150 kB.
_PAGE_WEIGHT = 350


def _sort_key(name: str) -> str:
    return re.sub(r"[^\w ]", "", unicodedata.normalize("NFKD", name.casefold())).strip()


def _catchwords(names: list[str]) -> Iterator[str]:
    """As much of each page's first name as tells it from the one before."""
    for previous, name in zip(["", *names], names, strict=False):
        shared = sum(takewhile(bool, map(str.__eq__, previous, name)))
        yield name[: min(max(3, shared + 1), 14)].strip()


def submit_pages(site: Site, kind: str, listed: list[Listed], kinds: list[str]) -> None:
    """Also gives each entry its anchor and href."""
    listed.sort(key=lambda one: (_sort_key(one.entry.name), one.entry.name, one.entry.href))
    pages: list[list[Listed]] = []
    weight = _PAGE_WEIGHT
    for one in listed:
        own = 1 + sum(1 + len(group.hrefs) // 3 for group in one.mentions)
        if weight + own > _PAGE_WEIGHT:
            pages.append([])
            weight = 0
        pages[-1].append(one)
        weight += own
    paths = [
        f"registers/{kind}/{number if number > 1 else 'index'}.html" for number in range(1, len(pages) + 1)
    ]
    taken: set[str] = set()
    for path, page in zip(paths, pages, strict=True):
        for one in page:
            one.anchor = slug(one.entry.id or one.entry.name, keep=".")
            while one.anchor in taken or one.anchor.startswith("bf-"):
                one.anchor = f"e{short_hash(one.anchor + one.entry.href)}"
            taken.add(one.anchor)
            one.href = href(path, one.anchor)
    guide = list(map(Link, map(href, paths), _catchwords([page[0].entry.name for page in pages])))
    for path, page in zip(paths, pages, strict=True):
        values = {"kind": kind, "kinds": kinds, "entries": page, "guide": guide, "total": len(listed)}
        site.submit(WritePage("register.html", path, site.frame, values))

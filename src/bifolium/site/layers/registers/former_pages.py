"""The pages on which entries stood before registers were sorted by collation, so that those addresses work.

The order and the weights here repeat that release, and must not be improved.
"""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable

from bifolium.site.layers.registers.matching import Match, normalised_url
from bifolium.site.layers.registers.model import EntryWithMentions, Register
from bifolium.site.layers.registers.name_markup import is_code
from bifolium.site.model.paths import slug

_PAGE_WEIGHT = 350
_LINKS_PER_DOCUMENT = 40


def former_pages(register: Register, matches: Iterable[Match]) -> list[dict[str, str]]:
    """For each page, the present address of each anchor. An entry that is no longer made is left out."""
    if register.kind in ("terms", "index"):
        return []
    entries: dict[object, tuple[str, str, EntryWithMentions | None]] = {
        id(listed): (listed.entry.name, listed.entry.href, listed)
        for listed in register.entries
        if listed.entry.file
    }
    names_by_document: defaultdict[object, Counter[str]] = defaultdict(Counter)
    for match in matches:
        mention = match.mention
        key: object = id(match.listed)
        if key not in entries or match.rule in ("prefix", "pattern"):
            if mention.kind != register.kind or not any(mention.names_by_page.values()):
                continue
            key = normalised_url(mention.pointer or mention.key)
            is_name = mention.key[:1].isupper() and not is_code(mention.key)
            name = mention.key if is_name else next(iter(mention.wordings), "")
            entries.setdefault(key, (name, "", match.listed if match.rule == "unlisted" else None))
        for page, count in mention.names_by_page.items():
            names_by_document[key][page.rpartition("/")[0]] += count
    pages: list[dict[str, str]] = []
    filled = _PAGE_WEIGHT
    for key in sorted(entries, key=lambda key: (_sort_key(entries[key][0]), *entries[key][:2])):
        counts = filter(None, names_by_document[key].values())
        weight = 1 + sum(1 + min(count, _LINKS_PER_DOCUMENT) // 3 for count in counts)
        if filled + weight > _PAGE_WEIGHT:
            pages.append({})
            filled = 0
        filled += weight
        name, _, listed = entries[key]
        if listed:
            pages[-1][listed.anchor if listed.entry.file else slug(name, keep=".")] = listed.list_href
    return pages


def _sort_key(name: str) -> str:
    return re.sub(r"[^\w ]", "", unicodedata.normalize("NFKD", name.casefold())).strip()

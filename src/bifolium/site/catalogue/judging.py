"""Chooses the origin of each field, by what it gives across a whole collection."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from bifolium.site.model.catalogue import CONFIGURED, Choice, Item, Verdict
from bifolium.tei.metadata.candidates import OTHER_TITLES
from bifolium.tei.metadata.origins import ORIGINS, TRUST
from bifolium.tei.metadata.values import Value, Values

# Two documents may share a value by chance.
_FEWEST_TO_SHARE = 3
_Found = dict[Item, Values]


def is_most(count: int, total: int) -> bool:
    return count >= _FEWEST_TO_SHARE and 2 * count > total


def judge(items: list[Item]) -> tuple[list[Choice], dict[tuple[Item, str], str]]:
    """Set the fields of the items. Returns the choices, and the origin taken for each item and field."""
    found: defaultdict[str, defaultdict[str, _Found]] = defaultdict(lambda: defaultdict(dict))
    for item in items:
        for field, by_origin in item.candidates.items():
            for xpath, values in by_origin.items():
                found[field][xpath][item] = values
    found.pop(OTHER_TITLES, None)
    choices: list[Choice] = []
    taken: dict[tuple[Item, str], str] = {}
    for field, origins in found.items():
        ranked = [CONFIGURED, *(origin.xpath for origin in ORIGINS.get(field, ()))]
        offered = {xpath: origins[xpath] for xpath in ranked if xpath in origins}
        decided: _Found = {}
        for position, (xpath, by_item) in enumerate(offered.items()):
            choice = choice_of(field, xpath, by_item.values())
            later = list(offered.items())[position + 1 :]
            if objection := _objection(choice, by_item, decided, later, len(items)):
                choice.verdict = objection
            else:
                choice.verdict = "configured" if xpath == CONFIGURED else "fallback" if decided else "first"
                # The editor's XPath stands even where it finds nothing, but a document needs a title.
                new = {
                    item: one
                    for item, one in by_item.items()
                    if item not in decided and (one or field != "title")
                }
                choice.used = sum(map(bool, new.values()))
                decided |= new
                taken |= {(item, field): xpath for item in new}
            choices.append(choice)
        for item, values in decided.items():
            if values:
                item.fields[field] = values
    return choices, taken


def choice_of(field: str, xpath: str, found: Iterable[Values]) -> Choice:
    counts = Counter(", ".join(map(_identity, values)) for values in found if values)
    commonest, count = counts.most_common(1)[0] if counts else ("", 0)
    return Choice(field, xpath, "first", counts.total(), 0, len(counts), commonest, count)


def _identity(value: Value) -> str:
    if value.dating and value.dating.when:
        return "/".join(filter(None, (value.dating.when, value.dating.until)))
    return value.text or value.key


def _objection(
    choice: Choice, by_item: _Found, decided: _Found, later: list[tuple[str, _Found]], total: int
) -> Verdict | None:
    if choice.xpath == CONFIGURED:
        return None
    trust = TRUST[choice.xpath]
    if trust == "inherited":
        both = [item for item in by_item if decided.get(item)]
        differing = sum(_language(by_item[item]) != _language(decided[item]) for item in both)
        return "contradicted" if is_most(differing, len(both)) else None
    if choice.field != "date":
        return None
    if trust == "words" and (choice.found < _FEWEST_TO_SHARE or 4 * choice.found < total):
        return "rare"
    if trust == "source" and 2 * len(decided) > total:
        return "source"
    if not is_most(choice.commonest_count, total):
        return None
    # The poems of one manuscript do share its date, so that gives way only to dates that differ.
    rivals = (choice_of("date", xpath, other.values()) for xpath, other in later if TRUST[xpath] != "source")
    has_rival = any(is_most(one.found, total) and not is_most(one.commonest_count, total) for one in rivals)
    return "shared" if has_rival or trust != "stated" else None


def _language(values: Values) -> str:
    return values[0].key.partition("-")[0]

"""Says how many names found their entry, and by which rule."""

from collections.abc import Iterator, Mapping

from bifolium._wording import counted, listed
from bifolium.site.layers.registers.matching import Rule
from bifolium.site.layers.registers.report import Tally, key_patterns, model_prefixes
from bifolium.site.model.edition import Edition
from bifolium.site.model.explanation import Finding, Setting, Topic, nested_setting

_RULES: dict[Rule, str] = {
    "pattern": "by your `id_pattern`",
    "pointer": "by a pointer to the entry",
    "url": "by a URL that the entry has too",
    "key": "by a key that the entry has",
    "id": "by the entry's id, whatever file the pointer names",
    "prefix": "by a constant prefix between keys and ids",
    "unlisted": "in no list, and indexed by their own words",
    "none": "in no list, and so not in the index",
}


def explain_names(edition: Edition, tallies: Mapping[str, Tally]) -> Topic:
    used = {kind: tally for kind, tally in tallies.items() if tally.names_by_rule.total() or tally.ids}
    return Topic(
        "Names", [_finding(edition, kind, used[kind]) for kind in sorted(used, key=lambda kind: not kind)]
    )


def _finding(edition: Edition, kind: str, tally: Tally) -> Finding:
    total = tally.names_by_rule.total()
    entries = f"{len(tally.ids):,} {'entry' if len(tally.ids) == 1 else 'entries'}"
    lists = f"The lists have {entries}." if tally.ids else "There is no list."
    statement = (
        f"{kind.capitalize() or 'Of no stated kind'}: "
        f"{tally.found:,} of {counted(total, 'name')} found an entry in a list. {lists if kind else ''}"
    )
    details = [f"{count:,} {_RULES[rule]}" for rule, count in tally.names_by_rule.most_common()]
    if misses := sorted(tally.misses, key=lambda key: -tally.misses[key].count):
        ids = [one for one in tally.ids if one][:2]
        details.append(f"Keys with no entry: {listed(misses, 3)}")
        details += [f"The ids in the lists are like {listed(ids)}"] if ids else []
    return Finding(statement.strip(), details, list(_settings(edition, kind, tally)) if kind else [])


def _settings(edition: Edition, kind: str, tally: Tally) -> Iterator[Setting]:
    def setting(purpose: str, values: Mapping[str, str | bool], is_proposed: bool = False) -> Setting:
        return nested_setting(purpose, edition.folder, ["registers", kind], values, is_proposed=is_proposed)

    if prefixes := tally.prefixes:
        key, own = min(prefixes.ids.items())
        is_applied = prefixes.is_one_sided
        purpose = f"{key} is taken for {own}. To change that, edit" if is_applied else f"If {key} means {own}"
        yield setting(purpose, key_patterns(prefixes), is_proposed=is_applied)
    elif 2 * tally.found < tally.names_by_rule.total() and tally.misses and any(tally.ids):
        model = model_prefixes(min(tally.misses), next(filter(None, tally.ids)))
        yield setting("If the keys stand for these ids, say how, in this form", key_patterns(model))
    if tally.names_by_rule["unlisted"]:
        yield setting("To index only the names that a list has", {"unlisted": False})
    if tally.names_by_rule["none"] and not edition.config.registers.of(kind).unlisted:
        yield setting("To index the names that no list has", {"unlisted": True})

"""How many names found their entry, and the warnings about those that did not."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field

from bifolium._config import CONFIG_FILE
from bifolium._config_tables import RegisterSettings
from bifolium._diagnostics import Location
from bifolium.site.layers.registers.matching import EntryMatcher, Match, Rule, written_key
from bifolium.site.layers.registers.prefixes import Prefixes
from bifolium.site.layers.registers.unlisted import NamedDocuments, is_regular_name
from bifolium.site.model.edition import Edition

_MOST_SINGLE_WARNINGS = 20
_EXAMPLES = 3


@dataclass
class Miss:
    """A key or a pointer that no list has."""

    location: Location
    is_pointer: bool
    is_named: bool
    """It is a URL or a name in its regular form, which needs no list."""
    count: int = 0


@dataclass
class Tally:
    """For one kind of register; the kind "" has the names that do not say what they name."""

    ids: list[str] = field(default_factory=list)
    """Of the listed entries; "" for one that has none."""
    names_by_rule: Counter[Rule] = field(default_factory=Counter)
    prefixes: Prefixes | None = None
    """They were applied only if they are one-sided."""
    misses: dict[str, Miss] = field(default_factory=dict)
    """By the key as it is written."""

    @property
    def found(self) -> int:
        return self.names_by_rule.total() - self.names_by_rule["unlisted"] - self.names_by_rule["none"]


def tally(matcher: EntryMatcher, documents: NamedDocuments) -> dict[str, Tally]:
    tallies: defaultdict[str, Tally] = defaultdict(Tally)
    for listed in matcher.entries:
        if not listed.entry.needs_mention:
            tallies[listed.entry.kind].ids.append(listed.entry.id)
    for kind, prefixes in matcher.prefixes.items():
        tallies[kind].prefixes = prefixes
    for match in matcher.matches:
        if match.mention.passages and (match.listed or match.mention.location):
            _count(tallies[match.listed.entry.kind if match.listed else match.mention.kind], match, documents)
    return dict(tallies)


def _count(counted: Tally, match: Match, documents: NamedDocuments) -> None:
    mention = match.mention
    counted.names_by_rule[match.rule] += len(mention.passages)
    if match.rule not in ("unlisted", "none") or not mention.location:
        return
    if mention.target or documents.link_for(mention) or not (mention.kind or mention.pointer):
        return
    is_pointer = bool(mention.pointer) and not mention.is_remote
    is_named = mention.is_remote or (not is_pointer and (is_regular_name(mention.key) or bool(mention.geo)))
    miss = counted.misses.setdefault(written_key(mention), Miss(mention.location, is_pointer, is_named))
    miss.count += len(mention.passages)


def pattern_setting(kind: str, prefixes: Prefixes) -> str:
    """The line of `bifolium.toml` that joins keys to ids by these prefixes."""
    pairs = (f"{key} = '{value}'" for key, value in key_patterns(prefixes).items())
    return f"registers.{kind} = {{ {', '.join(pairs)} }}"


def key_patterns(prefixes: Prefixes) -> dict[str, str]:
    escaped = re.sub(r"[.?*+^$()\[\]{}|\\]", r"\\\g<0>", prefixes.of_keys)
    return {"key_pattern": f"{escaped}(.+)", "id_pattern": f"{prefixes.of_ids}$1"}


def model_prefixes(key: str, own: str) -> Prefixes:
    """What stands before the numbers of a key and an id, to show the form of the setting."""
    return Prefixes(re.sub(r"\d.*|^\D*$", "", key), re.sub(r"\d.*|^\D*$", "", own), {})


def warn_of_misses(edition: Edition, tallies: dict[str, Tally]) -> None:
    for kind, counted in tallies.items():
        settings = edition.config.registers.of(kind) if kind else RegisterSettings()
        if settings.unlisted is None:
            for location, name, message in _warnings(kind, counted):
                edition.diagnostics.warn(location, name, message)


def _warnings(kind: str, counted: Tally) -> list[tuple[Location, str, str]]:
    proposed = counted.prefixes if counted.prefixes and not counted.prefixes.is_one_sided else None
    unnamed = {key: miss for key, miss in counted.misses.items() if not miss.is_named}
    local = {key: miss for key, miss in counted.misses.items() if proposed or "://" not in key}
    most_miss = counted.ids and sum(miss.count for miss in local.values()) > counted.found
    if most_miss and (unnamed or proposed or len(local) > _EXAMPLES):
        return [_together(kind, local, _advice_on_keys(kind, counted, local, proposed))]
    accept = f"add to {CONFIG_FILE}: registers.{kind}.unlisted = true"
    if kind and not counted.ids and len(unnamed) > _EXAMPLES:
        advice = (
            "the edition has no such list, so the index names them by their words in the text; "
            f"add the file with the list, or, to keep this index, {accept}"
        )
        return [_together(kind, unnamed, advice)]
    faulty = {key: miss for key, miss in unnamed.items() if miss.is_pointer or counted.ids}
    if len(faulty) > _MOST_SINGLE_WARNINGS:
        advice = f", or, to index them by their words in the text, {accept}" if kind else ""
        return [_together(kind, faulty, f"correct them or add the entries{advice}")]
    return [(miss.location, "dangling-pointer", _singly(key, miss)) for key, miss in faulty.items()]


def _advice_on_keys(kind: str, counted: Tally, misses: dict[str, Miss], proposed: Prefixes | None) -> str:
    example = next(filter(None, counted.ids), "")
    cause = f"that is most of them, and the list has {f'ids such as {example}' if example else 'no ids'}"
    if proposed:
        key, own = min(proposed.ids.items())
        return f"{cause}; if {key} means {own}, add to {CONFIG_FILE}: {pattern_setting(kind, proposed)}"
    model = model_prefixes(min(misses), example)
    return (
        f"{cause}; add the entries, or say in {CONFIG_FILE} how a key becomes an id, in this form: "
        f"{pattern_setting(kind, model)}, or index them by their own words: registers.{kind}.unlisted = true"
    )


def _together(kind: str, misses: dict[str, Miss], advice: str) -> tuple[Location, str, str]:
    commonest = sorted(misses, key=lambda key: (-misses[key].count, key))
    total = sum(miss.count for miss in misses.values())
    names = "1 name has" if total == 1 else f"{total:,} names have"
    examples = ", ".join(commonest[:_EXAMPLES])
    more = f" and {len(misses) - _EXAMPLES:,} other keys" if len(misses) > _EXAMPLES else ""
    where = f"a list of {kind}".replace("list of bibliography", "bibliography") if kind else "any list"
    message = f"{names} no entry in {where} ({examples}{more}): {advice}"
    return misses[commonest[0]].location, "unlisted-names", message


def _singly(key: str, miss: Miss) -> str:
    attribute = "@ref points to" if miss.is_pointer else "@key is"
    uses = f" ({miss.count:,} names have it)" if miss.count > 1 else ""
    return f"{attribute} {key}, which no list has{uses}; correct it, or add the entry"

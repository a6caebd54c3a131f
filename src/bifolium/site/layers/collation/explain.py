"""Which version is the base of each computed apparatus, and why."""

from collections.abc import Sequence

from bifolium._config_tables import ParallelSet
from bifolium._toml import toml_value
from bifolium._wording import listed
from bifolium.site.layers.parallel.collating import CollatedVersions
from bifolium.site.model.explanation import Finding, Setting, Topic

_MOST_NAMED = 10


def explain_collations(sets: Sequence[tuple[ParallelSet, CollatedVersions]]) -> list[Topic]:
    findings = [_finding(given, chosen) for given, chosen in sets if chosen.positions]
    if len(findings) > _MOST_NAMED:
        findings[_MOST_NAMED:] = [Finding(f"{len(findings) - _MOST_NAMED:,} more sets are collated.")]
    return [Topic("Computed apparatus", findings)]


def _finding(given: ParallelSet, chosen: CollatedVersions) -> Finding:
    base, *others = (given.versions[position] for position in chosen.positions)
    reason = "`collate` names it" if chosen.is_base_named else "it is the first of the set's `versions`"
    statement = f"The base of {given.title} is {base}, because {reason}."
    settings = [_collate("For another base", others[0])]
    if foreign := [given.versions[position] for position in chosen.in_other_languages]:
        statement += f" Not collated, being in another language: {listed(foreign)}."
        settings.append(_collate("To name all that are collated, the base first", [base, *others, *foreign]))
    return Finding(statement, [f"collated with it: {', '.join(others)}"], settings)


def _collate(purpose: str, value: str | list[str]) -> Setting:
    return Setting(purpose, [f"collate = {toml_value(value)}"], under="its [[parallel]]")

"""Says what a folder holds in place of TEI."""

from collections import Counter
from collections.abc import Sequence

from bifolium._wording import counted, listed
from bifolium.site.model.passed_over import PassedOver, Reason

_REMEDIES = {
    Reason.EXCLUDED: "shorten `exclude` in bifolium.toml",
    Reason.NOT_TEI: "a TEI file has the root <TEI>, so convert these or name another folder",
    Reason.STAND_OFF: "add the texts that it points to",
    Reason.SITE: "name the folder of its sources instead",
}
_MOST_FINDINGS = 5


def describe(passed_over: Sequence[PassedOver], other_suffixes: Counter[str]) -> str:
    """The message of the error."""
    groups: dict[tuple[Reason, str], list[str]] = {}
    for one in sorted(passed_over, key=lambda one: one.reason not in _REMEDIES):
        if one.name != ".git/":
            root = one.detail if one.reason is Reason.NOT_TEI else ""
            groups.setdefault((one.reason, root), []).append(one.name)
    findings = [_finding(names, *key) for key, names in groups.items()][:_MOST_FINDINGS]
    kinds = [counted(count, f"{suffix} file") for suffix, count in other_suffixes.most_common(4) if suffix]
    if kinds:
        findings.append(f"{listed(kinds)} cannot be a text")
    reasons = {reason for reason, _ in groups}
    remedy = next(
        (remedy for reason, remedy in _REMEDIES.items() if reason in reasons),
        "name a folder that holds .xml files, or one file",
    )
    if Reason.PLAIN_TEXT in reasons:
        remedy += ', or publish the plain texts with include = ["*.txt"] in bifolium.toml'
    return f"there is no TEI document here{': ' if findings else ''}{', '.join(findings)}; {remedy}"


def _finding(names: list[str], reason: Reason, root: str) -> str:
    others = f" (like {len(names) - 1:,} more)" if len(names) > 1 else ""
    return f"{names[0]}{others} {f'has the root <{root}>' if root else f'is {reason.value}'}"

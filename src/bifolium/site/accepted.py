"""The warnings that the editor has seen and accepts, so that `--strict` stops only at new ones."""

from collections import Counter
from collections.abc import Iterable, Sequence

from bifolium._diagnostics import Diagnostic, Diagnostics, split_message
from bifolium._toml import toml_value
from bifolium._wording import counted


def without_accepted(found: Diagnostics, accept: Sequence[str]) -> Diagnostics:
    """One notice counts the accepted warnings, so that they are not forgotten."""
    kept, counts = Diagnostics(), Counter[str]()
    kept.notices += found.notices
    for one in found:
        if one.severity == "warning" and any(_accepts(entry, one) for entry in accept):
            counts[one.kind] += 1
        else:
            kept.add(one)
    if counts:
        kinds = ", ".join(f"{count:,} {kind}" for kind, count in sorted(counts.items()))
        kept.notify(f"`accept` hides {counted(counts.total(), 'warning')}: {kinds}")
    return kept


def _accepts(entry: str, warning: Diagnostic) -> bool:
    """An entry is a kind, maybe followed by words that the cause must contain."""
    kind, _, words = entry.strip().partition(" ")
    return kind == warning.kind and words.strip() in split_message(warning.message)[0]


def how_to_accept(warnings: Iterable[Diagnostic]) -> str:
    kinds = sorted({one.kind for one in warnings})
    return f"To allow warnings that you cannot mend, name them in bifolium.toml: accept = {toml_value(kinds)}"

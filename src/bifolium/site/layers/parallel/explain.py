"""Which parallel sets were made unasked, and which files a setting passed over."""

from collections.abc import Iterator

from bifolium.site.layers.parallel.sets import EditionSets
from bifolium.site.model.explanation import Finding, Topic, setting

_MOST_NAMED = 10


def explain_sets(sets: EditionSets) -> Topic:
    return Topic("Parallel texts", list(_findings(sets)))


def _findings(sets: EditionSets) -> Iterator[Finding]:
    if guessed := [" and ".join(sets.by_folder[folder].versions) for folder in sets.guessed]:
        yield Finding(
            f"In {_files(guessed)} an original and its translation were found by their @type. "
            "They face each other in rows, without word links, on a page that the document leads to.",
            _first(guessed),
            [setting("To make no such pages", "facing_translations", False)],
        )
    for number, names in sets.passed_over.items():
        statement = f"[[parallel]] number {number + 1} finds no second version for {_files(names)}."
        yield Finding(statement, _first(names))


def _files(names: list[str]) -> str:
    return f"{len(names):,} file{'s' * (len(names) != 1)}"


def _first(names: list[str]) -> list[str]:
    rest = len(names) - _MOST_NAMED
    return [*names[:_MOST_NAMED], *([f"and {rest:,} more"] if rest > 0 else [])]

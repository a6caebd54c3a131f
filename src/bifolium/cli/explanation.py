"""What the build inferred, as text for the terminal and as the comments of a configuration."""

import textwrap
from collections.abc import Iterator, Sequence

from bifolium._config import CONFIG_FILE
from bifolium.site.model.explanation import Finding, Topic

HOW_TO_PASTE = (
    f"A setting goes at the top of {CONFIG_FILE}, unless a table is named for it. "
    "If its key is there already, replace that line."
)
_WIDTH = 100
_MOST_DETAILS = 6


def as_text(topics: Sequence[Topic], verbose: bool) -> str:
    lines = []
    for topic in topics:
        lines += [_printable(topic.title), "=" * len(topic.title), ""]
        if topic.table:
            tables = (f"    {line}" for line in (*topic.outer_tables, *topic.table))
            lines += ["Its settings go under these lines:", *tables, ""]
        for finding in topic.findings:
            lines += _wrapped(finding.statement, "")
            lines += _details(finding, "  ", None if verbose else _MOST_DETAILS)
            for setting in finding.settings:
                lines += [*_wrapped(setting.heading, "  "), *(f"    {line}" for line in setting.lines)]
            lines.append("")
    return "\n".join([*lines, *_wrapped(HOW_TO_PASTE, ""), ""]) if lines else ""


def as_comments(topics: Sequence[Topic]) -> str:
    """Remarks begin with "##", and the proposed settings with "# ". Tables come last, as TOML needs."""
    lines = []
    for topic in sorted(topics, key=lambda topic: bool(topic.table)):
        lines += ["", "", f"## {_printable(topic.title).upper()}", *(f"# {line}" for line in topic.table)]
        for finding in topic.findings:
            lines += ["", *_wrapped(finding.statement, "## "), *_details(finding, "## ", _MOST_DETAILS)]
            for setting in finding.settings:
                lines += _wrapped(setting.heading, "## ")
                lines += [f"{'# ' if setting.is_proposed else '##   '}{line}" for line in setting.lines]
    return "\n".join([*lines[1:], ""])


def _details(finding: Finding, margin: str, most: int | None) -> Iterator[str]:
    shown = finding.details[:most]
    for detail in shown:
        yield from _wrapped(detail, f"{margin}- ", f"{margin}  ")
    if rest := len(finding.details) - len(shown):
        yield f"{margin}- and {rest:,} more (check --explain --verbose lists them)"


def _wrapped(text: str, first: str, later: str | None = None) -> list[str]:
    return textwrap.wrap(
        _printable(text),
        _WIDTH,
        initial_indent=first,
        subsequent_indent=first if later is None else later,
        break_long_words=False,
        break_on_hyphens=False,
    )


def _printable(text: str) -> str:
    """A control character in a file's name or a title would end a comment, or command the terminal."""
    return "".join(character if character.isprintable() else " " for character in text)

"""`bifolium check`."""

import json
import os
from dataclasses import asdict
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from bifolium._diagnostics import Diagnostic
from bifolium._report import BuildReport
from bifolium._wording import counted
from bifolium.cli.build import Jobs, Source, Strict, Verbose, progress_bar, source_or_default
from bifolium.cli.reporting import print_diagnostics, print_notices, write_result

if TYPE_CHECKING:
    from bifolium.site.model.explanation import Topic

_MESSAGE_ESCAPES = str.maketrans({"%": "%25", "\r": "%0D", "\n": "%0A"})
_PROPERTY_ESCAPES = _MESSAGE_ESCAPES | str.maketrans({":": "%3A", ",": "%2C"})


class ReportFormat(StrEnum):
    TEXT = "text"
    JSON = "json"
    GITHUB = "github"


def check(
    source: Source = None,
    report_format: Annotated[
        ReportFormat,
        typer.Option("--format", help="For people, for programs, or as annotations in GitHub Actions."),
    ] = ReportFormat.TEXT,
    schema: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Validate against this RELAX NG schema, not the configured one."),
    ] = None,
    explain: Annotated[
        bool, typer.Option("--explain", help="Say what was guessed, and which settings would change it.")
    ] = False,
    jobs: Jobs = None,
    strict: Strict = False,
    verbose: Verbose = False,
) -> None:
    """Report all that a build would, and write nothing.

    Example: bifolium check letters --schema tei_all.rng --strict
    """
    from bifolium.cli.check.checking import check_edition
    from bifolium.cli.explanation import as_text
    from bifolium.site.pipeline import BuildOptions

    topics: list[Topic] = []
    with progress_bar() as progress:
        options = BuildOptions(jobs, progress=progress, explain=topics.extend if explain else None)
        report = check_edition(source_or_default(source), schema, options)
    if topics and report_format is not ReportFormat.JSON:
        typer.echo(as_text(topics, verbose))
    passes = not report.errors and not (strict and report.warnings)
    if report_format is ReportFormat.JSON:
        write_result(_as_json(report, passes, topics if explain else None), None, ())
    elif report_format is ReportFormat.GITHUB:
        # GitHub shows only the first few annotations.
        lines = [*map(_github_annotation, [*report.errors, *report.warnings]), _summary(report, passes)]
        write_result("".join(f"{line}\n" for line in lines).encode(errors="replace"), None, ())
    else:
        print_notices(report.notices)
        print_diagnostics(report.diagnostics, verbose)
        typer.echo(_summary(report, passes))
    raise typer.Exit(0 if passes else 1)


def _summary(report: BuildReport, passes: bool) -> str:
    counts = f"{counted(len(report.errors), 'error')}, {counted(len(report.warnings), 'warning')}"
    checked = f"Checked {counted(report.documents, 'document')}: {counts}"
    if passes or report.errors:
        return f"{checked}."
    from bifolium.site.accepted import how_to_accept

    return f"{checked}, and --strict allows none.\n{how_to_accept(report.warnings)}"


def _as_json(report: BuildReport, passes: bool, topics: "list[Topic] | None") -> str:
    diagnostics = [
        vars(found.location) | {"severity": found.severity, "kind": found.kind, "message": found.message}
        for found in report.diagnostics
    ]
    counts = {"documents": report.documents, "errors": len(report.errors), "warnings": len(report.warnings)}
    explanation = {} if topics is None else {"explanation": list(map(asdict, topics))}
    notices = {"notices": report.notices} if report.notices else {}
    result = {"ok": passes, **counts, "diagnostics": diagnostics, **notices, **explanation}
    return json.dumps(result, indent=2) + "\n"


def _github_annotation(found: Diagnostic) -> str:
    """GitHub finds a file by its path from the top of the repository."""
    path, top = Path(found.location.file).resolve(), Path(os.environ.get("GITHUB_WORKSPACE", "")).resolve()
    file = (
        (path.relative_to(top) if path.is_relative_to(top) else path).as_posix().translate(_PROPERTY_ESCAPES)
    )
    place = f"file={file},line={found.location.line},col={found.location.column}"
    return f"::{found.severity} {place},title={found.kind}::{found.message.translate(_MESSAGE_ESCAPES)}"

"""`bifolium build`."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from bifolium._report import BuildReport
from bifolium._wording import counted, file_size
from bifolium.cli.reporting import print_diagnostics, print_notices

Source = Annotated[
    Path | None,
    typer.Argument(
        metavar="SOURCE", help="A folder of TEI, or one file. By default site_src, else this folder."
    ),
]
Jobs = Annotated[
    int | None, typer.Option("--jobs", "-j", min=1, help="Processes to use. By default, all cores.")
]
Strict = Annotated[bool, typer.Option("--strict", help="Treat warnings as errors.")]
Verbose = Annotated[
    bool, typer.Option("--verbose", "-v", help="List every warning, not one line for each cause.")
]


def source_or_default(source: Path | None) -> Path:
    is_project = Path("site_src").is_dir() and not Path("bifolium.toml").exists()
    return source or Path("site_src" if is_project else ".")


def build(
    source: Source = None,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="OUT", help="The site's folder.")] = Path(
        "site"
    ),
    jobs: Jobs = None,
    strict: Strict = False,
    keep_going: Annotated[
        bool, typer.Option("--keep-going", help="Publish the readable files despite errors.")
    ] = False,
    no_cache: Annotated[bool, typer.Option("--no-cache", help="Neither use nor keep earlier work.")] = False,
    verbose: Verbose = False,
) -> None:
    """Build the site.

    Example: bifolium build letters -o public
    """
    started = time.perf_counter()
    from bifolium.books.building import build_with_books
    from bifolium.site.pipeline import BuildOptions

    with progress_bar() as progress:
        report = build_with_books(
            source_or_default(source), output, BuildOptions(jobs, strict, keep_going, not no_cache, progress)
        )
    print_notices(report.notices)
    print_diagnostics(report.diagnostics, verbose)
    typer.echo(summary(report, time.perf_counter() - started))
    raise typer.Exit(0 if report.ok else 1)


def summary(report: BuildReport, seconds: float) -> str:
    counts = [
        counted(len(found), noun)
        for found, noun in ((report.errors, "error"), (report.warnings, "warning"))
        if found
    ]
    if not report.published:
        if report.errors:
            return f"Nothing was published: {', '.join(counts)}."
        from bifolium.site.accepted import how_to_accept

        refusal = f"Nothing was published: {', '.join(counts)}, and --strict allows none."
        return f"{refusal}\n{how_to_accept(report.warnings)}"
    built = ", ".join(
        map(counted, (report.documents, report.words, report.pages), ("document", "word", "page"))
    )
    remark = f" with {' and '.join(counts)}" if counts else ""
    lines = [f"Built {built} in {seconds:.1f} s{remark}."]
    lines.append(f"The site has {counted(report.files, 'file')} and takes {file_size(report.size)}.")
    if report.unknown_elements:
        listed = ", ".join(f"{name} ({count})" for name, count in sorted(report.unknown_elements.items()))
        lines.append(f"Elements with no rule: {listed}")
    return "\n".join([*lines, f"Open {(report.output / 'index.html').resolve().as_uri()}"])


@contextmanager
def progress_bar() -> Iterator[Callable[[str, int, int], None] | None]:
    """A callback that draws a progress bar, or None if standard error is not a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    # A refreshing thread would keep the workers from being forked.
    with Progress(console=Console(stderr=True), transient=True, auto_refresh=False) as bar:
        task = bar.add_task("Starting", total=None)
        yield lambda step, done, total: bar.update(
            task, description=step, completed=done, total=total, refresh=done % 10 == 1
        )

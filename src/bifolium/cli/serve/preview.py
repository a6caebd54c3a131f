"""Runs the preview. The server has its own thread; builds run in the main one, where Saxon started."""

import signal
import threading
import time
import traceback
import webbrowser
from collections.abc import Container
from contextlib import ExitStack, suppress
from dataclasses import replace
from pathlib import Path

import typer

from bifolium._access import Access
from bifolium._config import edition_folder
from bifolium._diagnostics import Diagnostic, InputError, Location
from bifolium._report import BuildReport
from bifolium._wording import counted
from bifolium.books.building import build_with_books
from bifolium.cli.build import progress_bar
from bifolium.cli.reporting import print_diagnostics, print_notices
from bifolium.cli.serve.editor.sessions import Sessions
from bifolium.cli.serve.pages import EXPLAIN_PATH
from bifolium.cli.serve.server import open_server
from bifolium.cli.serve.state import Preview
from bifolium.cli.serve.watching import saves
from bifolium.site.engine.temporary import temporary_site
from bifolium.site.model.paths import href
from bifolium.site.pipeline import BuildOptions


def run_preview(
    source: Path,
    host: str,
    port: int | None,
    options: BuildOptions,
    open_browser: bool,
    verbose: bool,
    edit: bool = False,
) -> None:
    if not source.exists():
        raise InputError(
            Location(str(source)), "there is no such file or folder; check the path", "unreadable"
        )
    folder = source if source.is_dir() else edition_folder(source)
    with (
        suppress(KeyboardInterrupt),
        temporary_site() as site,
        open_server(host, port, preview := Preview(site), Access(folder)) as server,
        ExitStack() as stack,
    ):
        # SIGTERM cleans up as Ctrl-C does.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        printed: Container[Diagnostic] = ()
        turns = saves(folder)
        if edit:
            server.sessions = sessions = Sessions(site)
            options = replace(options, inspect=sessions.take_sets)
            turns = saves(folder, sessions.is_own_save, sessions.work)
        for number, _ in enumerate(turns):
            if server.sessions:
                server.sessions.before_build()
            with preview.building():
                printed = _rebuild(source, preview, options, printed, verbose, is_first=not number)
            if not number:
                threading.Thread(target=server.serve_forever, args=[0.1], daemon=True).start()
                stack.callback(server.shutdown)
                audience = "" if server.is_private else " Other computers on the network can read it too."
                typer.echo(f"Serving at {server.url} until Ctrl-C.{audience}")
                typer.echo(f"What was guessed, and how to change it: {server.url}{EXPLAIN_PATH[1:]}")
                first_page = _announce_editor(server.url, server.sessions) if server.sessions else server.url
                if open_browser:
                    webbrowser.open(first_page)


def _announce_editor(url: str, sessions: Sessions) -> str:
    """Say where alignments can be corrected, and return that address."""
    if not sessions.folders:
        typer.echo("There is no parallel text to correct yet; name its versions in bifolium.toml.")
        return url
    folder = sessions.folders[0] if len(sessions.folders) == 1 else "parallel"
    typer.echo(f"Correct the alignment at {(address := url + href(folder))}/")
    return f"{address}/"


def _rebuild(
    source: Path,
    preview: Preview,
    options: BuildOptions,
    printed: Container[Diagnostic],
    verbose: bool,
    is_first: bool,
) -> set[Diagnostic]:
    """Build, print the diagnostics that are not `printed` yet, and return all but the errors."""
    started = time.perf_counter()
    report = _build(source, preview.site, replace(options, explain=preview.keep_topics))
    preview.faults = report.errors or ([] if report.published else report.warnings)
    print_diagnostics((found for found in report.diagnostics if found not in printed), verbose)
    if is_first:
        print_notices(report.notices)
    seconds = time.perf_counter() - started
    outcome = f"Built {counted(report.pages, 'page')} in {seconds:.1f} s" if report.published else "Not built"
    faults = f"{counted(len(report.errors), 'error')}, {counted(len(report.warnings), 'warning')}"
    typer.echo(f"{time.strftime('%H:%M:%S')} {outcome}: {faults}.")
    return set(report.diagnostics) - set(report.errors)


def _build(source: Path, site: Path, options: BuildOptions) -> BuildReport:
    try:
        with progress_bar() as progress:
            return build_with_books(source, site, replace(options, progress=progress))
    except Exception as error:
        # Keep serving: the cause may be a half-written file, and the next build may succeed.
        traceback.print_exc()
        message = f"the build failed unexpectedly ({error!r}); save again, and report it if it stays"
        return BuildReport(
            output=site, diagnostics=(Diagnostic(Location(str(source)), "error", "internal", message),)
        )

"""Printing the diagnostics of a command, and writing its result."""

import io
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

import typer

from bifolium._causes import grouped_lines
from bifolium._diagnostics import Diagnostic, Diagnostics, InputError, Location
from bifolium._textfile import unusable_name
from bifolium.cli.backups import keep_earlier_alignment


def set_up_streams() -> None:
    """Make printing safe for any name. Windows gives a redirected stream a code page with few letters."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def print_diagnostics(found: Iterable[Diagnostic], verbose: bool = False) -> None:
    for line in grouped_lines(found, None if verbose else 5):
        typer.echo(line, err=True)


def print_notices(notices: Iterable[str]) -> None:
    for notice in notices:
        typer.echo(f"Notice: {notice}", err=True)


@contextmanager
def reporting() -> Iterator[Diagnostics]:
    """Collect a command's diagnostics, print them, and exit with 1 if one is an error."""
    diagnostics = Diagnostics()
    try:
        yield diagnostics
    except InputError as error:
        diagnostics.add(error.diagnostic)
    except UnicodeEncodeError as error:
        diagnostics.error(Location("."), "unreadable", unusable_name(error))
    print_diagnostics(diagnostics, verbose=True)
    if diagnostics.errors:
        raise typer.Exit(1)


def write_result(
    result: str | bytes, output: Path | None, sources: Iterable[Path], using: Iterable[Path] = ()
) -> None:
    """Write UTF-8 to `output`, or to standard output whatever the terminal's code page.

    An alignment that is replaced is kept as a copy. `using` are those from which the result was made.
    """
    data = result.encode() if isinstance(result, str) else result
    if output is None:
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
        return
    if output.exists() and any(source.exists() and output.samefile(source) for source in sources):
        raise InputError(Location(str(output)), "this file is a source; choose another output", "output")
    try:
        output.parent.mkdir(parents=True, exist_ok=True)
        print_diagnostics(keep_earlier_alignment(output, data, using))
        output.write_bytes(data)
    except OSError as error:
        raise InputError(
            Location(str(output)), f"cannot write the file: {error.strerror}", "output"
        ) from None

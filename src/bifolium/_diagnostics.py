"""Errors and warnings about the input, with their locations."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

Severity = Literal["error", "warning"]


@dataclass(frozen=True, order=True)
class Location:
    file: str
    line: int = 1
    column: int = 1

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}"


@dataclass(frozen=True, order=True)
class Diagnostic:
    """One error or warning. `kind` is a short stable name, such as "dangling-pointer"."""

    location: Location
    severity: Severity
    kind: str
    message: str

    def __str__(self) -> str:
        return f"{self.location}: {self.severity}: {self.message}"


class InputError(Exception):
    """The input cannot be used. The message gives the cause and what to do."""

    def __init__(self, location: Location, message: str, kind: str = "bad-input") -> None:
        super().__init__(location, message, kind)
        self.diagnostic = Diagnostic(location, "error", kind, message)

    def __str__(self) -> str:
        return str(self.diagnostic)


class Diagnostics:
    """Collects diagnostics without duplicates, so that one run reports them all."""

    def __init__(self, found: Iterable[Diagnostic] = ()) -> None:
        self._found = dict.fromkeys(found)
        self.notices: list[str] = []
        """Remarks on the whole run that are no fault of the sources, and so no diagnostics."""

    def __iter__(self) -> Iterator[Diagnostic]:
        return iter(sorted(self._found))

    def add(self, *found: Diagnostic) -> None:
        self._found.update(dict.fromkeys(found))

    def warn(self, location: Location, kind: str, message: str) -> None:
        self.add(Diagnostic(location, "warning", kind, message))

    def notify(self, message: str) -> None:
        if message not in self.notices:
            self.notices.append(message)

    def error(self, location: Location, kind: str, message: str) -> None:
        self.add(Diagnostic(location, "error", kind, message))

    def discard(self, kind: str) -> None:
        self._found = {found: None for found in self._found if found.kind != kind}

    @property
    def errors(self) -> list[Diagnostic]:
        return sorted(found for found in self._found if found.severity == "error")

    @property
    def warnings(self) -> list[Diagnostic]:
        return sorted(found for found in self._found if found.severity == "warning")


def split_message(message: str) -> tuple[str, str]:
    """The cause and the remedy, which may be empty."""
    cause, _, remedy = message.rpartition("; ")
    return (cause, remedy) if cause else (message, "")

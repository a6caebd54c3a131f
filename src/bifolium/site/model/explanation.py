"""What the build inferred and why, with the settings that would change it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from bifolium._config import CONFIG_FILE
from bifolium._diagnostics import Diagnostics
from bifolium._textfile import read_lines
from bifolium._toml import toml_location, toml_value


@dataclass(frozen=True)
class Setting:
    purpose: str
    """Such as "To leave them out"."""
    lines: Sequence[str]
    """Of `bifolium.toml`. A list holds what the configuration has already, so that it can replace that."""
    is_proposed: bool = False
    """Whether `init` offers it to be uncommented. All such settings of an edition must be valid together."""
    under: str = ""
    """The header of the table in the present file that holds such keys, such as "[registers.people]"."""

    @property
    def heading(self) -> str:
        return f"{self.purpose}, under {self.under}:" if self.under else f"{self.purpose}:"


def setting(purpose: str, key: str, value: str | bool | Sequence[str], is_proposed: bool = False) -> Setting:
    return Setting(purpose, [f"{key} = {toml_value(value)}"], is_proposed)


def nested_setting(
    purpose: str,
    folder: Path | None,
    keys: Sequence[str],
    values: Mapping[str, str | bool],
    within: Sequence[str | int] = (),
    is_proposed: bool = False,
) -> Setting:
    """Values in the table `keys`. TOML forbids dotted keys for a table that has a header in the file.

    `within` are the keys of the table that holds this one. `folder` is None if that is not in the file yet.
    """
    path = (folder or Path()) / CONFIG_FILE
    lines = read_lines(path, Diagnostics()) if folder and path.is_file() else []
    under, prefix = "", keys
    for depth in range(1, len(keys) + 1) if lines else ():
        names = [key for key in (*within, *keys[:depth]) if isinstance(key, str)]
        line = lines[toml_location(path, *within, *keys[:depth]).line - 1]
        if "".join(line.partition("#")[0].split()) == (header := f"[{'.'.join(names)}]"):
            under, prefix = header, keys[depth:]
    written = [f"{'.'.join([*prefix, key])} = {toml_value(value)}" for key, value in values.items()]
    return Setting(purpose, written, is_proposed, under)


@dataclass(frozen=True)
class Finding:
    statement: str
    """One or more sentences."""
    details: Sequence[str] = ()
    settings: Sequence[Setting] = ()


@dataclass(frozen=True)
class Topic:
    title: str
    findings: Sequence[Finding]
    table: Sequence[str] = ()
    """The lines that open the table in which its settings stand. Empty for the top of the file."""
    outer_tables: Sequence[str] = ()
    """The lines of the tables that it needs before it, which earlier topics have too."""

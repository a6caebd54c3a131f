"""The texts of the interface, in the edition's language."""

from functools import cache
from pathlib import Path
from typing import Any

from bifolium._diagnostics import Diagnostics, InputError
from bifolium._resources import resource_folder
from bifolium._toml import read_toml, toml_location


def text_files(folder: Path, language: str) -> list[Path]:
    """English, the built-in language, then the edition's own; each overrides those before it."""
    built_in = resource_folder("templates") / "locales"
    built_in_files = [
        path for tag in ("en", *_tags(language)) for path in sorted((built_in / tag).glob("*.toml"))
    ]
    return built_in_files + edition_text_files(folder, language)


def edition_text_files(folder: Path, language: str) -> list[Path]:
    return [folder / f"locales/{tag}.toml" for tag in _tags(language)]


def _tags(language: str) -> list[str]:
    return list(dict.fromkeys((language.partition("-")[0].lower(), language)))


def has_texts(files: list[Path], language: str) -> bool:
    primary = language.partition("-")[0].lower()
    return primary == "en" or any(path.parent.name != "en" and path.is_file() for path in files)


def load_texts(files: list[Path], diagnostics: Diagnostics) -> dict[str, str]:
    """Keys are flat: `title` in the table `element` is "element.title"."""
    texts: dict[str, str] = {}
    for path in dict.fromkeys(filter(Path.is_file, files)):
        for key, value in _read(path, diagnostics).items():
            for name, text in value.items() if isinstance(value, dict) else [("", value)]:
                if not isinstance(text, str):
                    message = f"`{name or key}` must be text in quotation marks"
                    raise InputError(toml_location(path, key, name or key), message, "config")
                texts[f"{key}.{name}" if name else key] = text
    return texts


def _read(path: Path, diagnostics: Diagnostics) -> dict[str, Any]:
    is_built_in = path.is_relative_to(resource_folder("templates"))
    return _built_in(path, path.stat().st_mtime_ns) if is_built_in else read_toml(path, diagnostics)


@cache
def _built_in(path: Path, _modified: int) -> dict[str, Any]:
    """Several phases of each build ask for the texts."""
    return read_toml(path, Diagnostics())

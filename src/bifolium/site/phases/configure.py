"""The configure phase: reading and checking `bifolium.toml` and the interface texts."""

from dataclasses import replace
from pathlib import Path

from bifolium._config import CONFIG_FILE, Config, edition_folder, load_config
from bifolium._diagnostics import Diagnostics, InputError, Location
from bifolium._toml import toml_location
from bifolium.site.catalogue.settings import check_lists
from bifolium.site.read.images.settings import check_images
from bifolium.site.render.interface_texts import has_texts, load_texts, text_files


def source_folder(source: Path) -> Path:
    return source if source.is_dir() else edition_folder(source)


def configure(source: Path, diagnostics: Diagnostics) -> Config:
    if not source.exists():
        raise InputError(
            Location(str(source)), "there is no such file or folder; check the path", "unreadable"
        )
    folder = source_folder(source)
    config = load_config(folder, diagnostics)
    check_lists(config, folder, diagnostics)
    check_images(config.images, folder, diagnostics)
    files = text_files(folder, config.language)
    load_texts(files, diagnostics)
    if not has_texts(files, config.language):
        message = (
            f"there are no interface texts in {config.language!r}; use en, fr or de, or add them in locales/"
        )
        diagnostics.warn(toml_location(folder / CONFIG_FILE, "language"), "config", message)
    if config.base_url and not config.base_url.startswith(("https://", "http://")):
        message = "`base_url` must be a full address, such as https://example.org/edition/"
        diagnostics.error(toml_location(folder / CONFIG_FILE, "base_url"), "config", message)
    # A single file is published without the other versions of a set, and without the folder's pages.
    if not source.is_dir():
        return replace(config, parallel=(), pages=(), exclude=("*.md", "*.markdown"))
    return config

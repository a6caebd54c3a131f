"""Who answers for the CMIF file: by the settings, or else by what the headers agree on."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import date

from msgspec import Struct

from bifolium._config import CONFIG_FILE
from bifolium._toml import toml_location
from bifolium.site.layers.exports.letters import Letter
from bifolium.site.model.edition import Edition
from bifolium.site.model.paths import href, web_address
from bifolium.tei.metadata.dates import Day, parse_w3c

_HARVESTED_LICENCE = re.compile(r"creativecommons\.org/(licenses/by/4\.0|publicdomain/zero/1\.0)")
_RIGHTS = re.compile(
    r"https?://(creativecommons\.org/(licenses|publicdomain)|rightsstatements\.org/vocab)/\S+"
)


class Statement(Struct):
    editors: list[str]
    publisher: str
    licence: str
    earliest: str
    """For want of a date: the file is no older than the publications and the letters that it lists."""


def check_settings(edition: Edition) -> None:
    settings = edition.config.exports
    faults = {
        "date": settings.date and not _is_date(settings.date) and 'a day, such as "2026-03-31"',
        "licence": settings.licence and not web_address(settings.licence) and "the web address of a licence",
        "email": settings.email and not re.fullmatch(r"\S+@\S+", settings.email) and "an e-mail address",
        "image_rights": settings.image_rights
        and not _RIGHTS.fullmatch(settings.image_rights)
        and "the address of a Creative Commons licence, or of a statement of rightsstatements.org",
    }
    for key, expected in faults.items():
        if expected:
            location = toml_location(edition.folder / CONFIG_FILE, "exports", key)
            edition.diagnostics.error(location, "config", f"`exports.{key}` must be {expected}")


def read_statement(edition: Edition, letters: Sequence[Letter]) -> Statement:
    """Reports what correspSearch asks for and the edition does not say."""
    settings, folders = edition.config.exports, {letter.href.rpartition("/")[0] for letter in letters}
    headers = [document.metadata for document in edition.documents if href(document.folder) in folders]
    editors = (
        [name for name in headers[0].editors if all(name in one.editors for one in headers)]
        if headers
        else []
    )
    days = [parse_w3c(one.published) for one in headers]
    days += [letter.sent.dating.start for letter in letters if letter.sent.dating]
    years = [day.year for day in days if day and day.year]
    statement = Statement(
        [settings.editor] if settings.editor else editors,
        settings.publisher or _shared(one.publisher for one in headers),
        web_address(settings.licence or _shared(one.licence_url for one in headers)),
        str(Day(max(years))) if years else "",
    )
    known = {
        "editor": statement.editors,
        "email": settings.email,
        "publisher": statement.publisher,
        "licence": _HARVESTED_LICENCE.search(statement.licence),
        "date": settings.date,
    }
    if missing := [key for key, value in known.items() if not value]:
        _report(edition, missing, is_written=bool(settings.date or statement.earliest))
    return statement


def _report(edition: Edition, missing: list[str], is_written: bool) -> None:
    """It is a warning only once the editor has begun to give these settings."""
    keys = ", ".join(f"`{key}`" + " (CC BY 4.0 or CC0)" * (key == "licence") for key in missing)
    state = "lacks what correspSearch asks for" if is_written else "is not written, since it needs a date"
    message = f"cmif.xml {state}; set {keys} under [exports] in {CONFIG_FILE}"
    settings = edition.config.exports
    if settings.editor or settings.email or settings.licence:
        edition.diagnostics.warn(
            toml_location(edition.folder / CONFIG_FILE, "exports"), "incomplete-cmif", message
        )
    else:
        edition.diagnostics.notify(message)


def _shared(values: Iterable[str]) -> str:
    distinct = set(values)
    return distinct.pop() if len(distinct) == 1 else ""


def _is_date(text: str) -> bool:
    with suppress(ValueError):
        return date.fromisoformat(text).isoformat() == text
    return False

"""Paths and URLs in the site. They are valid on every system, whatever names the sources use."""

import hashlib
import re
import unicodedata
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import PurePosixPath
from urllib.parse import quote

_RESERVED_ON_WINDOWS = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)
_NEEDS_QUOTING = re.compile(r"[^A-Za-z0-9_./-]")
_MAX_BYTES = 100
_WEB = re.compile(
    r"(?i)https?://(?:\[[\d:a-f]+\](?::\d+)?|[\w.~%@:+-]+)(?:[/?#]|$)|ftp://\w|mailto:\S|tel:[+\d]"
)


def short_hash(text: str) -> str:
    return hashlib.blake2s(text.encode("utf-8", "replace"), digest_size=4).hexdigest()


@cache
def _unsafe(keep: str) -> re.Pattern[str]:
    return re.compile(rf"[^\w{re.escape(keep)}-]+")


def slug(name: str, keep: str = "") -> str:
    """One path segment: letters, digits, `_`, `-` and the characters in `keep`."""
    safe = _unsafe(keep).sub("-", unicodedata.normalize("NFC", name)).strip("-.") or "_"
    if len(safe.encode()) > _MAX_BYTES:
        safe = (
            f"{safe.encode()[:60].decode(errors='ignore')}-{short_hash(name)}{PurePosixPath(safe).suffix[:8]}"
        )
    return f"_{safe}" if _RESERVED_ON_WINDOWS.fullmatch(safe) else safe


def folder_for(file: str) -> str:
    """The folder for a file's pages. It has no dots, so it cannot clash with a `name.member` folder."""
    return "/".join(map(slug, PurePosixPath(file).with_suffix("").parts))


def file_for(file: str) -> str:
    return "/".join(slug(part, keep=".") for part in PurePosixPath(file).parts)


def media_path(name: str) -> str:
    return f"media/{short_hash(name)}/{slug(PurePosixPath(name).name, keep='.')}"


def distinct(names: Iterable[str], path_for: Callable[[str], str] = slug) -> dict[str, str]:
    """A path for each name, no two of which differ only in case."""
    taken: set[str] = set()
    paths = {}
    for name in sorted(set(names)):
        path = PurePosixPath(path_for(name))
        if str(path).casefold() in taken:
            path = path.with_stem(f"{path.stem}-{short_hash(name)}")
        taken.add(str(path).casefold())
        paths[name] = str(path)
    return paths


def href(path: str, fragment: str = "") -> str:
    """The URL of a file of the site, from the site's root."""
    if _NEEDS_QUOTING.search(path + fragment):
        path, fragment = quote(path), quote(fragment, safe=":/")
    return f"{path}#{fragment}" if fragment else path


def web_address(url: str) -> str:
    """An absolute URL, made safe for an attribute. Empty if it has no scheme, or one that runs code."""
    url = re.sub("(?i)^doi:", "https://doi.org/", re.sub("^//", "https://", url.strip()))
    if not _WEB.match(url):
        return ""
    page, mark, fragment = re.sub("%(?![0-9a-fA-F]{2})", "%25", url).partition("#")
    scheme, slashes, rest = page.partition("//")
    host, slash, path = (
        rest.partition("/") if slashes and "?" not in rest.partition("/")[0] else ("", "", rest)
    )
    safe = "%/:?=&;,@+$!*'()~"
    return quote(scheme, safe) + slashes + host + slash + quote(path, safe) + mark + quote(fragment, safe)


def site_address(base_url: str, url: str) -> str:
    """The whole address of a URL from the site's root; empty if the site's own is not known."""
    return f"{base_url.rstrip('/')}/{url}" if base_url else ""


def way_up(path: str) -> str:
    """The relative URL of the site's root from a page, such as `../../`."""
    return "../" * path.count("/")


def seen_from(url: str, page: str) -> str:
    """A URL from the site's root, made relative to the page at that path by the shortest way."""
    folder = href(page).rpartition("/")[0]
    steps = ""
    while folder and not url.startswith(f"{folder}/"):
        folder, steps = folder.rpartition("/")[0], steps + "../"
    return steps + url.removeprefix(f"{folder}/")


def natural_order(text: str) -> list[tuple[int, str]]:
    """Sorts "letter 2" before "letter 10"."""
    parts = re.split(r"(\d{1,18})", text.casefold())
    return [(int(part), "") if index % 2 else (-1, part) for index, part in enumerate(parts)]

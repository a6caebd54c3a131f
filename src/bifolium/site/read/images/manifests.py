"""The IIIF manifests of an edition: finding them, and looking up a canvas or an image in them."""

import json
import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from bifolium._access import Access
from bifolium._config import Config
from bifolium._diagnostics import Diagnostic, Diagnostics, InputError, Location
from bifolium._textfile import read_text
from bifolium.images.canvases import Canvas, read_canvases
from bifolium.site.engine.jobs import file_stamp

MANIFEST_SUFFIXES = frozenset({".json", ".jsonld"})
_SIGN = re.compile(rb'iiif\.io\\?/api\\?/presentation|"(sc:)?Manifest"')
_SNIFFED_BYTES = 4096


def find_manifests(paths: Iterable[Path], access: Access, config: Config) -> tuple[str, ...]:
    """The names of those among the folder's files, and among the files that `[catalog]` maps to."""
    candidates = [path for path in paths if path.suffix.lower() in MANIFEST_SUFFIXES]
    for mapped in filter(access.permits, (access.folder / local for local in config.catalog.values())):
        inside = (path for path in mapped.rglob("*") if path.suffix.lower() in {"", *MANIFEST_SUFFIXES})
        candidates += inside if mapped.is_dir() else [mapped]
    found = (path for path in candidates if _looks_like_manifest(path) and access.permits(path))
    return tuple(sorted(set(map(access.name_of, found))))


def _looks_like_manifest(path: Path) -> bool:
    if not path.is_file():
        return False
    try:
        with path.open("rb") as file:
            start = file.read(_SNIFFED_BYTES)
            file.seek(max(len(start), path.stat().st_size - _SNIFFED_BYTES))
            # Without its zero bytes, UTF-16 reads as ASCII.
            return bool(_SIGN.search((start + file.read()).replace(b"\0", b"")))
    except OSError:
        return False


class _Manifest(NamedTuple):
    by_id: dict[str, Canvas]
    by_image: dict[str, Canvas]
    """By the address of the image, and by that of its service."""
    faults: list[Diagnostic]


class Manifests:
    def __init__(self, access: Access, config: Config) -> None:
        self._access, self._config = access, config
        self._read: dict[Path, _Manifest] = {}

    def canvas(self, url: str) -> Canvas | None:
        return self._look_up(re.sub("[#&]xywh=.*", "", url), is_image=False)

    def canvas_showing(self, image_or_service: str) -> Canvas | None:
        return self._look_up(image_or_service, is_image=True)

    def faults(self) -> Iterator[Diagnostic]:
        return (fault for manifest in self._read.values() for fault in manifest.faults)

    def _look_up(self, url: str, is_image: bool) -> Canvas | None:

        if not self._read:
            for path in map(self._access.path_of, self._config.images.manifests or ()):
                if self._access.exists(path, Location(str(path))):
                    self._read[path] = _read(path, file_stamp(path), self._config.language)
        key = _key(url)
        for manifest in self._read.values():
            if canvas := (manifest.by_image if is_image else manifest.by_id).get(key):
                return canvas
        return None


def _key(url: str) -> str:
    """Libraries have moved to https since many of their addresses were cited."""
    return unquote(re.sub("(?i)^https?:", "", url)).rstrip("/")


@lru_cache(256)
def _read(path: Path, _stamp: str, language: str) -> _Manifest:
    manifest, diagnostics = _Manifest({}, {}, []), Diagnostics()
    remedy = "download the manifest again"
    try:
        for canvas in read_canvases(json.loads(read_text(path, diagnostics), strict=False), language):
            manifest.by_id.setdefault(_key(canvas.id), canvas)
            for address in (canvas.image, *([canvas.service.id] if canvas.service else [])):
                manifest.by_image.setdefault(_key(address), canvas)
    except json.JSONDecodeError as error:
        location = Location(str(path), error.lineno, error.colno)
        diagnostics.warn(location, "bad-manifest", f"this is not valid JSON ({error.msg}); {remedy}")
    except (RecursionError, ValueError):
        diagnostics.warn(Location(str(path)), "bad-manifest", f"this JSON cannot be read; {remedy}")
    except InputError as error:
        diagnostics.warn(error.diagnostic.location, "bad-manifest", error.diagnostic.message)
    return manifest._replace(faults=list(diagnostics))

"""Finds the local file that a pointer to an image, a recording or a download means."""

from pathlib import Path, PurePosixPath

from bifolium._diagnostics import InputError
from bifolium.tei.load.source import Pointer, Source
from bifolium.tei.names import Element, locate


def local_file(source: Source, element: Element, pointer: Pointer, kinds: frozenset[str]) -> Path | None:
    """One outside the allowed folders is reported."""
    try:
        return find_file(source, element, pointer, kinds)
    except InputError as refusal:
        source.diagnostics.add(refusal.diagnostic)
        return None


def find_file(source: Source, element: Element, pointer: Pointer, kinds: frozenset[str]) -> Path | None:
    """One outside the allowed folders raises `InputError`."""
    access = source.access
    mapped = access.mapped(pointer.url.partition("#")[0]) if pointer.url else None
    name = PurePosixPath(access.name_of(mapped) if mapped else pointer.file)
    if name.suffix.lower() not in kinds:
        return None
    # Some editions give the path from the top of the source folder.
    names = [str(name), element.get("url", "").lstrip("/"), *_in_other_case(name)]
    for path in map(access.path_of, dict.fromkeys(names)):
        if path.suffix.lower() == name.suffix.lower() and access.exists(path, locate(element)):
            return path
    return None


def why_missing(url: str, pointer: Pointer, kinds: frozenset[str], usual: str) -> str:
    suffix = PurePosixPath(pointer.file or pointer.url.partition("#")[0]).suffix.lower()
    if not suffix:
        return f"{url} names no file; give the file's whole name, or put # before an id"
    if suffix not in kinds:
        return f"{url} is not of a kind that browsers show; add it as {usual}"
    return f"{url} is missing; correct the path, or add the file"


def _in_other_case(name: PurePosixPath) -> list[str]:
    """An edition made on Windows or macOS finds its images whatever their case; it should in CI too."""
    stems = (name.stem, name.stem.lower(), name.stem.upper())
    suffixes = (name.suffix.lower(), name.suffix.upper())
    return [str(name.parent / f"{stem}{suffix}") for stem in stems for suffix in suffixes]

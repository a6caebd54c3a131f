"""Turns pointers into addresses of pages, across all files."""

import posixpath
from collections.abc import Iterable, Sequence
from urllib.parse import unquote

from bifolium._access import is_remote
from bifolium.site.model.paths import href
from bifolium.site.model.summary import FileSummary, Link


class Resolver:
    def __init__(self, files: Sequence[FileSummary], keys: Iterable[str]) -> None:
        """Only the ids that `keys` ask for are indexed: a large edition has millions of others."""
        self._files = {name: file for file in files for name in (*file.absorbed, file.name)}
        self._by_ending: dict[str, list[str]] = {}
        for name in self._files:
            self._by_ending.setdefault(posixpath.basename(name), []).append(name)
        wanted = {name for key in keys for name in _possible_ids(key)}
        self._places: dict[str, dict[str, Link]] = {}
        for file in files:
            for document in file.documents:
                for page in (*document.about, *document.pages):
                    for name in wanted.intersection(page.addresses.split()):
                        link = Link(href(page.path, name), file.labels.get(name, ""))
                        self._places.setdefault(name, {})[file.name] = link
                if document.id in wanted:
                    self._places.setdefault(document.id, {})[file.name] = Link(
                        href(document.path), document.metadata.title
                    )

    def resolve(self, key: str, referrer: str) -> Link | None:
        """`key` is a pointer as a string, and `referrer` the name of the file that it stands in."""
        path, _, fragment = key.rpartition("#") if "#" in key else (key, "", "")
        if is_remote(key):
            # Editions often point to their own files by the address that they have online.
            names = self._by_ending.get(posixpath.basename(path), [])
            name = next((name for name in names if "/" in name and unquote(path).endswith(f"/{name}")), "")
            return self._in_file(name, unquote(fragment)) if name else None
        if name := self._file_named(path):
            found = self._in_file(name, fragment)
            return found or (self._anywhere(fragment) if name == referrer else None)
        return None if fragment else self._anywhere(posixpath.basename(path))

    def _file_named(self, path: str) -> str:
        for name in (path, f"{path}.xml"):
            if name in self._files:
                return name
        names = self._by_ending.get(posixpath.basename(path), [])
        return names[0] if len(names) == 1 else ""

    def _in_file(self, name: str, fragment: str) -> Link | None:
        file = self._files[name]
        if fragment:
            return self._places.get(fragment, {}).get(file.name) or self._places.get(f"_{fragment}", {}).get(
                file.name
            )
        document = next((one for one in file.documents if one.file == name), next(iter(file.documents), None))
        return Link(href(document.path), document.metadata.title) if document else None

    def _anywhere(self, name: str) -> Link | None:
        """An id that only one file has is meant, wherever that file is."""
        places = list(self._places.get(name, {}).values())
        return places[0] if len(places) == 1 else None


def _possible_ids(key: str) -> tuple[str, ...]:
    if "#" not in key:
        return (posixpath.basename(key),)
    fragment = key.rpartition("#")[2]
    return (unquote(fragment), fragment, *([f"_{fragment}"] if fragment.startswith("bf-") else []))

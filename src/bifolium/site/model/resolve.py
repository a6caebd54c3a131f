"""Turns pointers into links to pages, across all files."""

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
        self._by_base_name: dict[str, list[str]] = {}
        for name in self._files:
            self._by_base_name.setdefault(posixpath.basename(name), []).append(name)
        wanted = {name for key in keys for name in _possible_ids(key)}
        wanted.update(name for file in files for name in file.cited.values())
        self._links_by_id: dict[str, dict[str, Link]] = {}
        for file in files:
            for document in file.documents:
                for page in (*document.about, *document.pages):
                    for name in wanted.intersection(page.html_ids.split()):
                        link = Link(href(page.path, name), file.labels.get(name, ""))
                        self._links_by_id.setdefault(name, {})[file.name] = link
                if document.id in wanted:
                    self._links_by_id.setdefault(document.id, {})[file.name] = Link(
                        href(document.path), document.name
                    )

    def resolve(self, key: str, referrer: str) -> Link | None:
        """`key` is a pointer as a string, and `referrer` the name of the file that it stands in."""
        path, _, fragment = key.rpartition("#") if "#" in key else (key, "", "")
        if is_remote(key):
            # Editions often point to their own files by the URL that they have online.
            names = self._by_base_name.get(posixpath.basename(path), [])
            name = next((name for name in names if "/" in name and unquote(path).endswith(f"/{name}")), "")
            return self._in_file(name, unquote(fragment)) if name else None
        if name := self._file_named(path):
            link = self._in_file(name, fragment)
            return link or (self._in_any_file(fragment) if name == referrer else None)
        return None if fragment else self._in_any_file(posixpath.basename(path))

    def _file_named(self, path: str) -> str:
        for name in (path, f"{path}.xml"):
            if name in self._files:
                return name
        names = self._by_base_name.get(posixpath.basename(path), [])
        return names[0] if len(names) == 1 else ""

    def _in_file(self, name: str, fragment: str) -> Link | None:
        file = self._files[name]
        fragment = file.cited.get(fragment, fragment)
        if fragment:
            for html_id in (fragment, f"_{fragment}"):
                if link := self._links_by_id.get(html_id, {}).get(file.name):
                    return link
            return None
        candidates = [document for document in file.documents if document.file == name] or file.documents
        document = candidates[0] if candidates else None
        return Link(href(document.path), document.name) if document else None

    def _in_any_file(self, name: str) -> Link | None:
        """The link to an id, in whichever file, if only one file has it."""
        links = list(self._links_by_id.get(name, {}).values())
        return links[0] if len(links) == 1 else None


def _possible_ids(key: str) -> tuple[str, ...]:
    if "#" not in key:
        return (posixpath.basename(key),)
    fragment = key.rpartition("#")[2]
    return (unquote(fragment), fragment, *([f"_{fragment}"] if fragment.startswith("bf-") else []))

"""Turns the links of the site into those of a book."""

from collections.abc import Iterable
from urllib.parse import unquote

from bifolium._access import is_remote
from bifolium.site.model.paths import href, site_address
from bifolium.tei.names import Element

_ONLY_FOR_LINKS = ("href", "role", "aria-label", "tabindex", "rel", "target", "download")
_ID_REFERENCES = ("id", "data-entry")


class Links:
    """The ids of each file after the first get a prefix, since every file has a `bf-note-1`."""

    def __init__(self, base_url: str) -> None:
        self._base_url = base_url
        self._prefixes: dict[str, list[str]] = {}
        self._beginnings: dict[str, str] = {}
        self._ids: set[str] = set()

    def add_page(self, root: Element, prefix: str, paths: Iterable[str]) -> None:
        """`root` must have an id. `paths` are those of the pages of the site that it stands for."""
        for element in root.iter("*"):
            if prefix:
                for name in _ID_REFERENCES:
                    if value := element.get(name):
                        element.set(name, prefix + value)
                if (url := element.get("href", "")).startswith("#"):
                    element.set("href", f"#{prefix}{url[1:]}")
            if (value := element.get("id")) in self._ids:
                del element.attrib["id"]
            elif value:
                self._ids.add(value)
        for path in paths:
            self._beginnings.setdefault(path, root.get("id", ""))
            prefixes = self._prefixes.setdefault(path.rpartition("/")[0], [])
            prefixes += [] if prefix in prefixes else [prefix]

    def target(self, url: str) -> str:
        """The id in the book to which a URL of the site leads; empty if there is none."""
        path, _, fragment = map(unquote, url.partition("#"))
        if not fragment:
            return self._beginnings.get(path, "")
        prefixes = self._prefixes.get(path.rpartition("/")[0], []) if path else [""]
        return next((prefix + fragment for prefix in prefixes if prefix + fragment in self._ids), "")

    def targets_in(self, roots: Iterable[Element]) -> set[str]:
        """Except those of the numbers in the margin, which only link to their own line."""
        links = (one for root in roots for one in root.iter("a") if one.get("aria-hidden") != "true")
        return {self.target(one.get("href", "")) for one in links}

    def keep_only(self, roots: Iterable[Element]) -> None:
        """Forget the ids that were removed with what the view hides."""
        self._ids = {name for root in roots for one in root.iter("*") if (name := one.get("id"))}

    def resolve(self, root: Element) -> None:
        """A link that leads nowhere becomes a `span`, and so do mentions of names and marginal numbers."""
        for link in list(root.iter("a")):
            is_plain = link.get("data-card") or link.get("aria-hidden") == "true"
            if url := "" if is_plain else self._in_book(link.get("href", "")):
                link.set("href", url)
            else:
                link.tag = "span"
                for name in _ONLY_FOR_LINKS:
                    link.attrib.pop(name, None)

    def _in_book(self, url: str) -> str:
        if is_remote(url):
            return url
        if target := self.target(url):
            return link_to(target)
        return site_address(self._base_url, url) if url[:1] not in ("", "#") else ""


def link_to(html_id: str) -> str:
    return href("", html_id)


def linked_id(url: str) -> str:
    """The reverse of `link_to`."""
    return unquote(url[1:])

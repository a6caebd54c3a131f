"""What a Markdown link or quotation names: `text:a.xml?view=diplomatic#v1..v8`."""

import difflib
import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from urllib.parse import unquote

from bifolium._diagnostics import Location

_OPTIONS = {
    "text": ("view", "witness", "notes"),
    "parallel": ("view", "witness", "notes", "versions"),
    "tree": ("analysis",),
    "edition": (),
}
SCHEMES = tuple(_OPTIONS)
NOT_A_PARAGRAPH = "a quotation must be a paragraph of its own; put an empty line before and after it"
_VALUES = {"view": ("normalised", "diplomatic", "facsimile"), "notes": ("yes", "no")}
# The options may also follow the fragment, where most people would put them.
_PARTS = re.compile(r"([^?#]*)(?:\?([^#]*))?(?:#([^?]*))?(?:\?(.*))?", re.DOTALL)


class QuotationError(Exception):
    """A target cannot be found or quoted. The message gives the cause and what to do."""


@dataclass(frozen=True)
class Target:
    kind: str
    name: str
    """A file of the edition, a parallel set, or a path in the built site."""
    fragment: str = ""
    options: Mapping[str, str] = field(default_factory=dict)

    @property
    def ends(self) -> tuple[str, str]:
        """The first and the last id; the same id twice if there is no range."""
        first, _, last = self.fragment.partition("..")
        return first or last, last or first


def is_target(url: str) -> bool:
    return url.startswith(tuple(f"{kind}:" for kind in SCHEMES))


def parse_target(url: str) -> Target:
    kind, _, rest = url.partition(":")
    name, query, fragment = split_url(rest)
    if not (name + fragment).isprintable():
        raise QuotationError("the address holds a character that cannot be seen; type it again")
    pairs = (pair.partition("=") for pair in query.split("&") if pair)
    options = {key: _decoded(value) for key, _, value in pairs}
    for key, value in options.items():
        if key not in _OPTIONS[kind]:
            raise QuotationError(f"there is no option `{key}`; {advice(key, _OPTIONS[kind], 'remove it')}")
        if value not in _VALUES.get(key, (value,)):
            raise QuotationError(f"`{key}` must be one of {', '.join(_VALUES[key])}")
    return Target(kind, name.removeprefix("./").lstrip("/"), fragment, options)


def split_url(url: str) -> tuple[str, str, str]:
    """The path, the query as it is written, and the fragment."""
    match = _PARTS.fullmatch(url)
    assert match, "the pattern takes any text"
    path, before, fragment, after = match.groups("")
    return _decoded(path).replace("\\", "/"), "&".join(filter(None, (before, after))), _decoded(fragment)


def advice(wrong: str, known: Iterable[str], otherwise: str) -> str:
    close = difflib.get_close_matches(wrong[:200], sorted(known), n=1)
    return f"did you mean `{close[0]}`?" if close else otherwise


def location_of(url: str, text: str, file: str) -> Location:
    """Where a URL is first written in a Markdown text. The parser keeps no positions."""
    whole = re.search(rf"""(?<=[(<\s"']){re.escape(url)}(?![^)>\s"'])""", text)
    before = text[: whole.start() if whole else max(text.find(url), 0)]
    return Location(file, before.count("\n") + 1, len(before.rpartition("\n")[2]) + 1)


def _decoded(text: str) -> str:
    return unicodedata.normalize("NFC", unquote(text))

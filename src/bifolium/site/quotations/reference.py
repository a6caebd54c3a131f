"""How Markdown names a passage: `text:a.xml?view=diplomatic#v1..v8`."""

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
ALONE = "a quotation must be a paragraph of its own; put an empty line before and after it"
_VALUES = {"view": ("normalised", "diplomatic", "facsimile"), "notes": ("yes", "no")}
# The options may also follow the fragment, where most people would put them.
_PARTS = re.compile(r"([^?#]*)(?:\?([^#]*))?(?:#([^?]*))?(?:\?(.*))?", re.DOTALL)


class QuotationError(Exception):
    """A reference leads nowhere. The message gives the cause and what to do."""


@dataclass(frozen=True)
class Reference:
    kind: str
    name: str
    """A file of the edition, a parallel set, or a path in the built site."""
    fragment: str = ""
    options: Mapping[str, str] = field(default_factory=dict)

    @property
    def ends(self) -> tuple[str, str]:
        """The first and the last address; the same twice if there is no range."""
        first, _, last = self.fragment.partition("..")
        return first or last, last or first


def is_reference(address: str) -> bool:
    return address.startswith(tuple(f"{kind}:" for kind in SCHEMES))


def parse_reference(address: str) -> Reference:
    kind, _, rest = address.partition(":")
    name, query, fragment = split_address(rest)
    if not (name + fragment).isprintable():
        raise QuotationError("the address holds a character that cannot be seen; type it again")
    pairs = (pair.partition("=") for pair in query.split("&") if pair)
    options = {key: _decoded(value) for key, _, value in pairs}
    for key, value in options.items():
        if key not in _OPTIONS[kind]:
            raise QuotationError(f"there is no option `{key}`; {advice(key, _OPTIONS[kind], 'remove it')}")
        if value not in _VALUES.get(key, (value,)):
            raise QuotationError(f"`{key}` must be one of {', '.join(_VALUES[key])}")
    return Reference(kind, name.removeprefix("./").lstrip("/"), fragment, options)


def split_address(address: str) -> tuple[str, str, str]:
    """The path, the query as it is written, and the fragment."""
    match = _PARTS.fullmatch(address)
    assert match, "the pattern takes any text"
    path, before, fragment, after = match.groups("")
    return _decoded(path).replace("\\", "/"), "&".join(filter(None, (before, after))), _decoded(fragment)


def advice(wrong: str, known: Iterable[str], otherwise: str) -> str:
    close = difflib.get_close_matches(wrong[:200], sorted(known), n=1)
    return f"did you mean `{close[0]}`?" if close else otherwise


def place_of(address: str, text: str, file: str) -> Location:
    """Where an address is first written in a Markdown text, which keeps no positions once it is parsed."""
    whole = re.search(rf"""(?<=[(<\s"']){re.escape(address)}(?![^)>\s"'])""", text)
    before = text[: whole.start() if whole else max(text.find(address), 0)]
    return Location(file, before.count("\n") + 1, len(before.rpartition("\n")[2]) + 1)


def _decoded(text: str) -> str:
    return unicodedata.normalize("NFC", unquote(text))

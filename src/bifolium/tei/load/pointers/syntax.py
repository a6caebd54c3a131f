"""The syntax of pointers: lists of them, and schemes such as `#range(a,b)`."""

import re
from typing import NamedTuple
from urllib.parse import unquote

_SCHEME = re.compile(r"\s*([A-Za-z][\w.:-]*)\(")
_UP_TO_SCHEME = re.compile(r"[^\s#]*#(?=[A-Za-z][\w.:-]*\()|(?=(?:string-range|range|xpath|match)\()")
_WORD = re.compile(r"\S+")
_SIGNS = re.compile(r"""'[^']*'|"[^"]*"|[()\[\],]""")
_ID = r"""\s*#?([^\s,()\[\]/@*'"]+)\s*"""
ID_ARGUMENT = re.compile(_ID)
_RANGE_OF_IDS = re.compile(rf"range\({_ID},{_ID}\)")


class Pointer(NamedTuple):
    """Where a pointer leads: a remote URL, or a file of the source folder and maybe an id in it."""

    file: str
    fragment: str = ""
    url: str = ""

    def __str__(self) -> str:
        return self.url or (f"{self.file}#{self.fragment}" if self.fragment else self.file)

    @property
    def has_scheme(self) -> bool:
        """Whether the fragment is a scheme, such as `xpath(…)`, and not an id."""
        return "(" in self.fragment and bool(_SCHEME.match(self.fragment))


class PointerError(Exception):
    """Why a pointer cannot be followed, and what to do: words that follow "which" in a message."""

    def __init__(self, reason: str, kind: str = "unknown-pointer") -> None:
        super().__init__(reason)
        self.kind = kind


class Scheme(NamedTuple):
    name: str
    body: str

    @property
    def arguments(self) -> list[str]:
        found, start, depth = [], 0, 0
        for sign in _SIGNS.finditer(self.body):
            depth += (sign[0] in ("(", "[")) - (sign[0] in (")", "]"))
            if sign[0] == "," and not depth:
                found.append(self.body[start : sign.start()].strip())
                start = sign.end()
        return [*found, self.body[start:].strip()]


def split_pointers(value: str) -> list[str]:
    """The pointers of an attribute. White space parts them, except inside a scheme."""
    if "(" not in value:
        return value.split()
    found, position = [], 0
    while word := _WORD.search(value, position):
        position = word.end()
        if lead := _UP_TO_SCHEME.match(value, word.start()):
            position = max(position, _leading_schemes(value, lead.end())[1])
        found.append(value[word.start() : position])
    return found


def parse_schemes(fragment: str) -> list[Scheme]:
    """The parts of a fragment such as `xmlns(…)xpath(…)`; empty if it is anything else."""
    schemes, end = _leading_schemes(fragment, 0)
    return [] if fragment[end:].strip() else schemes


def range_ends(pointer: Pointer) -> list[Pointer]:
    """The two ids of `#range(a,b)`; empty for any other pointer."""
    found = _RANGE_OF_IDS.fullmatch(pointer.fragment)
    return [Pointer(pointer.file, unescaped(name)) for name in found.groups()] if found else []


def read_fragment(written: str) -> str:
    """A scheme keeps its escapes until it is parsed, since `%27` must not end a quotation."""
    return written if "(" in written and _SCHEME.match(written) else unescaped(written)


def unescaped(text: str) -> str:
    """An escaped control character stays escaped: neither XML nor a file name can hold it."""
    return unquote(re.sub("(?i)%(?=[01][0-9a-f]|ef%bf%b[ef])", "%25", text)) if "%" in text else text


def _leading_schemes(text: str, position: int) -> tuple[list[Scheme], int]:
    """The schemes that begin at the position, and where they end."""
    found: list[Scheme] = []
    while opening := _SCHEME.match(text, position):
        # After white space comes the next pointer, unless only namespaces were declared so far.
        if found and found[-1].name != "xmlns" and text[position].isspace():
            break
        depth = 1
        for sign in _SIGNS.finditer(text, opening.end()):
            depth += (sign[0] == "(") - (sign[0] == ")")
            if not depth:
                found.append(Scheme(opening[1], text[opening.end() : sign.start()]))
                position = sign.end()
                break
        if depth:
            break
    return found, position

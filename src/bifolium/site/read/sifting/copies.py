"""Finds texts that the source folder holds twice."""

import glob
import posixpath
import re
from collections import Counter, defaultdict
from collections.abc import Sequence

from bifolium.site.engine.jobs import digest
from bifolium.site.model.passed_over import Stray
from bifolium.site.model.summary import FileSummary
from bifolium.site.read.sifting.strays import folder_pattern, suspicion_of
from bifolium.tei.names import Element, tei

_CHARACTERS_COMPARED = 2000
# Less than this, such as "[blank]", may well stand in different documents.
_TELLING_LENGTH = 200
_COPY_SUFFIX = re.compile(
    r"(?:[ ._-]+(?:copy|kopie|copie|copia|old|bak|backup|orig)(?: \d+)?| ?\(\d+\))+$", re.IGNORECASE
)


def fingerprint(root: Element) -> str:
    """A digest of the opening of the text, whatever its markup. A short text counts with its header."""
    opening = _opening(next(root.iter(tei("text"), tei("sourceDoc")), root))
    return digest((opening if len(opening) >= _TELLING_LENGTH else _opening(root, whole=True)).encode())


def _opening(element: Element, whole: bool = False) -> str:
    opening = ""
    for text in element.itertext():
        opening += "".join(text.split())
        if len(opening) >= _CHARACTERS_COMPARED and not whole:
            return opening[:_CHARACTERS_COMPARED]
    return opening


def find_copies(files: Sequence[FileSummary]) -> list[Stray]:
    """A copy has the name of its original too, since witnesses and blank leaves may read alike."""
    alike: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
    for file in files:
        alike[_COPY_SUFFIX.sub("", _stem(file.name)).casefold(), file.fingerprint].append(file.name)
    originals = {}
    for names in (names for names in alike.values() if len(names) > 1):
        original, *others = sorted(names, key=_likeliest_original)
        originals.update(dict.fromkeys(others, original))
    return _grouped(originals, [file.name for file in files]) if originals else []


def _likeliest_original(name: str) -> tuple[bool, bool, int, str]:
    return bool(suspicion_of(name)), bool(_COPY_SUFFIX.search(_stem(name))), name.count("/"), name


def _grouped(originals: dict[str, str], names: list[str]) -> list[Stray]:
    """One stray for each highest folder that holds only copies, and one for each other copy."""
    files = Counter(folder for name in names for folder in _folders(name))
    copies = Counter(folder for name in originals for folder in _folders(name))
    strays: dict[str, Stray] = {}
    for name, original in sorted(originals.items()):
        pattern, suspicion = glob.escape(name), f"a copy of {original}"
        if folder := next((one for one in _folders(name) if copies[one] == files[one] > 1), ""):
            pattern, suspicion = folder_pattern(folder), f"copies of others, such as {original}"
        strays.setdefault(pattern, Stray(pattern, [], suspicion)).names.append(name)
    return list(strays.values())


def _folders(name: str) -> list[str]:
    steps = name.split("/")
    return ["/".join(steps[:depth]) for depth in range(1, len(steps))]


def _stem(name: str) -> str:
    return posixpath.splitext(posixpath.basename(name))[0]

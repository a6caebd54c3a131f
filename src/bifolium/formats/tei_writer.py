"""Any source as a TEI document that other programs accept."""

import re

from bifolium.formats.treebanks.portable import make_portable
from bifolium.tei.load.source import Source
from bifolium.tei.marks import FORMAT
from bifolium.tei.names import XML_LANG, tags, tei
from bifolium.tei.skeleton import complete_fragment, serialise

_LANGUAGE_TAG = re.compile(r"[A-Za-z]{1,8}(?:-[A-Za-z0-9]{1,8})*")


def write_tei(source: Source) -> bytes:
    """Changes the source. A fragment gets the header and the `body` that TEI requires."""
    root = source.root
    complete_fragment(root, source.name.rpartition("/")[2].rpartition(".")[0])
    if root.get(FORMAT):
        _respell_names(source)
    make_portable(root)
    return serialise(root)


def _respell_names(source: Source) -> None:
    """Other formats allow names of variables and of languages that TEI does not."""
    reported = set()
    for element in source.root.iter(*tags("milestone text")):
        attribute = "unit" if element.tag == tei("milestone") else XML_LANG
        old = element.get(attribute, "")
        new = "_".join(old.split()) if attribute == "unit" else _valid_language(old)
        if new != old:
            element.set(attribute, new)
            if old not in reported:
                reported.add(old)
                message = (
                    f'TEI does not allow "{old}" here, so it is written as "{new}"; or rename it yourself'
                )
                source.warn(element, "not-carried", message)


def _valid_language(name: str) -> str:
    """What is no language becomes private-use subtags, which have at most eight characters."""
    if not name or _LANGUAGE_TAG.fullmatch(name):
        return name
    language, _, rest = name.partition("-")
    if not re.fullmatch("[A-Za-z]{2,3}", language):
        language, rest = "und", name
    subtags = re.findall("[A-Za-z0-9]{1,8}", rest.removeprefix("x-"))
    return "-".join([language, "x", *subtags]) if subtags else language

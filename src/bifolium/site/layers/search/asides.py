"""Which asides are searched, and as which kind: variants, notes or header."""

from collections.abc import Iterator
from typing import NamedTuple

from bifolium.site.read.file_context import FileContext
from bifolium.tei.elements import READINGS
from bifolium.tei.marks import ASIDE, CALL
from bifolium.tei.names import MATHML, Element, tags, tei

KINDS = ("text", "variants", "notes", "header", "pages")
"""In the index, each is known by its first letter."""

_GROUPS = tags("app rdgGrp")
_NOT_WORDS = tags("binaryObject formula wit") | {"{http://www.w3.org/2000/svg}svg", f"{{{MATHML}}}math"}
_APART = tags("teiHeader standOff facsimile")


class SearchedAside(NamedTuple):
    element: Element
    kind: str
    token: int
    """The token of the text beside which it stands; -1 if there is none."""
    part: int


def searchable(
    file: FileContext, elements: list[Element], outer: SearchedAside | None = None
) -> Iterator[SearchedAside]:
    """`elements` are the asides of the text, or those inside `outer`."""
    for element in elements:
        tag = element.tag
        if tag in _GROUPS:
            # The lemma of an entry that is called from the text only repeats that text.
            repeated = tei("lem") if element.get(CALL) else None
            inner = [child for child in element if child.tag != repeated and child.get(ASIDE) != "silent"]
            yield from searchable(file, inner, outer)
        elif tag not in _NOT_WORDS:
            part, kind = file.parts.part_of(element), "variants" if tag in READINGS else "notes"
            if outer is not None:
                yield SearchedAside(
                    element, outer.kind if outer.kind in ("header", "text") else kind, outer.token, part
                )
            elif tag in _APART:
                yield SearchedAside(element, _kind_apart(file, element, part), -1, part)
            else:
                yield SearchedAside(element, kind, _token_beside(file, element), part)


def _kind_apart(file: FileContext, element: Element, part: int) -> str:
    """In a file that only lists people or places, the lists count as its text."""
    document, page = file.pages.get(part, (None, None))
    return "text" if document and element.tag == tei("standOff") and page in document.pages else "header"


def _token_beside(file: FileContext, element: Element) -> int:
    entry = next(element.iterancestors(tei("app")), element) if element.get(CALL) is None else element
    tokens = file.tokens.of(entry)
    follows_its_word = not tokens and entry.get(CALL) is not None
    return min(max(tokens.start - follows_its_word, 0), len(file.tokens) - 1)

"""Lines of Syriac, Arabic or Hebrew that have vowel signs.

Typst writes a letter into the PDF's text once more for each sign that it raises or lowers, so that no word
could be found. Such a line is therefore drawn as shapes, over its bare letters, which are transparent.
"""

import regex
from msgspec.structs import replace

from bifolium.books.pdf.flow.model import Text
from bifolium.books.pdf.layout.model import Span

_POINTED = regex.compile(r"\p{M}(?<=[\p{Bidi_Class=R}\p{Bidi_Class=AL}]\p{M})\p{M}*")
_TRANSPARENT = "#00000000"


def is_pointed(span: Span) -> bool:
    texts = [run.text for run in span.runs if isinstance(run, Text)]
    return len(texts) == len(span.runs) and bool(_POINTED.search("".join(texts)))


def without_links(span: Span) -> Span:
    return span._replace(runs=[run._replace(link="") for run in span.runs if isinstance(run, Text)])


def searchable(span: Span) -> Span:
    """What goes into the PDF's text. Readers put the signs in the wrong places, so these are left out."""
    if not is_pointed(span):
        return span
    texts = (run for run in span.runs if isinstance(run, Text))
    bare = (
        Text(_POINTED.sub("", text), replace(face, colour=_TRANSPARENT), link) for text, face, link in texts
    )
    return span._replace(runs=list(bare))

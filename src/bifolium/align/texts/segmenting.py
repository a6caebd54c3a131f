"""Divides a token stream into verses and sentences."""

from bisect import bisect_left, bisect_right, insort
from collections.abc import Iterable, Iterator, Sequence

from bifolium.tei.elements import DIVISIONS
from bifolium.tei.marks import VIEWS
from bifolium.tei.names import tags, tei
from bifolium.tei.text.reading import BOUNDARY
from bifolium.tei.text.tokens import Tokens

_WHOLE = tags("l line head speaker s app choice")
_DIVISION_KINDS = frozenset(["book", "canto", "chapter", "laisse", "poem", "section", "sonnet"])
_STOPS = frozenset([*".!?;…。！？।॥؟܀\u037e", "..."])
_CLOSERS = frozenset(")]”’»」』\"'")
# Medieval prose may go on for pages without a full stop. These lengths are in tokens.
_LONG, _TOO_LONG = 60, 400


def segment_starts(tokens: Tokens, extent: range, forced: Iterable[int] = ()) -> list[int]:
    """The first token of each segment. Every segment has a word, unless the text has none."""
    if not extent:
        return []
    words = [index for index in extent if tokens.is_word[index]]
    starts = [extent.start]

    def add(start: int) -> None:
        position = bisect_right(starts, start)
        before, here = bisect_left(words, starts[position - 1]), bisect_left(words, start)
        if before < here < (bisect_left(words, starts[position]) if position < len(starts) else len(words)):
            insort(starts, start)

    for start in (*_natural_starts(tokens, extent), *sorted(forced)):
        if start in extent:
            add(start)
    return starts


def division_starts(tokens: Tokens, segments: Sequence[range]) -> dict[int, str]:
    """The segments that open a chapter, a poem or the like, with its number and those of the ones above."""
    starts = [segment.start for segment in segments]
    found = {}
    for element in tokens.reading.root.iter(*DIVISIONS, *tags("text lg milestone")):
        kind = element.get("unit" if element.tag == tei("milestone") else "type", "").lower()
        if element.tag in tags("lg milestone") and kind not in _DIVISION_KINDS:
            continue
        if element in tokens.reading.spans and starts and starts[0] <= tokens.of(element).start <= starts[-1]:
            numbers = [node.get("n", "") for node in (element, *element.iterancestors(*DIVISIONS))]
            path = ".".join(
                number for number in reversed(numbers) if number and not number.startswith("urn:")
            )
            found[bisect_left(starts, tokens.of(element).start)] = path if numbers[0] else ""
    return found


def _natural_starts(tokens: Tokens, extent: range) -> Iterator[int]:
    reading = tokens.reading
    encoded: set[int] = set()
    inside: set[int] = set()
    for element in reading.root.iter(*_WHOLE, tei("lb")):
        own = tokens.of(element)
        if element.tag == tei("s") or (
            element.tag == tei("lb") and element.get(VIEWS) is None and element in reading.spans
        ):
            encoded.add(own.start)
        inside.update(own[1:])
    last = extent.start
    for index in extent[1:]:
        between = reading.text[tokens.ends[index - 1] : tokens.starts[index]]
        if (
            BOUNDARY in between
            or index in encoded
            or (index not in inside and _opens_sentence(tokens, index, index - last, between))
        ):
            last = index
            yield index


def _opens_sentence(tokens: Tokens, index: int, length: int, space: str) -> bool:
    forms = tokens.forms
    stop = index - 1 - (forms[index - 1] in _CLOSERS and index > 1)
    if (
        forms[index] in _STOPS
        or forms[index] in ",:»"
        or (not space and (forms[index] in _CLOSERS or forms[stop].isascii()))
    ):
        return False
    if forms[stop] not in _STOPS:
        return length > _TOO_LONG or (length > _LONG and forms[stop] in ",:·/¶")
    following = forms[index] if tokens.is_word[index] else forms[min(index + 1, len(forms) - 1)]
    before = forms[stop - 1] if stop else ""
    is_abbreviation = forms[stop] == "." and (
        len(before) == 1 or (len(before) < 4 and before.istitle()) or before.isdigit()
    )
    return not is_abbreviation and (not following[0].islower() or forms[stop] == ";" or length > _LONG // 4)

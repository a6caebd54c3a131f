"""From a file to the same file with its tokens tagged."""

from bisect import bisect_left
from itertools import accumulate
from pathlib import Path

from bifolium._access import Access
from bifolium._diagnostics import Diagnostics, InputError
from bifolium.tei.tokenizing.comparing import FileTexts, Range
from bifolium.tei.tokenizing.markup import Markup
from bifolium.tei.tokenizing.origins import Opener, TracedSource
from bifolium.tei.tokenizing.tagging import Tagged, Tagging, TagMode

_MAX_ATTEMPTS = 12


def tokenised(
    data: bytes, path: Path, access: Access, opener: Opener, diagnostics: Diagnostics, prefix: str = "w"
) -> bytes:
    """`data` is well-formed TEI that stands at `path`. The result is read back before it is returned."""
    markup = Markup(data, str(path))
    texts = FileTexts(TracedSource(markup, access, opener))
    modes: dict[int, TagMode] = {}
    for _ in range(_MAX_ATTEMPTS):
        tagging = Tagging(texts, modes, prefix)
        result = (
            FileTexts(TracedSource(markup, access, opener, tagging.insertions)) if tagging.tagged else texts
        )
        changed = texts.differences(result)
        if not changed:
            _report(tagging, markup, diagnostics)
            return markup.with_insertions(tagging.insertions)
        suspects = _touching(tagging.tagged, changed) or _touching(
            tagging.tagged, [_widened(markup, place) for place in changed]
        )
        modes |= {one.start: TagMode(modes.get(one.start, TagMode.USUAL) + 1) for one in suspects}
    message = "tags cannot be added here without changing the text; put <w> around these words yourself"
    raise InputError(markup.location(changed[0][0]), message, "untokenised")


def _touching(tagged: list[Tagged], places: list[Range]) -> list[Tagged]:
    places = sorted(places)
    furthest = [-1, *accumulate((end for _, end in places), max)]
    return [one for one in tagged if furthest[bisect_left(places, (one.extent[1], 0))] > one.extent[0]]


def _widened(markup: Markup, place: Range) -> Range:
    """The element around the innermost one that holds the place."""
    node = markup.nodes[max(bisect_left(markup.nodes, place[0], key=lambda node: node.start) - 1, 0)]
    while node.parent and node.end < place[1]:
        node = node.parent
    node = node.parent or node
    return node.start, node.end


def _report(tagging: Tagging, markup: Markup, diagnostics: Diagnostics) -> None:
    for obstacle, offsets in tagging.untagged.items():
        message = (
            f"tokens left as they are, from here on: {len(offsets):,}, because {obstacle.value}; "
            "a build still numbers them"
        )
        diagnostics.warn(markup.location(min(offsets)), "untokenised", message)

"""The runs of a value that nested elements give to their words, such as the language."""

from collections.abc import Callable

from bifolium.corpus.concordance.indexed_text import IndexedText
from bifolium.corpus.concordance.stream import Track
from bifolium.corpus.concordance.view_differences import met_in
from bifolium.tei.names import Element


def add_runs(
    track: Track, indexed: IndexedText, elements: dict[Element, int], value_of: Callable[[Element], str]
) -> None:
    """Each word gets the value of the innermost of `elements` that holds it. They come with their ranks."""
    reading = indexed.tokens.reading
    open_runs = [(indexed.stop + 1, value_of(reading.root))]
    track.add(indexed.start, open_runs[0][1])

    def close_up_to(slot: int) -> None:
        while open_runs[-1][0] <= slot:
            track.add(open_runs.pop()[0], open_runs[-1][1])

    for element in met_in(reading, elements):
        start, stop = map(indexed.slot_at, reading.spans[element])
        if start < stop:
            close_up_to(start)
            open_runs.append((stop, value_of(element)))
            track.add(start, open_runs[-1][1])
    close_up_to(indexed.stop)

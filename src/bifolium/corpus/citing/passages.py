"""Which unit each token is cited by."""

from collections.abc import Iterable

from bifolium.corpus.citing.model import Unit
from bifolium.corpus.variables import is_in_text, token_after
from bifolium.tei.names import Element
from bifolium.tei.text.tokens import Tokens


def is_in_tree(element: Element, root: Element) -> bool:
    """Preparing the text of a witness takes elements out."""
    return any(ancestor is root for ancestor in element.iterancestors())


def unit_runs(tokens: Tokens, units: Iterable[Unit]) -> list[tuple[int, Unit | None]]:
    """Each token at which the innermost unit changes, with that unit."""
    passages = [(own, unit) for unit in units if (own := _tokens_of(tokens, unit))]
    passages.sort(key=lambda passage: (passage[0].start, -passage[0].stop, passage[1].depth))
    runs: dict[int, Unit | None] = {}
    open_units: list[tuple[int, Unit]] = []

    def close_up_to(index: int) -> None:
        while open_units and (stop := open_units[-1][0]) <= index:
            while open_units and open_units[-1][0] <= stop:
                open_units.pop()
            runs[stop] = open_units[-1][1] if open_units else None

    for own, unit in passages:
        close_up_to(own.start)
        open_units.append((own.stop, unit))
        runs[own.start] = unit
    close_up_to(len(tokens))
    return sorted(runs.items(), key=lambda run: run[0])


def _tokens_of(tokens: Tokens, unit: Unit) -> range:
    element, spans = unit.element, tokens.reading.spans
    if unit.container is None:
        return tokens.of(element) if element in spans else range(0)
    if unit.container not in spans or not (
        is_in_tree(element, tokens.reading.root) and is_in_text(tokens, element)
    ):
        return range(0)
    stop = tokens.of(unit.container).stop
    if unit.end is not None and is_in_tree(unit.end, tokens.reading.root):
        stop = min(stop, token_after(tokens, unit.end))
    return range(token_after(tokens, element), stop)

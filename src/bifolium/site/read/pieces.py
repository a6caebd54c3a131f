"""The pieces of a file, such as charters or poems: those that `items` selects, and the texts of a `group`."""

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from bifolium._wording import shortened
from bifolium.site.model.catalogue import CONFIGURED
from bifolium.site.model.summary import Piece
from bifolium.site.read.contents import title_of
from bifolium.site.read.file_context import FileContext
from bifolium.site.read.layout import Layout
from bifolium.tei.elements import DIVISIONS
from bifolium.tei.load.source import Source
from bifolium.tei.metadata.candidates import Candidates, compiled, first_text, first_values
from bifolium.tei.metadata.dates import Dating
from bifolium.tei.metadata.origins import Origin
from bifolium.tei.metadata.piece_origins import IS_DATED, guess_fields
from bifolium.tei.names import Element, tags, tei
from bifolium.tei.text.reading import plain_text

_GROUP_TEXTS = "t:text/t:group//t:text[not(t:group)]"
_DIVISION_LEVELS = ("t:text/t:body/t:div", "t:text/t:body/t:div/t:div", "t:text/t:body/t:div/t:div/t:div")
_FEWEST_DATED_DIVISIONS = 5
_LONGEST_TITLE, _LONGEST_INCIPIT = 120, 50


class _Found(NamedTuple):
    element: Element
    document: int
    collection: int | None
    """None for the text of a group that no collection lists."""
    candidates: Candidates
    name: str


class Pieces:
    def __init__(
        self,
        source: Source,
        layout: Layout,
        selected_in: Callable[[Element], dict[int, dict[Element, Candidates]]],
        date_label: Callable[[Dating], str],
    ) -> None:
        """`selected_in` gives a document's pieces with their configured fields, by collection."""
        self._source = source
        self._found: list[_Found] = []
        for position, document in enumerate(layout.elements):
            for collection, pieces in selected_in(document).items():
                self._add(position, collection, pieces, document)
            self._add(position, None, {text: {} for text in compiled(_GROUP_TEXTS)(document)}, document)
        self.labels: dict[Element, str] = {}
        """What contents, hits and mentions call each piece."""
        for found in self._found:
            dating = next((value.dating for value in first_values(found.candidates, "date")), None)
            if label := _dated(found.name, date_label(dating) if dating else ""):
                self.labels.setdefault(found.element, label)

    def _add(
        self, position: int, collection: int | None, pieces: dict[Element, Candidates], document: Element
    ) -> None:
        guessed = guess_fields(self._source, document, pieces)
        fields = {piece: guessed[piece] | own for piece, own in pieces.items()}
        numbers = Counter(first_text(own, "number") for own in fields.values())
        numbers_repeat = any(number and count > 1 for number, count in numbers.items())
        for piece, own in fields.items():
            if collection is not None or "title" in own or "date" in own:
                name = _name(piece, own, numbers_repeat, is_listed=collection is not None)
                self._found.append(_Found(piece, position, collection, own, name))

    def add_to(self, file: FileContext) -> None:
        """After the contents are made, so that no division gets another HTML id than without `items`."""
        file.piece_labels = self.labels
        listed = [one for one in self._found if one.collection is not None and file.page_of(one.element)]
        for found in listed:
            file.piece_numbers.setdefault(found.element, len(file.piece_numbers) + 1)
        numbers = file.piece_numbers
        for element, document, collection, candidates, name in listed:
            assert collection is not None
            outer = next((numbers[node] for node in element.iterancestors() if node in numbers), 0)
            link = file.href_of(element, "item")
            file.summary.pieces.append(
                Piece(numbers[element], outer, document, collection, link, name, candidates)
            )


def _name(piece: Element, fields: Candidates, numbers_repeat: bool, is_listed: bool) -> str:
    title, number = shortened(first_text(fields, "title"), _LONGEST_TITLE), first_text(fields, "number")
    if title and CONFIGURED in fields["title"]:
        return title
    if not title and is_listed and not first_values(fields, "date"):
        title = _incipit(piece)
    if number and CONFIGURED not in fields["number"]:
        if numbers_repeat:
            number = ".".join([*_outer_numbers(piece), number])
        elif not title:
            return title_of(piece) or number
    if (
        not number
        or not title
        or number.casefold() in (word.strip(".:,") for word in title.casefold().split())
    ):
        return title or number
    return f"{number.rstrip('.')}. {title}"


def _outer_numbers(piece: Element) -> list[str]:
    outer = (node.get("n", "") for node in piece.iterancestors(*DIVISIONS, *tags("group lg msItem msPart")))
    return [number for number in outer if number and not number.startswith("urn:")][::-1]


def _incipit(piece: Element) -> str:
    openings = (plain_text(one) for one in piece.iter(tei("incipit"), *tags("l p ab")))
    return shortened(next(filter(None, openings), "") or plain_text(piece), _LONGEST_INCIPIT).rstrip(",;:")


def _dated(name: str, date: str) -> str:
    return name if date in name else f"{name} ({date})" if name else date


def dated_series(source: Source, layout: Layout) -> dict[str, int]:
    """By an XPath for `items`, the number of pieces that it would list, if most of them are dated."""
    found: Counter[str] = Counter()
    for document in layout.elements:
        texts = compiled(_GROUP_TEXTS)(document)
        guessed = guess_fields(source, document, texts).values()
        if len(texts) > 1 and 2 * sum("date" in fields for fields in guessed) > len(texts):
            found[Origin(_GROUP_TEXTS).xpath] += len(texts)
        # The days of a diary, rather than its months.
        for path in reversed(_DIVISION_LEVELS):
            count = int(compiled(f"count({path})")(document))
            if (
                count >= _FEWEST_DATED_DIVISIONS
                and 2 * compiled(f"count({path}[{IS_DATED}])")(document) > count
            ):
                found[Origin(path).xpath] += count
                break
    return dict(found)

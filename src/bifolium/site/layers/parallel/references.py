"""What the rows are called on the page: by the first version's own numbers, as a reader would cite them."""

from bifolium.align.texts.alignment import Alignment
from bifolium.align.texts.version import Version
from bifolium.tei.elements import DIVISIONS
from bifolium.tei.marks import LABEL
from bifolium.tei.names import Element, tags, tei

_UNITS = tags("l s p ab item")
_PARAGRAPHS = tags("p ab")
# In characters. What is longer does not fit the margin.
_LONGEST = 8
_UNNUMBERED = "·"


def row_references(alignment: Alignment) -> list[str]:
    """Empty for a row that the first version lacks. If no version has numbers, the rows are counted."""
    numbers = _numbers(alignment.versions[0])
    if not any(map(any, numbers)) and not any(any(map(any, _numbers(v))) for v in alignment.versions[1:]):
        return [str(number) for number in range(1, len(alignment.rows) + 1)]
    # The division is named only where the numbers begin again in each.
    distinct = {one for one in numbers if one[1]}
    is_unique = len({unit for _, unit in distinct}) == len(distinct)

    def reference(cell: tuple[int, ...]) -> str:
        division, unit = next((numbers[segment] for segment in cell if numbers[segment][1]), numbers[cell[0]])
        whole = unit if unit and is_unique else ".".join(filter(None, (division, unit)))
        return (whole if len(whole) <= _LONGEST else unit) or _UNNUMBERED

    return [reference(row.cells[0]) if row.cells[0] else "" for row in alignment.rows]


def _numbers(version: Version) -> list[tuple[str, str]]:
    """For each segment, the number of its division, and that of its verse, sentence or paragraph.

    In prose, the paragraphs of a numbered division are counted if they have no numbers.
    """
    numbers = []
    counted: dict[Element, dict[Element, int]] = {}
    is_prose = next(version.scope.iter(tei("l")), None) is None
    for segment in version.segments:
        element = version.tokens.element_at(segment.start)
        lineage = [element, *element.iterancestors()]
        division = next((node for node in lineage if node.tag in DIVISIONS and _number(node)), None)
        paragraph = next((node for node in lineage if node.tag in _PARAGRAPHS), None)
        unit = next(filter(None, (_number(node) for node in lineage if node.tag in _UNITS)), "")
        if not unit and is_prose and division is not None and paragraph is not None:
            earlier = counted.setdefault(division, {})
            numbers.append(("", f"{_number(division)}.{earlier.setdefault(paragraph, len(earlier) + 1)}"))
        else:
            numbers.append(("" if division is None else _number(division), unit))
    return numbers


def _number(element: Element) -> str:
    number = element.get(LABEL if element.tag == tei("l") else "n", "").strip()
    return number if len(number) <= _LONGEST else ""

"""In which row each word of a witness is shown.

The parallel text pairs whole verses or sentences, and the collation pairs words. Where a witness is divided
otherwise than the base, the collation decides, so that a word always stands under its partner.
"""

from collections import defaultdict
from collections.abc import Mapping

from bifolium.site.layers.collation.records import JudgedWitness, Verdict
from bifolium.site.layers.parallel.records import WitnessRows


def parallel_rows(witness: WitnessRows) -> dict[int, int]:
    """The row of the parallel text, by word."""
    return {word: row for row, cell in witness.cells.items() for word in cell.words}


def words_by_row(
    witness: WitnessRows, judged: JudgedWitness, base_rows: Mapping[int | None, int]
) -> dict[int, list[int]]:
    """`base_rows` has the row of each anchor."""
    own_rows = parallel_rows(witness)
    matched_rows = {row for word, row in own_rows.items() if judged.anchors[word] is not None}
    found: defaultdict[int, list[int]] = defaultdict(list)
    unmatched: list[int] = []
    previous = 0

    def place_unmatched(following: int) -> None:
        for word in unmatched:
            row, verdict = own_rows[word], judged.words.get(word)
            is_transposed = verdict is not None and verdict.kind == "transposition"
            is_moved = is_transposed or row not in matched_rows or previous > following
            if verdict and verdict.start in base_rows and _replaces(len(unmatched), verdict):
                ends = base_rows[verdict.start], base_rows.get(verdict.stop - 1, row)
                row = min(max(row, min(ends)), max(ends))
            elif not is_moved:
                row = min(max(row, previous), following)
            found[row].append(word)
        unmatched.clear()

    for word in sorted(own_rows):
        if (anchor := judged.anchors[word]) is not None and anchor in base_rows:
            place_unmatched(base_rows[anchor])
            previous = base_rows[anchor]
            found[previous].append(word)
        else:
            unmatched.append(word)
    place_unmatched(max([previous, *own_rows.values()]))
    return found


def _replaces(word_count: int, verdict: Verdict) -> bool:
    """Whether the words stand for the base's. Far more of them are a passage that it lacks."""
    length = verdict.stop - verdict.start
    return length > 0 and word_count <= 2 * length + 4

"""The editor's decisions about an alignment, by the positions of words in the base and in one witness."""

from collections.abc import Iterable, Iterator

from bifolium.align.model import WordPosition
from bifolium.align.texts.alignment import Alignment
from bifolium.align.texts.decisions import WordGroups
from bifolium.collate.matching.anchors import Pair
from bifolium.collate.matching.frames import Decided
from bifolium.collate.model import Match, Words


def decided_for(alignment: Alignment, number: int, base: Words, own: Words) -> Decided:
    """`number` is the witness's position among the versions, of which the base is the first."""
    decided, decisions, versions = Decided(), alignment.decisions, alignment.versions
    places = {
        version: {word.token: place for place, word in enumerate(words)}
        for version, words in ((0, base), (number, own))
    }

    def cell_places(version: int, cell: Iterable[int]) -> list[int]:
        tokens = (token for segment in cell for token in versions[version].words[segment])
        return sorted(places[version][token] for token in tokens if token in places[version])

    def pairs(word_pairs: Iterable[tuple[WordPosition, WordPosition]]) -> Iterator[Pair]:
        for one, other in word_pairs:
            if (one.version, other.version) == (0, number):
                place, own_place = (
                    places[w.version].get(versions[w.version].token_at(w)) for w in (one, other)
                )
                if place is not None and own_place is not None:
                    yield place, own_place

    for row in alignment.rows:
        # Rows were computed inside the divisions that the editor paired, and so keep to those.
        if not decisions.includes_row(row) and not (
            alignment.has_editors_sections and row.cells[0] and row.cells[number]
        ):
            continue
        first, second = cell_places(0, row.cells[0]), cell_places(number, row.cells[number])
        if not first or not second:
            decided.alone.update(first)
            decided.own_alone.update(second)
        elif first[-1] - first[0] < len(first) and second[-1] - second[0] < len(second):
            decided.rows.append(Match(first[0], first[-1] + 1, second[0], second[-1] + 1))
    # Two words may be linked through a third version.
    groups = WordGroups()
    groups.add_stated(sorted(alignment.editors_links))
    own_words = {word for link in alignment.editors_links for word in link[:2] if word.version == number}
    decided.linked.update(pairs((other, word) for word in own_words for other in groups.of(word)))
    decided.unlinked.update(pairs(decisions.unlinked))
    return decided

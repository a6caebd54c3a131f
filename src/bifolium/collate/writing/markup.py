"""Where the markup of the base allows an `app`, so that the file stays valid if it was."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable
from itertools import accumulate, pairwise

from bifolium.collate.entries.layout import Layout
from bifolium.collate.writing.positions import Extent, Positions
from bifolium.tei.editing import parent_of
from bifolium.tei.elements import ALTERNATIVES, MENOTA_LEVELS, NAMES, SECTIONS, TOKENS
from bifolium.tei.names import Element, has_ancestor, tags, tei

# TEI allows no `app` in most of these. In the others, one would divide a word or its alternatives.
_INDIVISIBLE = (
    ALTERNATIVES
    | TOKENS
    | frozenset(MENOTA_LEVELS)
    | tags(
        """abbr expan am ex c g m ruby code ident idno tag val geo locus measureGrp meeting msName oRef pRef
        postBox postCode height width depth dim dimensions location respStmt biblStruct"""
    )
)
_IN_LEMMA_BLOCKS = tags("l lg p ab")
"""The blocks that a lemma may hold. Divisions stay outside, since pages and contents are made of them."""
_NOT_IN_LEMMA = SECTIONS | tags(
    """actor author biblScope citedRange classCode colloc def distributor docAuthor docDate edition editor
    etym explicit extent form funder gen gram gramGrp hyph incipit iType lbl meeting mood number orth per pos
    postBox postCode principal pron pubPlace publisher relatedItem respStmt role roleDesc series sponsor
    street stress subc syll textLang tns usg xr"""
)
_RUNNING_TEXT = tags("l p ab head")
_NEED_A_BLOCK = tags("lg sp body epigraph argument postscript")
_OF_THE_BASE = (NAMES - tags("author")) | tags("add corr foreign hi orig reg sic supplied surplus unclear")
"""What these say of the base's words is not true of other witnesses' words, which so stay outside."""
_MOST_EXTRA_WORDS = 4


class Markup(Layout):
    def __init__(self, positions: Positions) -> None:
        super().__init__(positions.words)
        self.positions = positions
        self._outside: set[Element] = set()
        """Blocks that stay outside every lemma, because their parent needs one of its own."""
        self._widened: dict[Extent, Extent] = {}
        atoms = [self.atom(*extent) for extent in positions.word_extents]
        # Words that share an element, or are read out of the file's order, get one extent.
        self._ends = list(accumulate((end for _, end in atoms), max))
        self._starts = list(accumulate((start for start, _ in reversed(atoms)), min))[::-1]
        self._parts = [
            words
            for text in positions.root.iter(tei("text"))
            if not has_ancestor(text, tags("text")) and (words := self.words_in(text))
        ]

    def words_in(self, element: Element) -> range:
        return self._words_between(*self.positions.extents[element])

    def can_cut(self, place: int) -> bool:
        return not 0 < place < len(self.words) or self._ends[place - 1] <= self._starts[place]

    def parts(self) -> list[range]:
        return self._parts

    def widened(self, start: int, stop: int) -> tuple[int, int]:
        if (found := self._widened.get((start, stop))) is None:
            words = self._words_between(*self.extent(start, stop))
            found = (start, stop) if words == range(start, stop) else self.widened(words.start, words.stop)
            self._widened[start, stop] = found
        return found

    def extent(self, start: int, stop: int) -> Extent:
        """The positions between which an element around these words stands."""
        first, last = self._balanced(self._starts[start], self._ends[stop - 1])
        while (outer := self._of_the_base(first)) == (first - 1, last + 1):
            first, last = outer
        return first, last

    def beside(self, word: int, is_after: bool) -> int:
        """The position for words that are added before or after this one."""
        position = self.extent(*self.widened(word, word + 1))[is_after]
        while (outer := self._of_the_base(position)) and abs(outer[is_after] - position) == 1:
            position = outer[is_after]
        return position

    def _of_the_base(self, position: int) -> Extent | None:
        """The extent of the element around a position, if it is a name or the like in running text."""
        element = self.positions.parent_at(position)
        if element.tag not in _OF_THE_BASE or not has_ancestor(element, _RUNNING_TEXT):
            return None
        return self.positions.extents[element] if self.positions.blocks.isdisjoint(element.iter()) else None

    def cuts(self, start: int, stop: int) -> list[int]:
        if stop - start < 2:
            return []
        first, last = self.extent(start, stop)
        children = self.children_between(first, last)
        barred = [child for child in children if not self._can_enclose(child)]
        if not barred:
            extra = len(self._words_between(first, last)) - (stop - start)
            has_blocks = not self.positions.blocks.isdisjoint(children)
            if extra <= (0 if has_blocks else _MOST_EXTRA_WORDS):
                return []
        found: set[int] = set()
        for child in {*barred, *children[:1], *children[-1:]}:
            words = self.words_in(child)
            if child in barred or words.start < start or words.stop > stop:
                found.update(
                    cut for cut in (words.start, words.stop) if start < cut < stop and self.can_cut(cut)
                )
        bounds = [start, *sorted(found), stop]
        pieces = pairwise(bounds) if found else ()
        return sorted(found.union(*(self.cuts(*piece) for piece in pieces)))

    def keep_valid(self, spans: Iterable[tuple[int, int]]) -> bool:
        enclosed: dict[Element, set[Element]] = defaultdict(set)
        for start, stop in spans:
            if any(word.opens_block for word in self.words[start + 1 : stop]):
                for child in self.children_between(*self.extent(start, stop)):
                    enclosed[parent_of(child)].add(child)
        known = len(self._outside)
        for parent, children in enclosed.items():
            blocks = list(parent.iterchildren(*_IN_LEMMA_BLOCKS))
            if parent.tag in _NEED_A_BLOCK and blocks and children.issuperset(blocks):
                self._outside.add(blocks[0])
        return len(self._outside) > known

    def children_between(self, first: int, last: int) -> list[Element]:
        """The outermost elements between two positions of one parent."""
        slot, _ = self.positions.slot_at(first)
        found = []
        for child in slot.element.itersiblings() if slot.is_tail else slot.element:
            if self.positions.extents[child][0] >= last:
                break
            found.append(child)
        return found

    def _can_enclose(self, element: Element) -> bool:
        if element.tag in _NOT_IN_LEMMA or element in self._outside:
            return False
        return element not in self.positions.blocks or element.tag in _IN_LEMMA_BLOCKS

    def _words_between(self, first: int, last: int) -> range:
        return range(bisect_right(self._ends, first), bisect_left(self._starts, last))

    def atom(self, first: int, last: int) -> Extent:
        """The least around a token that an element can enclose."""
        first, last = self._balanced(first, last)
        parent = self.positions.parent_at(first)
        for element in (parent, *parent.iterancestors()):
            if element.tag in _INDIVISIBLE:
                first, last = self.positions.extents[element]
        return first, last

    def _balanced(self, first: int, last: int) -> Extent:
        """Move both ends out of their elements until they have one parent."""
        extents = self.positions.extents
        opening, closing = self.positions.parent_at(first), self.positions.parent_at(last)
        while opening is not closing:
            if extents[opening][1] <= last:
                first, opening = extents[opening][0], parent_of(opening)
            else:
                last, closing = extents[closing][1], parent_of(closing)
        return first, last

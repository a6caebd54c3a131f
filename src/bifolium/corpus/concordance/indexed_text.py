"""Add a reading text to the stream. A word has one slot, which its forms in all views share."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence, Set
from functools import lru_cache
from itertools import accumulate, compress

from bifolium.corpus.concordance.omissions import NOTHING_OMITTED, masked_text, unmasked
from bifolium.corpus.concordance.stream import BREAK, CONTEXT, LEMMA, Jump, Stream
from bifolium.corpus.concordance.token_words import spliced, words_of
from bifolium.corpus.concordance.view_differences import Difference, ViewDifferences
from bifolium.tei.names import Element
from bifolium.tei.text.reading import BOUNDARY
from bifolium.tei.text.tokens import Tokens

GAP_SEPARATOR = "\x7f"
"""It occurs in no gap. Unlike the other control characters, it takes one byte in JSON."""

_BLANKS = re.compile(rf"[ \t\r\n{GAP_SEPARATOR}]+")
_BOUNDARIES = re.compile(rf" ?{BOUNDARY}[ {BOUNDARY}]*")
_LONGEST_GAP = 40


class IndexedText:
    """Adds the words of `tokens` to `stream`, between the context words `before` and `after`."""

    def __init__(
        self,
        stream: Stream,
        tokens: Tokens,
        differing: Mapping[Element, int],
        omitted: Set[Element] = NOTHING_OMITTED,
        before: Sequence[str] = (),
        after: Sequence[str] = (),
    ) -> None:
        self.tokens, self._stream = tokens, stream
        self.start = len(stream.words)
        self._first = self.start + 1 + len(before)
        self._words, self._starts, self._ends = words_of(tokens)
        text = masked_text(tokens.reading, omitted)
        if omitted:
            self._drop_masked(text)
        views = ViewDifferences(
            tokens.reading, text, self._words, self._starts, self._ends, differing, omitted
        )
        self.asides = [*tokens.reading.asides, *views.asides]
        if views.differences:
            self._add_sides(views.differences)
        if self._words:
            edges = zip([0, *self._ends], [*self._starts, len(text)], strict=True)
            stream.words += [BREAK, *map(CONTEXT.__add__, before)]
            stream.words += self._words
            stream.gaps += " " * len(before)
            stream.gaps += [gap if (gap := text[end:start]) == " " else _tidy(gap) for end, start in edges]
            if before or after:
                stream.gaps[self._first - 1] = " " + stream.gaps[self._first - 1].lstrip()
                stream.gaps[-1] = stream.gaps[-1].rstrip() + " "
            stream.words += map(CONTEXT.__add__, after)
            stream.gaps += " " * len(after)
        self.stop = len(stream.words)

    def slot_at(self, offset: int) -> int:
        """The first slot whose word begins at or after an offset of the reading text."""
        return self._first + bisect_left(self._starts, offset)

    def slot_of(self, token: int) -> int:
        starts = self.tokens.starts
        return self.slot_at(starts[token]) if token < len(starts) else self.stop

    def around(self, start: int, end: int, most: int) -> tuple[list[str], list[str]]:
        """Some words before and some after a stretch of the reading text."""
        first, stop = bisect_right(self._ends, start), bisect_left(self._starts, end)
        before, after = self._words[max(first - most, 0) : first], self._words[stop : stop + most]
        return list(filter(None, before)), list(filter(None, after))

    def add_lemmas(self, lemmas: Iterable[tuple[int, Iterable[str]]]) -> None:
        """Each token comes once, with its lemmas."""
        starts, ends, is_word = self.tokens.starts, self.tokens.ends, self.tokens.is_word
        slots: defaultdict[str, list[int]] = defaultdict(list)
        for token, own in lemmas:
            if not is_word[token]:
                continue
            start, end = starts[token], ends[token]
            word = bisect_right(self._starts, start) - 1
            is_one_word = word >= 0 and self._starts[word] == start and self._ends[word] == end
            first = word if is_one_word else self._cover(start, end)
            if first is not None:
                for lemma in own:
                    slots[lemma].append(self._first + first)
        for lemma, own_slots in slots.items():
            known = self._stream.lemmas.setdefault(" ".join(lemma.split()), [])
            known += own_slots
            known.sort()

    def _drop_masked(self, text: str) -> None:
        words = [unmasked(text[start:end]) for start, end in zip(self._starts, self._ends, strict=True)]
        self._starts, self._ends = list(compress(self._starts, words)), list(compress(self._ends, words))
        self._words = list(filter(None, words))

    def _cover(self, start: int, end: int) -> int | None:
        """The first word of a token that may have several, all of which its lemma is made to cover."""
        inside = range(bisect_left(self._starts, start), bisect_right(self._ends, end))
        filled = [index for index in inside if self._words[index]]
        if len(filled) > 1:
            self._stream.jumps.append(Jump(self._first + filled[0], self._first + filled[-1], LEMMA))
        return filled[0] if filled else None

    def _add_sides(self, differences: list[Difference]) -> None:
        extra_slots, placed = self._extra_slots(differences)
        added = sorted(extra_slots)
        totals = [0, *accumulate(len(extra_slots[index]) for index in added)]

        def moved(index: int) -> int:
            return self._first + index + totals[bisect_right(added, index)]

        blanks = [moved(index) - back for index in added for back in range(len(extra_slots[index]), 0, -1)]
        sides: list[tuple[int, str]] = []
        for (sign, first, stop, words, _), taken in zip(differences, placed, strict=True):
            slots = [moved(index) for index in range(first, stop)]
            if (extra := len(words) - len(slots)) > 0:
                own = moved(stop) - len(extra_slots[stop]) + taken
                slots += range(own, own + extra)
            padded = words + [""] * (len(slots) - len(words))
            sides += zip(slots, map(sign.__add__, padded), strict=True)
        for slot, word in sorted(sides):
            self._stream.sides.add(slot, word)
        for sign in sorted({"", *(difference.sign for difference in differences)}):
            other = {slot: word[1:] for slot, word in sides if word[0] == sign}
            absent = {slot for slot in (*blanks, *other) if not other.get(slot)}
            self._stream.jumps += _jumps(sign, absent, other)
        self._words = spliced(self._words, {index: [""] * len(extra_slots[index]) for index in added})
        self._starts, self._ends = spliced(self._starts, extra_slots), spliced(self._ends, extra_slots)

    def _extra_slots(self, differences: list[Difference]) -> tuple[dict[int, list[int]], list[int]]:
        """The offsets of the slots to add before each word, and the first one that each difference takes."""
        extra_slots: dict[int, list[int]] = {}
        used: dict[tuple[str, int], int] = {}
        placed = []
        for sign, first, stop, words, offset in differences:
            placed.append(taken := used.get((sign, stop), 0))
            if (extra := len(words) - (stop - first)) > 0:
                used[sign, stop] = taken + extra
                offsets = extra_slots.setdefault(stop, [])
                offset = max(offset, self._ends[stop - 1] if stop else 0, *offsets[-1:])
                offsets += [min([offset, *self._starts[stop : stop + 1]])] * (taken + extra - len(offsets))
        return extra_slots, placed


def _jumps(sign: str, absent: set[int], differing: Mapping[int, str]) -> list[Jump]:
    jumps = []
    for slot in sorted(absent):
        if slot - 1 not in absent:
            jumps.append(Jump(slot - 1, 0, sign, slot - 1 not in differing))
        jumps[-1].to = slot + 1
    return jumps


@lru_cache(maxsize=4096)
def _tidy(gap: str) -> str:
    """A line end stands for the edge of a verse or a paragraph."""
    tidied = _BOUNDARIES.sub("\n", _BLANKS.sub(" ", unmasked(gap)))
    return tidied if len(tidied) <= _LONGEST_GAP else f"{tidied[:10]} … {tidied[-10:]}"

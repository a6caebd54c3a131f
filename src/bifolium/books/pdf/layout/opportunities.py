"""Writes into a paragraph's text where a line may end, and where it may not."""

from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, pairwise

import regex

from bifolium.books.pdf.engine.hyphenation import Word
from bifolium.books.pdf.flow.languages import evident_language, language_of_word
from bifolium.books.pdf.flow.model import ISOLATES, Inset, Item, Paragraph, Text

SOFT_HYPHEN, ZERO_WIDTH_SPACE, NO_BREAK_SPACE = "\xad", "\u200b", "\xa0"

_JOINER = "\u200d"
_RTL = regex.compile(r"[\p{Bidi_Class=R}\p{Bidi_Class=AL}]")
_WORD = regex.compile(
    r"(?<![\p{L}\p{M}\xad/@.-])(?:[\p{Latin}\p{Greek}\p{Cyrillic}]\p{M}*){5,60}(?![\p{L}\xad/@-])"
)
_UNSPACED = r"[\p{Han}\p{Hiragana}\p{Katakana}\u3001\u3002\u300d\u300f\uff09\uff0c\u0f0b\u1361]"
# Each finds the character after which a line may end. It is matched first, which is much faster.
_FREE_BREAK = regex.compile(
    r"[-‐–](?<=\p{L}\p{M}*\p{L}\p{M}*.)(?=\p{L}\p{M}*\p{L})|—(?<=[^\s—]—+)(?=[\p{L}“‘])|[/_?&](?<=\w\w.)(?=\w{3})"
)
_UNSPACED_BREAK = regex.compile(rf"{_UNSPACED}(?![\p{{Pe}}\p{{Pf}}\p{{Po}}\p{{Lm}}\p{{M}}\s]|$)")
# French sets a space inside its punctuation, and no line begins with a dash or a closing sign.
_BOUND_SPACE = regex.compile(r" (?:(?=[;:!?»›–—\]|](?:[\s,.]|$))(?<=\S )|(?<=(?:^|\s)[«‹§] )(?=\S))")
# Typists double the space after a sentence, which would be left hanging at the end of a line.
_SECOND_SPACE = regex.compile(r"\xa0(?<=\S.)(?= )")
_JOINED = regex.compile(
    r"(?<=\p{Joining_Type=D}\p{Joining_Type=T}*)(?=[\p{Joining_Type=D}\p{Joining_Type=R}])"
)


def has_rtl(paragraph: Paragraph) -> bool:
    return paragraph.is_rtl or bool(_RTL.search("".join(map(_string_of, paragraph.items))))


class ParagraphText:
    """The items of a paragraph as one string, since a word may run through several."""

    def __init__(self, paragraph: Paragraph, keeps_isolates: bool) -> None:
        self._items: list[Item] = []
        for item in paragraph.items:
            if isinstance(item, Text):
                if not item.text or (item.text in ISOLATES and not keeps_isolates):
                    continue
                if self._items and isinstance(last := self._items[-1], Text) and last[1:] == item[1:]:
                    item = item._replace(text=last.text + item.text)
                    self._items.pop()
            self._items.append(item)
        strings = [_string_of(item) for item in self._items]
        self.text, self._ends = "".join(strings), list(accumulate(map(len, strings)))
        # The halves of a Latin word would stand far apart in lines that run from right to left.
        self.words = list(self._words()) if paragraph.hyphenates and not paragraph.is_rtl else []
        """Those that may be hyphenated, each with its offset."""

    def _words(self) -> Iterator[tuple[int, Word]]:
        is_stated = all(item.face.language for item in self._items if isinstance(item, Text))
        evident = "" if is_stated else evident_language(self.text)
        for match in _WORD.finditer(self.text):
            item = self._items[bisect_right(self._ends, match.start())]
            if not isinstance(item, Text) or item.face.monospace:
                continue
            if language := item.face.language or language_of_word(match[0], evident):
                yield match.start(), (language, match[0])

    def with_opportunities(self, points: Mapping[Word, Sequence[int]]) -> Iterator[Item]:
        characters = list(_BOUND_SPACE.sub(NO_BREAK_SPACE, _SECOND_SPACE.sub(" ", self.text)))
        for start, word in self.words:
            for point in points[word]:
                characters[start + point - 1] += SOFT_HYPHEN
        for match in (*_FREE_BREAK.finditer(self.text), *_UNSPACED_BREAK.finditer(self.text)):
            characters[match.start()] += ZERO_WIDTH_SPACE
        self._keep_joined(characters)
        for item, start, end in zip(self._items, [0, *self._ends], self._ends, strict=False):
            yield item._replace(text="".join(characters[start:end])) if isinstance(item, Text) else item

    def _keep_joined(self, characters: list[str]) -> None:
        """Each face is shaped by itself, which would break an Arabic word where its face changes."""
        texts = [
            (item, end) for item, end in zip(self._items, self._ends, strict=True) if isinstance(item, Text)
        ]
        for (before, end), (after, _) in pairwise(texts):
            if (before[1:] != after[1:] or before.face.drawn) and _JOINED.match(self.text, end):
                characters[end - 1] += _JOINER
                characters[end] = _JOINER + characters[end]


def _string_of(item: Item) -> str:
    return item.text if isinstance(item, Text) else "\ufffc" if isinstance(item, Inset) else ""

"""Reads a PDF back with PDFium, which knows nothing of how it was made. The tests use this too."""

import ctypes
import unicodedata
from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

import pypdfium2
import regex

# PDFium's sign for a hyphen at the end of a line.
_HYPHEN = "\ufffe"


class Word(NamedTuple):
    text: str
    x: float
    baseline: float
    """From the top of the page."""
    size: float


class Printed:
    def __init__(self, data: bytes) -> None:
        self.document = pypdfium2.PdfDocument(data)
        self._pages = [page.get_textpage() for page in self.document]
        self.texts = [" ".join(page.get_text_range().replace(_HYPHEN, "").split()) for page in self._pages]
        """Of each page, with hyphenated words joined."""
        self._words: dict[int, list[Word]] = {}

    def page_with(self, text: str) -> int:
        """The index of the last page that has it, since the contents come first."""
        return max(index for index, own in enumerate(self.texts) if text in own)

    def words(self, index: int) -> list[Word]:
        if index not in self._words:
            self._words[index] = self._read_words(index)
        return self._words[index]

    def _read_words(self, index: int) -> list[Word]:
        page, height = self._pages[index], self.document[index].get_height()
        codes = (pypdfium2.raw.FPDFText_GetUnicode(page, number) for number in range(page.count_chars()))
        found = []
        for match in regex.finditer(r"[^\s\x02]+", "".join(map(chr, codes))):
            x, y = ctypes.c_double(), ctypes.c_double()
            pypdfium2.raw.FPDFText_GetCharOrigin(page, match.start(), x, y)
            size = pypdfium2.raw.FPDFText_GetFontSize(page, match.start())
            found.append(Word(match[0], round(x.value, 1), round(height - y.value, 1), round(size, 1)))
        return found

    def place_of(self, word: str) -> tuple[int, Word]:
        index = self.page_with(word)
        return index, next(one for one in self.words(index) if word in one.text)

    def lost_words(self, text: str) -> list[str]:
        """Those of the text that the PDF has less often, as words or inside others."""
        whole = "".join(map(letters, self.texts))
        wanted = Counter(filter(None, map(letters, text.split())))
        shown = Counter(letters(word) for page in self.texts for word in page.split())
        return [word for word in wanted - shown if whole.count(word) < wanted[word]]

    def overprinted(self) -> list[int]:
        """The pages on which two runs of letters cover each other, or one leaves the paper."""
        return [index for index, page in enumerate(self._pages) if any(self._faults(page, index))]

    def _faults(self, page: Any, index: int) -> Iterator[bool]:
        width, height = self.document[index].get_size()
        boxes = sorted(
            (page.get_rect(number) for number in range(page.count_rects())), key=lambda box: box[1]
        )
        for position, (left, bottom, right, top) in enumerate(boxes):
            yield left < 0 or bottom < 0 or right > width or top > height
            for other in boxes[position + 1 :]:
                if other[1] > top:
                    break
                # Less than this is an accent or the flourish of an italic letter.
                yield min(right, other[2]) - max(left, other[0]) > 3.5 and min(top, other[3]) - other[1] > 2.5


def letters(text: str) -> str:
    return regex.sub(r"[^\p{L}\p{N}]", "", unicodedata.normalize("NFKD", text).casefold())

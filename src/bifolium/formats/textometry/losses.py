"""Warn of what a format cannot express, once for each kind of loss."""

import re
from collections import Counter
from collections.abc import Container, Mapping
from itertools import count
from pathlib import Path

from bifolium._diagnostics import Diagnostics, InputError, Location
from bifolium.formats.textometry.corpus import Break, Corpus, TextPiece
from bifolium.tei.elements import DOCUMENTS
from bifolium.tei.marks import VIEWS, is_aside
from bifolium.tei.names import BF, Element, local_name, locate, tag_of, tags, tei
from bifolium.tei.text.reading import Reading

KIND = "not-carried"
_CARRIED = DOCUMENTS | tags("teiHeader text body p c milestone pb lb cb")


def report_markup(reading: Reading, diagnostics: Diagnostics) -> None:
    """Warn of the elements that none of the formats can express."""
    left_out: list[Element] = []
    flattened: list[Element] = []
    for element in reading.root.iter():
        is_carried = element.tag in _CARRIED or (element.tag == tei("div") and element.get("type") == "text")
        if element in reading.spans and not is_carried and not tag_of(element).startswith(f"{{{BF}}}"):
            is_unread = is_aside(element) or reading.view not in element.get(VIEWS, reading.view)
            (left_out if is_unread else flattened).append(element)
    for elements, message in (
        (left_out, "these are not in the reading text and are left out: {}"),
        (flattened, "only the text of these is written: {}; add a <milestone> for what must be a variable"),
    ):
        if elements:
            counts = Counter(map(local_name, elements)).most_common()
            listed = ", ".join(f"<{name}> ({number:,})" for name, number in counts)
            diagnostics.warn(locate(elements[0]), KIND, message.format(listed))


class Losses:
    def __init__(self, corpus: Corpus, diagnostics: Diagnostics) -> None:
        self._corpus, self._diagnostics = corpus, diagnostics
        self._found: dict[str, list[Location]] = {}

    def add(self, location: Location, message: str) -> None:
        self._found.setdefault(message, []).append(location)

    def report(self) -> None:
        for message, places in self._found.items():
            times = f" ({len(places):,} times)" if len(places) > 1 else ""
            self._diagnostics.warn(places[0], KIND, message + times)

    def no_title(self, program: str) -> None:
        """A title that was made from the file's name is no loss."""
        if self._corpus.title not in ("", Path(self._corpus.location.file).stem):
            self.add(self._corpus.location, f"{program} has no title or header; they are left out")

    def no_pages(self, program: str) -> None:
        for piece in self._corpus.pieces:
            if piece.page:
                self.add(piece.location, f"{program} has no pages; <pb> is left out")

    def no_columns(self, program: str) -> None:
        for piece in self._corpus.pieces:
            if piece.before is Break.COLUMN:
                self.add(piece.location, f"{program} has no columns; <cb> becomes a new paragraph")

    def without(self, reserved: Mapping[str, str], piece: TextPiece, program: str) -> str:
        """The piece's text, with each of the format's reserved characters replaced."""
        text = piece.plain
        for character, replacement in reserved.items():
            fate = f"becomes {replacement}" if replacement.strip() else "is left out"
            for _ in range(text.count(character)):
                self.add(piece.location, f"{program} reserves the sign {character}, which {fate}")
            text = text.replace(character, replacement)
        return " ".join(text.split())


class Respelling:
    """Replaces the characters that a format forbids in names or values, and keeps the results distinct."""

    def __init__(
        self, losses: Losses, forbidden: str, replacement: str, reserved: Container[str] = ()
    ) -> None:
        self._losses, self._replacement, self._reserved = losses, replacement, reserved
        self._forbidden = re.compile(f"[{forbidden}]+")
        self._spelled: dict[str, str] = {}
        self._used: set[str] = set()

    def learn(self, found: Mapping[str, Location]) -> None:
        changed = [text for text in found if self._forbidden.search(text) or text in self._reserved]
        self._used |= found.keys() - changed
        for text in changed:
            stem = self._forbidden.sub(self._replacement, text)
            candidates = (f"{stem}{self._replacement}{number}" if number > 1 else stem for number in count(1))
            made = next(one for one in candidates if one not in self._used and one not in self._reserved)
            self._spelled[text] = made
            self._used.add(made)
            self._losses.add(found[text], f'this format cannot spell "{text}", which is written "{made}"')

    def __call__(self, text: str) -> str:
        return self._spelled.get(text, text)

    def of_names(self, corpus: Corpus) -> "Respelling":
        self.learn({name: one.location for one in reversed(corpus.pieces) for name in one.variables})
        return self

    def of_values(self, corpus: Corpus) -> "Respelling":
        pieces = reversed(corpus.pieces)
        self.learn({value: one.location for one in pieces for value in one.variables.values()})
        return self


def encoded(text: str, encoding: str, corpus: Corpus) -> bytes:
    try:
        return text.encode(encoding)
    except UnicodeEncodeError as error:
        character = error.object[error.start]
        places = (one.location for one in corpus.pieces if character in f"{one.text}{one.variables}")
        message = (
            f"{encoding} has no {character} (U+{ord(character):04X}); leave out --encoding to write UTF-8"
        )
        raise InputError(next(places, corpus.location), message, "encoding") from None
    except (LookupError, UnicodeError):
        message = f"the encoding {encoding!r} is unknown; use utf-8 or windows-1252"
        raise InputError(corpus.location, message, "encoding") from None

"""Decides the tags of every token of a file."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import Enum, IntEnum
from itertools import count

from bifolium.tei.elements import TOKENS
from bifolium.tei.names import XML_ID, Element, tei
from bifolium.tei.prepare.hyphen_rules import HYPHENS
from bifolium.tei.prepare.token_spacing import CLINGING, OPENING
from bifolium.tei.text.tokens import Tokens
from bifolium.tei.tokenizing.comparing import FileTexts
from bifolium.tei.tokenizing.markup import Insertion, Node
from bifolium.tei.tokenizing.origins import Stretch
from bifolium.tei.tokenizing.placing import Placer

_JOINING_BREAK = re.compile(r"""\s*<[^<>]*\sbreak\s*=\s*["']no["']""")


class TagMode(IntEnum):
    """How a token is tagged; the next mode is tried whenever its tags change the text."""

    USUAL = 0
    TIGHT = 1
    UNTAGGED = 2


class Obstacle(Enum):
    ELSEWHERE = "they come from an included file, an entity or CDATA"
    FORBIDDEN = "TEI allows no <w> or <pc> where they stand"
    UNSAFE = "tags would change how the text around them is read"


@dataclass(frozen=True, slots=True)
class Tagged:
    start: int
    """Where the token's first character stands in the file, which identifies it."""
    extent: tuple[int, int]
    """The start and end of what its tags enclose."""


class Tagging:
    """`modes` is keyed by the offset at which a token starts. New ids begin with `prefix`."""

    def __init__(self, texts: FileTexts, modes: Mapping[int, TagMode], prefix: str) -> None:
        self.insertions: list[Insertion] = []
        self.tagged: list[Tagged] = []
        self.untagged: dict[Obstacle, list[int]] = {}
        self._traced, self._modes, self._prefix = texts.traced, modes, prefix
        self._text = self._traced.markup.text
        self._placer = Placer(self._text, self._traced.elements)
        self._id_attribute = "id" if self._traced.markup.nodes[0].name.endswith(".2") else "xml:id"
        self._openings: list[Insertion] = []
        self._enclosed: set[Node] = set()
        self._tag(texts.tokens, count(1))
        numbers = count(len(texts.tokens) + 1)
        for reading in texts.secondary:
            if reading.root.tag == tei("note") or not self._is_inside_token(reading.root):
                self._tag(Tokens(reading), numbers)
        # Where two tokens touch, the first must end before the second begins.
        self.insertions += self._openings

    def _is_inside_token(self, element: Element) -> bool:
        """The other spelling of a word, or a letter deleted from it, is no token of its own."""
        node = self._traced.node_of(element)
        while node is not None and node not in self._enclosed:
            node = node.parent
            if node in self._traced.elements and self._traced.elements[node].tag in TOKENS:
                break
        return node is not None

    def _tag(self, tokens: Tokens, numbers: Iterator[int]) -> None:
        places = list(self._traced.stretches(tokens.reading, zip(tokens.starts, tokens.ends, strict=True)))
        frame = self._traced.node_of(tokens.reading.root)
        low, last = (frame.start + 1, frame.end - 1) if frame else (0, len(self._text))
        for index, (stretches, number) in enumerate(zip(places, numbers, strict=False)):
            if not stretches:
                continue
            following = places[index + 1] if index + 1 < len(places) else None
            high = following[0].start if following else last
            start, end = stretches[0].start, stretches[-1].end
            if (element := tokens.elements.get(index)) is not None:
                self._identify(element, number, start)
            elif start < low or end > high or self._is_included(tokens, index):
                self.untagged.setdefault(Obstacle.ELSEWHERE, []).append(start)
            else:
                end = self._enclose(tokens, index, number, stretches, (low, high))
            low = max(low, end)

    def _is_included(self, tokens: Tokens, index: int) -> bool:
        """Whether the token comes from an include, or from an entity that holds whole elements."""
        element = tokens.element_at(index)
        node = self._traced.node_of(element)
        return node is not None and node.is_reference and not self._is_one_letter(element)

    def _is_one_letter(self, element: Element) -> bool:
        node = self._traced.node_of(element)
        return node is not None and self._text[node.start] == "&" and len("".join(element.itertext())) < 3

    def _id(self, number: int) -> str:
        made = f"{self._prefix}{number}"
        while made in self._traced.source.ids:
            made += "_"
        return f' {self._id_attribute}="{made}"'

    def _identify(self, element: Element, number: int, start: int) -> None:
        node = self._traced.node_of(element)
        if element.get(XML_ID) is not None:
            return
        if node is None or node.is_reference:
            self.untagged.setdefault(Obstacle.ELSEWHERE, []).append(start)
        else:
            self.insertions.append(Insertion(node.attributes_end, self._id(number)))

    def _enclose(
        self, tokens: Tokens, index: int, number: int, stretches: list[Stretch], room: tuple[int, int]
    ) -> int:
        """Add the tags, and return the offset at which they end."""
        start, is_word = stretches[0].start, tokens.is_word[index]
        mode = self._modes.get(start, TagMode.USUAL)
        parts = self._placer.place(stretches, room, is_word, mode > TagMode.USUAL)
        prefixes = [self._placer.prefix_in(part.parent) for part in parts]
        if None in prefixes or mode is TagMode.UNTAGGED:
            obstacle = Obstacle.FORBIDDEN if None in prefixes else Obstacle.UNSAFE
            self.untagged.setdefault(obstacle, []).append(start)
            return stretches[-1].end
        for position, (part, prefix) in enumerate(zip(parts, prefixes, strict=True)):
            name, attributes = f"{prefix}{'w' if is_word else 'pc'}", "" if position else self._id(number)
            if len(parts) > 1:
                attributes += f' part="{"I" if not position else "F" if part is parts[-1] else "M"}"'
            if part is parts[-1]:
                attributes += self._spacing(tokens, index, part, mode)
            self._openings.append(Insertion(part.start, f"<{name}{attributes}>"))
            self.insertions.append(Insertion(part.end, f"</{name}>"))
            self._enclosed.update(part.parent.children_between(part.start, part.end))
        self.tagged.append(Tagged(start, (parts[0].start, parts[-1].end)))
        return parts[-1].end

    def _spacing(self, tokens: Tokens, index: int, part: Stretch, mode: TagMode) -> str:
        """Attributes that say what a reader of tokenised files would otherwise guess wrongly."""
        form, text, found = tokens.forms[index], tokens.reading.text, ""
        if form in HYPHENS and _JOINING_BREAK.match(self._text, part.end):
            found = ' force="strong"'
        start, end = tokens.starts[index], tokens.ends[index]
        before = text[tokens.ends[index - 1] if index else 0 : start]
        after = text[end : tokens.starts[index + 1]] if index + 1 < len(tokens) else ""
        beside = before * (form[0] not in OPENING) + after * (form[0] in OPENING or form[0] in "“‘")
        if form[0] in CLINGING and "\n" in beside:
            return f'{found} join="no"'
        if mode > TagMode.USUAL and index + 1 < len(tokens) and tokens.starts[index + 1] == end:
            return f'{found} join="right"'
        return found

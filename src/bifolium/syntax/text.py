"""The words of a text, as analyses point to them."""

from collections.abc import Container, Iterable
from functools import cached_property
from itertools import pairwise

from bifolium.syntax.markup import compared, id_of, text_of
from bifolium.syntax.model import SyntacticWord
from bifolium.tei.elements import TOKENS
from bifolium.tei.load.source import Source
from bifolium.tei.names import Element, tei
from bifolium.tei.prepare.renumbering import renumbering_of
from bifolium.tei.prepare.steps import prepare
from bifolium.tei.text.reading import BOUNDARY
from bifolium.tei.text.relocating import Relocator
from bifolium.tei.text.tokens import Tokens


class AnalysedText:
    def __init__(self, source: Source, tokens: Tokens) -> None:
        self.source, self.tokens = source, tokens

    @classmethod
    def of(cls, source: Source) -> "AnalysedText":
        """Prepares the source, and so changes it."""
        return cls(source, prepare(source).tokens)

    @cached_property
    def ids(self) -> dict[str, Element]:
        """The stand-off formats are older than `xml:id`, so a plain `id` counts too."""
        plain = self.source.root.xpath("//*[@id]")
        return {element.get("id").strip(): element for element in reversed(plain)} | self.source.ids

    @cached_property
    def _indexes(self) -> dict[Element, int]:
        return {element: index for index, element in self.tokens.elements.items()}

    @cached_property
    def relocator(self) -> Relocator:
        changes = renumbering_of(self.source, self.tokens).places
        return Relocator([compared(form) for form in self.tokens.forms], changes)

    def word_over(self, tokens: range) -> SyntacticWord:
        """One token, or several that were one when an analysis was made."""
        word = self.word_at(tokens[0])
        if len(tokens) > 1:
            word.form = " ".join(self.tokens.forms[index] for index in tokens)
            word.stop, word.place = tokens.stop, (word.place[0], self.tokens.ends[tokens[-1]])
        return word

    def find(self, name: str) -> SyntacticWord | None:
        """The word with an id of its own, or with the one that tokenising gives it."""
        if (element := self.ids.get(name)) is not None:
            return self.word_of(element)
        index = self.tokens.positions.get(name)
        return None if index is None else self.word_at(index)

    def element(self, word: SyntacticWord) -> Element | None:
        found = self.ids.get(word.id)
        return self.tokens.elements.get(word.start) if found is None and word.stop > word.start else found

    def word_at(self, index: int) -> SyntacticWord:
        tokens, element = self.tokens, self.tokens.elements.get(index)
        own, pos = ("", "") if element is None else (id_of(element), part_of_speech(element))
        place = (tokens.starts[index], tokens.ends[index])
        return SyntacticWord(tokens.forms[index], index, index + 1, place, own or tokens.id(index), pos)

    def word_of(self, element: Element) -> SyntacticWord:
        """Any element as one word: a token, a part of one, a phrase, or something outside the reading."""
        if (index := self._indexes.get(element)) is not None:
            return self.word_at(index)
        start, end = self.tokens.reading.span(element)
        written = " ".join(self.tokens.reading.text[start:end].replace(BOUNDARY, " ").split())
        outer = next((self._indexes[node] for node in element.iterancestors() if node in self._indexes), None)
        held = self.tokens.of(element) if outer is None else range(outer, outer + 1)
        form = written or element.get("norm") or text_of(element) or "∅"
        place = (start, end, int(outer is None), *_path(element))
        return SyntacticWord(form, held.start, held.stop, place, id_of(element), part_of_speech(element))

    def words_in(
        self, held: range, element: Element | None = None, known: Iterable[SyntacticWord] = ()
    ) -> list[SyntacticWord]:
        """`known`, and the other syntactic words of some tokens, with the empty nodes of their element."""
        words = {word.place: word for word in known}
        covered = {token for word in words.values() for token in range(word.start, word.stop)}
        for index in held:
            whole, outer = self.word_at(index), self.tokens.elements.get(index)
            parts = [] if outer is None or whole.place in words else list(outer.iterchildren(*TOKENS))
            if len(parts) > 1 and (index in covered or all(part.get("norm") for part in parts)):
                words |= {word.place: word for word in map(self.word_of, parts)}
            elif index not in covered:
                words[whole.place] = whole
        for empty in () if element is None else element.iterchildren(tei("w")):
            if empty not in self._indexes and empty.get("norm") is not None:
                word = self.word_of(empty)
                words[word.place] = word
        return [words[place] for place in sorted(words)]

    def holder(self, word: SyntacticWord) -> Element:
        """The innermost element in which the word begins."""
        element = self.element(word)
        return self.tokens.element_at(word.start) if element is None else element

    def sentence_of(self, word: SyntacticWord) -> Element | None:
        holder = self.holder(word)
        return holder if holder.tag == tei("s") else next(holder.iterancestors(tei("s")), None)

    def opens_block(self, index: int) -> bool:
        tokens = self.tokens
        return (
            not index or tokens.reading.text.find(BOUNDARY, tokens.ends[index - 1], tokens.starts[index]) >= 0
        )

    def blocks(self, cuts: Container[int] = ()) -> list[range]:
        """The tokens of each paragraph, verse or other block, divided further before each of `cuts`."""
        starts = [index for index in range(len(self.tokens)) if index in cuts or self.opens_block(index)]
        return [range(*ends) for ends in pairwise([*starts, len(self.tokens)])]

    def is_spaced(self, index: int) -> bool:
        """Whether space, or the end of a block, follows the token."""
        tokens = self.tokens
        around = tokens.reading.text[tokens.ends[index] - 1 : tokens.ends[index] + 1]
        if index + 1 == len(tokens) or tokens.starts[index + 1] > tokens.ends[index]:
            return True
        return any(map(str.isspace, around))


def part_of_speech(element: Element) -> str:
    """ParlaMint has it as the first of the features."""
    features = element.get("msd", "")
    if features.startswith(("UPosTag=", "UposTag=")):
        return features[len("UPosTag=") :].partition("|")[0]
    return element.get("pos", "")


def _path(element: Element) -> list[int]:
    """The last child indexes of the path to an element. They order elements at the same offset."""
    steps = []
    for node in (element, *element.iterancestors())[:2]:
        if (parent := node.getparent()) is not None and (node is element or node.tag in TOKENS):
            steps.append(parent.index(node))
    return steps[::-1]

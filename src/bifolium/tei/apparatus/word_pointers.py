"""Entries that point to the ids that the build gives to words, such as `#w4`.

Those ids come from the prepared text, but an entry must be at its place before preparation. So a copy
is prepared first, and the ends of its words are found again by counting the characters of their elements.
Preparation moves elements and changes white space, but leaves each element's own characters as they are.
"""

import copy
import dataclasses
from collections.abc import Callable, Container, Iterator

from lxml import etree

from bifolium._diagnostics import Diagnostics
from bifolium.tei.apparatus.lemmas import insert_end, insert_start, quoted_words
from bifolium.tei.editing import Slot, parent_of, put_after
from bifolium.tei.elements import TOKENS
from bifolium.tei.load.pointers.syntax import Pointer, range_ends
from bifolium.tei.load.source import Source
from bifolium.tei.marks import COPIED
from bifolium.tei.names import XML_ID, Element, tei
from bifolium.tei.text.tokens import MADE_ID, Tokens


def names_a_word(source: Source, pointer: Pointer) -> bool:
    is_made = pointer.file == source.name and bool(MADE_ID.fullmatch(pointer.fragment))
    return is_made and source.element_at(pointer) is None


def anchor_word_pointers(source: Source, tokens_of: Callable[[Source], Tokens]) -> None:
    """Insert anchors around the words that entries point to, and point the entries to the anchors."""
    ends = [end for app in source.root.iter(tei("app")) for end in _ends(source, app)]
    if not ends:
        return
    trial = dataclasses.replace(source, root=copy.deepcopy(source.root), diagnostics=Diagnostics())
    originals = dict(zip(trial.root.iter(), source.root.iter(), strict=True))
    tokens = tokens_of(trial)
    for number, (app, attribute, word) in enumerate(ends):
        index = tokens.positions.get(word)
        anchor = etree.Element(tei("anchor"), {XML_ID: (name := f"word-pointer-{number}")})
        if index is None or name in source.ids:
            continue
        if _insert(anchor, tokens, index, attribute == "to", originals):
            source.ids[name] = anchor
            app.set(attribute, f"#{name}")


def _ends(source: Source, app: Element) -> Iterator[tuple[Element, str, str]]:
    """Each attribute that names a word, with the word's id."""
    for attribute, side in (("from", 0), ("to", -1)):
        pointers = [end for one in source.pointers(app, attribute) for end in range_ends(one) or [one]]
        if not any(names_a_word(source, pointer) for pointer in pointers):
            continue
        # With one word and a longer lemma, the lemma says how far the entry reaches.
        if not app.get("to") and (len(pointers) > 1 or len(quoted_words(app).split()) < 2):
            app.set("to", f"#{pointers[-1].fragment}")
        app.set(attribute, f"#{pointers[side].fragment}")
        if names_a_word(source, pointers[side]):
            yield app, attribute, pointers[side].fragment


def _insert(
    anchor: Element, tokens: Tokens, index: int, is_end: bool, originals: dict[Element, Element]
) -> bool:
    slot, offset = tokens.reading.slot_at(tokens.ends[index] - 1 if is_end else tokens.starts[index])
    holder = parent_of(slot.element) if slot.is_tail else slot.element
    lineage = [holder, *holder.iterancestors()]
    if any(node.get(COPIED) for node in lineage):
        return False
    owner = next(node for node in lineage if node in originals)
    encoded = next((node for node in reversed(lineage) if node.tag in TOKENS and node in originals), None)
    # An encoded word is taken whole, and so is an element whose character is supplied, such as an empty `g`.
    if encoded is not None or not slot.get():
        owner = owner if encoded is None else encoded
        if is_end:
            put_after(originals[owner], anchor)
        else:
            originals[owner].addprevious(anchor)
        return True
    count = _visible(slot.get()[:offset])
    for earlier in _own_slots(owner, originals):
        if earlier == slot:
            break
        count += _visible(earlier.get())
    return _insert_at(anchor, originals[owner], count, is_end)


def _insert_at(anchor: Element, element: Element, count: int, is_end: bool) -> bool:
    """Put the anchor beside the character that follows `count` others, white space apart."""
    for slot in (Slot(element, False), *(Slot(child, True) for child in element)):
        offsets = [offset for offset, character in enumerate(slot.get()) if not character.isspace()]
        if count < len(offsets):
            if is_end:
                insert_end(anchor, slot, offsets[count] + 1)
            else:
                insert_start(anchor, slot, offsets[count])
            return True
        count -= len(offsets)
    return False


def _own_slots(element: Element, originals: Container[Element]) -> Iterator[Slot]:
    """The element's text nodes, with those that preparation has wrapped."""
    yield Slot(element, False)
    for child in element:
        if child not in originals:
            yield from _own_slots(child, originals)
        yield Slot(child, True)


def _visible(text: str) -> int:
    return len("".join(text.split()))

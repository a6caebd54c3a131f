"""Notes that are reading text, such as the glosses of an edition of glosses."""

from bifolium.tei.editing import Slot, parent_of, slot_before
from bifolium.tei.elements import TOKENS, enclosing
from bifolium.tei.load.source import Source
from bifolium.tei.marks import DATA_IN_TEXT, is_block
from bifolium.tei.names import Element, has_ancestor, local_name, tags, tei


def mark_text_notes(source: Source) -> None:
    """Mark the notes of the text that the setting `text_notes` selects."""
    setting = source.access.xpaths.get("text_notes")
    if setting is None:
        return
    selected = []
    for element in setting.elements(source.root):
        if element.tag not in tags("note noteGrp"):
            raise setting.fault(f"selects <{local_name(element)}>; it must select only <note> or <noteGrp>")
        selected += [element, *(element.iterchildren(tei("note")) if element.tag == tei("noteGrp") else ())]
    for note in filter(_may_be_text, selected):
        for element in (note, *note.iterancestors(tei("noteGrp"))):
            element.set(DATA_IN_TEXT, "")


def _may_be_text(note: Element) -> bool:
    """A note of the header or of an apparatus entry is printed there, whatever the setting says."""
    return has_ancestor(note, tags("text sourceDoc")) and parent_of(note).tag not in tags("app rdgGrp")


def space_text_notes(source: Source) -> None:
    """A note touches its word in the file, but is no part of that word."""
    for note in source.root.iter(tei("note")) if "text_notes" in source.access.xpaths else ():
        if _is_inline_text(note):
            before, after = slot_before(note), Slot(note, True)
            if not before.get()[-1:].isspace():
                before.set(f"{before.get()} ")
            if not after.get() or after.get()[0].isalnum():
                after.set(f" {after.get()}")


def _is_inline_text(note: Element) -> bool:
    if note.get(DATA_IN_TEXT) is None or is_block(note) or has_ancestor(note, TOKENS):
        return False
    # The continuation of a footnote has the same mark, and may go on with a word.
    return enclosing(note, tags("note")) is None

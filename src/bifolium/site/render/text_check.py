"""Warns of text that is in the source and in no view of its pages, whichever rule has lost it."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from lxml import etree

from bifolium._diagnostics import Location
from bifolium._wording import shortened
from bifolium.site.engine.jobs import Context
from bifolium.site.model.summary import Document
from bifolium.site.render.shown_text import MOST_LOST, ShownText, is_plainly_shown
from bifolium.site.render.source_text import ExpectedText, SourceText
from bifolium.site.render.theme import theme_for
from bifolium.site.render.transform import Rendered, Treatment, treatments
from bifolium.tei.census import Census
from bifolium.tei.editing import Slot, parent_of
from bifolium.tei.names import BF, Element, file_of, local_name, tag_of
from bifolium.tei.pages.parts import parsed

_IF_MEANT = "if that is meant, select it with `omissions` in bifolium.toml"


class TextCheck:
    """Checks the documents of one file, while the stylesheet still holds its tree."""

    def __init__(self, context: Context, tree_key: str, text_key: str) -> None:
        self._context, self._tree_key = context, tree_key
        self._rules = theme_for(context).custom.rules
        self._source = context.fetch(text_key, SourceText)

    @cached_property
    def _tree(self) -> ExpectedText:
        return ExpectedText(Census(parsed(self._context.fetch(self._tree_key, str))))

    def check(self, document: Document, parts: Sequence[Rendered]) -> None:
        if not document.pages:
            return
        text = self._source.documents[document.pages[0].part]
        expected = text.pieces
        if not (self._rules.modules or text.has_nested_views) and is_plainly_shown(expected, parts):
            return
        shown = ShownText(parts, document.views)
        if not (doubtful := shown.missing(expected)):
            return
        slots = [slot for whole in self._tree.wholes(document) for slot in _text_slots(whole)]
        lost, treated = shown.lost(slots), {}
        if lost and self._rules.modules:
            treated = self._treatments([slot for slot in slots if slot.get().strip() in doubtful])
            if set(expected).isdisjoint(shown.pieces) and _are_all_lost(slots, lost):
                self._warn_of_no_text(slots[0], treated)
                return
            omitted = {element for element, treatment in treated.items() if treatment.is_omitted}
            if omitted:
                lost = shown.lost([slot for slot in slots if omitted.isdisjoint(_lineage(slot))])
        self._warn_of_losses(lost, treated)

    @cached_property
    def _positions(self) -> dict[Element, int]:
        return {element: position for position, element in enumerate(self._tree.root.iter())}

    def _treatments(self, slots: list[Slot]) -> dict[Element, Treatment]:
        elements = list(dict.fromkeys(element for slot in slots for element in _lineage(slot)))
        found = treatments([self._positions[element] for element in elements], self._rules)
        return {element: one for element, one in zip(elements, found, strict=True) if one is not None}

    def _locate(self, element: Element) -> Location:
        lines = (self._source.lines[self._positions[node]] for node in (element, *element.iterancestors()))
        return Location(file_of(element), next(filter(None, lines), 1))

    def _rule_for(self, element: Element, treatment: Treatment) -> str:
        if not treatment.origin:
            return f"the edition's XSLT rule for <{local_name(element)}>"
        origin = self._rules.locate(treatment.origin)
        name = self._context.access.name_of(origin.file)
        return f"the model for <{local_name(element)}> at {name}:{origin.line}"

    def _warn_of_no_text(self, first: Slot, treated: dict[Element, Treatment]) -> None:
        lineage = [element for element in _lineage(first) if element in treated]
        culprit = next((one for one in lineage if treated[one].is_omitted), next(iter(lineage), None))
        rule = "its rules" if culprit is None else self._rule_for(culprit, treated[culprit])
        message = (
            f"the edition's ODD or XSLT leaves this document with no text; correct {rule}, "
            'or turn it off with `odd = ""` or `xslt = ""` in bifolium.toml'
        )
        self._context.diagnostics.warn(self._locate(_lineage(first)[0]), "no-text", message)

    def _warn_of_losses(self, lost: list[Slot], treated: dict[Element, Treatment]) -> None:
        """One warning for each kind of element, since one rule has usually lost them all."""
        by_name: dict[str, list[Slot]] = {}
        for slot in lost:
            by_name.setdefault(local_name(_lineage(slot)[0]), []).append(slot)
        for name, (first, *others) in by_name.items():
            words, lineage = shortened(" ".join(first.get().split()), 40, keep=37), _lineage(first)
            culprit = next((element for element in lineage if element in treated), None)
            if culprit is not None:
                remedy = f"check {self._rule_for(culprit, treated[culprit])}"
            else:
                remedy = f"check the markup, or write a rule for <{name}>"
            more = ", nor is more text of such elements below" if others else ""
            message = f"“{words}” in <{name}> is in no view of the page{more}; {remedy}; {_IF_MEANT}"
            self._context.diagnostics.warn(self._locate(lineage[0]), "unshown-text", message)


def _are_all_lost(slots: list[Slot], lost: list[Slot]) -> bool:
    """The search for lost text stops early, and a short piece may be found by chance in a label."""
    searched = slots if len(lost) < MOST_LOST else slots[: slots.index(lost[-1]) + 1]
    return sum(len(slot.get()) for slot in lost) >= 0.95 * sum(len(slot.get()) for slot in searched)


def _text_slots(element: Element) -> Iterator[Slot]:
    for event, node in etree.iterwalk(element, ("start", "end")):
        slot = Slot(node, event == "end")
        if slot.get().strip() and slot != (element, True):
            yield slot


def _lineage(slot: Slot) -> list[Element]:
    """The source's elements around a text node, innermost first."""
    holder = parent_of(slot.element) if slot.is_tail else slot.element
    return [node for node in (holder, *holder.iterancestors()) if not tag_of(node).startswith(f"{{{BF}}}")]

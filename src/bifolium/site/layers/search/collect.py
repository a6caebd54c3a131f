"""Collects the words of one file for the index: those of its text, then those of its asides."""

from bisect import bisect_right
from collections import defaultdict

from msgspec import Struct

from bifolium.corpus.concordance.indexed_text import IndexedText
from bifolium.corpus.concordance.stream import Stream, Track
from bifolium.corpus.concordance.view_differences import differing_elements
from bifolium.corpus.lemmas import token_lemmas
from bifolium.corpus.variables import select_variables, value_at, variable_runs
from bifolium.site.layers.search.asides import KINDS, SearchedAside, searchable
from bifolium.site.layers.search.omissions import omitted_elements
from bifolium.site.layers.search.runs import add_runs
from bifolium.site.read.file_context import FileContext
from bifolium.tei.languages import language_holders
from bifolium.tei.marks import ASIDE, DATA_ASIDE, LANG
from bifolium.tei.names import Element, inherited, tag_of, tags, tei
from bifolium.tei.prepare.html_ids import html_id
from bifolium.tei.text.reading import read
from bifolium.tei.text.tokens import Tokens

VARIABLE = "var."
"""The prefix of a variable's facet, and of its parameter in the URL."""
FIELD_SEPARATOR = "\x1f"
"""Separates the fields of a reference, which becomes a label when the volume is written."""

_CONTEXT_WORDS = 5


class StoredStream(Struct):
    stream: str
    """The store's key."""
    size: int


def collect(file: FileContext) -> StoredStream | None:
    if not file.context.config.search or not file.summary.documents:
        return None
    stream = _StreamCollector(file).stream
    return StoredStream(file.context.store(stream), len(stream.words)) if stream.words else None


class _StreamCollector:
    def __init__(self, file: FileContext) -> None:
        self._file, self.stream = file, Stream()
        self._places: defaultdict[str, Track] = defaultdict(Track)
        self._facets: defaultdict[str, Track] = defaultdict(Track)
        self._references = file.references
        config, runs = file.context.config, variable_runs(file.tokens)
        chosen = select_variables(runs, config.variables, config.numbering)
        self._variables = {VARIABLE + unit: runs[unit] for unit in chosen}
        self._parts_in: dict[Element, list[int]] = {}
        for part, start in enumerate(file.starts):
            for ancestor in start.iterancestors():
                self._parts_in.setdefault(ancestor, []).append(part)
        self._differing = differing_elements(file.census)
        with_language = (element for element in language_holders(file.census) if element.get(LANG))
        self._with_language = self._in_order(
            {*with_language, *file.census.named(tei("TEI"))} - {file.source.root}
        )
        self._pieces = self._in_order({*file.piece_labels, *file.piece_numbers})
        self._omitted = omitted_elements(file)
        self._text = IndexedText(self.stream, file.tokens, self._differing, self._omitted)
        if self.stream.words:
            self._describe_text()
        self._add_asides()
        self.stream.places = dict(self._places)
        if file.piece_labels:
            self.stream.places["piece"] = self._places["piece"].runs()
        self.stream.facets = {name: track.runs() for name, track in self._facets.items()}

    def _in_order(self, elements: set[Element]) -> dict[Element, int]:
        found = self._file.census.named(*map(tag_of, elements))
        return {element: rank for rank, element in enumerate(found) if element in elements}

    def _describe_text(self) -> None:
        file, text, references = self._file, self._text, self._references
        text.add_lemmas(token_lemmas(file.source, file.tokens, file.companions))
        self._describe(text, "text", 0)
        self._places["reference"] = Track(
            [0, *map(text.slot_of, references.starts[1:])],
            list(map(FIELD_SEPARATOR.join, references.references)),
        )
        for name, runs in self._variables.items():
            for run in runs:
                self._facets[name].add(text.slot_of(run.start), run.value)
                self._facets[name].add(text.slot_of(run.stop), "")
        self._add_anchors()

    def _add_anchors(self) -> None:
        """The verse or paragraph in which the page will look for a hit."""
        text, reading = self._text, self._file.tokens.reading
        anchors, page_starts = self._places["anchor"], [*self._places["page"].slots, text.stop + 1]
        for element in reading.named(*tags("l p ab")):
            if (span := reading.spans.get(element)) and span[0] < span[1] and (name := html_id(element)):
                start = text.slot_at(span[0])
                if anchors.slots and anchors.slots[-1] >= start:
                    del anchors.slots[-1], anchors.values[-1]
                anchors.add(start, name)
                # Only the page on which an element begins has its HTML id.
                anchors.add(min(text.slot_at(span[1] + 1), page_starts[bisect_right(page_starts, start)]), "")

    def _add_asides(self) -> None:
        file = self._file
        ranks = {document.folder: rank for rank, document in enumerate(file.summary.documents)}

        def order(aside: SearchedAside) -> tuple[int, int]:
            document_and_page = file.pages.get(aside.part)
            return ranks[document_and_page[0].folder] if document_and_page else -1, KINDS.index(aside.kind)

        # Asides of one kind follow each other, which keeps short the runs that every query loads.
        pending = sorted(searchable(file, self._text.asides), key=order)[::-1]
        number = 0
        while pending:
            aside = pending.pop()
            if aside.element in self._omitted:
                continue
            if aside.part in file.pages or aside.element in self._parts_in:
                aside.element.set(DATA_ASIDE, str(number := number + 1))
                indexed = IndexedText(
                    self.stream,
                    Tokens(read(aside.element)),
                    self._differing,
                    self._omitted,
                    *self._context(aside),
                )
                if indexed.start < indexed.stop:
                    self._describe_aside(indexed, aside, number)
                if indexed.asides:
                    pending += reversed(list(searchable(file, indexed.asides, aside)))

    def _context(self, aside: SearchedAside) -> tuple[list[str], list[str]]:
        """The words of the text between which a variant would stand."""
        entry = next(aside.element.iterancestors(tei("app")), None) if aside.kind == "variants" else None
        spans = self._file.tokens.reading.spans
        if entry is None or entry.get(ASIDE) or entry not in spans:
            return [], []
        return self._text.around(*spans[entry], _CONTEXT_WORDS)

    def _describe_aside(self, indexed: IndexedText, aside: SearchedAside, number: int) -> None:
        encoded = indexed.tokens.elements.items()
        indexed.add_lemmas((index, [lemma]) for index, word in encoded if (lemma := word.get("lemma")))
        self._describe(indexed, aside.kind, aside.part)
        self._places["aside"].add(indexed.start, str(number))
        reference = FIELD_SEPARATOR.join(self._references.at(aside.token)) if aside.token >= 0 else ""
        self._places["reference"].add(indexed.start, reference)
        for name, runs in self._variables.items():
            value = value_at(runs, aside.token) if aside.kind == "variants" else ""
            self._facets[name].add(indexed.start, value)

    def _describe(self, indexed: IndexedText, kind: str, first_part: int) -> None:
        file, reading = self._file, indexed.tokens.reading
        later = self._parts_in.get(reading.root, [])
        changes = [(indexed.slot_at(reading.span(file.starts[part])[0]), part) for part in later]
        for slot, part in ((indexed.start, first_part), *changes):
            document, page = file.pages.get(part, (None, None))
            # Some editions have elements of their own beside the header, and they are shown with it.
            is_about = kind == "text" and document and document.about and part <= document.about[-1].part
            self._facets["kind"].add(
                slot if slot > indexed.start + 1 else indexed.start, "header" if is_about else kind
            )
            self._facets["document"].add(slot, document.folder if document else "")
            self._places["page"].add(slot, page.path.rpartition("/")[2] if page else "")
        add_runs(
            self._facets["language"], indexed, self._with_language, lambda one: self._language(one, kind)
        )
        if file.piece_labels:
            add_runs(self._places["piece"], indexed, self._pieces, file.piece_label)
        if file.piece_numbers:
            add_runs(self._facets["piece"], indexed, self._pieces, self._piece_number)

    def _piece_number(self, element: Element) -> str:
        numbers = self._file.piece_numbers
        return next(
            (str(numbers[node]) for node in (element, *element.iterancestors()) if node in numbers), ""
        )

    def _language(self, element: Element, kind: str) -> str:
        """Without script and region. A header is not taken to be in the language of its text."""
        tag = inherited(element, LANG)
        if (
            not tag
            and kind != "header"
            and (document_and_page := self._file.pages.get(self._file.parts.part_of(element)))
        ):
            tag = document_and_page[0].metadata.language
        return tag.partition("-")[0]

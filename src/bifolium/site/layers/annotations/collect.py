"""Gathers, page by page, what the cards of a file's words say."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import count

from bifolium.corpus.annotations import Annotation, Annotations, read_annotations
from bifolium.corpus.references import References, quotation
from bifolium.corpus.variables import select_variables, variable_runs
from bifolium.site.layers.annotations.cards import CardFacts, Cards, PageFacts
from bifolium.site.layers.annotations.note_cards import add_note_words, note_words_by_part
from bifolium.site.read.file_context import FileContext
from bifolium.tei.marks import DATA_ANNOTATED, DATA_ASIDE, DATA_TOKEN

# Wrapping more words would make the page heavy, and a mark on most words tells the reader nothing.
_MOST_WRAPPED, _MOST_LISTED = 1_000, 150

_Values = dict[str, list[tuple[range, str]]]


def collect_cards(file: FileContext) -> CardFacts | None:
    found = read_annotations(file.source, file.tokens, file.companions)
    annotations: defaultdict[int, list[Annotation]] = defaultdict(list)
    for annotation in found.others:
        for part in _parts_of(file, range(annotation.stretches[0].start, annotation.stretches[-1].stop)):
            annotations[part].append(annotation)
    values = _values_by_part(file)
    in_notes = note_words_by_part(file)
    with_cards = {part for part in (*annotations, *values) if part in file.pages and file.tokens_in(part)}
    with_cards |= {part for part in file.pages if found.inline_within(file.tokens_in(part))[0]}
    parts = sorted(with_cards | in_notes.keys())
    if not parts:
        return None
    references, scripts, pages = file.references, {}, {}
    _mark_asides(file)
    for part in parts:
        path, page_tokens = file.pages[part][1].path, file.tokens_in(part)
        script = path.removesuffix(".html") + ".cards.js"
        on_page = Annotations(*found.inline_within(page_tokens), annotations[part])
        cards = _cards(file, page_tokens, on_page, values.get(part, {}), references)
        _mark_words(file, page_tokens, cards)
        add_note_words(file, cards, in_notes.get(part, []), references)
        scripts[script] = cards.packed()
        listed = cards.passages[:_MOST_LISTED]
        labels = [(_label(cards, number), words) for _, number, words in listed]
        pages[path] = PageFacts(script, labels, len(cards.passages))
    return CardFacts(file.context.store(scripts), pages)


def _parts_of(file: FileContext, tokens: range) -> range:
    return range(file.part_of_token(tokens.start), file.part_of_token(tokens.stop - 1) + 1)


def _values_by_part(file: FileContext) -> dict[int, _Values]:
    runs, config, by_part = variable_runs(file.tokens), file.context.config, dict[int, _Values]()
    for unit in select_variables(runs, config.variables, config.numbering):
        for run in runs[unit]:
            for part in _parts_of(file, stretch := range(run.start, run.stop)):
                by_part.setdefault(part, {}).setdefault(unit, []).append((stretch, run.value))
    return by_part


def _cards(
    file: FileContext, page: range, annotations: Annotations, values: _Values, references: References
) -> Cards:
    numbers = dict(zip(dict.fromkeys(annotations.descriptions), count()))
    positions = [index - page.start for index in annotations.tokens]
    words, passages = (
        list(zip(positions, map(numbers.__getitem__, annotations.descriptions), strict=True)),
        [],
    )
    for annotation in annotations.others:
        number = numbers.setdefault(annotation.description, len(numbers))
        if not annotation.is_passage:
            words.append((annotation.stretches[0].start - page.start, number))
        elif stretches := [ends for stretch in annotation.stretches for ends in _within(page, stretch)]:
            passages.append((stretches, number, quotation(file.tokens, annotation.stretches)))
    return Cards(
        file.tokens.forms[page.start : page.stop],
        [(start - page.start, reference) for start, reference in references.within(page)],
        {
            unit: [(*ends, value) for stretch, value in runs for ends in _within(page, stretch)]
            for unit, runs in values.items()
        },
        list(numbers),
        words,
        sorted(passages, key=lambda passage: passage[0]),
    )


def _within(page: range, stretch: range) -> Iterator[tuple[int, int]]:
    """The stretch's start and stop, counted from the page's first token, if it is on the page."""
    start, stop = max(stretch.start, page.start), min(stretch.stop, page.stop)
    if start < stop:
        yield start - page.start, stop - page.start


def _mark_words(file: FileContext, page: range, cards: Cards) -> None:
    elements = file.tokens.elements
    for number, element in enumerate(map(elements.get, page)):
        # The script finds a word of plain letters by them, unless a rule may have changed them.
        if element is not None and (len(element) or file.rules.may_change_words):
            element.set(DATA_TOKEN, str(number))
    plain = {number for number, _ in cards.words if page.start + number not in elements}
    for number in sorted(plain) if len(plain) <= _MOST_WRAPPED else ():
        file.word_marks.setdefault(page.start + number, {}).update(
            {DATA_TOKEN: str(number), DATA_ANNOTATED: ""}
        )


def _mark_asides(file: FileContext) -> None:
    """The script finds the tokens in the page's text, so it must know which elements to skip."""
    for aside in file.tokens.reading.asides:
        aside.set(DATA_ASIDE, "")


def _label(cards: Cards, number: int) -> str:
    title, text, lemma, pos, features = cards.analyses[number]
    description = ", ".join(filter(None, (text, lemma, pos, *(value for _, value, *_ in features))))
    label = ": ".join(filter(None, (title, description)))
    return label if len(label) <= 80 else f"{label[:79]}…"

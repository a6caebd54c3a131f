"""The words that stand in a document's notes: they are counted, and may be its real text."""

from collections import Counter
from collections.abc import Iterator

from bifolium.tei.elements import DOCUMENTS, TOKENS
from bifolium.tei.load.source import Source
from bifolium.tei.marks import MAY_OMIT, is_block
from bifolium.tei.names import Element, has_ancestor, tags
from bifolium.tei.text.reading import Reading, read
from bifolium.tei.text.tokens import Tokens

_NOTES = tags("note noteGrp")
_NEARLY_ALL = 0.8
_FEWEST_CHARACTERS = 200


def encoded_notes(reading: Reading) -> Iterator[tuple[Element, Tokens]]:
    """Each note that has `w` or `pc` of its own, with its tokens."""
    for note in reading.asides:
        if note.tag in _NOTES and len(note) and next(note.iter(*TOKENS), None) is not None:
            own = read(note)
            if own.encoded_tokens:
                yield note, Tokens(own)
            yield from encoded_notes(own)


def count_encoded_words(reading: Reading) -> Counter[Element]:
    """The number of `w` in the notes of each document."""
    counts: Counter[Element] = Counter()
    for note, tokens in encoded_notes(reading):
        document = next(note.iterancestors(*DOCUMENTS), reading.root)
        counts[document] += sum(tokens.is_word[index] for index in tokens.elements)
    return counts


def warn_of_text_in_notes(source: Source, reading: Reading) -> None:
    """Notes that are called from the text, or stand in front or back matter, are taken for commentary."""
    by_text: dict[Element, list[Element]] = {}
    for note in reading.asides:
        if is_block(note) and note.tag in _NOTES and not has_ancestor(note, tags("front back")):
            text = next(note.iterancestors(*tags("text sourceDoc")), reading.root)
            by_text.setdefault(text, []).append(note)
    for text, notes in by_text.items():
        start, end = reading.span(text)
        in_notes = sum(len(word) for note in notes for piece in note.itertext() for word in piece.split())
        if in_notes < _FEWEST_CHARACTERS:
            continue
        share = in_notes / (in_notes + len("".join(reading.text[start:end].split())))
        if share >= _NEARLY_ALL:
            kind = notes[0].get("type", "")
            example = f"//note[@type = '{kind}']" if kind.isidentifier() else "//body//note"
            message = (
                f"{share:.0%} of this text stands in notes, which are not exported or aligned; to read them "
                f'as text, set `text_notes = "{example}"` in bifolium.toml, or select them with `omissions` '
                "if they are commentary"
            )
            if not any(node.get(MAY_OMIT) for node in (notes[0], *notes[0].iterancestors())):
                source.warn(notes[0], "text-in-notes", message)

"""The entries of glossaries, and the headings that `index` elements give."""

from collections.abc import Iterator
from typing import NamedTuple

from bifolium._wording import shortened
from bifolium.site.layers.registers.entries import RegisterEntry, brief
from bifolium.site.read.file_context import FileContext
from bifolium.tei.names import XML_ID, Element, has_ancestor, tags, tei
from bifolium.tei.text.reading import plain_text

_GLOSS_LENGTH = 600
_NOT_GLOSSED = tags("teiHeader index schemaSpec elementSpec")
_GLOSSARIES = ("gloss", "glossary")


class Level(NamedTuple):
    """One level of a heading in an index."""

    term: str
    sort_key: str = ""


class Glossary:
    """The terms that one file explains."""

    def __init__(self, file: FileContext) -> None:
        self._file = file
        self.entries: list[RegisterEntry] = []
        self.headwords: set[Element] = set()
        """The `term` elements that head an entry of a list, and so are no mentions."""
        self.defined: dict[Element, str] = {}
        """The id of the entry, for each term that is explained in running text."""
        self._used_glosses: set[Element] = set()
        terms = []
        for element in file.census.named(*tags("list gloss entry entryFree category term")):
            if element.tag == tei("term"):
                terms.append(element)
            elif element.tag == tei("list"):
                self._read_list(element)
            elif element.tag == tei("gloss"):
                self._read_gloss(element)
            elif element.get(XML_ID):
                self._read_article(element)
        for term in terms:
            self._read_pointing_term(term)

    def _read_list(self, glossary: Element) -> None:
        if glossary.get("type", "").lower() not in _GLOSSARIES:
            return
        for item in glossary.iterchildren(tei("item")):
            label = item.getprevious()
            if label is None or label.tag != tei("label"):
                label = next(item.iterchildren(*tags("label term")), None)
            if label is None or not any(map(str.isalpha, plain_text(label))):
                continue
            glosses = list(item.iterchildren(tei("gloss")))
            text = "; ".join(map(plain_text, glosses)) if label.getparent() is item else ""
            if not text:
                headword = plain_text(label) if label.getparent() is item else ""
                text = plain_text(item).removeprefix(headword).lstrip(" :,–—")
            self.headwords.update(label.iter(tei("term")))
            self._used_glosses.update(glosses)
            self._add(label, text, [label, *label.iterdescendants(tei("term")), item, *glosses])

    def _read_gloss(self, gloss: Element) -> None:
        if gloss in self._used_glosses or has_ancestor(gloss, _NOT_GLOSSED):
            return
        source = self._file.source
        targets = [source.element_at(pointer) for pointer in source.pointers(gloss, "target")]
        previous = gloss.getprevious()
        if not targets and previous is not None and len((previous.tail or "").strip()) <= 2:
            targets = [previous]
        for term in targets:
            if term is not None and term.tag == tei("term") and term not in self.defined:
                self._define(term, gloss)

    def _read_pointing_term(self, term: Element) -> None:
        """The first term that points to a gloss is its headword."""
        source = self._file.source
        for pointer in (source.pointers(term, "ref") or source.pointers(term, "target"))[:1]:
            gloss = source.element_at(pointer)
            if gloss is not None and gloss.tag == tei("gloss") and gloss not in self._used_glosses:
                self._define(term, gloss)

    def _define(self, term: Element, gloss: Element) -> None:
        self._used_glosses.add(gloss)
        if entry := self._add(term, plain_text(gloss), [term, gloss]):
            self.defined[term] = entry.href.partition("#")[2]

    def _read_article(self, article: Element) -> None:
        headword = next(article.iter(*tags("orth term catDesc")), article.find(tei("form")))
        if headword is not None:
            senses = list(article.iter(*tags("def gloss"))) or article.findall(tei("sense"))
            self._used_glosses.update(senses)
            self.headwords.add(headword)
            if entry := self._add(headword, "; ".join(map(plain_text, senses)), [article]):
                entry.needs_mention = True

    def _add(self, headword: Element, gloss: str, elements: list[Element]) -> RegisterEntry | None:
        """A pointer to any of `elements` means the entry, which stands at the first."""
        name = brief(plain_text(headword)).rstrip(" :,")
        href = self._file.href_of(elements[0], "term") if name else ""
        if not href:
            return None
        ids = [own for element in elements if (own := element.get(XML_ID))]
        entry = RegisterEntry(
            "terms",
            ids[0] if ids else "",
            name,
            description=shortened(gloss, _GLOSS_LENGTH),
            keys=[name, name.casefold(), *(key for element in elements if (key := element.get("key")))],
            file=self._file.source.name,
            href=href,
            sort_key=next((key for element in elements if (key := element.get("sortKey"))), ""),
            other_ids=ids[1:],
        )
        self.entries.append(entry)
        return entry


def index_headings(index: Element) -> Iterator[list[Level]]:
    """Each heading that an `index` gives, from its first level to its last."""
    levels = [
        Level(brief(text), term.get("sortKey", ""))
        for term in index.iterchildren(tei("term"))
        if (text := plain_text(term) or term.get("key", ""))
    ]
    deeper = [heading for inner in index.iterchildren(tei("index")) for heading in index_headings(inner)]
    for level in levels:
        for rest in deeper or [[]]:
            yield [level, *rest]
    if not levels:
        yield from deeper
        # TEI P4 gives the levels as attributes.
        if stated := [Level(term) for number in "1234" if (term := index.get(f"level{number}"))]:
            yield stated

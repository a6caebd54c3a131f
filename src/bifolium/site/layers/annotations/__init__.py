"""Word cards: all that is known of a word, from its attributes, stand-off annotation and milestones."""

from collections.abc import Iterable, Mapping

from lxml import etree

from bifolium.site.layers.annotations.addresses import address_words, files_with_cited_words
from bifolium.site.layers.annotations.cards import CardFacts, WriteCards
from bifolium.site.layers.layer import Layer
from bifolium.site.model.edition import Edition, Extra
from bifolium.site.model.paths import href
from bifolium.site.read.file_context import Work
from bifolium.tei.load.source import Source
from bifolium.tei.names import NS, tags

_ANNOTATING = tags("span annotation interp fs link")
_CARD_MATTER = _ANNOTATING | tags("w pc milestone")
_HAS_POINTERS = etree.XPath("boolean(//@ana) or boolean(//t:note/@target)", namespaces=NS)


def annotates(source: Source) -> Iterable[str]:
    files = files_with_cited_words(source)
    if next(source.root.iter(*_ANNOTATING), None) is None:
        return files
    # Imported here, as below, because most editions have no annotation.
    from bifolium.corpus.annotations import annotated_files

    return files | annotated_files(source)


def collect(work: Work) -> CardFacts | None:
    address_words(work)
    root = work.source.root
    has_matter = next(root.iter(*_CARD_MATTER), None) is not None
    if not (has_matter or work.companions or _HAS_POINTERS(root)):
        return None
    from bifolium.site.layers.annotations.collect import collect_cards

    return collect_cards(work)


def plan(edition: Edition, facts: Mapping[str, CardFacts]) -> None:
    for cards in facts.values():
        edition.jobs.append(WriteCards(cards.key, len(cards.pages)))
        for path, page in cards.pages.items():
            data = {"script": href(page.script), "passages": page.passages, "total": page.passage_count}
            edition.extras[path].append(Extra("layers/word-cards.html", data))


LAYER = Layer("annotations", CardFacts, collect, plan, annotates)

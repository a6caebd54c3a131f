"""The layer of the word cards."""

from collections.abc import Iterable

from bifolium.site.layers.annotations.cards import CardFacts, WriteCards
from bifolium.site.layers.annotations.cited_words import files_with_cited_words, give_ids_to_cited_words
from bifolium.site.layers.layer import Layer
from bifolium.site.model.frame import Extra
from bifolium.site.model.paths import href
from bifolium.site.model.site import Site
from bifolium.site.read.file_context import FileContext
from bifolium.tei.load.source import Source
from bifolium.tei.names import tags, tei

_ANNOTATING = tags("span annotation interp fs link")
_SHOWN_ON_CARDS = _ANNOTATING | tags("w pc milestone")


def _has_empty_segment(source: Source) -> bool:
    return any(not (segment.text or "").strip() for segment in source.root.iter(tei("seg")))


class AnnotationsLayer(Layer[CardFacts]):
    name = "annotations"
    facts_type = CardFacts

    @staticmethod
    def annotated_files(source: Source) -> Iterable[str]:
        files = files_with_cited_words(source)
        if next(source.root.iter(*_ANNOTATING), None) is None and not _has_empty_segment(source):
            return files
        # Imported here, as below, because most editions have no annotation.
        from bifolium.corpus.annotating import annotated_files

        return files | annotated_files(source)

    @staticmethod
    def extract_standoff(source: Source) -> None:
        if _has_empty_segment(source):
            from bifolium.corpus.chains import take_layer

            take_layer(source)

    @staticmethod
    def collect(file: FileContext) -> CardFacts | None:
        give_ids_to_cited_words(file)
        census = file.census
        has_card_content = not census.tags.isdisjoint(_SHOWN_ON_CARDS) or "ana" in census.attributes
        has_stand_off_notes = any(note.get("target") for note in census.named(tei("note")))
        if not (has_card_content or file.companions or has_stand_off_notes):
            return None
        from bifolium.site.layers.annotations.collect import collect_cards

        return collect_cards(file)

    def render(self, site: Site) -> None:
        for cards in self.facts.values():
            site.submit(WriteCards(cards.key, len(cards.pages)))
            for path, page in cards.pages.items():
                data = {"script": href(page.script), "passages": page.passages, "total": page.passage_count}
                site.extras[path].append(Extra("layers/word-cards.html", data))

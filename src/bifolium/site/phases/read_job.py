"""Reading one file: load, prepare, cut into pages, tokenise, add layers."""

from pathlib import Path

import msgspec
from lxml import etree

from bifolium.corpus.citing.declarations import read_schemes
from bifolium.corpus.citing.pointing import expand_patterns
from bifolium.formats.recognise import open_source
from bifolium.site.catalogue.configured import ConfiguredFields
from bifolium.site.engine.jobs import Context, Job
from bifolium.site.layers.registry import LAYERS
from bifolium.site.model.customisation import RuleEffects
from bifolium.site.model.summary import FileSummary
from bifolium.site.read.contents import describe_contents
from bifolium.site.read.file_context import FileContext
from bifolium.site.read.hidden_text import count_characters, warn_of_hidden_stretches, warn_of_removed_text
from bifolium.site.read.layout import lay_out, list_html_ids
from bifolium.site.read.links import mark_for_pages, mark_nested_links
from bifolium.site.read.note_words import count_encoded_words, warn_of_text_in_notes
from bifolium.site.read.pieces import Pieces, dated_series
from bifolium.site.read.sifting.copies import fingerprint
from bifolium.site.read.unknown_elements import unknown_elements
from bifolium.site.render.source_text import source_text
from bifolium.site.render.theme import theme_for
from bifolium.tei.apparatus.witnesses import marked_up_sigla, readable_witnesses
from bifolium.tei.census import Census
from bifolium.tei.load.source import Source
from bifolium.tei.marks import FORMAT, MAY_OMIT
from bifolium.tei.metadata.candidates import shared_categories
from bifolium.tei.metadata.date_labels import date_label
from bifolium.tei.names import tags, tei
from bifolium.tei.pages.pagination import MAX_WEIGHT
from bifolium.tei.pages.parts import Parts
from bifolium.tei.prepare.steps import PreparedText, files_annotated_by, prepare
from bifolium.tei.text.wrapping import mark_words

# No built-in rule reads these, and they would double what Saxon has to parse.
_ONLY_ON_CARDS = ("lemma", "pos", "msd")


class ReadFile(Job[FileSummary | None], frozen=True):
    path: str
    folder: str
    """In the site."""
    size: int
    rules: RuleEffects
    plain_text: bool = False
    companions: tuple[str, ...] = ()
    witness: str = ""
    witness_slug: str = ""

    def cost(self) -> int:
        return self.size + 3_000

    def run(self, context: Context) -> FileSummary | None:
        if (read := self._read(context)) is None:
            return None
        summary, parts, census = read
        if summary.documents:
            _store_tree(context, summary, parts, census)
        return summary

    def _read(self, context: Context) -> tuple[FileSummary, Parts, Census] | None:
        """Returns before the tree is stored, which frees the tokens of a large file in time."""
        source = open_source(Path(self.path), context.access, context.diagnostics, self.plain_text)
        if source is None:
            return None
        opened = (open_source(Path(path), context.access, context.diagnostics) for path in self.companions)
        file = self._prepare(context, source, [companion for companion in opened if companion is not None])
        for layer in LAYERS:
            if (layer.on_witness_texts or not self.witness) and (facts := layer.collect(file)) is not None:
                file.summary.facts[layer.name] = msgspec.msgpack.encode(facts)
        file.summary.unknown_elements = unknown_elements(source, file.census)
        return file.summary, _finish(file) if file.summary.documents else file.parts, file.census

    def _prepare_text(self, source: Source, companions: list[Source]) -> PreparedText:
        if omissions := source.access.xpaths.get("omissions"):
            for element in omissions.elements(source.root):
                element.set(MAY_OMIT, "yes")
        before = count_characters(etree.tostring(source.root, method="text", encoding="unicode"))
        text = prepare(source, self.witness, companions)
        if not self.witness and count_characters(text.census.text) < before:
            warn_of_removed_text(source, Path(self.path), self.plain_text)
        return text

    def _prepare(self, context: Context, source: Source, companions: list[Source]) -> FileContext:
        summary = FileSummary(
            source.name, source.root.get(FORMAT, "tei"), self.witness, absorbed=sorted(source.absorbed)
        )
        summary.fingerprint = fingerprint(source.root)
        summary.defines_schema = source.root.find(f"{tei('text')}//{tei('schemaSpec')}") is not None
        schemes = read_schemes(source, context.config.references)
        for citing in (source, *companions):
            expand_patterns(citing, schemes)
        annotated = files_annotated_by(source).union(*(layer.annotated_files(source) for layer in LAYERS))
        summary.annotates = sorted(annotated - {source.name})
        configured = ConfiguredFields(source, context.config)
        standoff = {layer.name: layer.extract_standoff(source) for layer in LAYERS}
        text = self._prepare_text(source, companions)
        mark_for_pages(text, summary, context.config)
        is_dense = any(layer.marks_most_words(context.config, companions) for layer in LAYERS)
        suffix = f".wit.{self.witness_slug}" if self.witness else ""
        layout = lay_out(text, self.folder, suffix, MAX_WEIGHT // 2 if is_dense else MAX_WEIGHT)
        summary.documents = layout.documents
        if not self.witness:
            summary.candidates = list(map(configured.add_to, layout.candidates, layout.elements))
            summary.dated_series = dated_series(source, layout)
            summary.categories = shared_categories(source.root)
        starts = layout.starts or [source.root]
        parts = Parts(source.root, starts)
        language = context.config.language
        pieces = Pieces(
            source,
            layout,
            configured.pieces_of,
            lambda date: date_label(date, language, theme_for(context).texts),
        )
        describe_contents(layout, parts, text.html_ids, pieces.labels)
        tokens = text.tokens
        if not self.witness:
            warn_of_hidden_stretches(text, context.config.view)
            warn_of_text_in_notes(source, tokens.reading)
        in_notes = count_encoded_words(tokens.reading)
        for document, element in zip(layout.documents, layout.elements, strict=True):
            texts = [tokens.of(body) for body in element.iterchildren(*tags("text sourceDoc"))]
            document.words = sum(sum(tokens.is_word[span.start : span.stop]) for span in texts)
            document.words += in_notes[element]
            document.witnesses = readable_witnesses(source, element) if document.pages else {}
            document.marked_up_sigla = marked_up_sigla(source) if document.witnesses else {}
        file = FileContext(
            context,
            source,
            companions,
            text.html_ids,
            text.census,
            tokens,
            parts,
            starts,
            summary,
            layout.elements,
            standoff,
            self.rules,
            schemes=schemes,
        )
        pieces.add_to(file)
        for _, page in file.pages.values():
            page.first_token = file.tokens_in(page.part).start
        return file


def _finish(file: FileContext) -> Parts:
    root = file.source.root
    mark_nested_links(file.census.elements)
    mark_words(file.tokens, file.word_marks)
    if file.tokens.elements and not file.rules.may_change_words:
        etree.strip_attributes(root, *_ONLY_ON_CARDS)
    # Wrapping words changes the tree, so the parts must be worked out again.
    parts = Parts(root, file.starts) if file.word_marks else file.parts
    list_html_ids(file.summary.documents, parts)
    return parts


def _store_tree(context: Context, summary: FileSummary, parts: Parts, census: Census) -> None:
    tree = parts.as_xml()
    summary.tree, summary.size = context.store(tree), len(tree)
    del tree
    summary.source_text = context.store(source_text(census, summary.documents))

"""Collates versions of a text: the way into this package."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from bifolium.align.model import AlignOptions, Row
from bifolium.align.texts.alignment import Alignment
from bifolium.align.texts.version import Version
from bifolium.collate.entries import EntryBuilder
from bifolium.collate.lacunae import set_lacunae_apart
from bifolium.collate.matching.corrections import match_uncorrected
from bifolium.collate.matching.decisions import decided_for
from bifolium.collate.matching.frames import Barred, Decided, match_texts
from bifolium.collate.matching.words import WordMatcher
from bifolium.collate.model import Match, Witness
from bifolium.collate.readings import ReadingGrouper
from bifolium.collate.spelling.judge import Judge
from bifolium.collate.spelling.language import language_of
from bifolium.collate.spelling.rules import CollateOptions, Rules
from bifolium.collate.table import Cell, WordTable
from bifolium.collate.transpositions import join_transpositions
from bifolium.collate.variants import find_variants
from bifolium.collate.witnesses import before_correction, id_for, siglum_order, words_of
from bifolium.collate.writing.apparatus import ApparatusWriter
from bifolium.collate.writing.base import base_tree
from bifolium.collate.writing.header import write_header
from bifolium.collate.writing.markup import Markup
from bifolium.collate.writing.positions import Positions
from bifolium.tei.names import XML_ID, Element, tei

__all__ = ["Cell", "CollateOptions", "Collation", "collate"]


@dataclass(eq=False)
class Collation:
    root: Element
    """The base with its apparatus, as a `TEI` element that is not prepared. `serialise` makes its file."""
    versions: Sequence[Version]
    witnesses: Sequence[Witness]
    """One for each version, in their order, with its `id` in the apparatus and its `siglum`."""

    def table(self, row: Row) -> list[list[Cell]]:
        """The words of a row of the versions' alignment: a line for each version, all of equal length."""
        cells = zip(self.versions, row.cells, strict=True)
        return self._table.lines([[version.segments[segment] for segment in cell] for version, cell in cells])

    @cached_property
    def _table(self) -> WordTable:
        return WordTable(self.witnesses)


def collate(
    versions: Sequence[Version], options: CollateOptions, alignment: Alignment | None = None
) -> Collation:
    """Collate the other versions with the first. Their labels, which must differ, are the sigla.

    Of an `alignment` of these versions, the editor's rows and links are obeyed, and the rest is not used.
    The versions are left as they are. Call this before their words are marked for pages.
    """
    root = base_tree(versions[0])
    markup = Markup(Positions(root, versions[0].source))
    taken = {name for one in root.iter() if (name := one.get(XML_ID)) and one.tag != tei("witness")}
    order = siglum_order([version.label for version in versions])
    by_number: dict[int, Witness] = {}
    for number in order:
        version = versions[number]
        words, ends_in_gap = words_of(version.tokens, version.extent)
        by_number[number] = Witness(id_for(version.label, taken), version.label, words, ends_in_gap)
        taken.add(by_number[number].id)
    base = by_number[0].words
    forms = (word.form for word in base)
    rules = Rules(language_of(options.language or versions[0].language, forms), options)
    align_options = AlignOptions(folding=options.folding, lexicon=options.lexicon, related=True)
    witnesses: list[Witness] = []
    matchers: dict[Witness, WordMatcher] = {}
    for number, witness in by_number.items():
        witnesses.append(witness)
        decided = decided_for(alignment, number, base, witness.words) if alignment and number else Decided()
        barred = Barred(decided) if decided != Decided() else ()
        matchers[witness] = WordMatcher(markup.words, witness.words, rules, barred)
        if number:
            witness.matches, _ = match_texts(matchers[witness], decided, align_options)
        else:
            witness.matches = matchers[witness].match(Match(0, len(markup.words), 0, len(base)))
        if (earlier := before_correction(versions[number], witness, taken)) is not None:
            taken.add(earlier.id)
            witnesses.append(earlier)
            matchers[earlier] = WordMatcher(markup.words, earlier.words, rules)
            earlier.matches, earlier.moved = match_uncorrected(matchers[earlier], witness, rules)
    judge = Judge(rules)
    for witness, matcher in matchers.items():
        variants = find_variants(markup.words, witness, judge)
        witness.variants = join_transpositions(variants, matcher.base_keys, matcher.own_keys)
        set_lacunae_apart(witness, len(markup.words))
    entries = EntryBuilder(markup, witnesses, ReadingGrouper(judge, witnesses)).entries()
    ApparatusWriter(markup, witnesses, taken).write(entries)
    described = {witness: versions[number] for number, witness in by_number.items()}
    write_header(root, witnesses, described, rules.language.name)
    return Collation(root, versions, [by_number[number] for number in range(len(versions))])

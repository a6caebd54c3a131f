"""Collates versions of a text: the way into this package."""

from collections.abc import Sequence
from dataclasses import dataclass

from bifolium._diagnostics import InputError
from bifolium.align.texts.alignment import Alignment
from bifolium.align.texts.version import Version
from bifolium.collate.comparing import Comparison
from bifolium.collate.entries.building import EntryBuilder
from bifolium.collate.entries.crossings import divide_at_crossings
from bifolium.collate.entries.readings import ReadingGrouper
from bifolium.collate.matching.decisions import decided_for
from bifolium.collate.matching.frames import Decided
from bifolium.collate.model import Witness
from bifolium.collate.spelling.language import language_called, language_of
from bifolium.collate.spelling.rules import CollateOptions, Rules
from bifolium.collate.witnesses import before_correction, id_for, siglum_order, words_of
from bifolium.collate.writing.apparatus import ApparatusWriter
from bifolium.collate.writing.base import base_tree
from bifolium.collate.writing.header import write_header
from bifolium.collate.writing.markup import Markup
from bifolium.collate.writing.positions import Positions
from bifolium.tei.names import XML_ID, Element, locate, tei

__all__ = ["CollateOptions", "Collation", "collate"]


@dataclass(eq=False)
class Collation:
    root: Element
    """The base with its apparatus, as a `TEI` element that is not prepared. `serialise` makes its file."""
    witnesses: Sequence[Witness]
    """One for each version, in their order, with its `id` in the apparatus and its `siglum`."""


def collate(
    versions: Sequence[Version], options: CollateOptions, alignment: Alignment | None = None
) -> Collation:
    """Collate the other versions with the first. Their labels, which must differ, are the sigla.

    Of an `alignment` of these versions, the editor's rows and links are obeyed, and the rest is not used.
    The versions are left as they are. Call this before their words are marked for pages.
    """
    root = base_tree(versions[0])
    markup = Markup(Positions(root, versions[0].source))
    if not markup.words:
        raise InputError(
            locate(versions[0].scope),
            "the base has no text; check that it is the right file",
            "empty-version",
        )
    language = language_called(options.settings.language)
    rules = Rules(
        language or language_of(versions[0].language, (word.form for word in markup.words)), options
    )
    taken = {name for one in root.iter() if (name := one.get(XML_ID)) and one.tag != tei("witness")}
    by_number = _witnesses_of(versions, taken)
    comparison, witnesses = Comparison(markup.words, rules, options), []
    for number, witness in by_number.items():
        decided = (
            decided_for(alignment, number, by_number[0].words, witness.words)
            if alignment and number
            else Decided()
        )
        if not comparison.match(witness, decided) or not witness.words:
            _report_unusable(versions[number], witness)
        witnesses.append(witness)
        if (uncorrected := before_correction(versions[number], witness, taken)) is not None:
            taken.add(uncorrected.id)
            comparison.match(uncorrected, Decided())
            witnesses.append(uncorrected)
    judge = comparison.find_variants()
    divide_at_crossings(witnesses, markup.words)
    entries = EntryBuilder(markup, witnesses, ReadingGrouper(judge, witnesses)).entries()
    taken.update(root.xpath("//@xml:id", smart_strings=False))
    ApparatusWriter(markup, witnesses, taken).write(entries)
    described = {witness: versions[number] for number, witness in by_number.items()}
    write_header(root, witnesses, described, rules.language.name)
    return Collation(root, [by_number[number] for number in range(len(versions))])


def _witnesses_of(versions: Sequence[Version], taken: set[str]) -> dict[int, Witness]:
    """By the position of their versions, in the order of the apparatus."""
    found = {}
    for number in siglum_order([version.label for version in versions]):
        version = versions[number]
        words, ends_in_gap = words_of(version.tokens, version.extent)
        found[number] = Witness(id_for(version.label, taken), version.label, words, ends_in_gap)
        taken.add(found[number].id)
    return found


def _report_unusable(version: Version, witness: Witness) -> None:
    if witness.words:
        message = (
            f"{witness.siglum} seems to be a different text, so it is given whole and not collated; "
            "check that it is the right file, and if it is, set `related = true` or use --related"
        )
        version.source.warn(version.scope, "unrelated", message)
    else:
        message = f"{witness.siglum} has no text, so it counts as lost; check that it is the right file"
        version.source.warn(version.scope, "empty-version", message)

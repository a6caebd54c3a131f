"""Aligns the files that a parallel set names, whatever their format."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from bifolium._access import Access
from bifolium._config import CONFIG_FILE
from bifolium._config_tables import ParallelSet
from bifolium._diagnostics import Diagnostics, InputError, Location
from bifolium._spelling import Folding
from bifolium._toml import toml_location
from bifolium._versions import split_fascicles
from bifolium.align.lexicon import Lexicon
from bifolium.align.model import AlignOptions
from bifolium.align.pretrained.encoder import PretrainedEncoder
from bifolium.align.pretrained.files import MissingExtraError
from bifolium.align.texts.alignment import Alignment, align_versions
from bifolium.align.texts.editorial import EditorialAlignment
from bifolium.align.texts.export import cell_texts
from bifolium.align.texts.joined import JoinedVersion
from bifolium.align.texts.unused_links import report_unused_links
from bifolium.align.texts.version import Version, label_versions, open_version
from bifolium.formats.lexicon import read_lexicon
from bifolium.formats.recognise import require_source
from bifolium.formats.tmx.kept import KeptAttributes
from bifolium.formats.tmx.writer import Unit, UnitVariant, write_tmx
from bifolium.tei.marks import FORMAT
from bifolium.tei.names import XML_ID, Element, tei


def options_for(
    given: ParallelSet, folding: Folding, access: Access, diagnostics: Diagnostics
) -> AlignOptions:
    lexicon = Lexicon()
    if given.lexicon:
        path, location = access.path_of(given.lexicon), toml_location(access.folder / CONFIG_FILE, "lexicon")
        if not access.exists(path, location):
            raise InputError(location, f"there is no lexicon {given.lexicon}; correct the path", "config")
        lexicon = read_lexicon(path, diagnostics)
    return AlignOptions(
        given.method,
        folding,
        lexicon,
        related=given.related,
        encoder=encoder_for(given, access),
        word_links=given.word_links,
    )


def encoder_for(given: ParallelSet, access: Access) -> PretrainedEncoder | None:
    if not given.model:
        return None
    return PretrainedEncoder(given.model, toml_location(access.folder / CONFIG_FILE, "model"), access)


def align_set(
    given: ParallelSet,
    alignments: Sequence[str],
    options: AlignOptions,
    access: Access,
    diagnostics: Diagnostics,
    renew: bool = False,
) -> Alignment:
    """`alignments` names the files, other than the versions, that may hold the editor's links."""
    versions = open_set(given, access, diagnostics)
    editorial, own = read_editorial(given, versions, alignments, access, diagnostics)
    alignment = _aligned(versions, editorial, options, diagnostics, renew)
    if own is not editorial:
        report_unused_links(alignment, own)
    return alignment


def open_set(given: ParallelSet, access: Access, diagnostics: Diagnostics) -> list[Version]:
    versions = []
    for given_name in given.versions:
        named = split_fascicles(
            given_name, lambda whole: access.exists(access.path_of(whole), Location(whole))
        )
        fascicles = [
            open_version(require_source(access.path_of(name), access, diagnostics), fragment)
            for name, fragment in named
        ]
        versions.append(JoinedVersion(fascicles) if len(fascicles) > 1 else fascicles[0])
    for version, label in zip(versions, given.labels, strict=False):
        version.label = label or version.label
    label_versions(versions)
    return versions


def read_editorial(
    given: ParallelSet,
    versions: Sequence[Version],
    alignments: Sequence[str],
    access: Access,
    diagnostics: Diagnostics,
) -> tuple[EditorialAlignment, EditorialAlignment]:
    """What counts of the editor's links, and what the versions themselves say, which may be the same."""
    editorial = EditorialAlignment(versions)
    others = [require_source(access.path_of(name), access, diagnostics) for name in alignments]
    for source in others:
        editorial.read(source)
    # An exported alignment already holds what the versions themselves say, and may correct it.
    own = editorial if len(editorial.settled) < len(versions) else EditorialAlignment(versions)
    for fascicle in (fascicle for version in versions for fascicle in version.fascicles):
        own.read(fascicle.source)
    if given.align_by == "n":
        own.read_numbers(re.compile(given.n_pattern or ".+"))
    return editorial, own


def _aligned(
    versions: Sequence[Version],
    editorial: EditorialAlignment,
    options: AlignOptions,
    diagnostics: Diagnostics,
    renew: bool,
) -> Alignment:
    try:
        return align_versions(versions, editorial, options, renew)
    except InputError as error:
        # A saved alignment builds without the extra, also after a verse is added.
        if renew or not editorial.settled or error.diagnostic.kind != MissingExtraError.kind:
            raise
        message = (
            "the saved alignment lacks some passages, and their words are linked without the model, since "
            "the extra `model` is not installed; renew the alignment with `bifolium align` where it is"
        )
        diagnostics.warn(error.diagnostic.location, MissingExtraError.kind, message)
        return align_versions(versions, editorial, replace(options, encoder=None), renew)


def as_tmx(alignment: Alignment) -> bytes:
    languages = _tmx_languages(alignment.versions)
    first = alignment.versions[0].source
    is_one_file = all(version.source.name == first.name for version in alignment.versions)
    kept = KeptAttributes(first.root)
    links = _links_by_passage(first.root) if is_one_file and kept.header else {}
    units = []
    for row, texts in zip(alignment.rows, cell_texts(alignment), strict=True):
        variants = [UnitVariant(*one) for one in zip(languages, texts, strict=True) if one[1]]
        passages = _passages(alignment.versions, row.cells) if links else ()
        link = next((links[name] for name in passages if name in links), None)
        units.append(Unit(variants, {} if link is None else kept.of_unit(link)))
    return write_tmx(units, {"srclang": languages[0], **(kept.header if is_one_file else {})})


def _links_by_passage(root: Element) -> dict[str, Element]:
    return {
        pointer[1:]: link for link in root.iter(tei("link")) for pointer in link.get("target", "").split()
    }


def _passages(versions: Sequence[Version], cells: Sequence[Sequence[int]]) -> Iterator[str]:
    """The ids of the elements in which the cells of a row begin."""
    for version, cell in zip(versions, cells, strict=True):
        if cell:
            element = version.tokens.element_at(version.segments[cell[0]].start)
            yield from (node.get(XML_ID, "") for node in (element, *element.iterancestors()))


def _tmx_languages(versions: Sequence[Version]) -> list[str]:
    """TMX tells versions apart only by language, so versions in one language get a private-use subtag."""
    tags = [
        v.scope.get("n", "") if v.source.root.get(FORMAT) == "tmx" else v.language or "und" for v in versions
    ]
    names = ["-".join(re.findall("[A-Za-z0-9]{1,8}", version.label)) for version in versions]
    names = [
        name if name and [n.lower() for n in names].count(name.lower()) == 1 else str(i)
        for i, name in enumerate(names, 1)
    ]
    return [tag if tags.count(tag) == 1 else f"{tag}-x-{name}" for tag, name in zip(tags, names, strict=True)]

"""The parts of one file that face each other: those that a setting chooses, or original and translation."""

from msgspec import Struct

from bifolium._config import CONFIG_FILE
from bifolium._config_tables import ParallelSet
from bifolium._file_patterns import group_files
from bifolium._xpath import XPathSetting
from bifolium.site.read.file_context import FileContext
from bifolium.tei.apparatus.witnesses import list_witnesses
from bifolium.tei.elements import DIVISIONS
from bifolium.tei.languages import language_tag
from bifolium.tei.load.part_names import find_part, part_name
from bifolium.tei.names import XML_LANG, Element, inherited, tei

ORIGINAL_TYPES = ("original", "source", "edition")
# A longer text takes too long to align unasked.
MOST_WORDS = 20_000


class FacingPart(Struct, array_like=True):
    name: str
    position: int
    """Among the `versions` of its setting. In a guess, 0 for the original and 1 for a translation."""
    language: str = ""


def chosen_parts(file: FileContext) -> dict[int, list[FacingPart]]:
    """By the position of each `[[parallel]]` whose `files` has this one."""
    return {
        number: _parts_of(file, given, number)
        for number, given in enumerate(file.context.config.parallel)
        if given.files and group_files(given.files, [file.source.name])
    }


def _parts_of(file: FileContext, given: ParallelSet, number: int) -> list[FacingPart]:
    source, parts = file.source, dict[str, FacingPart]()
    for position, version in enumerate(given.versions):
        if version.startswith("#"):
            is_witness = any(version[1:] in (one.id, one.siglum) for one in list_witnesses(source))
            names = [version[1:]] if is_witness or _has_words(file, find_part(source, version[1:])) else []
        else:
            keys = ("parallel", number, "versions")
            found = XPathSetting(version, source.access.folder / CONFIG_FILE, keys).elements(source.root)
            names = [part_name(source, element) for element in found if _has_words(file, element)]
        for name in filter(None, names):
            parts.setdefault(name, FacingPart(name, position))
    return list(parts.values())


def original_and_translations(file: FileContext) -> list[FacingPart]:
    """Empty unless the file has one original that has translations beside it."""
    if not file.context.config.facing_translations or len(file.summary.documents) != 1:
        return []
    if file.summary.documents[0].words > MOST_WORDS:
        return []
    translations = [
        element
        for element in file.census.named(tei("text"), *DIVISIONS)
        if _type(element) == "translation" and _has_words(file, element)
    ]
    # A translation may be divided into parts that have the same type.
    translations = [one for one in translations if not set(one.iterancestors()).intersection(translations)]
    parents = {element.getparent() for element in translations}
    if len(parents) != 1 or (parent := parents.pop()) is None:
        return []
    originals = [one for one in parent if _type(one) in ORIGINAL_TYPES and _has_words(file, one)]
    # EpiDoc may give the same text again, lemmatised or transliterated.
    primary = [one for one in originals if one.get("subtype") == "primary"]
    if len(originals := primary or originals) != 1:
        return []
    return [
        FacingPart(
            part_name(file.source, element), min(position, 1), language_tag(inherited(element, XML_LANG))
        )
        for position, element in enumerate([*originals, *translations])
    ]


def _type(element: Element) -> str:
    return element.get("type", "").strip().lower()


def _has_words(file: FileContext, element: Element | None) -> bool:
    if element is None or element not in file.tokens.reading.spans:
        return False
    return any(file.tokens.is_word[token] for token in file.tokens.of(element))

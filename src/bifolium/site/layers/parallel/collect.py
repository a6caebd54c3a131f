"""Finds out whether a file holds an alignment, and of which files, or parts that face each other."""

import posixpath

from msgspec import Struct

from bifolium._versions import joined_name
from bifolium.formats.recognise import intertext_links, own_versions
from bifolium.site.layers.parallel.parts import FacingPart, chosen_parts, original_and_translations
from bifolium.site.read.file_context import FileContext
from bifolium.tei.names import NS, locate, tei


class AlignmentFacts(Struct):
    points_into: list[str]
    """The base names of the files that its links point into."""
    versions: list[str]
    """The versions that it contains or names, if it is a TMX file or an exported alignment."""
    lines: dict[str, int]
    """Where an exported alignment names each file of its versions."""
    chosen: dict[int, list[FacingPart]]
    """By the position of each setting whose `files` has this one, the parts that it finds."""
    translated: list[FacingPart]
    """Its original and the translations beside it."""


def collect(file: FileContext) -> AlignmentFacts | None:
    source = file.source
    chosen, translated = chosen_parts(file), original_and_translations(file)
    if tei("link") not in file.census.tags:
        return AlignmentFacts([], [], {}, chosen, translated) if chosen or translated else None
    lines: dict[str, int] = {}
    versions = own_versions(source)
    if (links := intertext_links(source)) is not None:
        lines = dict.fromkeys(versions, locate(links).line)
    for group in source.root.xpath(
        "t:standOff[@type='alignment']/t:spanGrp[@type='segments']", namespaces=NS
    ):
        fascicles = list(map(str, source.pointers(group, "corresp")))
        lines |= dict.fromkeys(fascicles, locate(group).line)
        versions += [joined_name(fascicles)] if fascicles else []
    values = source.root.xpath(
        "//t:link/@target | //t:link/@targets | //t:span/@from | //t:span/@target",
        smart_strings=False,
        namespaces=NS,
    )
    # Resolving one pointer for each file name or prefix is enough.
    samples = {}
    for attribute_value in values:
        for value in attribute_value.split():
            samples[value.partition("#" if "#" in value else ":")[0]] = value
    files = {source.pointer(source.root, value).file for value in samples.values()}
    files.update(
        source.root.xpath("//t:linkGrp/@xml:base | //t:spanGrp/@xml:base", smart_strings=False, namespaces=NS)
    )
    base_names = sorted({posixpath.basename(name.partition("?")[0]) for name in files})
    return AlignmentFacts(base_names, list(dict.fromkeys(versions)), lines, chosen, translated)

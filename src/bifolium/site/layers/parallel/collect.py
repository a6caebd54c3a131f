"""Finds out whether a file holds an alignment, and of which files."""

import posixpath

from msgspec import Struct

from bifolium.formats.recognise import own_versions
from bifolium.site.read.file_context import FileContext
from bifolium.tei.names import NS, locate, tei


class AlignmentFacts(Struct):
    points_into: list[str]
    """The base names of the files that its links point into."""
    versions: list[str]
    """The versions that it contains or names, if it is a TMX file or an exported alignment."""
    lines: dict[str, int]
    """Where an exported alignment names each of its versions."""


def collect(file: FileContext) -> AlignmentFacts | None:
    source = file.source
    if source.root.find(f".//{tei('link')}") is None:
        return None
    lines: dict[str, int] = {}
    for group in source.root.xpath(
        "t:standOff[@type='alignment']/t:spanGrp[@type='segments']", namespaces=NS
    ):
        lines |= dict.fromkeys(map(str, source.pointers(group, "corresp")), locate(group).line)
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
    return AlignmentFacts(base_names, [*own_versions(source), *lines], lines)

"""Finds out whether a file holds an alignment, and of which files."""

import posixpath

from msgspec import Struct

from bifolium.formats.recognise import own_versions
from bifolium.site.read.file_context import FileContext
from bifolium.tei.names import NS, tei


class AlignmentFacts(Struct):
    points_into: list[str]
    """The base names of the files that its links point into."""
    versions: list[str]
    """The versions that it contains or names, if it is a TMX file or an exported alignment."""


def collect(file: FileContext) -> AlignmentFacts | None:
    source = file.source
    if source.root.find(f".//{tei('link')}") is None:
        return None
    versions = own_versions(source)
    for group in source.root.xpath(
        "t:standOff[@type='alignment']/t:spanGrp[@type='segments']", namespaces=NS
    ):
        versions += map(str, source.pointers(group, "corresp"))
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
    return AlignmentFacts(sorted({posixpath.basename(name.partition("?")[0]) for name in files}), versions)

"""Every format that `convert` writes. Each is written from TEI, into which every format is read."""

from bifolium.formats import textometry, treebanks
from bifolium.formats.interface import ConvertOptions, Writer
from bifolium.formats.tei_writer import write_tei
from bifolium.formats.tmx.writer import tei_to_tmx
from bifolium.tei.load.pointers.bases import write_bases
from bifolium.tei.load.source import Source
from bifolium.tei.prepare.steps import prepare
from bifolium.tei.text.reading import read


def _as_text(source: Source, options: ConvertOptions) -> str:
    prepare(source, options.witness)
    return "".join(f"{line}\n" for line in read(source.root, options.view).lines())


def _as_tei(source: Source, _: ConvertOptions) -> bytes:
    write_bases(source.root)
    return write_tei(source)


WRITERS: dict[str, Writer] = {
    "text": _as_text,
    "tei": _as_tei,
    "tmx": tei_to_tmx,
    **textometry.WRITERS,
    **treebanks.WRITERS,
}

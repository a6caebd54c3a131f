"""The corpus formats of textometry programs, to and from the TEI pivot of Daoust and Marcoux (2006)."""

from importlib import import_module
from pathlib import Path

from bifolium._diagnostics import Diagnostics
from bifolium.formats.interface import ConvertOptions, TextFormat, Writer
from bifolium.formats.textometry import signatures
from bifolium.tei.load.source import Source
from bifolium.tei.names import Element


# Every build imports this module to recognise files, so readers and writers are imported late.
def _reader(name: str) -> TextFormat:
    def read(path: Path, diagnostics: Diagnostics) -> Element:
        from bifolium.formats.textometry.to_pivot import as_tei

        return as_tei(import_module(f"{__name__}.{name}").read(path, diagnostics), path)

    return TextFormat(name, lambda path: signatures.format_of(path) == name, read)


def _writer(name: str) -> Writer:
    def write(source: Source, options: ConvertOptions) -> bytes:
        from bifolium.formats.textometry.from_pivot import corpus_of
        from bifolium.formats.textometry.losses import Losses, encoded

        corpus = corpus_of(source, options)
        losses = Losses(corpus, source.diagnostics)
        text: str = import_module(f"{__name__}.{name}").write(corpus, losses)
        losses.report()
        return encoded(text, options.encoding or "utf-8", corpus)

    return write


_NAMES = ("alceste", "lexico", "sato", "dtm")
TEXT_FORMATS = tuple(map(_reader, _NAMES))
WRITERS = {name: _writer(name) for name in _NAMES} | {
    "iramuteq": _writer("alceste"),
    "lexico3": _writer("lexico"),
}

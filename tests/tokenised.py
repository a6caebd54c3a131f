"""Token streams of small documents, for the tests of the layers over them."""

import tempfile
from pathlib import Path

from bifolium._access import Access
from bifolium._diagnostics import Diagnostics
from bifolium.formats.recognise import require_source
from bifolium.tei.prepare.steps import prepare
from bifolium.tei.text.reading import read
from bifolium.tei.text.tokens import Tokens


def tokenised(document):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "a.xml")
        path.write_text(document, encoding="utf-8")
        source = require_source(path, Access(path.parent), Diagnostics())
    prepare(source)
    return source, Tokens(read(source.root), source.ids)


def milestone(value, unit="x"):
    return f'<milestone unit="{unit}" n="{value}"/>'

from pathlib import Path

import pytest
from editions import tei
from lxml import etree

from bifolium._access import Access
from bifolium._diagnostics import Diagnostics
from bifolium.tei.apparatus.base import mark_entries
from bifolium.tei.census import Census
from bifolium.tei.languages import mark_languages
from bifolium.tei.load.source import Source
from bifolium.tei.marks import DIR
from bifolium.tei.prepare.notes.placing import mark_calls
from bifolium.tei.prepare.structure import mark_structure

LONG = "A long English remark on the title of this book."
HEBREW = "בראשית ברא אלהים את השמים"


@pytest.mark.parametrize(
    ("language", "body", "expected"),
    [
        ("en", f'<p xml:lang="syr">ܟܬܒܐ<note xml:lang="en">{LONG}</note></p>', "ltr rtl ltr"),
        ("he", f"<p>שלום<note>{LONG}</note>.</p>", "rtl rtl ltr"),
        ("en", f"<p>So<note>{HEBREW}</note></p>", "ltr ltr rtl"),
        ("ar", f"<p>ذهب <app><lem>الولد</lem><rdg>{LONG}</rdg></app></p>", "rtl rtl"),
        ("en", f'<div xml:lang="he"><p>{HEBREW}</p></div><div><p>So.</p></div>', "ltr rtl ltr"),
        ("en", f'<p>See <foreign xml:lang="he">{HEBREW}</foreign></p><p>See {HEBREW}</p>', "ltr ltr ltr"),
        ("", f"<head>Title</head><p>{HEBREW}</p><p>12.</p>", "rtl ltr rtl rtl"),
        ("", f'<p><seg xml:lang="he">{HEBREW}</seg></p>', "rtl rtl"),
        ("ar", "<p>dhahaba al-walad ilā al-sūq</p><p>ذهب</p>", "ltr ltr rtl"),
        ("he-Hebr", f"<p>שלום</p><p>{LONG}</p>", "rtl rtl ltr"),
        ("en", '<p xml:lang="he"><gap/></p><p xml:lang="phn">𐤀𐤁</p>', "ltr rtl rtl"),
    ],
)
def test_direction_comes_from_an_elements_own_language_and_letters(language, body, expected):
    """The directions are those of `text`, then of each heading, paragraph and note."""
    root = etree.fromstring(tei(body, attributes=f'xml:lang="{language}"' if language else ""))
    mark_entries(Source("a.xml", root, Access(Path()), Diagnostics()))
    mark_calls(root, ())
    mark_structure(root)
    mark_languages(Census(root))
    elements = root[1].iter("{*}text", "{*}head", "{*}p", "{*}note")
    assert [element.get(DIR) for element in elements] == expected.split()

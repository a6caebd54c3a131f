"""Options, settings, fonts and the edition's own templates."""

import sys
from io import BytesIO

import pytest
from editions import tei
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from pdf_reading import Printed

from bifolium.books.pdf.paper import paper_size

DESIGN = '#import "default-design.typ": *\n'
FONT_FACE = '@font-face { font-family: Mine; src: url("own.woff2"); }'
TEXT = tei(
    '<p><choice><abbr>dns</abbr><expan>dominus</expan></choice> <app><lem wit="#A">dixit</lem>'
    '<rdg wit="#B">ait</rdg></app> <name>hidden</name> ܐ ꦄ</p>',
    source='<listWit><witness xml:id="A"/><witness xml:id="B"/></listWit>',
)


def syriac_font(flavor="woff2"):
    pen = TTGlyphPen(None)
    pen.moveTo((0, 0)), pen.lineTo((400, 0)), pen.lineTo((200, 600)), pen.closePath()
    builder = FontBuilder(1000)
    builder.setupGlyphOrder([".notdef", "alaph"])
    builder.setupCharacterMap({ord("ܐ"): "alaph", 0x308: "alaph"})
    builder.setupGlyf({".notdef": TTGlyphPen(None).glyph(), "alaph": pen.glyph()})
    builder.setupHorizontalMetrics({".notdef": (500, 0), "alaph": (450, 0)})
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": "Own Syriac", "styleName": "Regular", "psName": "OwnSyriac"})
    builder.setupOS2(), builder.setupPost()
    builder.font.flavor = flavor
    builder.save(file := BytesIO())
    return file.getvalue()


@pytest.fixture(autouse=True)
def installed(monkeypatch):
    """The fonts of the computer: none, unless a test adds one."""
    pytest.importorskip("typst")
    fonts = []
    monkeypatch.setattr("bifolium.books.pdf.engine.system_fonts.installed_fonts", lambda: fonts)
    return fonts


def test_the_same_sources_give_the_same_bytes_and_a_missing_font_is_named(print_book):
    first, second = (print_book({"a.xml": TEXT}) for _ in range(2))
    assert first.pdf == second.pdf
    assert "install a font for Javanese, Syriac," in first.stderr and "U+0710" in first.stderr
    assert b"DejaVuSansMono" in first.pdf, "it has the boxes"


def test_a_lacking_script_is_taken_from_the_computer(print_book, installed, tmp_path):
    import typst

    (tmp_path / "own.ttf").write_bytes(syriac_font(flavor=None))
    installed += typst.Fonts(False, False, [tmp_path]).fonts()
    files = {"a.xml": tei("<p>ܐ धर्म</p>")}
    result = print_book(files)
    assert b"OwnSyriac" in result.pdf and b"NotoSansDevanagari" in result.pdf
    assert "this computer's Own Syriac" in result.stderr and 'system_fonts = ["Syriac"]' in result.stderr
    assert "boxes" not in result.stderr
    assert print_book(files | {"bifolium.toml": 'system_fonts = ["Syriac"]'}).stderr == ""


def test_view_witness_paper_fonts_and_templates(print_book):
    files = {
        "a.xml": TEXT,
        "bifolium.toml": '[book]\npaper = "6x9in"\ntype_size = 12',
        "custom.css": FONT_FACE,
        "own.woff2": syriac_font(),
        "overrides/books/pdf/design.typ": DESIGN + "#let colophon(book) = [Set in #book.size points]",
        "overrides/books/pdf/print.css": ".bf .tei-name { display: none }",
    }
    result = print_book(files, "--view", "diplomatic", "--witness", "B")
    book = Printed(result.pdf)
    assert book.document[0].get_size() == (432, 648)
    assert book.texts[1] == "Set in 12 points"
    assert "Diplomatic text The text of B" in book.texts[0]
    text = book.texts[book.page_with("dns")]
    assert "dns ait" in text and "dixit" not in text and "hidden" not in text
    assert b"OwnSyriac" in result.pdf and "a font for Javanese," in result.stderr


def test_a_letter_is_kept_though_an_earlier_font_has_its_accent(print_book):
    files = {"bifolium.toml": "", "custom.css": FONT_FACE, "own.woff2": syriac_font()}
    # The blank makes it a line that is printed as text, in which the letter's font must then be embedded.
    result = print_book(files | {"a.xml": tei('<p>ܐ\u0308<space quantity="3" unit="chars"/></p>')})
    assert b"OwnSyriac" in result.pdf


@pytest.mark.parametrize(
    "name, content, message",
    [
        ("bifolium.toml", '[book]\npaper = "folio"', "bifolium.toml:2:1: error: `book.paper` must be"),
        (
            "bifolium.toml",
            '[book]\npaper = "A6"\ntype_size = 24',
            "bifolium.toml:3:1: error: the type is too",
        ),
        (
            "overrides/books/pdf/design.typ",
            "\n#let a = b",
            "design.typ:2:10: error: Typst fails (unknown variable: b)",
        ),
        ("overrides/books/pdf/design.typ", '#read("../x")', "design.typ:1:7: error: Typst fails"),
    ],
)
def test_a_fault_names_its_file_and_line(print_book, name, content, message):
    result = print_book({"a.xml": TEXT, "bifolium.toml": "", name: content})
    assert result.exit_code == 1 and message in result.stderr


def test_without_the_extra_the_message_says_what_to_install(print_book, monkeypatch):
    monkeypatch.setitem(sys.modules, "typst", None)
    result = print_book({"a.xml": TEXT})
    assert result.exit_code == 1 and 'pip install ".[pdf]"' in result.stderr


@pytest.mark.parametrize(
    "font_family, expected", [('"mine", Cardo, serif', ["Own", "Cardo"]), ("Cardo, serif", ["Cardo", "Own"])]
)
def test_the_fonts_are_tried_in_the_order_of_the_pages(font_family, expected):
    fonts = pytest.importorskip("bifolium.books.pdf.engine.fonts")
    assert fonts.text_fonts([fonts.OwnFont("Mine", "Own")], font_family) == expected


@pytest.mark.parametrize("paper", ["A5", "a5", "148x210", "148 × 210 mm", "14.8cm x 21cm"])
def test_ways_to_give_a_paper_size(paper):
    assert paper_size(paper) == pytest.approx((419.5, 595.3), abs=0.1)

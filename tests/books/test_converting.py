import json
import re
from importlib import import_module
from types import SimpleNamespace

import pytest
from books.epubs import convert_to_epub
from editions import run, tei

from bifolium.books import selection
from bifolium.books.epub import fonts

WITNESSES = '<listWit><witness xml:id="A"/><witness xml:id="B"/></listWit>'
TEXT = """<p><choice><abbr>dns</abbr><expan>dominus</expan></choice> <add>here</add> <del>gone</del>
<app><lem wit="#A">said</lem><rdg wit="#B">sang</rdg></app> <q>so <q>it</q></q> <gi>p</gi></p>
<list rend="inline" type="ordered"><item>one</item><item>two</item></list>
<lg><l n="4">four</l><l n="5">five<pb n="2r"/><handShift/></l></lg>"""
DRAWN = """() => [...document.querySelectorAll('.bf-text *')]
    .filter(one => one.checkVisibility({opacityProperty: true}))
    .flatMap(one => ['::before', '::after'].map(side => getComputedStyle(one, side).content))"""


@pytest.fixture(autouse=True)
def without_cutting_fonts(monkeypatch):
    """It takes most of a short book's time, and has its own tests."""
    monkeypatch.setattr(fonts, "_cut", lambda font, _: font[:4])


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ((), "dominus here said° “so ‘it’” <p>"),
        (("--view", "diplomatic"), "dns ⸌here⸍ gone said° so it <p>"),
        (("--witness", "B"), "dominus here sang “so ‘it’” <p>"),
    ],
)
def test_view_and_witness(edition, options, expected):
    path = edition.write("a.xml", tei(TEXT, source=WITNESSES))
    book = convert_to_epub(path, *options)
    assert book.text.startswith(expected)
    letters = iter(book.text)
    assert all(one in letters for one in "".join(edition.text("a.xml", *options).split()))
    assert book.broken_links() == []


def test_a_canvas_is_found_in_the_editions_manifest_as_in_a_build(edition):
    canvas, image = "https://x.org/canvas/1", "https://x.org/1.png"
    painting = {"items": [{"body": {"id": image, "type": "Image"}}]}
    manifest = {"type": "Manifest", "items": [{"id": canvas, "type": "Canvas", "items": [painting]}]}
    edition.write("manifest.json", json.dumps(manifest))
    edition.write("bifolium.toml", "")
    path = edition.write("a.xml", tei(f'<p><graphic url="{canvas}"/></p>'))
    assert convert_to_epub(path).text.strip() == "[Image]"


def test_a_book_has_the_signs_that_a_browser_draws_on_the_page(edition, visit):
    edition.write("bifolium.toml", 'view = "diplomatic"')
    edition.write("custom.css", '.bf .tei-lg > :first-child::after { content: "¶" attr(id) }')
    edition.publish(tei(re.sub("</?q>|<list.*", "", TEXT), source=WITNESSES))
    page = visit(edition.site / "texts/a/index.html")
    on_page = [value.strip('"') for value in page.evaluate(DRAWN) if value not in ("none", '""')]
    book = convert_to_epub(edition.source / "a.xml")
    in_book = book.texts("text-1.xhtml", "//*[@class='bf-text']//*[contains(@class, 'bf-drawn')]")
    assert sorted(in_book) == sorted(on_page)
    assert {"⸌", "5", "2r", "¶v4"} <= set(in_book)


@pytest.mark.parametrize("small_edition", [0, 10**6])
def test_the_edition_around_the_file_counts(edition, monkeypatch, small_edition):
    monkeypatch.setattr(selection, "_SMALL_EDITION_BYTES", small_edition)
    config = 'base_url = "https://example.org/"\n[[document]]\nfiles = "part*.xml"\ntitle = "Whole"'
    edition.write("bifolium.toml", config)
    first = '<p xml:id="p">one<note>N1</note> <ref target="part2.xml#p">on</ref> '
    first += '<ref target="b.xml">out</ref></p>'
    edition.write("part1.xml", tei(first, "First"))
    path = edition.write("part2.xml", tei('<p xml:id="p">two<note>N2</note></p>', "Second"))
    edition.write("b.xml", tei('<p><ref target="#nowhere">b</ref></p>'))
    edition.write("broken.xml", "<TEI")
    remark = '<standOff><note target="part1.xml#p">From afar</note></standOff>'
    edition.write("notes.xml", tei("", before=remark))
    book = convert_to_epub(path)
    assert (book.messages, book.broken_links()) == ("", [])
    assert book.texts("title.xhtml", "//h:h1") == ["Whole"]
    assert book.texts("text-1.xhtml", "//h:aside") == ["1 N1", "2 From afar"]
    assert book.texts("text-2.xhtml", "//h:h1 | //h:aside") == ["Second", "1 N2"]
    links = book.find("text-1.xhtml", "//h:a[contains(@class, 'tei-ref')]/@href")
    assert links == ["text-2.xhtml#bf-1-p", "https://example.org/texts/b/index.html"]


def test_any_format_that_is_read_makes_a_book(edition):
    assert convert_to_epub(edition.write("a.txt", "one verse\nanother\n")).text == "one verseanother"
    description = tei("", source="<msDesc><msIdentifier><idno>MS 1</idno></msIdentifier></msDesc>")
    assert "MS 1" in convert_to_epub(edition.write("a.xml", description)).text


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("<TEI", (), "not well-formed"),
        ("<other/>", (), "neither TEI nor another known format"),
        (tei(TEXT, source=WITNESSES), ("--witness", "Z"), "there is no witness Z; this file has: A, B"),
    ],
)
def test_bad_input_writes_no_book(edition, content, options, message):
    output = edition.source / "a.epub"
    result = run("convert", edition.write("a.xml", content), "--to", "epub", "-o", output, *options)
    assert (result.exit_code, result.stderr.count("error:"), output.exists()) == (1, 1, False)
    assert message in result.stderr


def test_a_book_is_not_written_to_a_terminal(edition, monkeypatch):
    terminal = SimpleNamespace(stdout=SimpleNamespace(isatty=lambda: True))
    monkeypatch.setattr(import_module("bifolium.cli.convert"), "sys", terminal)
    result = run("convert", edition.write("a.xml", tei("<p>a</p>")), "--to", "epub")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "a.epub" in result.stderr

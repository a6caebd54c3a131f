import re
import zipfile
from io import BytesIO

import pytest
from books.epubs import convert_to_epub
from editions import Edition, tei
from fontTools.ttLib import TTFont
from PIL import Image

STATEMENTS = (
    "<author><forename>Ann</forename> <surname>Author</surname></author>"
    "<editor>E &amp; Co</editor></titleStmt>"
    '<publicationStmt><publisher>Press</publisher><date when="2020"/><idno type="DOI">10.1/x</idno>'
    '<availability><licence target="https://example.org/l">Free</licence></availability></publicationStmt>'
)
SOURCE = '<bibl><title>First print</title></bibl><listWit><witness xml:id="A">Codex A</witness></listWit>'
BODY = """<div><head>One &lt;b&gt;</head><pb n="1r"/>
<p>First<note>A note.</note> <app><lem>word</lem><rdg wit="#A">ward</rdg></app> <pb n="1v"/>see
<ref target="#far">there</ref>, <ref target="other.xml">elsewhere</ref>,
<choice><sic>teh<pb n="hidden"/></sic><corr>the</corr></choice> <formula notation="TeX">x^2</formula></p>
<figure><graphic url="small.png"/><figDesc>A dot</figDesc></figure>
<figure><graphic url="large.webp"/></figure>
<figure><graphic url="https://example.org/a.jpg"/><figDesc>Far away</figDesc></figure>
<figure><graphic url="drawing.svg"/></figure>
<figure><graphic url="broken.svg"/><figDesc>Lost</figDesc></figure>
<div><head>Inner</head><p xml:id="far">Far</p></div></div><div><head>Two</head><p>Last</p></div>"""
SVG = '<svg xmlns="http://www.w3.org/2000/svg" onload="a()"><script>b()</script><path d="M0 0h9"/></svg>'


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("epub"))
    Image.new("L", (4, 4)).save(edition.source / "small.png")
    Image.new("RGB", (3000, 30)).save(edition.source / "large.webp")
    edition.write("drawing.svg", SVG)
    edition.write("broken.svg", "<svg")
    changes = '<revisionDesc><change when="2021-03-04"/><change when="2019"/></revisionDesc>'
    document = tei(BODY, "A &amp; B", changes, SOURCE, attributes='xml:lang="en"')
    return edition.write(
        "a.xml", document.replace("</titleStmt><publicationStmt><p/></publicationStmt>", STATEMENTS)
    )


@pytest.fixture(scope="module")
def book(path):
    return convert_to_epub(path)


def test_the_container(book):
    first = book.archive.infolist()[0]
    assert (first.filename, first.compress_type) == ("mimetype", zipfile.ZIP_STORED)
    assert {entry.date_time for entry in book.archive.infolist()} == {(1980, 1, 1, 0, 0, 0)}
    assert set(book.find("package.opf", "//opf:item/@href")) == set(book.files) - {"package.opf"}
    order = "title.xhtml navigation.xhtml sigla-1.xhtml text-1.xhtml about-1.xhtml"
    assert book.find("package.opf", "//opf:itemref/@idref") == order.split()
    assert book.find("package.opf", "//opf:item/@properties") == ["nav", "mathml"]
    assert book.broken_links() == []


def test_the_same_sources_give_the_same_bytes(book, path, monkeypatch):
    assert convert_to_epub(path).data == book.data
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    modified = convert_to_epub(path).texts("package.opf", "//*[@property='dcterms:modified']")
    assert modified == ["1970-01-02T00:00:00Z"]


def test_metadata(book):
    assert book.texts("package.opf", "//dc:*")[1:] == [
        *("https://doi.org/10.1/x", "A & B", "en", "Ann Author", "E & Co", "Press", "2020"),
        *("Free https://example.org/l", "First print"),
    ]
    stated = book.texts("package.opf", "//opf:meta")
    assert {"Author, Ann", "2021-03-04T00:00:00Z", "pageNavigation", "MathML", "textual,visual"} <= set(
        stated
    )
    assert book.texts("title.xhtml", "//h:h1 | //h:p")[:3] == ["Ann Author", "A & B", "Edited by E & Co"]


def test_navigation(book):
    entries = "//h:nav[@epub:type='toc']/h:ol/h:li"
    assert book.texts("navigation.xhtml", f"{entries}/h:a") == ["Sigla", "One <b>", "Two", "About this text"]
    assert book.texts("navigation.xhtml", f"{entries}/h:ol//h:a") == ["Inner"]
    assert book.texts("navigation.xhtml", "//h:nav[@epub:type='page-list']//h:a") == ["1r", "1v"]
    assert book.find("text-1.xhtml", "//*[@epub:type='pagebreak']/@aria-label") == ["1r", "1v"]
    assert book.find("navigation.xhtml", "//h:a/@epub:type") == ["titlepage", "toc", "bodymatter"]


def test_notes_and_entries_pop_up_and_lead_back(book):
    shown = []
    for call in book.find("text-1.xhtml", "//h:a[@epub:type='noteref']"):
        note = f"//h:aside[@epub:type='footnote'][@id='{call.get('href')[1:]}']"
        shown += book.texts("text-1.xhtml", note)
        assert book.find("text-1.xhtml", f"{note}/h:a[@epub:type='backlink']/@href") == [f"#{call.get('id')}"]
    assert shown == ["1 A note.", "° word] ward A"]
    assert book.find("text-1.xhtml", "//h:a[contains(@class, 'bf-siglum')]/@href") == ["sigla-1.xhtml#A"]


def test_a_link_out_of_the_book_is_text(book):
    assert book.texts("text-1.xhtml", "//h:a[contains(@class, 'tei-ref')]") == ["there"]
    assert "there, elsewhere, the" in book.text


def test_images(book):
    sources = book.find("text-1.xhtml", "//h:img/@src")
    assert sources == ["images/1.png", "images/2.jpeg", "images/3.svg"]
    assert Image.open(BytesIO(book.files[sources[1]])).size == (2000, 20)
    assert b"()" not in book.files[sources[2]]
    assert book.texts("text-1.xhtml", "//h:a[@href='https://example.org/a.jpg']") == ["[Image: Far away]"]
    assert "[Image: Lost]" in book.text
    assert "broken.svg:1:1: warning: this image is not well-formed" in book.messages


def test_fonts_are_cut_to_the_text(book):
    characters = TTFont(BytesIO(book.files["fonts/1.ttf"])).getBestCmap()
    assert ord("F") in characters
    assert ord("ω") not in characters


def test_the_stylesheet_needs_nothing_that_readers_lack(book):
    assert (
        re.findall(r"var\(|&|:is\(|:has\(|::?before|:hover|position|unicode-bidi|rem\b|-inline", book.css)
        == []
    )
    assert book.find("text-1.xhtml", "//@style | //h:script") == []


def test_a_right_to_left_text_turns_its_pages_that_way(edition):
    body = '<p>שלום <app><lem>א</lem><rdg wit="#A">ב</rdg></app> \U00016800</p>'
    book = convert_to_epub(edition.write("a.xml", tei(body, attributes='xml:lang="he"')))
    assert book.find("package.opf", "//@page-progression-direction") == ["rtl"]
    assert book.find("text-1.xhtml", "/*/@dir | //*[contains(@class, 'bf-siglum')]/@dir") == ["rtl", "auto"]
    assert "the EPUB's fonts lack U+16800" in book.messages


def test_the_editions_font_is_included_unless_it_forbids_that(edition, book):
    for name, flags in (("open", 0), ("closed", 2)):
        font = TTFont(BytesIO(book.files["fonts/1.ttf"]))
        font["OS/2"].fsType = flags
        font.save(edition.source / f"{name}.ttf")
    faces = (f"@font-face {{ font-family: {name}; src: url({name}.ttf) }}" for name in ("open", "closed"))
    edition.write("custom.css", "".join(faces) + ":root { --bf-serif: open, closed }")
    edition.write("bifolium.toml", "")
    own = convert_to_epub(edition.write("a.xml", tei("<p>a</p>")))
    assert re.findall(r'font-family: (open|closed); src: url\("(.*?)"', own.css) == [("open", "fonts/4.ttf")]
    assert "body { font-family: open, closed; }" in own.css
    assert "closed.ttf:1:1: warning: this font forbids embedding" in own.messages

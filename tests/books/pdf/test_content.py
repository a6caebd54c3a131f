"""Verse, drama, tables, figures, signs and scripts."""

import io

import pytest
from editions import tei
from pdf_reading import Printed
from PIL import Image

CODE = '#panic("x") $a$ *b* _c_ @d &lt;e&gt; // f /* g \\ "h" -- ~ `i` ]'
ROWS = "".join(f"<row><cell>name{number}</cell><cell>value{number}</cell></row>" for number in range(10, 50))
WIDE = " ".join(f"column{letter * 6}" for letter in "abcdefghij")
BODY = f"""
<div><head>Drama</head>
  <lg>{"".join(f'<l n="{n}">verse{n}</l>' for n in range(1, 7))}
    <l n="7"><app><lem>septem</lem><rdg>octo</rdg></app></l></lg>
  <sp><speaker>Phaedra</speaker><l part="I">firsthalf</l></sp>
  <sp><speaker>Oenone</speaker><l part="F">secondhalf</l></sp>
  <sp><speaker>Nuntius</speaker><p>inprose</p></sp>
  <p>{CODE} <choice><abbr>dns</abbr><expan>dominus</expan></choice> <q>said <q>inner</q></q></p>
  <p xml:lang="grc">μῆνιν <hi rend="italic">ἄειδε &#xF1AC;</hi></p>
  <p xml:lang="he">אחד שנים <seg xml:lang="en">Latin</seg> שלשה</p>
  <p xml:lang="ar">بِسْمِ قَلَمٍ</p>
  <p>{"unbroken" * 20}</p>
  <list type="ordered"><item>primo</item><item>secundo</item></list>
  <figure><graphic url="plate.png"/><head>Caption</head></figure>
  <p><graphic url="broken.png"><desc>A lost plate</desc></graphic>
    <formula notation="TeX">\\frac{{17}}{{19}}</formula></p>
  <table><row role="label"><cell cols="2">Heading</cell></row>{ROWS}</table>
  <table><row>{"".join(f"<cell>{word}</cell>" for word in WIDE.split())}</row></table>
</div>
<div type="edition"><ab><lb n="1"/>Dis <supplied reason="lost">Man</supplied>ibus
  <lb n="2"/><unclear>sacr</unclear>um <expan><abbr>v</abbr><ex>ixit</ex></expan></ab></div>"""


def plate():
    Image.new("RGB", (1600, 80), "red").save(file := io.BytesIO(), "PNG")
    return file.getvalue()


@pytest.fixture(scope="module")
def result(print_book):
    files = {"a.xml": tei(BODY, f"Title {CODE}"), "plate.png": plate(), "broken.png": b"no image"}
    return print_book(files | {"bifolium.toml": 'leiden = ["a.xml"]'})


@pytest.fixture(scope="module")
def book(result):
    return Printed(result.pdf)


def test_nothing_is_overprinted_or_leaves_the_page(book):
    assert book.overprinted() == []
    assert book.lost_words(f"{WIDE} {'unbroken' * 20} μῆνιν ἄειδε Caption 17 19") == []


def test_the_text_is_never_taken_for_code(book):
    code = CODE.replace("&lt;", "<").replace("&gt;", ">")
    assert code in book.texts[book.page_with("dominus")]
    assert book.document.get_metadata_value("Title") == f"Title {code}"


def test_verses_have_their_own_numbers_and_so_has_their_apparatus(book):
    index, fifth = book.place_of("verse5")
    assert [one.text for one in book.words(index) if one.x < fifth.x and one.baseline == fifth.baseline] == [
        "5"
    ]
    assert "7 septem] octo" in book.texts[index]


def test_a_shared_verse_goes_on_where_it_broke_off(book):
    first, second = (book.place_of(word)[1] for word in ("firsthalf", "secondhalf"))
    assert second.baseline > first.baseline and second.x > first.x + 30


def test_a_speaker_runs_into_prose(book):
    index, word = book.place_of("inprose")
    assert [one.text.lower() for one in book.words(index) if one.baseline == word.baseline] == [
        "nuntius",
        "inprose",
    ]


def test_signs_are_those_of_the_pages(book):
    whole = " ".join(book.texts)
    assert "“said ‘inner’”" in whole and "1. primo 2. secundo" in whole
    assert "Dis [Man]ibus sacrum v(ixit)" in whole
    assert "dns" not in whole


def test_right_to_left_words_run_from_the_right_margin(book):
    index, latin = book.place_of("Latin")
    page = book.document[index].get_textpage()
    lefts = {chr(code): page.get_charbox(n)[0] for n, code in enumerate(map(ord, page.get_text_range()))}
    assert lefts["א"] > lefts["נ"] > latin.x > lefts["ל"] > book.place_of("verse1")[1].x + 100


def test_pointed_words_can_be_found(book):
    assert book.lost_words("بسم قلم") == []


def test_a_table_keeps_its_rows_and_columns_over_pages(book):
    places = {number: [book.place_of(f"{stem}{number}") for stem in ("name", "value")] for number in (10, 49)}
    assert places[10][0][0] < places[49][0][0]
    for (page, name), (same, value) in places.values():
        assert (page, name.baseline) == (same, value.baseline) and value.x > name.x


def test_a_large_image_is_fitted_and_a_broken_one_is_reported(book, result):
    page = book.document[book.page_with("Caption")]
    (image,) = page.get_objects([3])
    left, _, right, _ = image.get_bounds()
    assert image.get_px_size() == (1600, 80) and 280 < right - left < 300
    assert "[A lost plate]" in " ".join(book.texts)
    assert "the PDF has only a description of an image: the image broken.png" in result.stderr


def test_every_character_has_a_glyph_in_an_embedded_font(result):
    assert "fonts lack" not in result.stderr
    assert b"/FontFile" in result.pdf and b"CreationDate" not in result.pdf

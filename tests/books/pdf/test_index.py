"""The index, and what else must follow the turning of pages."""

import pytest
from editions import tei
from pdf_reading import Printed

FILLER = "<p>verbum</p>" * 40
ROWS = "".join(f"<row><cell>annus{number}</cell><cell>consul</cell></row>" for number in range(40))
MARK = "<index><term>morbus</term><index><term>lepra</term></index></index>"
BODY = (
    f'<div><head>Rubrica</head><p>primum{MARK} <term ref="#ius">iure</term></p></div>'
    f"<div>{FILLER * 2}<p>iterum{MARK}</p>"
    f'<table><row role="label"><cell>Annus</cell><cell>Nomen</cell></row>{ROWS}</table>'
    '<list type="gloss"><label xml:id="ius">ius</label><item>law</item></list></div>'
)


@pytest.fixture(scope="module")
def book(print_book):
    return Printed(print_book({"a.xml": tei(BODY)}).pdf)


def test_terms_and_index_marks_have_their_pages(book):
    first, second = (book.document.get_page_label(book.page_with(word)) for word in ("primum", "iterum"))
    assert first != second
    assert f"morbus lepra {first}, {second}" in book.texts[-1]
    assert f"ius {first}" in book.texts[-1]


def test_a_table_has_its_head_on_each_page(book):
    first, last = book.page_with("annus0"), book.page_with("annus39")
    assert first < last
    assert [text.count("Annus Nomen") for text in book.texts[first : last + 1]] == [1] * (last + 1 - first)
    assert not book.overprinted()


@pytest.mark.parametrize("before, turns", [("", 0), ("<titlePage><byline>Auctor</byline></titlePage>", 1)])
def test_the_text_begins_a_page_unless_the_front_is_only_a_greeting(print_book, before, turns):
    text = tei("<p>primum</p>").replace("<body>", f"<front>{before}<p>Salve</p></front><body>")
    book = Printed(print_book({"a.xml": text}).pdf)
    assert book.page_with("Salve") + turns == book.page_with("primum")


def test_a_running_head_ends_with_its_division(book):
    assert not any("RUBRICA" in text.replace(" ", "") for text in book.texts[book.page_with("primum") + 1 :])


def test_a_right_to_left_book_is_bound_on_the_right(print_book):
    text = tei('<p><pb n="77"/>שלום עולם</p>').replace("<text", '<text xml:lang="arc-Hebr"', 1)
    result = print_book({"a.xml": text})
    assert Printed(result.pdf).place_of("77")[1].x < 70, "the outer margin of page 1 is on the left"
    assert b"/Direction/R2L" in result.pdf


def test_the_names_of_facing_versions_are_in_one_order(print_book):
    names = {"a.xml": "Zeno", "b.xml": "Atticus"}
    files = {
        file: tei(f'<p><persName key="{name}">{name}</persName> venit</p>') for file, name in names.items()
    }
    assert "Atticus 3 Zeno 2" in Printed(print_book(files, "--facing", "b.xml").pdf).texts[-1]

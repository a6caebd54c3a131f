"""A prose text with a heavy apparatus, read back from the PDF."""

import re

import pytest
from editions import tei
from pdf_reading import Printed

FILLER = "itaque Caesar legiones ad oppidum celeriter accedere iubet munitionibus perfectis"
WITNESSES = (
    '<listWit><witness xml:id="A">Ambrosianus</witness><witness xml:id="B">Bernensis</witness></listWit>'
)
PEOPLE = """<standOff><listPerson>
    <person xml:id="z"><persName>Zeno</persName></person><person xml:id="c"><persName>Cato</persName></person>
    <person xml:id="u"><persName>Unmentioned</persName></person>
</listPerson></standOff>"""
ENTRIES = range(100, 160)
LONG_ENTRY, LONG_NOTE = (" ".join(f"{stem}{number}" for number in range(1000, 1420)) for stem in "EN")


def sentence(number):
    return f'{FILLER} <app><lem wit="#A">L{number}</lem><rdg wit="#B">R{number}</rdg></app>'


@pytest.fixture(scope="module")
def book(print_book):
    first, second = (" ".join(map(sentence, half)) for half in (ENTRIES[:30], ENTRIES[30:]))
    body = f"""
        <div><head>Liber primus</head><p><pb n="12r"/><persName ref="#z">Zenonem</persName> {first}</p></div>
        <div><head>Liber alter</head>
          <p>initium <app><lem>longum</lem><rdg wit="#B">{LONG_ENTRY}</rdg></app> {second}</p>
          <p>vocatio<note>{LONG_NOTE} <persName ref="#c">Catonis</persName></note> {FILLER}</p>
          <p><app><lem>abhinc {FILLER} hucusque</lem><rdg wit="#B">brevius</rdg></app>
             <persName ref="#z">Zenoni</persName>.<note>exterior<note>interior</note></note></p>
        </div>"""
    document = tei(body, "Bellum", source=WITNESSES, after=PEOPLE, attributes='xml:lang="la"')
    result = print_book({"a.xml": document, "bifolium.toml": '[book]\npaper = "130x170mm"'})
    assert (result.exit_code, result.stderr) == (0, "")
    return Printed(result.pdf)


def lines_on(book, index):
    return sorted({word.baseline for word in book.words(index) if word.size == 10})


def line_of(book, word):
    """Its page, and its line as a reader counts it."""
    index, found = book.place_of(word)
    return index, lines_on(book, index).index(found.baseline) + 1


def test_every_fifth_line_of_a_page_has_its_number(book):
    index = book.page_with("L110")
    numbers = {word.baseline: word.text for word in book.words(index) if word.size == 7.6}
    lines = lines_on(book, index)
    assert len(lines) > 10
    assert numbers == {baseline: str(n) for n, baseline in enumerate(lines, 1) if n % 5 == 0}


def test_no_word_is_lost_or_overprinted(book):
    entries = " ".join(f"{FILLER} L{number} L{number} R{number}" for number in ENTRIES)
    assert book.lost_words(f"{entries} {LONG_ENTRY} {LONG_NOTE} exterior interior") == []
    assert book.lost_words("Zenonem Zenonem") == ["zenonem"]
    assert book.overprinted() == []


def test_the_text_is_hyphenated_and_can_be_searched_in_order(book):
    whole = " ".join(book.texts)
    assert whole.count(FILLER) > len(ENTRIES) - len(book.texts)
    assert re.findall(r"R(1\d\d)\b", whole) == list(map(str, ENTRIES))
    assert any("\ufffe" in page.get_textpage().get_text_range() for page in book.document)


def test_each_entry_stands_under_the_number_of_its_line(book):
    for number in ENTRIES:
        index, line = line_of(book, f"L{number}")
        assert re.search(rf"(^| ){line} L{number} A\] R{number} B", book.texts[index])


def test_entries_are_run_in(book):
    index, first = book.place_of("R100")
    assert next(one for one in book.words(index) if one.text == "R101").baseline == first.baseline


def test_a_lemma_over_several_lines_has_a_range(book):
    index, line = line_of(book, "abhinc")
    assert f"{line}–{line + 1} abhinc" in book.texts[index]


@pytest.mark.parametrize("call, stem", [("initium", "E"), ("vocatio", "N")])
def test_what_is_longer_than_a_page_begins_under_its_call_and_runs_on(book, call, stem):
    assert book.page_with(f"{stem}1000") == book.page_with(call) < book.page_with(f"{stem}1419")
    assert (
        re.findall(rf"{stem}1\d\d\d", " ".join(book.texts))
        == (LONG_ENTRY if stem == "E" else LONG_NOTE).split()
    )


def test_notes_stand_beneath_the_apparatus(book):
    (index, entry), (same, note) = book.place_of("brevius"), book.place_of("exterior")
    assert index == same and note.baseline > entry.baseline


def test_a_folio_stands_in_the_margin_beside_its_line(book):
    (index, label), (same, word) = book.place_of("12r"), book.place_of("Zenonem")
    assert index == same and abs(label.baseline - word.baseline) < 1
    assert label.x > max(one.x for one in book.words(index) if one.text.islower() and one is not label) - 1


def test_front_matter_running_heads_and_index(book):
    first = book.page_with("Zenonem")
    number = {text: book.page_with(text) - first + 1 for text in ("initium", "Catonis", "Zenoni")}
    assert book.texts[0].startswith("BELLUM")
    assert f"Liber primus 1 Liber alter {number['initium']}" in book.texts[2]
    assert "A Ambrosianus B Bernensis" in book.texts[3]
    assert book.texts[first + 1].startswith("2 BELLUM")
    assert f"Cato {number['Catonis']} Zeno 1, {number['Zenoni']}" in book.texts[-1]
    assert "Unmentioned" not in book.texts[-1]
    assert [book.document.get_page_label(index) for index in (2, first)] == ["iii", "1"]


def test_bookmarks_lead_to_their_pages(book):
    pages = {one.get_title(): one.get_dest().get_index() for one in book.document.get_toc()}
    assert list(pages) == [
        "Contents",
        "Sigla",
        "Liber primus",
        "Liber alter",
        "About this text",
        "Index of names",
    ]
    assert pages["Liber alter"] == book.page_with("initium")

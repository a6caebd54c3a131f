"""End notes, continued notes, and notes that are reading text."""

import pytest
from cards import click_word
from editions import Edition, run, tei
from own_rules import model, odd, spec, texts

GLOSSES = (
    '<div><ab>in principio<note type="gloss">i tossuch</note>erat<note>By the editor.</note></ab>'
    '<note type="gloss" n="1a"><w lemma="fer">fir</w> <del>olc</del> <w lemma="maith">maith</w></note></div>'
)
SETTING = "text_notes = \"//note[@type = 'gloss']\""
FILES = {
    "end": '<p>a<ptr target="#n1"/> b<ref target="#n2">2</ref> c<ptr target="#n3"/> d<ptr target="#n4"/></p>'
    '<div><note xml:id="n1" n="1">One</note><note xml:id="n2">2. Two</note>'
    '<note xml:id="n3" place="end"><p>Three</p></note><p><note xml:id="n4">Four</note></p></div>',
    "both": '<p>a<note>Foot</note> b<ptr target="#n"/></p><note xml:id="n" place="foot">End</note>',
    "continued": '<p>a<note xml:id="f1" next="#f2">It con-</note> b<note xml:id="f2">tinues and</note>'
    ' c<note prev="#f2">ends.</note></p>',
    "words": '<l>in <note>see <w lemma="rex">regis</w></note></l>'
    '<note><w lemma="fer" pos="N">fir</w><pc>.</pc></note><l>principio</l>',
    "only": '\n<note type="gloss">' + '<w lemma="fer">fir</w> ' * 70 + "</note>",
}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("notes"))
    for name, body in FILES.items():
        edition.write(f"{name}.xml", tei(body))
    assert edition.build().ok
    return edition


def test_an_end_note_has_the_label_of_its_call(built):
    page = built.page("texts/end/index.html")
    assert texts(page, ".bf-text a.tei-ptr, .bf-text a.tei-ref") == ["1", "2", "3", "4"]
    assert texts(page, ".bf-text .tei-note") == ["1 One", "2. Two", "3 Three", "4 Four"]
    calls = [f"#{call.get('id')}" for call in page.cssselect("[data-note-call]")]
    assert [back.get("href") for back in page.cssselect(".bf-note-label a")] == [calls[0], *calls[2:]]


def test_end_notes_take_letters_beside_counted_footnotes(built):
    page = built.page("texts/both/index.html")
    assert texts(page, ".tei-ptr, .bf-text .tei-note, .bf-back") == ["a", "a End", "1"]


def test_a_continued_note_is_one_note_in_one_size(built, visit):
    page = visit(built.site / "texts/continued/index.html")
    assert page.locator(".bf-note > .tei-note").all_inner_texts() == ["It continues and ends."]
    sizes = page.locator(".tei-note").evaluate_all("all => all.map(one => getComputedStyle(one).fontSize)")
    assert len(sizes) == 3
    assert len(set(sizes)) == 1


@pytest.mark.parametrize("width", [1400, 360])
def test_encoded_words_in_notes_have_cards(built, visit, width):
    page = visit(built.site / "texts/words/index.html", viewport={"width": width, "height": 800})
    assert click_word(page, "fir").startswith("fir v. 1 Lemma fer Part of speech N")
    page.keyboard.press("Escape")
    page.click(".bf-call")
    page.get_by_text("regis").last.click()
    page.locator(".bf-popover", has_text="All forms of rex").wait_for()


def test_they_are_counted_and_a_text_of_notes_is_reported(built):
    assert built.report.words == 4 + 2 + 3 + 4 + 70
    (warning,) = built.report.diagnostics
    assert (warning.kind, warning.location.line) == ("text-in-notes", 2)
    assert SETTING in warning.message


def test_the_setting_makes_notes_reading_text_for_pages_and_commands(edition):
    path = edition.write("a.xml", tei(GLOSSES))
    assert "tossuch" not in edition.text("a.xml")
    edition.write("bifolium.toml", SETTING)
    assert edition.text("a.xml") == "in principio i tossuch erat fir maith"
    assert '<w xml:id="w3">i</w>' in run("tokenize", path).stdout
    assert "tossuch" in run("align", path, edition.write("b.xml", tei(GLOSSES)), "--to", "tsv").stdout
    edition.write("a.odd", odd(spec("note", model("note", 'predicate="not(@n)"'))))
    page = edition.publish(tei(GLOSSES))
    assert texts(page, ".bf-text [data-in-text]:not([data-aside])") == ["i tossuch", "1a fir olc maith"]
    assert texts(page, ".bf-note .tei-note") == ["By the editor."]
    assert edition.report.words == 14


@pytest.mark.parametrize(
    ("expression", "said"),
    [
        ("//note[", "is not valid XPath"),
        ("//x:note", "is not valid XPath"),
        ("//note/@type", "must select elements"),
        ("//ab", "selects <ab>"),
        ("//note[xs:integer(@n) gt 1]", "cannot be evaluated"),
        ("//note[unparsed-text('a.xml')]", "leave out unparsed-text()"),
    ],
)
def test_a_wrong_expression_is_reported_at_its_line(edition, expression, said):
    edition.write("bifolium.toml", f'\ntext_notes = "{expression}"')
    result = run("convert", edition.write("a.xml", tei(GLOSSES)), "--to", "text")
    assert result.exit_code == 1
    assert "bifolium.toml:2:1: error: `text_notes`" in result.stderr
    assert said in result.stderr

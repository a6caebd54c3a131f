"""What the site relies on is kept, whatever an ODD or a stylesheet makes of an element."""

import pytest
from editions import Edition, tei, verses
from hypothesis import given, settings
from hypothesis import strategies as st
from own_rules import model, odd, rule, spec, texts, xslt

from bifolium.site.custom.odd.models import BEHAVIOURS

PLAIN = "<b><xsl:apply-templates/></b>"
PERSON = '<listPerson><person xml:id="ann"><persName>Ann</persName></person></listPerson>'
RICH = tei(
    '<div xml:id="d"><head>Head</head><lg><l n="5" xml:id="v">one <persName ref="#ann">Ann</persName> '
    '<hi xml:id="h">two<note xml:id="n">first</note></hi> <del>gone</del><note>second</note></l></lg>'
    '<p><ref target="#h">to</ref> <ref target="#n">note</ref> <app><lem>x</lem><rdg xml:id="r">y</rdg></app>'
    '<interp xml:id="i">silent</interp></p><list><item>item</item></list>'
    '<table><row><cell cols="2">cell</cell></row><row><cell>a</cell><cell>b</cell></row></table></div>',
    after=f"<standOff>{PERSON}</standOff>",
)


@pytest.mark.parametrize(
    ("name", "rules"),
    [
        ("a.xsl", xslt(rule("div | l | hi | del | persName | app | interp", PLAIN))),
        ("a.odd", odd(*(spec(one, model("inline")) for one in ("l", "hi", "del", "persName", "interp")))),
        ("a.odd", odd(spec("hi", model("inline", content="upper-case(text())")), spec("l", model("text")))),
    ],
)
def test_restyled_elements_keep_their_marks(edition, name, rules):
    edition.write(name, rules)
    page = edition.publish(RICH)
    assert page.cssselect(".tei-l#v .bf-number[data-n='5']")
    assert texts(page, ".bf-note .tei-note") == ["first", "second"]
    assert texts(page, ".bf-text [data-views~=diplomatic]") == ["gone"]
    assert len(page.cssselect(".bf-text .bf-entry-call")) == len(page.cssselect(".bf-apparatus li")) == 1
    assert "silent" not in page.text_content()
    assert '"text"' in rules or texts(page, ".bf-text a[data-card]") == ["Ann"]


@pytest.mark.parametrize(
    ("name", "rules"), [("a.xsl", xslt(rule("hi"))), ("a.odd", odd(spec("hi", model("omit"))))]
)
def test_an_omitted_element_takes_its_notes_and_leaves_its_html_ids(edition, name, rules):
    edition.write(name, rules)
    page = edition.publish(RICH)
    assert texts(page, ".bf-note > *") == ["1", "second"]
    assert texts(page, "#v #h, #v #n") == ["", ""]


def test_notes_of_the_odd_are_counted_with_the_others(edition):
    edition.write("a.odd", odd(spec("persName", model("note", 'predicate="@ref"'))))
    page = edition.publish(RICH)
    assert texts(page, ".bf-note > *") == ["1", "Ann", "2", "first", "3", "second"]
    assert page.xpath("//a[@class='bf-call']/@data-n") == ["1", "2", "3"]


def test_cells_items_readings_and_fields_are_restyled_in_their_frames(edition):
    own = {"cell": "cell", "item": "listItem", "rdg": "inline", "title": "inline"}
    edition.write("a.odd", odd(*(spec(name, model(one, 'cssClass="own"')) for name, one in own.items())))
    page = edition.publish(RICH)
    assert texts(page, "table > tr > td.own[colspan]") == ["cell"]
    assert texts(page, "ul > li > div.own") == ["item"]
    assert texts(page, ".bf-apparatus .own") == ["y"]
    assert texts(page, ".bf-field > .bf-label + div > .own") == ["Test"]


@pytest.mark.parametrize(
    ("name", "rules"),
    [
        ("a.xsl", xslt(rule("TEI | text | body | div", "<section><xsl:apply-templates/></section>"))),
        ("a.xsl", xslt(rule("body", '<xsl:apply-templates select=".//p"/>'))),
        ("a.odd", odd(spec("body", model("block", content="'START', div/p, 'END'")))),
    ],
)
def test_a_division_over_several_pages_shows_each_paragraph_once(edition, name, rules):
    edition.write(name, rules)
    edition.publish(tei("<div>" + "".join(f"<p>n{n} {'word ' * 400}</p>" for n in range(40)) + "</div>"))
    count = len(list(edition.site.glob("texts/a/[0-9]*.html")))
    pages = [edition.page(f"texts/a/{number + 1}.html") for number in range(count)]
    assert count > 1
    assert [text.split()[0] for page in pages for text in texts(page, ".bf-text p")] == [
        f"n{n}" for n in range(40)
    ]
    whole = "".join(text for page in pages for text in texts(page, ".bf-text"))
    if "START" in rules:
        assert (whole[:5], whole[-3:], whole.count("START"), whole.count("END")) == ("START", "END", 1, 1)


def test_alignment_survives_and_expressions_do_not_see_its_wrappers(edition):
    for name in "ab":
        edition.write(
            f"{name}.xml", verses("the <hi>queen</hi> reads<note>aloud</note>", "a long book", "by night")
        )
    edition.write("bifolium.toml", '[[parallel]]\nid = "p"\nversions = ["a.xml", "b.xml"]')

    def aligned():
        assert edition.build().ok
        assert edition.broken_links() == []
        page = edition.page("parallel/p/index.html")
        return page, [
            (one.get("data-align"), one.text_content().lower()) for one in page.cssselect("[data-align]")
        ]

    _, before = aligned()
    upper = model("inline", 'predicate="parent::l and text()"', content="upper-case(.)")
    edition.write("a.odd", odd(spec("hi", upper), spec("l", model("block", content="text() | *"))))
    page, after = aligned()
    assert len(before) == 16
    assert after == before
    assert texts(page, ".tei-hi") == ["QUEEN", "QUEEN"]
    assert texts(page, ".bf-note .tei-note") == ["aloud", "aloud"]


NAMES = [
    "div",
    "head",
    "lg",
    "l",
    "p",
    "hi",
    "note",
    "ref",
    "app",
    "rdg",
    "list",
    "item",
    "table",
    "row",
    "cell",
]


@settings(max_examples=6)
@given(st.dictionaries(st.sampled_from(NAMES), st.sampled_from(sorted(BEHAVIOURS)), min_size=6))
def test_no_odd_leaves_a_dead_link_or_a_block_in_a_phrase(tmp_path_factory, chosen):
    edition = Edition(tmp_path_factory.mktemp("any"))
    edition.write("bifolium.toml", "search = false\nwitness_texts = false")
    edition.write("a.odd", odd(*(spec(name, model(behaviour)) for name, behaviour in chosen.items())))
    page = edition.publish(RICH)
    assert not page.cssselect(
        "article span div, article a a, article ul > :not(li), article tr > :not(td):not(th)"
    )

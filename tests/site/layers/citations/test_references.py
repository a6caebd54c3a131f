"""Declared references: in hits, in citations, in links and in the box."""

import pytest
from editions import Edition, squeezed, tei
from playwright.sync_api import expect

from bifolium._access import Access
from bifolium._diagnostics import Diagnostics
from bifolium.corpus.citing.declarations import read_schemes
from bifolium.corpus.citing.passages import unit_runs
from bifolium.corpus.references import References
from bifolium.formats.recognise import open_source
from bifolium.tei.prepare.steps import prepare

BOOKS = '<div n="1"><l n="1">a</l><l n="2">b</l></div><div n="2"><head>h</head><l n="1">c</l></div>'
CHAPTERS = (
    '<p><milestone unit="c" n="1"/><lb n="1"/>a <lb n="2"/>b</p>'
    '<p>c <milestone unit="c" n="2"/><lb n="1"/>d</p>'
)


def structure(match, use="@n", inner="", more=""):
    return f'<citeStructure match="{match}" use="{use}" {more}>{inner}</citeStructure>'


def pattern(match, replacement):
    return f'<cRefPattern matchPattern="{match}" replacementPattern="{replacement}"/>'


def declaring(body, *declarations):
    whole = (one if one.startswith("<refsDecl") else f"<refsDecl>{one}</refsDecl>" for one in declarations)
    return tei(body, header=f"<encodingDesc>{''.join(whole)}</encodingDesc>")


VERSES = structure(".//l", more='delim="." unit="line"')
NESTED = structure("/TEI/text/body/div", inner=VERSES, more='unit="book"')


def cited(edition, document, chosen=None):
    """The reference of each word, and the warnings."""
    found = Diagnostics()
    source = open_source(edition.write("a.xml", document), Access(edition.source), found)
    schemes = read_schemes(source, chosen)
    tokens = prepare(source).tokens
    references = References(tokens, unit_runs(tokens, [u for one in schemes.values() for u in one.units]))
    return "|".join(references.at(n).label() for n in range(len(tokens))), [one.message for one in found]


@pytest.mark.parametrize(
    ("body", "declaration", "labels"),
    [
        (BOOKS, NESTED, "1.1|1.2|2|2.1"),
        (BOOKS, structure("//body/div", "concat('B', position())"), "B1, v. 1|B1, v. 2|B2|B2, v. 1"),
        (
            BOOKS,
            structure("//body", "'urn:cts:x'", structure("div", "@n", VERSES, 'delim=":"')),
            "1.1|1.2|2|2.1",
        ),
        (BOOKS, pattern(r"(\w+):(\w+)", "#xpath(//tei:div[@n='$1']//tei:l[@n='$2'])"), "1:1|1:2|2|2:1"),
        (BOOKS, pattern(r"(.+)\s(\d+)", "#xpath(//div[@n='$1']/l[$2])"), "1 1|1 2|2|2 1"),
        ('<p xml:id="c1s2">a</p><p xml:id="cases">b</p>', pattern(r"(\d),(\d)", "#c$1s$2"), "1,2|"),
        ('<l xml:id="x" n="7">a</l>', structure("//l", "@xml:id"), "v. 7 (x)"),
        ('<l n="7" part="I">a</l><l n="7" part="F">b</l>', structure("//l"), "v. 7|v. 7"),
        (
            CHAPTERS,
            structure("//milestone", inner=structure("following::lb", more='delim="."')),
            "1.1|1.2|1.2|2.1",
        ),
    ],
)
def test_each_word_has_its_declared_reference(edition, body, declaration, labels):
    assert cited(edition, declaring(body, declaration)) == (labels, [])


@pytest.mark.parametrize(
    ("declaration", "cause"),
    [
        (structure("//div["), "cannot be read"),
        (structure("//sp"), "matches nothing"),
        (structure("//div/@n"), "other than elements"),
        (structure("//div", "doc('a.xml')"), "uses `doc`"),
        (structure("//div", ""), "has no @use"),
        (pattern("(", "#xpath(//div[@n='$1'])"), "regular expression"),
    ],
)
def test_a_faulty_declaration_is_reported_once_and_the_next_is_used(edition, declaration, cause):
    labels, (warning,) = cited(edition, declaring(BOOKS, declaration, NESTED))
    assert labels == "1.1|1.2|2|2.1"
    assert cause in warning


def test_repeated_references_get_one_warning(edition):
    _, (warning,) = cited(edition, declaring(BOOKS * 2, structure("//l")))
    assert "gives 4 passages a repeated reference" in warning


def test_the_default_and_the_setting_choose(edition):
    other = f'<refsDecl n="letters" default="true">{structure("//l", ".")}</refsDecl>'
    document = declaring(BOOKS, f'<refsDecl xml:id="books">{NESTED}</refsDecl>', other)
    assert [cited(edition, document, name)[0][:4] for name in (None, "books", "")] == ["a|b|", "1.1|", "1, v"]


def test_the_members_of_a_corpus_take_its_declaration(edition):
    header = f"<teiHeader><encodingDesc><refsDecl>{NESTED}</refsDecl></encodingDesc></teiHeader>"
    corpus = f'<teiCorpus xmlns="http://www.tei-c.org/ns/1.0">{header}{tei(BOOKS) * 2}</teiCorpus>'
    assert cited(edition, corpus) == ("1.1|1.2|2|2.1|1.1|1.2|2|2.1", [])


@pytest.fixture(scope="module")
def epic(tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("epic"))
    lines = "".join(f'<l n="{n}">{"arma virumque cano " * 12}</l>' for n in range(1, 121))
    links = '<p><ref cRef="2.14-16">a</ref> <ref cRef="9.9">b</ref> <ref decls="#b" cRef="Mt 5">c</ref></p>'
    bible = f'<refsDecl xml:id="b">{pattern("(.+) (.+)", "https://example.org/$1/$2")}</refsDecl>'
    books = "".join(f'<div n="{n}">{lines}</div>' for n in (1, 2, 3))
    edition.write("a.xml", declaring(links + books, NESTED, bible))
    edition.write("b.xml", tei('<p><ref cRef="a:2.14">a</ref> <ref cRef="Gen 1">b</ref></p>', title="Notes"))
    edition.write("bifolium.toml", 'base_url = "https://example.org/e"\nsearch = false')
    assert edition.build().ok
    return edition


def test_cref_links_within_the_edition_and_by_patterns(epic):
    assert epic.kinds() == ["unknown-reference"]
    own, outside = epic.page("texts/a/1.html").xpath("//a[@class='tei-ref']/@href")
    (other,) = epic.page("texts/b/index.html").xpath("//a[@class='tei-ref']/@href")
    assert (own[-6:], other[-6:], outside) == ("#v2.14", "#v2.14", "https://example.org/Mt/5")
    assert epic.broken_links() == []
    assert not epic.page("texts/b/index.html").cssselect(".bf-go-to")
    assert ". 1.1–" in squeezed(epic.page("texts/a/1.html").cssselect(".bf-cite p")[0].text_content())


def test_the_box_and_the_lasting_link(epic, visit):
    page = visit(epic.site / "texts/a/index.html")
    box = page.locator(".bf-go-to input")
    place = box.bounding_box()
    box.fill("4.1")
    box.press("Enter")
    expect(page.locator(".bf-go-to p")).to_have_text("There is no “4.1” in this text.")
    assert box.bounding_box() == place
    spellings = [
        "2, 14",
        "II.14",
        "ii 014",
        "book 2, line 14",
        "2.14-20",
        "books 2 lines 14",
        "2:14ff.",
        "a 2.14",
        "२.१४",
    ]
    found = page.evaluate(
        """async (all) => {
          const find = Bifolium.referenceFinder(await Bifolium.load("references"));
          return all.map((one) => find(one).map((address) => address[0]).join());
        }""",
        [*spellings, "v. 14", "2.140"],
    )
    assert found == ["2.14"] * len(spellings) + ["1.14,2.14,3.14", ""]
    page.goto((epic.site / "texts/a/index.html").as_uri() + "?ref=III,7")
    expect(page.locator('[id="v3.7"]:target')).to_be_in_viewport()
    expect(page.locator(".bf-cited")).to_have_text("3.7")
    expect(page.locator(".bf-address")).to_have_text("https://example.org/e/texts/a/index.html?ref=3.7")
    box.fill("3.9")
    box.press("Enter")
    expect(page.locator(".bf-cited")).to_have_text("3.9")
    assert page.url.endswith("?ref=3.9#v3.9")

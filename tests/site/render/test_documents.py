import re
import tempfile
from pathlib import Path

import pytest
from editions import Edition, squeezed, tei
from hypothesis import given, settings
from hypothesis import strategies as st

FILLER = "lorem ipsum dolor sit amet " * 200


def pages_of(edition, folder="a"):
    paths = (edition.site / "texts" / folder).glob("[0-9]*.html")
    return [edition.page(path) for path in sorted(paths, key=lambda path: int(path.stem))]


def text_of(page):
    return squeezed(page.cssselect(".bf-text")[0].text_content())


def test_a_long_document_is_cut_at_its_divisions_and_loses_nothing_between_them(edition):
    chapters = "".join(
        f"<div><head>Chapter {n}</head>{f'<p>{FILLER}</p>' * 4}</div><p>stray{n}</p>" for n in "123"
    )
    front = edition.publish(tei(f"<p>prelude</p>{chapters}"))
    pages = pages_of(edition)
    assert [re.findall(r"prelude|Chapter \d|stray\d", text_of(page)) for page in pages] == [
        ["prelude", "Chapter 1", "stray1"],
        ["Chapter 2", "stray2"],
        ["Chapter 3", "stray3"],
    ]
    assert [a.get("href")[14:] for a in front.cssselect(".bf-contents a")] == [
        "1.html#d1",
        "2.html#d2",
        "3.html#d3",
    ]
    assert [a.get("href") for a in pages[1].cssselect(".bf-turn a")] == ["1.html", "3.html"]


def test_without_divisions_pages_begin_at_page_breaks(edition):
    edition.publish(tei("".join(f'<pb n="{n}"/><p>{FILLER}</p><p>{FILLER}</p>' for n in range(12))))
    firsts = [page.cssselect(".tei-body > *")[0].get("class") for page in pages_of(edition)]
    assert len(firsts) > 2
    assert set(firsts) == {"tei-pb"}


def test_one_endless_paragraph_is_cut_between_words(edition):
    words = [f"mot{n}" for n in range(30_000)]
    edition.publish(tei(f'<p xml:id="all">{" ".join(words)}</p>'))
    pages = pages_of(edition)
    assert len(pages) > 4
    assert " ".join(map(text_of, pages)).split() == words
    assert [bool(page.xpath("//*[@id='all']")) for page in pages] == [True] + [False] * (len(pages) - 1)


_SHAPES = st.sampled_from(
    [
        "<div>{}</div>",
        "<lg>{}</lg>",
        "<p>@ {} @ </p>",
        "<l>@ {}</l>",
        "<hi>{} @ </hi>",
        "{}<pb/>",
        "<head>@ </head>{}",
        "<list><item>@ {}</item><item>@ </item></list>",
        "<table><row><cell>{}</cell></row><pb/><row><cell>@ </cell></row></table>",
        "@ <note>{} @ </note>",
    ]
)
_TREES = st.recursive(
    st.sampled_from(["@ ", "<p>@ #</p>", "<p>@ # # #</p>"]),
    lambda inner: st.builds(str.format, _SHAPES, st.lists(inner, min_size=1, max_size=5).map("".join)),
    max_leaves=25,
)


@settings(max_examples=25)
@given(st.lists(_TREES, min_size=3, max_size=8).map("".join))
def test_every_piece_of_text_is_on_exactly_one_page(body):
    pieces = body.split("@")
    body = "".join(f"{piece} Q{n}Q" for n, piece in enumerate(pieces)).replace("#", FILLER)
    with tempfile.TemporaryDirectory() as folder:
        edition = Edition(Path(folder))
        front = edition.publish(tei(body))
        shown = "".join(page.cssselect("article")[0].text_content() for page in pages_of(edition) or [front])
    assert sorted(map(int, re.findall(r"Q(\d+)Q", shown))) == list(range(len(pieces)))


def test_verses_have_html_ids_from_their_numbers(edition):
    poems = (
        '<div n="1"><l/><l xml:id="é">b</l></div><div n="2a"><l n="7">c</l><l>d</l></div><div><l>e</l></div>'
    )
    page = edition.publish(tei(poems))
    assert [verse.get("id") for verse in page.cssselect(".tei-l")] == ["v1.1", "é", "v2a.7", "v2a.8", "v3.1"]


def test_links_resolve_across_pages_and_files(edition):
    edition.write("sub/b c.xml", tei('<p xml:id="ṅ">cible</p>', "Other", attributes='xml:id="B"'))
    prefix = (
        "<encodingDesc><listPrefixDef>"
        '<prefixDef ident="b" matchPattern="(.+)" replacementPattern="sub/b%20c.xml#$1"/>'
        "</listPrefixDef></encodingDesc>"
    )
    targets = ["#far", "sub/b%20c.xml#ṅ", "b:ṅ", "sub/b%20c.xml", "B", "https://example.org/a?b=c&amp;d"]
    links = "".join(f'<ref target="{target}">x</ref>' for target in targets)
    body = (
        f'<div><p>{links}<ptr target="B"/>{FILLER * 5}</p></div><div><p xml:id="far">{FILLER * 5}</p></div>'
    )
    edition.publish(tei(body, header=prefix))
    page, other = pages_of(edition)[0], "../../texts/sub/b-c/index.html"
    assert [a.get("href") for a in page.cssselect(".tei-ref")] == [
        "../../texts/a/2.html#far",
        f"{other}#%E1%B9%85",
        f"{other}#%E1%B9%85",
        other,
        other,
        "https://example.org/a?b=c&d",
    ]
    assert page.cssselect(".tei-ptr")[0].text_content() == "Other"
    assert edition.kinds() == []


@pytest.mark.parametrize(
    ("body", "kind"),
    [
        ('<p><ref target="#none">kept</ref></p>', "dangling-pointer"),
        ('<p><ref target="none.xml#x">kept</ref></p>', "dangling-pointer"),
        ('<p>x<note target="#none">kept</note></p>', "dangling-pointer"),
        ('<p xml:id="a">x</p><p xml:id="a">kept</p>', "duplicate-id"),
        ('<figure><graphic url="none.png"/><head>kept</head></figure>', "missing-image"),
        ("<p><jongleur>kept</jongleur></p>", "unknown-element"),
    ],
)
def test_common_faults_are_warnings_that_cost_no_text_and_leave_no_dead_link(edition, body, kind):
    page = edition.publish(tei(body))
    assert edition.kinds() == [kind]
    assert "kept" in page.cssselect("article")[0].text_content()


def test_elements_with_no_rule_are_in_the_report(edition):
    edition.publish(tei("<p><jongleur>a</jongleur><jongleur/><hi>b</hi></p>"))
    assert edition.report.unknown_elements == {"jongleur": 2}


def test_every_id_is_on_a_page_even_if_nothing_is_shown(edition):
    hidden = '<standOff><fs xml:id="f"><f xml:id="g" name="x"/></fs></standOff>'
    body = (
        '<l><app><lem xml:id="l">a</lem><rdgGrp xml:id="r">'
        '<rdg xml:id="s">b</rdg></rdgGrp></app></l><p xml:id="bf-main"/>'
    )
    page = edition.publish(tei(body, before=hidden, attributes='xml:id="top"'))
    assert {"f", "g", "l", "r", "s", "top", "_bf-main"} <= set(page.xpath("//@id"))


LETTER = """<profileDesc><correspDesc>
<correspAction type="sent"><persName>{}</persName><date when="{}">then</date></correspAction>
<correspAction type="received"><persName>Queen</persName></correspAction></correspDesc></profileDesc>"""


def test_letters_follow_each_other_by_date(edition):
    for name, date in (("a", "1850"), ("b", "1830-02"), ("c", "1840")):
        edition.write(f"{name}.xml", tei("<p>x</p>", name.upper(), header=LETTER.format("Guiot", date)))
    edition.build()
    assert [a.text for a in edition.page("index.html").cssselect("tbody a")] == ["B", "C", "A"]
    assert [b.text for b in edition.page("texts/c/index.html").cssselect(".bf-turn bdi")] == ["B", "A"]


def test_a_page_can_be_cited(edition):
    edition.write("bifolium.toml", 'title = "Lais"\nbase_url = "https://example.org/lais"')
    document = tei("<p>x</p>", 'Le "Lai"').replace(
        "</title></titleStmt><publicationStmt><p/>",
        "</title><author><surname>Bodel</surname>"
        "<forename>Jean</forename></author><editor>E</editor></titleStmt>"
        '<publicationStmt><publisher>P</publisher><date when="2020-05-01"/><availability>'
        '<licence target="https://example.org/by">By</licence></availability>',
    )
    page = edition.publish(document)
    meta = {
        one.get("name"): one.get("content") for one in page.xpath("//meta[starts-with(@name, 'citation')]")
    }
    assert meta == {
        "citation_title": 'Le "Lai"',
        "citation_author": "Bodel, Jean",
        "citation_editor": "E",
        "citation_publication_date": "2020-05-01",
        "citation_publisher": "P",
        "citation_public_url": (address := "https://example.org/lais/texts/a/index.html"),
    }
    citation = squeezed(page.cssselect(".bf-cite p")[0].text_content())
    assert citation == f'Jean Bodel. Le "Lai". Edited by E. Lais. P, 2020. {address}'
    assert page.xpath("//a[@rel='license']/@href") == ["https://example.org/by"]
    assert f"<loc>{address}</loc>" in (edition.site / "sitemap.xml").read_text()
    assert (edition.site / "sources/a.xml").read_text() == document


def test_the_interface_speaks_the_editions_language_and_can_be_reworded(edition):
    edition.write("bifolium.toml", 'language = "de"')
    edition.write("locales/de.toml", 'texts = "Briefe"')
    page = edition.publish(tei("<p>x</p>"))
    assert page.get("lang") == "de"
    assert page.cssselect(".bf-masthead nav a")[0].text == "Briefe"
    assert page.cssselect(".bf-about summary")[0].text == "Über diesen Text"


def test_titles_publisher_and_licence_as_headers_really_have_them(edition):
    title = '<title type="main">Lai</title><title type="sub">A song</title>'
    published = (
        "<publisher><name>Press</name> <email>a@example.org</email></publisher><availability>"
        '<licence target="https://example.org/a https://example.org/b">Free</licence></availability>'
    )
    page = edition.publish(
        tei("<p>x</p>", title).replace("<publicationStmt><p/>", f"<publicationStmt>{published}")
    )
    assert [one.text for one in page.cssselect("h1, .bf-subtitle")] == ["Lai", "A song"]
    assert page.xpath("//meta[@name='citation_publisher']/@content | //a[@rel='license']/@href") == [
        "Press",
        "https://example.org/a",
    ]


def test_broken_xml_that_is_no_tei_is_a_warning_that_says_how_to_leave_it_out(edition):
    edition.write("a.xml", "<TEI><p></TEI>")
    edition.write("tool.xml", "<config>R&D</config>")
    found = [(one.severity, "exclude" in one.message) for one in edition.build().diagnostics]
    assert found == [("error", False), ("warning", True)]

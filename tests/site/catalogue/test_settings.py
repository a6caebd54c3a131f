"""Collections and fields as the editor configures them."""

import pytest
from editions import Edition, snapshot, squeezed, tei

CONFIG = """language = "de"
[fields]
title = "//head"
[[collection]]
id = "all"
introduction = "all.md"
columns = ["title", "kind", "seen"]
facets = ["kind"]
sort = ["kind", "-date"]
[collection.fields]
date = "replace($file, '.*(\\\\d{4}).*', '$1')"
kind = { xpath = "//body/p/@ana", label = { en = "Kind", de = "Art" } }
seen = { xpath = "//body/p/@n", type = "date" }
[[collection]]
id = "early"
parent = "all"
files = ["x/**/*.xml", "!x/19*.xml", "nothing/*.xml"]
introduction = "See [one](text:x/1801.xml)."
[[collection]]
id = "corpus"
files = "corpus.xml"
"""
KINDS = '<encodingDesc><classDecl><taxonomy><category xml:id="s"><catDesc>Sermon</catDesc></category>'
KINDS += "</taxonomy></classDecl></encodingDesc>"


def piece(year):
    head = f"<head><choice><abbr>P.</abbr><expan>Piece</expan></choice> {year} &lt;b&gt;</head>"
    return tei(f'{head}<p ana="#{"s" if year % 2 else "ode"}" n="-{year}">x</p>', header=KINDS)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("settings"))
    edition.write("bifolium.toml", CONFIG)
    edition.write("all.md", "All *of* them.")
    for year in (*range(1801, 1807), 1900):
        edition.write(f"x/{year}.xml", piece(year))
    members = tei("<head>One</head>") + tei("<head>Two</head>")
    edition.write("corpus.xml", f'<teiCorpus xmlns="http://www.tei-c.org/ns/1.0">{members}</teiCorpus>')
    assert edition.build().ok, edition.report.errors
    return edition


def texts(page, selector):
    return [squeezed(element.text_content()) for element in page.cssselect(selector)]


def test_a_collection_has_its_order_columns_and_introduction(built):
    page = built.page("collections/all/index.html")
    assert texts(page, "thead th") == ["Titel", "Art", "Seen"]
    assert texts(page, "tbody th") == [f"Piece {year} <b>" for year in (1806, 1804, 1802, 1805, 1803, 1801)]
    assert texts(page, "tbody tr:last-child td") == ["Sermon", "1801 v. Chr."]
    assert texts(page, ".bf-prose em") == ["of"]
    assert texts(built.page("collections/early/index.html"), ".bf-prose a") == ["one"]
    assert built.broken_links() == []


def test_a_document_names_its_collections_and_follows_their_order(built):
    page = built.page("texts/x/1802/index.html")
    assert texts(page, ".bf-trail a") == ["All", "Early"]
    assert texts(page, ".bf-turn bdi") == ["Piece 1804 <b>", "Piece 1805 <b>"]
    assert page.xpath("//meta[@name='DC.date']/@content") == ["1802"]


def test_an_xpath_sees_only_its_member_of_a_corpus(built):
    assert texts(built.page("texts/corpus.2/index.html"), "h1") == ["Two"]


def test_a_pattern_that_matches_nothing_is_reported_at_its_line(built):
    (warning,) = (one for one in built.report.diagnostics if one.kind == "config")
    assert (warning.location.line, warning.message.split()[0]) == (17, "nothing/*.xml")


def test_the_script_sorts_and_filters_by_any_field(built, visit):
    page = visit(built.site / "collections/all/index.html")
    page.click("[data-column=seen] button")
    page.select_option("[name=kind]", "Sermon")
    assert page.locator("tbody th a").all_inner_texts() == [
        f"Piece {year} <b>" for year in (1805, 1803, 1801)
    ]
    page.click("tbody th a")
    page.wait_for_url("**/texts/x/1805/index.html")


def test_an_edit_writes_no_other_document_again(built):
    other = built.site / "texts/x/1803/index.html"
    before, stamp = snapshot(built.site), other.stat().st_mtime_ns
    built.write("x/1801.xml", piece(1801).replace(">x<", ">y<"))
    assert built.build().ok
    assert other.stat().st_mtime_ns == stamp
    assert snapshot(built.site)["texts/x/1801/index.html"] != before["texts/x/1801/index.html"]


TWO = '[[collection]]\nid = "a"\nfiles = "*.xml"\n[[collection]]\nid = "b"\nfiles = "*.xml"\n'


@pytest.mark.parametrize(
    ("lines", "line", "words"),
    [
        (
            'columns = ["date"]\n[collection.fields]\nday = "//x[date]"\ndate = "//date["',
            10,
            "not valid XPath",
        ),
        ('sort = "-dat"', 7, "did you mean `date`?"),
        ('parent = "c"', 7, "there is no collection c"),
        ('parent = "b"', 7, "inside itself"),
        ('colums = ["date"]', 7, "did you mean `columns`?"),
        ('[collection.fields]\nhand = { xpath = "//x", lable = "Hand" }', 8, "did you mean `label`?"),
        ('[collection.fields]\nhref = "//x"', 8, "cannot be called"),
        ("[fields]\ntitle = \"doc('a.xml')\"", 8, "may only look at the document"),
        ('[[collection]]\nid = "../x"\nfiles = "*"', 8, "part of an address"),
    ],
)
def test_a_fault_is_reported_at_its_line(edition, lines, line, words):
    edition.write("bifolium.toml", TWO + lines)
    (error,) = edition.build().errors
    assert (error.location.line, words in error.message) == (line, True), error

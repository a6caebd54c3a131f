import pytest
from editions import Edition, tei

from bifolium._file_patterns import group_files

BODY = '<p xml:id="start">verbum</p><p><persName ref="#ivo">Ivo</persName></p>'
PEOPLE = (
    '<listPerson xmlns="http://www.tei-c.org/ns/1.0">'
    '<person xml:id="ivo"><persName>Ivo</persName></person></listPerson>'
)
CONFIG = """
[[document]]
files = ["mss/{ms}/*.xml", "!*-notes.xml"]

[[document]]
files = ["z.xml", "y.xml", "lost/*.xml"]
title = "Loose leaves"
"""


@pytest.fixture(scope="module")
def joined(tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("joined"))
    edition.write("bifolium.toml", CONFIG)
    for name, title in {
        "mss/a/1": "Codex A, leaf 1",
        "mss/a/2": "Codex A, leaf 2",
        "mss/a/10": "Codex A, leaf 10",
        "mss/a/a-notes": "Notes",
        "mss/b/1": "Codex B",
        "mss/b/2": "Codex B",
        "y": "Second",
        "z": "First",
    }.items():
        edition.write(f"{name}.xml", tei(BODY, title))
    edition.write("people.xml", PEOPLE)
    assert edition.build().ok
    return edition


def texts(page, selector):
    return [one.text_content().strip() for one in page.cssselect(selector)]


def test_each_joined_document_has_one_row(joined):
    names = texts(joined.page("index.html"), "tbody a")
    assert sorted(names) == ["Codex A", "Codex B", "Loose leaves", "Notes"]


def test_the_contents_follow_the_list_and_then_the_numbers(joined):
    assert texts(joined.page("texts/mss/a/1/contents.html"), ".bf-contents a") == [
        "leaf 1",
        "leaf 2",
        "leaf 10",
    ]
    assert texts(joined.page("texts/z/contents.html"), ".bf-contents a") == ["First", "Second"]


def test_files_keep_their_addresses_and_lead_into_each_other(joined):
    page = joined.page("texts/mss/a/2/index.html")
    assert texts(page, "h1") == ["Codex A"]
    assert page.get_element_by_id("start").text_content() == "verbum"
    assert texts(page, ".bf-turn bdi") == ["leaf 1", "leaf 10"]
    assert joined.broken_links() == []


def test_mentions_name_a_joined_document_once(joined):
    pages = (joined.page(path) for path in (joined.site / "registers").rglob("*.html"))
    assert max(page.body.text_content().count("Codex A") for page in pages) == 1


def test_a_pattern_that_matches_nothing_is_reported_at_its_line(joined):
    [warning] = joined.report.diagnostics
    assert (warning.location.line, warning.message.split()[0]) == (6, "lost/*.xml")


def test_a_placeholder_has_one_value_in_a_pattern():
    files = ["a/a-1.xml", "a/b-1.xml", "b/b-1.xml", "old/b/b-1.xml"]
    assert group_files(["{ms}/{ms}-*.xml"], files) == {(("ms", "a"),): files[:1], (("ms", "b"),): files[2:3]}


def test_configured_titles_that_differ_give_their_common_words(edition):
    edition.write("bifolium.toml", 'fields.title = "//head"\n[[document]]\nfiles = ["*.xml"]')
    for number in (1, 2):
        edition.write(f"{number}.xml", tei(f"<head>Codex A, leaf {number}</head><p>x</p>", "Template"))
    assert edition.build().ok
    assert texts(edition.page("index.html"), "tbody th a") == ["Codex A"]

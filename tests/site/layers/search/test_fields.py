"""Collections, facets and dates as filters of the search."""

import pytest
from editions import Edition, tei

from bifolium.site.layers.search import fields

CONFIG = """[[collection]]
id = "letters"
files = "letters/"
facets = ["keywords"]
[[collection]]
id = "charters"
files = "cartulary.xml"
items = "//div"
facets = ["kind"]
[collection.fields]
kind = "@type"
"""


def letter(date, words, *keywords):
    terms = "".join(f"<term>{one}</term>" for one in keywords)
    profile = f"<creation><date {date}/></creation><textClass><keywords>{terms}</keywords></textClass>"
    return tei(f"<p>{words}</p>", words, header=f"<profileDesc>{profile}</profileDesc>")


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("fields"))
    edition.write("bifolium.toml", CONFIG)
    edition.write("letters/1.xml", letter('when="-0044-03-15"', "mill", "war", "a &amp; b"))
    edition.write("letters/2.xml", letter('notBefore="1190" notAfter="1203"', "mill mill", "war", "peace"))
    charter = '<div n="{}" type="{}"><head>{}</head><dateline><date when="{}"/></dateline><p>{}</p></div>'
    gift = charter.format("I", "gift", "Odo", "1201-05-02", "mill mill mill<note>mill</note>")
    sale = charter.format("II", "sale", "Ada", "1207", "mill")
    edition.write("cartulary.xml", tei(f"<p>mill</p>{gift}{sale}<trailer>mill</trailer>", "Cartulary"))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(fields, "_MOST_OPTIONS_IN_THE_PAGE", 2)
        assert edition.build().ok, edition.report.errors
    return edition


def test_filters_count_the_hits_of_documents_and_items(built, search):
    searcher = search(built)
    assert searcher.ask("mill", kind="text") == 9
    assert searcher.texts(".bf-source")[-4:] == [
        "Cartulary",
        "Cartulary · I. Odo (2 May 1201)",
        "Cartulary · II. Ada (1207)",
        "Cartulary",
    ]
    assert searcher.page.locator("script[src*='/x']").count() == 0
    counts = [
        ({"collection": "letters", "kind": "text"}, 3),
        ({"collection": "charters"}, 5),
        ({"field.kind": "gift"}, 4),
        ({"field.kind": "gift", "kind": "notes"}, 1),
        ({"field.keywords": "war", "kind": "text"}, 3),
        ({"field.keywords": "a & b", "kind": "text"}, 1),
        ({"field.keywords": "unknown"}, 0),
        ({"from": "1201", "to": "1201", "kind": "text"}, 5),
        ({"from": "1201-06", "collection": "charters"}, 1),
        ({"to": "-44", "kind": "text"}, 1),
        ({"from": "soon", "kind": "text"}, 9),
    ]
    assert [(filters, searcher.ask("mill", **filters)) for filters, _ in counts] == counts
    assert searcher.page.get_attribute("[name=from]", "aria-invalid") == "true"
    # The gift has four words, its heading included, and three of them are hits.
    searcher.ask("mill", **{"field.kind": "gift"})
    searcher.page.click(".bf-distribution summary")
    searcher.page.wait_for_selector(".bf-distribution tbody tr")
    assert searcher.texts(".bf-distribution tbody td") == ["4", "", "7,500"]


def test_filters_stay_in_the_address_and_long_lists_load_on_demand(built, search):
    searcher = search(built, suffix="?q=mill&kind=text&to=1300")
    page, keywords = searcher.page, "[name='field.keywords']"
    assert searcher.texts(f"{keywords} option") == ["All"]
    boxes = "all => all.map(one => JSON.stringify(one.getBoundingClientRect()))"
    page.evaluate("document.fonts.ready")
    before = page.eval_on_selector_all("[data-file]", boxes)
    page.focus(keywords)
    page.select_option(keywords, "peace")
    page.wait_for_selector(".bf-status[data-count='2']")
    assert page.eval_on_selector_all("[data-file]", boxes) == before
    page.reload()
    page.wait_for_selector(".bf-status[data-count='2']")
    assert (page.input_value(keywords), page.input_value("[name=to]")) == ("peace", "1300")


def test_an_edition_without_facets_has_no_such_filters(edition):
    edition.publish(tei("<p>mill</p>"))
    assert edition.page("search/index.html").xpath("//*[@data-file]") == []
    assert list(edition.site.glob("search/data/*/x*")) == []

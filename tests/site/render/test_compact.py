"""The shorter markup, and what the theme makes of it."""

import pytest
from editions import Edition, squeezed, tei
from lxml import html
from markupsafe import Markup

from bifolium.site.quotations.excerpt import keep_only_view
from bifolium.site.render.transform import Rendered
from bifolium.site.render.view_switch import offered_views

BODY = (
    '<p>one <choice><abbr xml:id="u">u.</abbr><expan>und</expan></choice> two<lb xml:id="l2" n="5"/>three '
    '<choice><abbr rend="italic">v.</abbr><expan>von</expan></choice></p>'
)
PEOPLE = ["Zoë", "J. C. L.", *(f"Person {number}" for number in range(200))]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("compact"))
    # The first two are mentioned often enough to have files of their own.
    names = " ".join(f'<persName key="{key}">{key}</persName>' for key in PEOPLE + PEOPLE[:2] * 30)
    edition.write("names.xml", tei(f"<p>{names}</p>"))
    edition.publish(tei(BODY))
    return edition


def test_only_the_usual_views_are_left_out(built):
    (paragraph,) = built.page("texts/a/index.html").cssselect(".bf-text p")
    assert paragraph.xpath(".//br[@hidden]/@id | .//abbr/@id") == ["u", "l2"]
    assert [one.text or one.get("data-n") for one in paragraph.cssselect("[data-views]")] == [
        "5",
        "v.",
        "von",
    ]


def test_a_copy_of_a_static_file_gets_the_full_markup(edition):
    edition.write("overrides/static/tokens.js", "")
    page = edition.publish(tei(BODY))
    assert not page.cssselect("abbr, br[hidden]")
    assert len(page.cssselect(".bf-text [data-views]")) == 6


@pytest.mark.parametrize(
    ("view", "text", "breaks"), [("normalised", "one und two", 0), ("diplomatic", "one u. two", 1)]
)
def test_a_quotation_keeps_one_view(built, view, text, breaks):
    (paragraph,) = built.page("texts/a/index.html").cssselect(".bf-text p")
    keep_only_view(paragraph, view)
    assert squeezed(paragraph.text_content()).startswith(text)
    assert html.tostring(paragraph).count(b'<br class="tei-lb" id="l2">') == breaks


def test_the_names_of_a_long_register_find_their_cards(built, visit):
    names = built.page("texts/names/index.html").cssselect("a.tei-persName")
    assert [name.get("data-card") for name in names[:3]] == ["", "bf-card-people-J.-C.-L", ""]
    page = visit(built.site / "texts/names/index.html")
    for position, expected in enumerate(PEOPLE[:3]):
        page.locator("a.tei-persName").nth(position).click()
        title = page.locator(".bf-popover .bf-card-title")
        assert (title.inner_text(), title.get_attribute("href")) == (expected, names[position].get("href"))
        page.keyboard.press("Escape")


def test_an_abbreviation_is_enough_for_the_switch():
    text = Markup('<span class="tei-choice"><abbr class="tei-abbr">u.</abbr><span>und</span></span>')
    assert offered_views([], [Rendered(text, Markup(), Markup())], None) == ["normalised", "diplomatic"]

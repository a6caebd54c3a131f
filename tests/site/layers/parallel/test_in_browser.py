import json
import re
from urllib.parse import unquote

import pytest
from editions import verses
from playwright.sync_api import expect

PAGE = "parallel/lay/index.html"
WORD = "td[data-version='0'] [data-align]:text-is('{}')"


def lit(page):
    return page.locator(".is-linked").all_inner_texts()


def headings(page):
    return page.locator(".bf-parallel > thead th:visible bdi").all_inner_texts()


@pytest.fixture
def page(sample, visit):
    return visit(sample.site / PAGE, "?versions=A,B")


def test_hovering_lights_the_partners_and_asks_nothing_of_other_hosts(sample, visit):
    page = visit(sample.site / PAGE)
    page.hover(WORD.format("seignor"))
    assert lit(page)[:3] == ["seignor", "seigneurs", "seigneurs"]
    page.hover("h1")
    assert (lit(page), page.blocked) == ([], [])


def test_an_abbreviated_word_is_linked_in_the_diplomatic_view(page):
    page.check("input[value=diplomatic]")
    page.hover("td[data-version='0'] .tei-abbr:text-is('cōte')")
    assert lit(page)[:2] == ["cōte", "compte"]


def test_a_click_pins_until_escape(page):
    page.click(WORD.format("seignor"))
    page.hover("h1")
    assert lit(page)[:2] == ["seignor", "seigneurs"]
    page.keyboard.press("Escape")
    assert lit(page) == []


def test_the_keyboard_reaches_every_word(page):
    page.focus("#r1 .bf-place")
    page.keyboard.press("Tab")
    page.keyboard.press("ArrowRight")
    assert lit(page)[:2] == ["deus", "deux"]
    page.keyboard.press("ArrowDown")
    assert lit(page)[:2] == ["Oiez", "Oez"]


def test_on_a_phone_versions_are_stacked_and_a_tap_links(sample, visit):
    page = visit(sample.site / PAGE, viewport={"width": 360, "height": 700}, has_touch=True)
    first, second = (page.locator(f"#r2 td[data-version='{n}']").bounding_box() for n in "01")
    assert second["y"] >= first["y"] + first["height"] - 1
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    page.tap(WORD.format("seignor"))
    assert lit(page)[:2] == ["seignor", "seigneurs"]


def test_the_address_keeps_the_choice_and_order_of_versions(page):
    assert headings(page) == ["A", "B"]
    page.click("summary:text('Versions')")
    page.check("li[data-name=English] input")
    page.click("li[data-name=B] button[value='-1']")
    page.wait_for_url(lambda url: unquote(url).endswith("?versions=B,A,English"))
    page.reload()
    assert headings(page) == ["B", "A", "English"]
    assert page.inner_text("#r1 td >> nth=0").endswith("Des deux feuilles")


def test_differences_are_marked_by_kind(page):
    page.check("input[name=differences]")
    kinds = {
        word: page.get_attribute(WORD.format(word), "data-differs")
        for word in ("seignor", "ventoit", "manoit")
    }
    assert kinds == {"seignor": "variant", "ventoit": "substitution", "manoit": None}


def test_a_row_opens_its_table_of_links_between_any_two_versions(sample, visit):
    page = visit(sample.site / PAGE, "?versions=B,Prose")
    page.click("#r1 th a")
    cells = [row.split("\t") for row in page.locator(".bf-link-tables tbody tr").all_inner_texts()]
    assert cells[1][:3] == ["deux", "deus", "spelling variant"]
    assert cells[1][3].endswith("(computed)")


def test_a_link_through_a_third_version_multiplies_the_confidences(edition, visit):
    for name, word in zip("abc", ("roi", "rei", "roy"), strict=True):
        edition.write(f"{name}.xml", verses(f"li {word}"))
    edition.write("bifolium.toml", '[[parallel]]\nid = "set"\nversions = ["a.xml", "b.xml", "c.xml"]')
    assert edition.build().ok
    # Known links replace the aligner's; LinkData in types/bifolium.d.ts explains the fields.
    links = json.dumps({"1": [[0, 1, 1, 1, 80, 1, True], [0, 1, 2, 1, 50, 2, False]]})
    path = edition.site / "parallel/set/index.html"
    path.write_bytes(re.sub(b'(?<=id="bf-links">)[^<]*', links.encode(), path.read_bytes()))
    page = visit(path)
    rows = page.locator(".bf-link-tables tr:has-text('roy')")
    page.click("#r1 th a")
    expect(rows.locator("td")).to_have_text(["roi", "roy", "substitution", "0.50 (computed)"])
    page.click("summary:text('Versions')")
    page.uncheck(".bf-version-list [data-version='0'] input")
    page.keyboard.press("Escape")
    page.click("#r1 th a")
    expect(rows.locator("td")).to_have_text(["rei", "roy", "substitution", "0.40 (computed, doubtful)"])


def test_gaps_and_moves_are_marked_and_the_overview_leads_to_them(page):
    assert "Trois jorz" in page.inner_text("tr:has(> td[data-version='1'].is-gap) >> nth=0")
    band = page.locator(".bf-overview .is-moved").first.bounding_box()
    page.mouse.click(band["x"] + 3, band["y"] + 1)
    page.wait_for_url(lambda url: "?versions=A,B#r" in url)
    expect(page.locator("tr:target .is-moved")).to_have_count(1)


def test_columns_are_readable_without_scripts(sample, visit):
    page = visit(sample.site / PAGE, java_script_enabled=False)
    assert headings(page) == ["A", "B", "Prose", "English"]

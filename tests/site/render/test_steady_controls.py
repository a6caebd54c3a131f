"""A control stays where it is when it is used, so that a second click finds it."""

from contextlib import contextmanager

import pytest
from editions import Edition, tei, verses
from playwright.sync_api import expect

BOXES = """(selector) => [...document.querySelectorAll(selector)].map((control) => {
  const { x, y, width, height } = control.getBoundingClientRect();
  const isFixed = control.closest(".bf-syntax-panel");
  return [x + scrollX, y + (isFixed ? 0 : scrollY), width, height].map(Math.round);
})"""
TOOLS = ".bf-tools > :is(a, label, fieldset), .bf-tools summary"
WIDTHS = (1400, 360)


@contextmanager
def steady(page, selector):
    """Gives a check that the controls have not moved, and makes it once more at the end."""
    before = page.evaluate(BOXES, selector)
    assert any(width for _, _, width, _ in before)

    def check():
        assert page.evaluate(BOXES, selector) == before

    yield check
    check()


def click_each_twice(page, selector, controls):
    with steady(page, controls) as check:
        for control in page.locator(selector).all():
            for _ in range(2):
                control.click()
                check()


@pytest.fixture(scope="module")
def letters(tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("letters"))
    header = (
        '<profileDesc><correspDesc><correspAction type="sent"><persName>{}</persName>'
        '<date when="{}"/></correspAction></correspDesc></profileDesc>'
    )
    for number in range(7):
        title, sender = ("A long title " * 5, "Guiot de Provins") if number == 3 else (number, "Éva")
        edition.write(f"{number}.xml", tei("<p>x</p>", title, header.format(sender, 1500 + number)))
    edition.write("song.xml", verses(*["la la la"] * 70))
    assert edition.build().ok
    return edition


def test_sorting_and_filtering_move_no_heading_and_no_filter(letters, visit):
    page = visit(letters.site / "index.html")
    page.wait_for_selector("thead button")
    controls = "thead button, .bf-filters [name]"
    for width in WIDTHS:
        page.set_viewport_size({"width": width, "height": 900})
        click_each_twice(page, "thead button", controls)
        with steady(page, controls) as check:
            for words, count in (("long", 1), ("éva", 6), ("nothing", 0), ("", 8)):
                page.fill("input[name=words]", words)
                expect(page.locator("tbody tr")).to_have_count(count)
                check()


def test_searching_moves_no_control_and_next_stays_at_its_end(letters, visit):
    page = visit(letters.site / "search/index.html", "?q=la")
    page.wait_for_selector('.bf-status[data-count="210"]')
    controls = ".bf-query :is(input, select, button)"
    # The links to other pages stand under the lines, whose height varies, so only their x is constant.
    next_link = page.locator(".bf-pages [rel=next]")
    left = next_link.bounding_box()["x"]
    with steady(page, f"{controls}, .bf-download"):
        for number in "234":
            next_link.click()
            expect(page.locator(".bf-pages [aria-current]")).to_have_text(number)
            assert next_link.bounding_box()["x"] == left
        page.wait_for_selector('.bf-search[aria-busy="false"]')
    click_each_twice(page, ".bf-query [type=radio], .bf-distribution summary", controls)
    with steady(page, controls):
        page.select_option("select[name=document]", index=1)
        page.wait_for_selector('.bf-status[data-count="0"]')
    page.wait_for_selector(".bf-search-help[open]")
    click_each_twice(page, ".bf-search-help summary", ".bf-search-help summary")
    page.click(".bf-search-help summary")
    click_each_twice(page, ".bf-cite summary", ".bf-cite summary")


@pytest.mark.parametrize("path", ["texts/witness-a", "texts/critical", "parallel/lay"])
def test_switches_and_menus_move_no_tool(sample, visit, path):
    page = visit(sample.site / path / "index.html")
    for width in WIDTHS:
        page.set_viewport_size({"width": width, "height": 900})
        click_each_twice(page, ".bf-views input, .bf-tools > .bf-toggle input, .bf-tools summary", TOOLS)


def test_choosing_versions_moves_no_checkbox(sample, visit):
    page = visit(sample.site / "parallel/lay/index.html")
    click_each_twice(page, "#r1 > th a[href='#r1']", "#r1 > th a")
    page.click("summary:text('Versions')")
    click_each_twice(page, ".bf-version-list input", f"{TOOLS}, .bf-version-list :is(input, button)")


def test_choosing_values_moves_no_checkbox(edition, visit):
    body = "".join(f'<p><milestone unit="speaker" n="{name}"/>mot</p>' for name in ("Éva", "Guiot", "Éva"))
    edition.publish(tei(body))
    page = visit(edition.site / "texts/a/index.html")
    page.click(".bf-variables summary")
    with steady(page, f"{TOOLS}, .bf-variables input"):
        page.check(".bf-variables [value=Guiot]")
        page.wait_for_selector(".bf-chosen")


def test_turning_images_of_different_heights_moves_no_button(edition, visit):
    for name, height in (("a", 100), ("b", 500)):
        edition.write(
            f"{name}.svg", f'<svg xmlns="http://www.w3.org/2000/svg" width="300" height="{height}"/>'
        )
    edition.publish(tei(f'<pb facs="a.svg"/><p>{"mot " * 300}</p><pb facs="b.svg"/><p>deux</p>'))
    page = visit(edition.site / "texts/a/index.html")
    with steady(page, ".bf-leaf-turn button"):
        page.click(".bf-leaf-turn [value='1']")
        expect(page.locator(".is-current img")).to_have_js_property("naturalHeight", 500)


def test_stepping_through_analyses_moves_no_button(edition, visit):
    deep = '<cl><phr type="a"><phr type="b"><phr type="c"><w>deux</w></phr></phr></phr></cl>'
    edition.publish(tei(f"<p><s><cl><w>un</w></cl></s> <s>{deep}</s></p>"))
    page = visit(edition.site / "texts/a/index.html")
    page.locator(".bf-analyse").first.click()
    page.wait_for_selector(".bf-syntax-panel")
    with steady(page, ".bf-panel-tools button"):
        page.click("[data-step='1']")
        expect(page.locator(".bf-panel-content")).to_contain_text("deux")


def test_zooming_the_map_moves_no_button(sample, visit):
    page = visit(sample.site / "map/index.html")
    page.wait_for_selector(".bf-map-controls")
    click_each_twice(page, ".bf-map-controls button", ".bf-map-controls button")

"""The facets and the timeline of a list, and its calendar."""

import pytest
from editions import Edition, squeezed, tei
from playwright.sync_api import expect

LETTERS = [
    ("Anne", "Leeds", 'when="1850-03-01"'),
    ("Anne", "Leeds", 'when="1850-03-15"'),
    ("Anne", "York", 'when="1850-03-15"'),
    ("Anne", "York", 'when="1850-04-02"'),
    ("Hugh", "York", 'when="1850-04-09"'),
    ("Hugh", "York", 'when="1851-01-05"'),
    ("Hugh", "Leeds", 'when="1851-01-06"'),
    ("Hugh", "Leeds", 'notBefore="1851-02-03" notAfter="1851-02-20"'),
    ("Hugh", "Leeds", 'notBefore="1850-12" notAfter="1851-01"'),
    ("Anne", "Leeds", ""),
]


def write_letters(edition, letters, config=""):
    members = "".join(
        tei(
            "<p>x</p>",
            f"L{number}",
            f'<profileDesc><correspDesc><correspAction type="sent"><persName>{sender}</persName>'
            f"<placeName>{place}</placeName><date {date}/></correspAction></correspDesc></profileDesc>",
        )
        for number, (sender, place, date) in enumerate(letters)
    )
    edition.write("all.xml", f'<teiCorpus xmlns="http://www.tei-c.org/ns/1.0">{members}</teiCorpus>')
    edition.write("bifolium.toml", f'search = false\nfacets = ["author", "place"]\n{config}')
    assert edition.build().ok
    return edition


@pytest.fixture(scope="module")
def letters(tmp_path_factory):
    return write_letters(Edition(tmp_path_factory.mktemp("letters")), LETTERS)


def expect_rows(page, *numbers):
    expect(page.locator("tbody a")).to_have_text([f"L{number}" for number in numbers])


def test_facets_count_combine_and_stay_in_the_url(letters, visit):
    page = visit(letters.site / "index.html")
    authors, places = (page.locator(f"select[name={name}] option") for name in ("author", "place"))
    expect(places).to_have_text(["All", "Leeds (6)", "York (4)"])
    page.select_option("[name=place]", "York")
    page.select_option("[name=author]", "Anne")
    page.reload()
    expect_rows(page, 2, 3)
    expect(authors).to_have_text(["All", "Anne (2)", "Hugh (2)"])
    expect(places).to_have_text(["All", "Leeds (3)", "York (2)"])
    page.fill("[name=from]", "1850-04")
    expect_rows(page, 3)
    expect(places).to_have_text(["All", "York (1)"])
    page.fill("[name=from]", "April")
    expect(page.locator("[name=from]")).to_have_attribute("aria-invalid", "true")
    page.click(".bf-clear")
    expect(places).to_have_text(["All", "Leeds (6)", "York (4)"])
    assert "?" not in page.url
    page.goto(f"{page.url}?place=Hull")
    expect(places).to_have_text(["All", "Hull (0)", "Leeds (6)", "York (4)"])
    expect_rows(page)


def test_the_timeline_filters_the_list_by_pointer_and_keyboard(letters, visit):
    page = visit(letters.site / "index.html")
    march, april = (page.get_by_role("button", name=f"{month} 1850:") for month in ("Mar", "Apr"))
    expect(march).to_have_attribute("aria-label", "Mar 1850: 3 texts")
    march.click()
    expect_rows(page, 0, 1, 2)
    assert page.url.endswith("?from=1850-03&to=1850-03")
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Shift+Enter")
    expect_rows(page, 0, 1, 2, 3, 4)
    page.select_option("[name=author]", "Hugh")
    expect(april).to_have_attribute("aria-label", "Apr 1850: 1 text")
    page.get_by_role("button", name="Dec 1850:").drag_to(page.get_by_role("button", name="Jan 1851:"))
    expect_rows(page, 8, 5, 6)
    april.click(click_count=2)
    expect_rows(page, 4, 8, 5, 6, 7)


def test_a_timeline_across_the_era_has_no_year_zero(edition, visit):
    dates = ['when="-0002"', 'when="-0001"', 'notBefore="-0001" notAfter="0001"', 'when="0002"']
    write_letters(edition, [("Anne", "Rome", date) for date in dates], "timeline = true")
    page = visit(edition.site / "index.html")
    page.get_by_role("button", name="1 BCE: 2 texts").click()
    expect_rows(page, 1, 2)
    bars = page.locator(".bf-bars button:visible").evaluate_all("bars => bars.map(bar => bar.ariaLabel)")
    assert bars == ["2 BCE: 1 text", "1 BCE: 2 texts", "1: 1 text", "2: 1 text"]


def test_the_calendar(letters):
    assert letters.page("index.html").xpath("//a[. = 'Calendar']/@href") == ["calendar/1850.html"]
    page = letters.page("calendar/1850.html")
    assert page.xpath("//section/h2/text()") == ["March", "April"]
    # 1 March 1850 was a Friday, and the week begins on Monday.
    assert [cell.text_content() for cell in page.xpath("//section[1]//tbody/tr[1]/td")] == [""] * 4 + [*"123"]
    assert page.xpath("//section[1]//td/a/@href") == ["../texts/all.1/index.html", "#d1850-03-15"]
    assert page.xpath("//*[@id = 'd1850-03-15']//a/text()") == ["L1", "L2"]
    february = letters.page("calendar/1851.html").get_element_by_id("d1851-02")
    assert not february.xpath(".//td/a")
    assert squeezed(february.xpath("string(.//dd)")).startswith("L7 between 3")
    assert letters.broken_links() == []


def test_the_editor_can_turn_both_off(edition):
    write_letters(edition, LETTERS, "timeline = false\ncalendar = false")
    assert not edition.page("index.html").find_class("bf-timeline")
    assert not (edition.site / "calendar").exists()

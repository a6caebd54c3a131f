import pytest
from editions import Edition, tei
from lxml import etree
from syntax_samples import CONLLU, TIGER, TREE, WORDS

SCRIPT = "</script><img src=x onerror=window.ran=1>"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("syntax"))
    rest = '<p><s><phr type="NP">Amen</phr></s></p>'
    edition.write("a.xml", tei(f"<p>{WORDS}</p>{rest}{TREE}"))
    edition.write("b.conllu", CONLLU.replace("orphan", SCRIPT).replace("\tnon\t", f"\t{SCRIPT}\t", 1))
    edition.write("c.xml", TIGER)
    assert edition.build().ok
    return edition.site


def lit(page, selector):
    return page.locator(f"{selector}.is-lit").all_text_contents()


def test_nodes_and_words_light_each_other(visit, site):
    page = visit(site / "texts/a/index.html")
    page.locator(".bf-analyse").first.click()
    page.locator(".is-node text", has_text="GN").hover()
    assert lit(page, ".bf-reading [data-syn]") == ["preſenſ", "letres"]
    page.locator(".bf-reading [data-syn]", has_text="veront").hover()
    assert lit(page, ".is-word") == ["veront"]
    assert page.locator(".is-node.is-lit text:first-of-type").all_text_contents() == [
        "SN",
        "DC",
        "P",
        "SV",
        "V",
    ]


def test_by_keyboard(visit, site):
    page = visit(site / "texts/a/index.html")
    page.locator(".bf-analyse").first.press("Enter")
    page.locator(".bf-outline summary").press("Enter")
    page.locator(".bf-outline [tabindex]").nth(1).focus()
    assert lit(page, ".bf-reading [data-syn]") == ["ceaz"]
    page.locator("[data-step='1']").press("Enter")
    page.locator(".bf-sentence-text", has_text="Amen").wait_for()
    page.keyboard.press("Escape")
    assert page.locator(".bf-syntax-panel").is_hidden()
    assert page.locator(":focus").get_attribute("href") == "syntax-1.html#s2"


def test_without_scripts_the_link_leads_to_the_drawing(visit, site):
    page = visit(site / "texts/a/index.html", java_script_enabled=False)
    page.locator(".bf-analyse").last.click()
    assert page.locator(":target svg").is_visible()


def test_labels_stay_text_in_the_panel_and_the_download(visit, site):
    page = visit(site / "texts/b/index.html")
    page.locator(".bf-analyse").click()
    with page.expect_download() as download:
        page.locator(".bf-download").click()
    assert download.value.suggested_filename == "UD-SYN-s1.svg"
    assert [text.text for text in etree.parse(download.value.path()).iter("{*}text")].count(SCRIPT) == 2
    assert (page.locator("img").count(), page.evaluate("window.ran")) == (0, None)


def test_a_wide_drawing_scrolls_or_fits(visit, site):
    page = visit(site / "texts/b/syntax-1.html", viewport={"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    assert page.locator(".bf-drawing svg").bounding_box()["width"] > 360
    page.locator(".bf-fit").click()
    assert page.locator(".bf-drawing svg").bounding_box()["width"] < 360


def test_the_open_panel_is_accessible(visit, site, node_modules):
    page = visit(site / "texts/c/index.html")
    page.locator(".bf-analyse").click()
    page.locator(".bf-outline summary").click()
    page.add_script_tag(path=node_modules / "axe-core/axe.min.js")
    found = page.evaluate("axe.run().then((result) => result.violations)")
    assert [one["id"] for one in found if one["impact"] in ("serious", "critical")] == []

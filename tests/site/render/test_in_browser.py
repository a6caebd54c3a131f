import pytest
from editions import Edition, squeezed, tei
from readings import APPARATUS, VIEWS, WITNESSES

# The text that is copied in each view, without the edition's own signs and glosses.
VISIBLE = """(views) => {
  for (const added of document.querySelectorAll(".bf-sign, rt, .tei-fw, .tei-desc")) added.remove();
  return views.map((view) => {
    document.documentElement.dataset.view = view;
    getSelection().selectAllChildren(document.querySelector(".bf-text"));
    return getSelection().toString();
  });
}"""


@pytest.fixture(scope="module")
def cases(tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("cases"))
    for name, (body, *_) in (VIEWS | APPARATUS).items():
        edition.write(f"{name.replace(' ', '-').replace(',', '')}.xml", tei(body, source=WITNESSES))
    assert edition.build().ok
    return edition


def test_what_is_seen_and_copied_agrees_with_convert_in_each_view_and_witness(cases, visit):
    page = visit(cases.site / "index.html")
    # Intercepting requests nearly doubles the time of each load. Going offline keeps other hosts out instead.
    page.context.set_offline(True)
    page.context.unroute_all()
    views = ["normalised", "diplomatic"]
    for path in sorted(cases.site.glob("texts/*/index.html")):
        name, _, witness = path.parent.name.partition(".wit.")
        page.goto(path.as_uri())
        for view, seen in zip(views, page.evaluate(VISIBLE, views), strict=True):
            expected = cases.text(f"{name}.xml", "--view", view, "--witness", witness)
            assert (name, view, squeezed(seen)) == (name, view, expected)


def test_the_view_is_switched_at_once_and_remembered(sample, visit):
    page = visit(sample.site / "texts/witness-a/index.html")
    assert "conte" in page.inner_text("#v1")
    page.check("input[value=diplomatic]")
    assert "cōte" in page.inner_text("#v1")
    page.goto((sample.site / "texts/witness-b/index.html").as_uri())
    assert "pō la" in page.inner_text("#v7")
    assert page.is_checked("input[value=diplomatic]")


def test_a_note_is_in_the_margin_in_a_popover_or_at_the_foot(sample, visit):
    path = sample.site / "texts/witness-a/index.html"
    page = visit(path)
    page.wait_for_selector(".bf-notes.is-in-margin", state="attached")
    call, note = (page.locator(selector).first.bounding_box() for selector in (".bf-call", ".bf-note"))
    assert abs(note["y"] - call["y"]) < 30
    assert note["x"] > call["x"]
    page.emulate_media(media="print")
    assert page.locator(".bf-note").first.bounding_box()["y"] > page.locator("#v40").bounding_box()["y"]

    page = visit(path, viewport={"width": 360, "height": 700})
    page.locator(".bf-call").first.click()
    assert "never named" in page.inner_text(".bf-popover")
    page.keyboard.press("Escape")
    assert page.locator(".bf-popover").count() == 0
    assert page.evaluate("document.activeElement.className") == "bf-call"

    page = visit(path, java_script_enabled=False)
    page.locator(".bf-call").first.click()
    assert "never named" in page.inner_text(":target")


def test_a_lemma_shows_its_entry_and_a_name_its_card(sample, visit):
    page = visit(sample.site / "texts/critical/index.html")
    page.click("#v10 .tei-lem")
    assert squeezed(page.inner_text(".bf-popover")) == "10 ventoit A] souffloit B"
    page.click("#v3 .tei-placeName")
    assert "imaginary town" in page.inner_text(".bf-popover")
    page.click(".bf-popover .bf-card-title")
    assert page.inner_text(".bf-register-entry h1") == "Valbrune"


def test_an_address_on_the_front_page_finds_its_page(edition, visit):
    filler = "mot " * 8000
    edition.publish(tei(f'<div><p>{filler}</p></div><div><p>{filler}</p><l xml:id="é">fin</l></div>'))
    page = visit(edition.site / "texts/a/index.html", "#é")
    page.wait_for_url("**/2.html#*")
    assert page.inner_text(":target") == "fin"


def test_the_list_of_documents_sorts_and_filters_beyond_its_first_page(edition, visit):
    header = (
        '<profileDesc><correspDesc><correspAction type="sent"><persName>{}</persName>'
        '<date when="{}"/></correspAction></correspDesc></profileDesc>'
    )
    members = "".join(
        tei("<p>x</p>", f"Letter {n}", header.format("Éva" if n % 100 else "Guiot", 1500 + n))
        for n in range(310)
    )
    edition.write("all.xml", f'<teiCorpus xmlns="http://www.tei-c.org/ns/1.0">{members}</teiCorpus>')
    assert edition.build().ok
    assert (edition.site / "list-2.html").exists()
    page = visit(edition.site / "index.html")
    page.select_option("select[name=correspondent]", "Guiot")
    page.fill("input[name=from]", "1600")
    page.click("th[data-column=date] button", click_count=2)
    page.wait_for_url(lambda url: "sort=-date" in url)
    page.reload()
    page.wait_for_selector("[aria-sort=descending]")
    assert page.locator("tbody a").all_inner_texts() == ["Letter 300", "Letter 200", "Letter 100"]

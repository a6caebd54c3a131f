import pytest
from cards import click_word
from editions import Edition, tei
from playwright.sync_api import expect
from tokenised import milestone

SCRIPT = "&lt;img src=x onerror=window.ran=1&gt;"
BODY = (
    f'<lg><pb n="7"/>{milestone("king", "voice")}<l>I say no<note>no, no</note> <label>no</label> and no</l>'
    f"<l>to <choice><abbr>yt</abbr><expan>that</expan></choice> {milestone('fool', 'voice')}but yes</l>"
    f'<l>said <app><lem>he</lem><rdg>she</rdg></app> <w lemma="go" pos="VERB">went</w></l>'
    f"<l>{milestone(SCRIPT, 'voice')}last</l></lg>"
)
NOTES = (
    '<standOff><spanGrp type="figure"><span from="a.xml#w3" to="a.xml#w5">repetition</span>'
    f'<span from="a.xml#w5" to="a.xml#w6">{SCRIPT}</span></spanGrp></standOff>'
)


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("cards"))
    edition.write("notes.xml", tei("", after=NOTES))
    edition.publish(tei(BODY))
    return edition.site


@pytest.fixture
def page(site, visit):
    return visit(site / "texts/a/index.html")


def lit(page, name):
    return page.evaluate("(name) => [...CSS.highlights.get(name)].map(String)", name)


def test_a_plain_word_has_a_card_with_its_overlapping_spans(page):
    card = click_word(page, "no")
    assert card.startswith("no v. 1, p. 7 voice king figure no and no repetition figure no to <img")
    assert page.evaluate("window.ran") is None
    assert (
        page.locator(".bf-popover .bf-links a")
        .evaluate("link => link.href")
        .endswith("/search/index.html?q=no")
    )
    assert page.locator(".bf-text :is(.tei-w, [data-token])").all_inner_texts() == ["went"]


def test_an_encoded_word_links_to_its_lemma(page):
    assert "Lemma go Part of speech VERB voice fool" in click_word(page, "went")
    assert page.get_by_text("All forms of go").get_attribute("href").endswith("?q=lemma%3Ago")


def test_the_card_holds_the_apparatus_entry_of_its_word(page):
    card = click_word(page, "he")
    assert card.startswith("he v. 3")
    assert card.endswith("she")


def test_an_abbreviation_has_the_card_of_its_expansion(page):
    page.check("[name=view][value=diplomatic]")
    assert click_word(page, "yt").startswith("that v. 2")


def test_cards_by_keyboard(page):
    page.focus(".bf-word-cursor")
    for key, word in (("Shift", "I"), ("ArrowDown", "to"), ("ArrowRight", "that")):
        page.keyboard.press(key)
        expect(page.locator(".bf-word-cursor")).to_have_attribute("aria-label", word)
    page.keyboard.press("Enter")
    expect(page.locator(".bf-popover .bf-card-title")).to_have_text("that")
    page.keyboard.press("Escape")
    expect(page.locator(".bf-word-cursor")).to_be_focused()


def test_a_listed_passage_is_lit(page):
    page.click(".bf-passages summary")
    page.get_by_role("button", name="repetition").click()
    expect(page.locator(".bf-popover")).to_contain_text("repetition")
    assert lit(page, "bf-passage") == ["no no and no"]


def test_values_are_highlighted_and_filtered_word_by_word(page):
    page.click(".bf-variables summary")
    page.check("[type=checkbox][value=fool]")
    expect(page.locator(".bf-chosen")).to_contain_text("voice: fool")
    assert lit(page, "bf-value-0")[0] == "but yessaid he went"
    page.check("[value=only]")
    expect(page.locator(".tei-l:visible")).to_have_count(2)
    expect(page.locator(".bf-note")).to_be_hidden()
    page.wait_for_url(lambda url: "only=1" in url)
    page.reload()
    expect(page.locator(".tei-l:visible")).to_have_count(2)
    assert lit(page, "bf-left-out")[0].endswith("that")
    page.click(".bf-chosen button")
    expect(page.locator(".tei-l:visible")).to_have_count(4)
    page.wait_for_url(lambda url: "?" not in url)


def test_a_passage_of_the_variables_page_opens_highlighted(site, visit):
    page = visit(site / "variables/voice/index.html")
    page.click("#value-fool li a")
    expect(page.locator(".bf-chosen")).to_contain_text("voice: fool")
    expect(page.locator(":target")).to_have_attribute("data-variable", "fool")


def test_values_stand_in_the_margin_without_script(site, visit):
    page = visit(site / "texts/a/index.html", java_script_enabled=False)
    label = "mark => ['content', 'float'].map((name) => getComputedStyle(mark, '::after')[name])"
    assert page.locator("[data-variable=king]").evaluate(label) == ['"voice: king"', "inline-start"]

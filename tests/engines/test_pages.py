"""The same assertions in Chromium, Firefox and WebKit. `make test-engines` runs them."""

from engines.drivers import eventually

WORD = "td[data-version='0'] [data-align]"
PARALLEL = "parallel/lay/index.html"

UNDERLINES = {
    "#signs .tei-unclear": ("underline", "dotted"),
    "#signs .rend-underline": ("underline", "solid"),
    "#signs .rend-double-underline": ("underline", "double"),
    "#signs .rend-strikethrough": ("line-through", "solid"),
    "#signs .rend-overline": ("overline", "solid"),
    "#styled": ("overline", "wavy"),
    "#signs .tei-sic": ("underline", "wavy"),
    "#signs .tei-damage": ("underline", "dashed"),
    "#signs [data-entry]": ("underline", "solid"),
}


def expect_line(reader, selector, line, style):
    reader.expect_style(selector, "text-decoration-line", line)
    reader.expect_style(selector, "text-decoration-style", style)


def test_a_text_is_set_in_its_font_with_notes_in_the_margin(reader):
    reader.open("texts/witness-a/index.html")
    for face in ("1em Cardo", "italic 1em Cardo", "bold 1em Cardo"):
        reader.expect(
            f"document.fonts.load('{face}').then((fonts) => fonts.map((f) => f.status))", ["loaded"]
        )
    reader.expect_style("body", "color", "rgb(38, 34, 28)")
    assert 400 < reader.box(".bf-text")["width"] < 800

    def note_is_beside_its_call():
        call, note = reader.box(".bf-call"), reader.box(".bf-note")
        assert abs(note["y"] - call["y"]) < 30
        assert note["x"] > call["x"]

    eventually(note_is_beside_its_call)
    reader.click(".bf-scheme")
    reader.expect_style("body", "color", "rgb(232, 225, 211)")


def test_the_editorial_signs_have_their_marks(reader):
    reader.open("texts/signs/index.html")
    for selector, (line, style) in UNDERLINES.items():
        expect_line(reader, selector, line, style)
    reader.expect_texts("#signs .tei-supplied", ["[lost]"])


def test_the_view_is_switched_and_remembered(reader):
    lines = r"document.querySelector('#lines').innerText.trim().split('\n').map((line) => line.trim())"
    reader.open("texts/signs/index.html")
    reader.expect(lines, ["first right second Doctor"])
    reader.click(".bf-views label", "Diplomatic")
    reader.expect(lines, ["first wrongright", "second Dr"])
    expect_line(reader, "#lines .tei-del", "line-through", "solid")
    reader.expect_style("#lines .tei-add", "content", '"⸌"', "::before")
    reader.open("texts/signs/index.html", "?again")
    reader.expect(lines, ["first wrongright", "second Dr"])


def test_a_lemma_opens_its_entry_and_a_name_its_card(reader):
    reader.open("texts/critical/index.html")
    reader.click("#v10 .tei-lem")
    reader.expect_texts(".bf-popover", ["10 ventoit A] souffloit B"])
    reader.press("Escape")
    reader.expect_texts(".bf-popover", [])
    reader.click("#v3 .tei-placeName")
    reader.click(".bf-popover .bf-card-title")
    reader.expect_texts(".bf-register-entry h1", ["Valbrune"])


def test_hovering_lights_the_partners(reader):
    reader.open(PARALLEL, "?versions=A,B")
    reader.hover(WORD, "seignor")
    reader.expect_texts(".is-linked", ["seignor", "seigneurs"])
    reader.expect_style(".is-linked", "background-color", "rgb(245, 222, 160)")
    reader.hover("h1")
    reader.expect_texts(".is-linked", [])


def test_differences_are_marked_by_kind(reader):
    reader.open(PARALLEL, "?versions=A,B")
    reader.click("input[name=differences]")
    for kind, style in {"variant": "dotted", "substitution": "solid", "alone": "double"}.items():
        expect_line(reader, f"td [data-differs={kind}]", "underline", style)
    expect_line(reader, ".bf-legend [data-differs=moved]", "underline", "wavy")


def test_a_search_leads_from_the_box_to_the_word(reader):
    reader.open("texts/signs/index.html")
    reader.click(".bf-search-box input")
    reader.press(*"quagga", "Enter")
    reader.expect_texts(".bf-lines mark", ["Quágga"])
    reader.click(".bf-lines mark")
    reader.expect_texts(".bf-text mark.bf-hit", ["Quágga"])
    reader.open("search/index.html", "?q=*brine+beast")
    reader.expect_texts(".bf-lines mark", ["zebrine beast"] * 2)


def test_the_list_is_filtered_and_sorted(reader):
    titles = ".bf-catalogue tbody th a"
    reader.open("index.html")
    reader.click(".bf-catalogue input[name=words]")
    reader.press(*"bestiary")
    reader.expect_texts(titles, ["Bestiary 1", "Bestiary 2"])
    for direction in ("ascending", "descending"):
        reader.click("[data-column=title] button")
        reader.expect("document.querySelector('[data-column=title]').getAttribute('aria-sort')", direction)
    reader.expect_texts(titles, ["Bestiary 2", "Bestiary 1"])


def test_the_map_is_zoomed_and_leads_to_a_place(reader):
    scale = "parseInt(document.querySelector('.bf-map-scale').textContent)"
    reader.open("map/index.html")
    reader.box(".bf-map-controls")
    reader.expect(
        "[...document.querySelectorAll('.bf-map-tiles img')].some((tile) => tile.naturalWidth)", True
    )
    before = reader.value(scale)
    reader.click(".bf-map-controls [title='Zoom out']")
    reader.expect(f"{scale} > {before}", True)
    reader.click(".bf-map-controls [title='Zoom in']")
    reader.expect(scale, before)
    reader.click(".bf-marker text", "Valbrune")
    reader.expect_texts(".bf-register-entry h1", ["Valbrune"])


def test_a_link_to_an_image_shows_the_text_of_that_leaf(reader):
    reader.driver.resize(1000, 800)
    reader.open("texts/leaves/index.html", "#bf-leaf-2")
    reader.value("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => done())))")
    reader.expect("Math.abs(document.querySelector('#on-2').getBoundingClientRect().y - 250) < 100", True)
    assert reader.box("#bf-leaf-2 img")["bottom"] < 800


def test_no_page_is_wider_than_a_narrow_window(reader):
    reader.open("index.html")
    reader.driver.resize(480, 800)
    for path in ("index.html", "texts/critical/index.html", PARALLEL, "map/index.html", "search/index.html"):
        reader.open(path)
        reader.expect("innerWidth <= 480 && document.documentElement.scrollWidth <= innerWidth", True)

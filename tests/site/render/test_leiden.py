import pytest
from editions import Edition, squeezed, tei


def gap(reason, extent='extent="unknown"', unit="character"):
    return f'<gap reason="{reason}" {extent} unit="{unit}"/>'


def lost(text):
    return f'<supplied reason="lost">{text}</supplied>'


def erased(text):
    return f'<del rend="erasure">{text}</del>'


THREE, TWO = 'quantity="3"', 'quantity="2"'
SIGNS = {
    f"a {gap('illegible')} b {gap('lost', THREE)} c {gap('illegible', THREE)}": "a .. ? .. b [...] c ...",
    gap("illegible", TWO, "line"): "traces, 2 l.",
    gap("lost", TWO, "line"): "[– 2 l. –]",
    gap("lost", 'quantity="1"', "line"): "[– – – – – –]",
    gap("lost", unit="line"): "– – – – – –",
    gap("lost", 'atLeast="3" atMost="5"'): "[– 3–5 –]",
    gap("lost", 'atMost="5"'): "[– ≤ 5 –]",
    gap("lost", 'quantity="1" cert="low"'): "[.?]",
    gap("illegible", 'quantity="12" precision="low"'): ".. ca. 12 ..",
    f"{gap('omitted')} {gap('ellipsis')}": "⟨– – –⟩ (…)",
    '<gap reason="ca. 7 akṣ. illegible"/>': "ca. 7 akṣ. illegible",
    f'<seg met="+--">{gap("lost")}</seg>': "[–⏑⏑]",
    f"{gap('lost')}<expan><abbr>{lost('p')}os</abbr><ex>uit</ex></expan>": "[– – – p]os(uit)",
    f"{lost('filio')} <name>{lost('suo')}</name> bene": "[filio suo] bene",
    f"mer{lost('enti')} {gap('lost', THREE)}": "mer[enti ...]",
    f"{lost('a')}{gap('lost', TWO)}{lost('b')}": "[a..b]",
    lost(f"vixit {gap('lost')}"): "[vixit – – –]",
    lost(f"{gap('lost')}us"): "[– – – us]",
    erased("Ge") + erased("tae"): "⟦Getae⟧",
    erased(lost("Ge")) + erased(lost("t")) + lost("ae"): "⟦[Get]⟧[ae]",
    f'{lost("a")}<supplied reason="omitted">b</supplied><secl>c</secl>{lost("d")}': "[a]⟨b⟩[c][d]",
    f"{lost('a')}<choice><sic>x</sic><reg>{lost('b')}</reg></choice>": "[a][b]",
    f"{lost('a')} <g type='crux'/> {lost('b')}": "[a] ((crux)) [b]",
    f"{lost('a')}\n<lb/>{lost('b')}": "[a] / [b]",
    lost("a\n<lb/>b<lb break='no'/>c"): "[a] / [b]- / [c]",
    "a" + lost("<lb/>b"): "a / [b]",
    "coniu\n<lb break='no'/>gi": "coniu- / gi",
    "coniu-<lb break='no'/>gi": "coniu- / gi",
    "a<pb break='no'/><lb break='no'/>b": "a- / b",
    f"{gap('lost')}<lb break='no'/>us": "[– – –] / us",
    "<g type='interpunct'/> <abbr>v</abbr> <add place='above'>sibi</add>": "· v(– – –) ⸌sibi⸍",
    "<subst><del>a</del><add place='overstrike'>b</add></subst> <del>c</del>": "«b» ⟦c⟧",
    "<choice><sic>a</sic><corr>b</corr></choice>": "⌜b⌝",
    f"an<space {THREE} unit='character'/>nos": "an vac. 3 nos",
    "<supplied reason='undefined' evidence='parallel'>fecit</supplied>": "fecit",
    f"<seg xml:lang='san-Latn'><abbr>mā</abbr> {gap('illegible', TWO)}</seg>": "mā ××",
}
FACES = (
    '<p><milestone unit="face" n="A"/><lb n="1"/>rex do<milestone unit="face" n="B" break="no"/>num '
    '<lb n="2"/>de<space type="descender"/>dit <unclear>ho</unclear>die <orig>arte</orig>'
    '<milestone unit="undefined" rend="paragraphos"/><lb n="3"/>finis'
    '<milestone unit="undefined" rend="horizontal-rule"/></p>'
)
ABBREVIATION = "<ab><lb n='1'/><abbr>v</abbr></ab>"


def inscription(content, attributes=""):
    return tei(f'<div type="edition" xml:lang="la" {attributes}>{content}</div>')


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("leiden"))
    edition.write("signs.xml", inscription("".join(f"<ab>{markup}</ab>" for markup in SIGNS)))
    edition.write("faces.xml", inscription(FACES))
    verse = '<lg n="2" met="āryā"><l><lb n="1"/>pha<lb n="2" break="no"/>la</l></lg>'
    edition.write("verse.xml", inscription(verse))
    edition.write("literary.xml", inscription(ABBREVIATION, 'n="urn:cts:latinLit:a"'))
    prose = '<p><lb n="1"/>Take <space/> of <sic>teh</sic> Ver-<lb n="2"/>nunft <damage>now</damage></p>'
    edition.write("prose.xml", tei(prose))
    entry = '<listApp><app loc="2"><lem>now</lem><rdg>then</rdg></app></listApp>'
    edition.write("cited.xml", tei(prose + entry))
    assert edition.build().ok
    return edition


def normalised(element):
    for hidden in element.xpath(
        ".//*[@data-views][not(contains(@data-views, 'normalised'))] | .//br[@hidden]"
    ):
        hidden.drop_tree()
    for line_end in element.iter("br"):
        line_end.text = " / "
    return squeezed(element.text_content())


def blocks(edition, name):
    return [normalised(block) for block in edition.page(f"texts/{name}/index.html").cssselect(".bf-text p")]


def test_signs(built):
    assert dict(zip(SIGNS, blocks(built, "signs"), strict=True)) == SIGNS


def test_a_gap_in_words_is_set_apart_from_the_text(built):
    worded = built.page("texts/signs/index.html").cssselect(".bf-in-words")
    assert [squeezed(element.text_content()) for element in worded] == [
        "traces, 2 l.",
        "ca. 7 akṣ. illegible",
    ]


def test_signs_are_not_in_the_reading_text(built):
    assert built.text("faces.xml") == "rex donum dedit hodie arte finis"


def test_lines_are_numbered_and_faces_are_no_variables(built):
    page = built.page("texts/faces/index.html")
    assert page.xpath("//*[@class='bf-line-number']/@href") == ["#l1", "#l2", "#l3"]
    assert page.xpath("//*[@data-face]/@title") == ["Face A", "Face B"]
    assert not page.xpath("//@data-variable")
    assert built.broken_links() == []


def test_verse_keeps_its_own_lines(built):
    page = built.page("texts/verse/index.html")
    assert normalised(page.cssselect(".tei-l")[0]) == "phala"
    assert page.xpath("//*[@id='l2']/@data-n | //@data-stanza") == ["2 · āryā", "2"]


def test_prose_is_set_in_lines_only_if_its_apparatus_cites_them(built):
    assert blocks(built, "prose") == ["Take of teh Vernunft now"]
    assert blocks(built, "cited") == ["Take of teh Ver- / nunft now"]
    assert built.page("texts/cited/index.html").xpath("//*[@class='bf-line-number']/@data-n") == ["1", "2"]


def test_a_literary_edition_has_the_ordinary_signs(built):
    assert blocks(built, "literary") == ["v"]
    assert not built.page("texts/literary/index.html").xpath("//@data-conventions")
    assert built.page("texts/faces/index.html").xpath("//@data-conventions")


def test_the_setting_overrules_the_inference(edition):
    edition.write("bifolium.toml", 'leiden = ["stones/*"]')
    edition.write("stones/a.xml", tei(ABBREVIATION))
    edition.publish(inscription(ABBREVIATION), "b.xml")
    assert [blocks(edition, name) for name in ("stones/a", "b")] == [["v(– – –)"], ["v"]]


def test_signs_that_the_theme_draws(built, visit):
    def style(selector, name):
        return page.eval_on_selector(selector, "(e, name) => getComputedStyle(e)[name]", name)

    def box(selector):
        return page.locator(selector).bounding_box()

    page = visit(built.site / "texts/faces/index.html")
    assert page.inner_text(".tei-orig") == "ARTE"
    assert "gradient" in style(".tei-unclear .bf-dotted", "backgroundImage")
    assert box("#l2 > *")["y"] < box(".rend-paragraphos")["y"] < box("#l3 > *")["y"]
    assert box(".rend-paragraphos")["height"] == box(".rend-horizontal-rule")["height"] == 1
    page.goto((built.site / "texts/prose/index.html").as_uri())
    assert box(".tei-space")["width"] > 20
    assert [style(name, "textDecorationLine") for name in (".tei-sic", ".tei-damage")] == ["underline"] * 2

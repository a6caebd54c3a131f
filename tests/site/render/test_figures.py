"""Graphs and formulas on the page."""

import pytest
from editions import Edition, squeezed, tei

from bifolium.tei.names import MATHML

STEMMA = """<graph xmlns:od="urn:od" xml:id="stemma"><label>Stemma</label>
<node xml:id="o" type="hypothetical"><label>ω</label></node><node xml:id="x" type="lost"><label/></node>
<node xml:id="a"> <label>A<hi rend="sup">1</hi></label> </node><node xml:id="b" corresp="#B"/>
<arc from="#o" to="#x"/><arc from="#o" to="#a"/><arc from="#x" to="#b" cert="low"/>
<arc from="#a" to="#b" od:type="contamination"><label>gloss</label></arc><arc from="#b" to="#z"/></graph>"""
OUTLINES = {
    '<graph><node n="a"/><node n="b"/><node n="&lt;c>"/><arc from="a" to="b"/></graph>': ["a → b", "<c>"],
    '<graph type="undirected"><node xml:id="u" adj="#v"/><node xml:id="v" adj="#u"/></graph>': ["u — v"],
    '<tree><root xml:id="r" children="#k #l"/><leaf xml:id="k" parent="#r"/><leaf xml:id="l"/></tree>': [
        "r → k, l"
    ],
    '<eTree type="stemma"><label>O</label><eTree n="y"><eLeaf><label>C</label></eLeaf></eTree></eTree>': [
        "O → y",
        "y → C",
    ],
}
FORMULAS = f"""<p>Let <formula notation="TeX">\\sqrt x</formula> <formula notation="TeX">\\foo</formula>
<math xmlns="{MATHML}"><mi xml:id="m">y<note xmlns="http://www.tei-c.org/ns/1.0">Sic.</note></mi></math></p>"""
WIDE = "<eTree type='stemma' xml:id='wide' n='O'>" + "<eLeaf n='Witness'/>" * 9 + "</eTree>"
WITNESSES = '<listWit><witness xml:id="B" n="B"/></listWit>'


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("figures"))
    edition.publish(tei(STEMMA + "".join(OUTLINES) + WIDE + FORMULAS, source=WITNESSES))
    return edition


def texts(element, selector):
    return [squeezed(one.text_content()) for one in element.cssselect(selector)]


def test_a_stemma_is_drawn_and_told_in_words(built):
    stemma = built.page("texts/a/index.html").get_element_by_id("stemma")
    assert texts(stemma, ".bf-graph-node") == ["ω", "", "A1", "B", "z?"]
    assert texts(stemma, ".is-hypothetical") == ["ω", ""]
    edges = stemma.cssselect("[role=img] .bf-graph-edge:not(.bf-graph-arrow)")
    assert [edge.get("stroke-dasharray") for edge in edges] == [None, None, "1.5 3", "6 4", None]
    assert texts(stemma, "li") == [
        "ω (hypothetical) → [1] (hypothetical), A1",
        "[1] → B (uncertain)",
        "A1 → B (contamination): gloss",
        "B → z?",
    ]
    assert sorted(stemma.xpath(".//@id")) == ["a", "b", "o", "stemma", "x"]


def test_the_other_encodings(built):
    graphs = built.page("texts/a/index.html").cssselect(".bf-graph")[1:-1]
    assert [texts(graph, "li") for graph in graphs] == list(OUTLINES.values())


def test_formulas_keep_their_ids_their_notes_and_a_source_that_failed(built):
    page = built.page("texts/a/index.html")
    assert texts(page, ".tei-formula") == ["x", "\\foo"]
    assert (texts(page, "math"), texts(page, ".tei-note")) == (["x", "y"], ["Sic."])
    assert page.xpath("//*[@id='m']")
    assert built.kinds() == ["dangling-pointer", "formula"]


def test_an_odd_that_restyles_them_keeps_formulas_and_drawings(edition):
    specs = "".join(
        f'<elementSpec ident="{name}" mode="change"><model behaviour="{behaviour}"/></elementSpec>'
        for name, behaviour in (("formula", "inline"), ("graph", "block"), ("label", "inline"))
    )
    edition.write("own.odd", tei(f'<schemaSpec ident="own">{specs}</schemaSpec>'))
    page = edition.publish(tei(STEMMA + FORMULAS, source=WITNESSES))
    assert texts(page, ".tei-formula.bf-modelled msqrt") == ["x"]
    assert texts(page, ".tei-graph.bf-modelled .bf-graph-node") == ["ω", "", "A1", "B", "z?"]


def test_a_wide_drawing_scrolls_and_the_page_does_not(built, visit):
    page = visit(built.site / "texts/a/index.html", viewport={"width": 360, "height": 640})
    scrolls = "(one) => one.scrollWidth > one.clientWidth"
    assert page.locator("#wide .bf-graph-drawing").evaluate(scrolls)
    assert not page.locator("html").evaluate(scrolls)

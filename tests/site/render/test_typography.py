"""Quotation marks, references, lists, cells, rules and `@rend`, as the page shows them."""

import pytest
from editions import Edition, squeezed, tei

QUOTATIONS = {
    "<l>He said: <q>Stay.</q></l><l><q rend='merge'>Go.</q></l><p><q>Come</q></p>": "( ) ()",
    "<p><q part='I'>a.</q></p><pb/><p><q part='M'>b.</q><note>n</note></p><p><q part='F'>c</q></p>": "( - )",
    "<p><said next='#b'>a.</said></p><p><said xml:id='b'>b</said></p>": "( )",
    "<p><q xml:id='c'>a,</q> he said, <q prev='#c'>b</q></p>": "() ()",
    "<p><q>a <q>b</q></q></p><p><q rend='double; merge'><q rend='single; merge'>c</q></q></p>": "( ( ) )",
    "<p><q part='I'>“a</q></p><p><q part='F'>b”</q></p>": "",
    "<p><q part='I' rend='pre(ldquo)'>a</q></p><p><q part='F' rend='POST rdquo'>b</q></p>": "",
    "<p><q rend='italic'>a</q> <quote>b</quote> <quote rend='single'>c</quote></p>": "()",
}
ITEMS = {
    "<editor>Eve Poe</editor>": "Eve Poe (ed.)",
    "<editor role='translator'>Max Moe</editor>": "Max Moe (trans.)",
    "<editor role='mapMaker'>Ed Doe</editor>": "Ed Doe (map maker)",
    "<editor>ed. by Eve Poe</editor>": "ed. by Eve Poe",
    "<biblScope unit='volume'>II</biblScope>": "vol. II",
    "<biblScope unit='issue' n='3'/>": "no. 3",
    "<biblScope unit='page' from='3' to='9'/>": "pp. 3–9",
    "<biblScope type='pp'>81</biblScope>": "p. 81",
    "<biblScope unit='page'>p. 81</biblScope>": "p. 81",
    "<citedRange unit='column'>14</citedRange>": "col. 14",
    "ed. <editor>Poe</editor>, <biblScope unit='page'>3</biblScope>": "ed. Poe, 3",
}
STYLED = """<list rend="numbered" style="list-style-type: upper-roman"><item>a</item></list>
<list style="list-style: lower-greek"><item>a</item></list><list rend="square"><item>a</item></list>
<table><row><cell rend="right">1</cell><cell>2</cell></row>
<row rend="center" role="label"><cell>3</cell><cell rend="left">4</cell></row></table>
<milestone unit="section" rend="rule"/><milestone unit="section" rend="stars"/><milestone unit="line"/>
<p><hi rend="fontSize:0.0; bold:true;">a</hi> <hi rend="underlined:false; strikethrough:false;">b</hi></p>"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("typography"))
    quotations = "".join(f"<div type='quoted'>{markup}</div>" for markup in QUOTATIONS)
    references = "".join(f"<bibl>{markup}</bibl>" for markup in ITEMS)
    edition.write("long.xml", tei(f"<p><q><hi rend='pre([) post(])'>{'word ' * 19_000}</hi></q></p>"))
    edition.publish(tei(f"{quotations}<div><listBibl>{references}</listBibl>{STYLED}</div>"))
    return edition


def marks(quotation):
    return "(" * ("bf-continued" not in quotation.classes) + ")" * ("bf-continues" not in quotation.classes)


def test_the_pieces_of_a_quotation_share_one_pair_of_marks(built):
    page = built.page("texts/a/index.html")
    divisions = page.cssselect("[data-type=quoted]")
    assert [" ".join(marks(q) or "-" for q in one.iter("q")) for one in divisions] == [*QUOTATIONS.values()]
    assert page.xpath("//@data-before | //@data-after") == ["“", "”"]


def test_marks_are_not_repeated_on_each_page(built):
    pages = [built.page(path) for path in sorted(built.site.glob("texts/long/[0-9].html"))]
    assert [marks(page.find(".//q")) for page in pages] == ["(", *[""] * (len(pages) - 2), ")"]
    assert [page.xpath("//@data-before | //@data-after") for page in (pages[0], pages[-1])] == [["["], ["]"]]


def test_roles_and_units(built):
    references = built.page("texts/a/index.html").cssselect(".tei-listBibl > .tei-bibl")
    assert [squeezed(one.text_content()) for one in references] == list(ITEMS.values())


def test_styles_reach_what_they_are_meant_for(built, visit):
    page = visit(built.site / "texts/a/index.html")

    def styles(selector, name, pseudo=None):
        script = "(all, [name, pseudo]) => all.map((one) => getComputedStyle(one, pseudo)[name])"
        return page.locator(f".bf-text {selector}").evaluate_all(script, [name, pseudo])

    assert styles("li", "listStyleType") == ["upper-roman", "lower-greek", "square"]
    assert styles(".tei-cell", "textAlign") == ["right", "start", "center", "left"]
    assert styles(".tei-milestone", "content", "::before") == ['""', '"* * *"', "none"]
    assert styles(".tei-milestone", "borderTopWidth", "::before") == ["1px", "0px", "0px"]
    assert styles(".tei-hi", "fontWeight") == ["700", "400"]
    assert styles(".tei-hi", "fontStyle") == ["normal", "normal"]
    assert styles(".tei-hi", "textDecorationLine") == ["none", "none"]
    assert styles("q", "content", "::after")[:2] == ["no-close-quote", "close-quote"]

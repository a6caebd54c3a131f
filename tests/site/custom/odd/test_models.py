"""Finding ODDs, choosing models, and faults."""

import pytest
from editions import tei
from own_rules import faults, model, odd, spec, texts, xslt

BODY = tei('<p><hi rend="bold">a</hi> <hi n="x">b</hi> <term>c</term></p>', title="Psalter")
ALWAYS = 'predicate="true()"'
PUBLISHER = 'xmlns:pb="http://teipublisher.com/1.0"'


def classed(name, attributes=""):
    return model("inline", f'cssClass="{name}" {attributes}')


def publish(edition, *specs, document=BODY, attributes=""):
    edition.write("a.odd", odd(*specs, attributes=attributes))
    return edition.publish(document)


def test_the_first_true_predicate_for_the_web_wins_over_the_default(edition):
    models = [
        classed("default"),
        classed("print", 'output="print" predicate="true()"'),
        f'<modelGrp output="plain">{classed("plain", ALWAYS)}</modelGrp>',
        classed("first", "predicate=\"@n and ancestor::TEI//titleStmt/title = 'Psalter'\""),
        classed("second", 'predicate="@n"'),
    ]
    page = publish(edition, spec("hi", *models))
    assert [one.get("class").split()[-1] for one in page.cssselect(".tei-hi")] == ["default", "first"]
    assert page.cssselect(".tei-term")[0].get("class") == "tei-term"


def test_a_sequence_applies_each_true_model(edition):
    members = model("text", content="'('") + model("inline") + model("text", 'predicate="@n"', content="@n")
    page = publish(edition, spec("hi", f"<modelSequence>{members}</modelSequence>"))
    assert texts(page, ".bf-text p") == ["(a (bx c"]
    assert texts(page, ".tei-hi") == ["a", "b"]


def test_renditions(edition, visit):
    inside = "<outputRendition scope='before'>content: '}';</outputRendition>"
    group = (
        f"<modelGrp><outputRendition>color: red</outputRendition>{model('inline', inside=inside)}</modelGrp>"
    )
    obeying = model("inline", 'useSourceRendition="true"')
    document = tei('<p><hi rend="bold">a</hi> <term rend="bold">b</term></p>')
    publish(edition, spec("hi", group), spec("term", obeying), document=document)
    page = visit(edition.site / "texts/a/index.html")
    style = "([s, p, name]) => getComputedStyle(document.querySelector(s), p)[name]"
    assert page.evaluate(style, [".tei-hi", None, "color"]) == "rgb(255, 0, 0)"
    assert page.evaluate(style, [".tei-hi", "::before", "content"]) == '"}"'
    assert page.evaluate(style, [".tei-hi", None, "fontWeight"]) == "400"
    assert page.evaluate(style, [".tei-hi", None, "fontStyle"]) == "normal"
    assert page.evaluate(style, [".tei-term", None, "fontWeight"]) == "700"


def test_an_odd_is_built_on_another_and_neither_is_a_document(edition):
    base = odd(spec("hi", classed("base")), spec("term", classed("base")), spec("p", classed("base")))
    edition.write("schema/base.xml", tei(base))
    edition.write("part.xml", odd(f'<specGrp xml:id="g">{spec("hi", classed("own"))}</specGrp>'))
    specs = '<specGrpRef target="part.xml#g"/>', spec("p", mode="delete"), spec("term")
    page = publish(edition, *specs, spec("l", classed("own")), attributes='source="schema/base.xml"')
    assert (texts(page, ".own"), texts(page, ".base")) == (["a", "b"], ["c"])
    assert (edition.report.documents, edition.kinds()) == (1, [])


def test_rival_odds_wait_for_a_choice(edition):
    edition.write("b.odd", odd(spec("hi", classed("b"))))
    assert texts(publish(edition, spec("hi", classed("a"))), ".a, .b") == []
    assert 'odd = "b.odd"' in edition.report.warnings[0].message
    edition.write("bifolium.toml", 'odd = "b.odd"')
    assert texts(edition.publish(BODY), ".b") == ["a", "b"]


@pytest.mark.parametrize(
    ("extension", "named"),
    [
        (model("block", inside="<pb:template>[[content]]</pb:template>"), "pb:template"),
        (model("webcomponent", name="'pb-highlight'"), "web component"),
        (model("block", content="util:document-name(.)"), "util:document-name"),
        (model("block", 'predicate="$global:flag"'), "$global:flag"),
        (model("block", content="collection('/db/x')"), "database"),
        (model("block", content="for $a in * where $a/@n return $a"), "XQuery"),
        (f"<modelSequence>{model('block')}{model('webcomponent')}</modelSequence>", "web component"),
    ],
)
def test_extensions_of_tei_publisher_warn_once_and_fall_back(edition, extension, named):
    sound = classed("own", "predicate=\"not($parameters?mode = 'toc') and root($parameters?root)//tei:hi\"")
    page = publish(edition, spec("term", sound), spec("hi", extension), attributes=PUBLISHER)
    assert faults(edition) == [("a.odd", 3, "warning")]
    assert named in edition.report.warnings[0].message
    assert (texts(page, "span.tei-hi:not(.bf-modelled)"), texts(page, ".own")) == (["a", "b"], ["c"])


@pytest.mark.parametrize("expression", ["@n = ", "contains(.)", "$nothing", "a) or (b", "x:y"])
def test_wrong_xpath_is_an_error_at_its_line(edition, capfd, expression):
    edition.write(
        "a.odd", odd(spec("p", model("block")), spec("hi", classed("a", f'predicate="{expression}"')))
    )
    edition.write("a.xml", BODY)
    assert not edition.build().published
    assert faults(edition) == [("a.odd", 3, "error")]
    assert capfd.readouterr().err == ""


@pytest.mark.parametrize(
    "failing", [classed("own", 'predicate="xs:integer(@n)"'), model("block", content="xs:integer(@n), .")]
)
def test_an_expression_that_fails_on_some_elements_warns_once(edition, failing):
    edition.write("b.xml", BODY)
    page = publish(edition, spec("hi", failing))
    assert faults(edition) == [("a.odd", 2, "warning")]
    assert "b" in texts(page, ".tei-hi:not(.bf-modelled)")


@pytest.mark.parametrize(
    ("slip", "advice"),
    [
        (model("inlin"), "did you mean `inline`"),
        ('<model behaviour="inline"><outputrendition/></model>', "did you mean `outputRendition`"),
        ('<model behavior="inline"/>', "no @behaviour"),
        (model("inline", contents="."), "did you mean `content`"),
        (model("inline", inside="<outputRendition>content: 'a</outputRendition>"), "quotation marks"),
        (model("link", uri="'javascript:alert(1)'"), "left as text"),
        (model("graphic", url="'nowhere.png'"), "static files"),
    ],
)
def test_slips_are_warnings_with_advice(edition, slip, advice):
    page = publish(edition, spec("term", slip))
    lost_text = [("a.xml", 1, "warning")] if "graphic" in slip else []
    assert faults(edition) == [("a.odd", 2, "warning"), *lost_text]
    assert advice in edition.report.warnings[0].message
    assert not page.cssselect(".bf-text a[href^=java], .bf-text img")


def test_a_cycle_of_sources_is_an_error(edition):
    edition.write("a.odd", odd(spec("hi", model("block")), attributes='source="a.odd"'))
    edition.write("a.xml", BODY)
    edition.build()
    assert faults(edition) == [("a.odd", 1, "error")]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_an_odd_is_found_however_it_was_saved(edition, encoding):
    edition.write(
        "a.odd", odd(spec("term", model("text", content="'é'"))).replace("\n", "\r\n").encode(encoding)
    )
    assert texts(edition.publish(BODY), ".tei-term") == ["é"]


def test_an_index_lists_terms_in_order(edition):
    body = "".join(f"<p>a<index><term>{term}</term></index></p>" for term in ("Zion", "Abel")) + "<divGen/>"
    page = publish(edition, spec("divGen", model("index", type="'index'")), document=tei(body))
    assert texts(page, ".bf-generated-index li") == ["Abel1", "Zion1"]


def test_an_alternate_keeps_the_view_switch(edition, visit):
    document = tei("<p><choice><sic>teh</sic><corr>the</corr></choice></p>")
    publish(edition, spec("choice", model("alternate", default="corr", alternate="sic")), document=document)
    page = visit(edition.site / "texts/a/index.html")
    assert page.inner_text(".bf-text").strip() == "the"
    page.click("label:has([value=diplomatic])")
    assert page.inner_text(".bf-text").strip() == "teh"


def test_a_stand_off_note_is_one_footnote_whatever_the_odd_expects_of_its_place(edition):
    fetched = model("note", content="root(.)//div[@type='notes']/note[@target='#' || current()/@xml:id]")
    body = '<div><p>a<anchor xml:id="n"/> b</p></div><div type="notes"><note target="#n">said</note></div>'
    page = publish(edition, spec("anchor", fetched), spec("note", model("block")), document=tei(body))
    assert (texts(page, ".bf-text"), texts(page, ".bf-note")) == (["a b"], ["1 said"])


def test_an_editions_strip_space_joins_no_words(edition):
    edition.write("own.xsl", xslt('<xsl:strip-space elements="*"/>'))
    assert texts(edition.publish(tei("<p><hi>a</hi> <hi>b</hi></p>")), ".bf-text") == ["a b"]

"""All the behaviours of the Processing Model, in one edition."""

import subprocess

import pytest
from editions import Edition, tei
from own_rules import model, odd, spec, texts

from bifolium.site.custom.odd.models import BEHAVIOURS

# For each behaviour: the content of a seg, the model's parameters, a selector, and the texts that it finds.
CASES = {
    "alternate": ("<c>a</c><m>b</m>", {"default": "c", "alternate": "m"}, "{} .bf-alternate > *", ["a", "b"]),
    "anchor": ("gone", {"id": "'here' || 1"}, "{} #here1", [""]),
    "block": ("a", {}, "div{}", ["a"]),
    "body": ("a", {"content": "'b', ."}, "div{}", ["ba"]),
    "break": ("", {"type": "'column'", "label": "'2b'"}, "{}.tei-cb[data-n='2b']", [""]),
    "cell": ("a", {}, "table > tr > td{}", ["a"]),
    "cit": ("a<bibl>b</bibl>", {"source": "bibl"}, "blockquote{0}, {0} > cite", ["ab", "b"]),
    "document": ("a", {}, "div{}", ["a"]),
    "figure": ("a", {"title": "'b'"}, "figure{} > figcaption", ["b"]),
    "glyph": ("", {"uri": "'#thorn'"}, "{}[title=THORN]", ["þ"]),
    "graphic": (
        "",
        {"url": "'static/a b.png'", "width": "20", "height": "'2em'", "scale": "0.5", "title": "'A'"},
        "{} img[src='../../a%20b.png'][alt=A][style='width: 20px; height: 2em; zoom: 0.5']",
        [""],
    ),
    "heading": ("a", {"level": "2"}, "h3{}", ["a"]),
    "index": ("", {"type": "'toc'"}, "{} a[href='#one']", ["One"]),
    "inline": ("a", {"content": "//titleStmt/title", "label": "'b'"}, "span{}[title=b]", ["Test"]),
    "link": ("a", {"uri": "'#one'"}, "a{}[href='#one']", ["a"]),
    "list": ("<l>a</l><l>b</l>", {"type": "'ordered'"}, "{} > ol > li", ["a", "b"]),
    "listItem": ("a", {}, "ul > li{}", ["a"]),
    "metadata": ("a", {}, "div{}", ["a"]),
    "note": ("a", {"place": "'margin'", "label": "'†'"}, ".bf-notes li > *", ["†", "a"]),
    "omit": ("<w xml:id='omitted'>a</w>", {}, "{}, #omitted", [""]),
    "paragraph": ("a", {}, "p{}", ["a"]),
    "row": ("a", {}, "table > tr{} > td", ["a"]),
    "section": ("a", {}, "section{}", ["a"]),
    "table": ("<row><cell>a</cell><cell>b</cell></row>", {}, "{} > table td", ["a", "b"]),
    "text": ("a<hi>b</hi>", {}, "{0}, {0} *", ["ab"]),
    "title": ("a", {}, "div{}.bf-document-title", ["a"]),
}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("behaviours"))
    models = (model(name, f"predicate=\"@type = '{name}'\"", **case[1]) for name, case in CASES.items())
    edition.write("a.odd", odd(spec("seg", *models)))
    edition.write("static/a b.png", b"png")
    body = "".join(
        f'<p>x <emph><seg type="{name}">{case[0]}</seg></emph> y</p>' for name, case in CASES.items()
    )
    glyph = '<glyph xml:id="thorn"><glyphName>THORN</glyphName><mapping>þ</mapping></glyph>'
    header = f"<encodingDesc><charDecl>{glyph}</charDecl></encodingDesc>"
    edition.publish(tei(f'<div xml:id="one"><head>One</head>{body}</div>', header=header))
    # An anchor has no content.
    assert [found.message[:6] for found in edition.report.diagnostics] == ["“gone”"]
    return edition


def test_the_cases_are_the_26_of_the_guidelines():
    assert len(CASES) == 26
    assert set(CASES) == set(BEHAVIOURS) - {"pass-through"}


@pytest.mark.parametrize("behaviour", CASES)
def test_behaviour(built, behaviour):
    *_, selector, expected = CASES[behaviour]
    assert texts(built.page("texts/a/index.html"), selector.format(f"[data-type={behaviour}]")) == expected


def test_every_behaviour_is_valid_html_inside_a_phrase(built, java, node_modules):
    checker = node_modules / "vnu-jar/build/dist/vnu.jar"
    command = [java, "-jar", checker, "--errors-only", built.site / "texts/a/index.html"]
    assert subprocess.run(command, capture_output=True, text=True).stderr == ""


def test_the_page_is_accessible_and_an_alternate_opens_by_keyboard(built, visit, node_modules):
    page = visit(built.site / "texts/a/index.html")
    assert not page.is_visible(".bf-tip")
    page.focus(".bf-alternate")
    assert page.is_visible(".bf-tip")
    page.add_script_tag(path=node_modules / "axe-core/axe.min.js")
    found = page.evaluate("axe.run('article')")["violations"]
    assert [one["id"] for one in found if one["impact"] in ("serious", "critical")] == []

"""Text that no view shows, or that the first view hides, is reported; and differing views get the switch."""

import pytest
from editions import Edition, tei
from own_rules import model, odd, rule, spec, xslt

from bifolium.site.phases import read_job
from bifolium.site.render.view_selectors import view_selectors
from bifolium.tei.names import tei as tag


def warnings(edition, name):
    found = (one for one in edition.report.diagnostics if one.location.file.endswith(f"/{name}.xml"))
    return [(one.kind, one.location.line, one.message) for one in found]


def built(folder, files):
    edition = Edition(folder)
    for name, content in files.items():
        edition.write(name, content if "." in name and not name.endswith(".xml") else tei(content, name))
    assert edition.build().ok, edition.report.errors
    return edition


@pytest.fixture(scope="module")
def with_rules(tmp_path_factory):
    rules = xslt(
        rule("choice", '<xsl:apply-templates select="reg"/>'),
        rule("surplus"),
        rule("name", '<b><xsl:value-of select="upper-case(.)"/></b>'),
        rule("num", '<xsl:value-of select="@value"/>'),
        rule("term", '<span data-views="none"><xsl:apply-templates/></span>'),
    )
    models = odd(
        spec("cit", model("block", content="quote")),
        spec("stage", model("omit")),
        spec("entry", model("omit")),
    )
    files = {
        "bifolium.toml": 'omissions = "//num"',
        "own.xsl": rules,
        "own.odd": models,
        "repeated.xml": "<p>a <hi>vne</hi> b</p>\n<p>c <choice><orig>vne</orig><reg>une</reg></choice></p>\n"
        "<p>d <hi>vne</hi> e</p>",
        "meant.xml": "<p>a <surplus>b</surplus> <stage>c</stage> "
        '<name>le <hi>roi</hi></name> <num value="4">iv</num></p>',
        "cited.xml": "<cit><quote>a</quote>\n\n<bibl>Ovid</bibl></cit>",
        "unreachable.xml": "<p>a <term>b</term></p>",
        "emptied.xml": "\n<entry><form><orth>cat</orth></form></entry>",
    }
    return built(tmp_path_factory.mktemp("rules"), files)


@pytest.mark.parametrize(
    ("name", "kind", "line", "said"),
    [
        (
            "repeated",
            "unshown-text",
            2,
            "“vne” in <orig> is in no view of the page; check the edition's XSLT",
        ),
        ("cited", "unshown-text", 3, "check the model for <cit> at own.odd:2"),
        ("unreachable", "unshown-text", 1, "`omissions`"),
        ("emptied", "no-text", 2, "correct the model for <entry> at own.odd:4"),
    ],
)
def test_text_that_a_rule_loses_is_reported(with_rules, name, kind, line, said):
    ((found_kind, found_line, message),) = warnings(with_rules, name)
    assert (found_kind, found_line) == (kind, line)
    assert said in message


def test_what_the_editor_left_out_or_only_restyled_is_not_reported(with_rules):
    assert warnings(with_rules, "meant") == []


HIDDEN = {
    "division": (
        "<div><p>a</p></div>\n<div><p><del>b</del> <del>c</del></p></div>",
        "all the text of this <div>",
    ),
    "page": ("<p>a<pb/>\n<del>b</del><pb/>c</p>", "a whole page"),
    "stretch": (f"<p>a\n<del>{'word ' * 400}</del> b</p>", "1,999 characters"),
}
DIFFERING = {
    "fw": "<p>a <fw>12</fw></p>",
    "metamark": "<entry><form>mill</form><metamark>,</metamark></entry>",
    "add": "<l>une <add>nuit</add></l>",
    "note": "<p>a<note>b <fw>c</fw></note></p>",
    "variant": "<p><app><lem>a</lem><rdg><add>b</add></rdg></app></p>",
    "own-css": "<p><foreign>a</foreign></p>",
}


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    files = {
        "bifolium.toml": "leiden = ['dotted.xml']\nomissions = \"//div[@type = 'draft']\"\n"
        "[[parallel]]\nid = 'p'\nversions = ['add.xml', 'same.xml']",
        "custom.css": '[data-view="diplomatic"] .tei-foreign { color: red }',
        "same.xml": "<l>une <hi>nuit</hi><note>b</note></l>",
        "short.xml": "<p>a<pb/><pb/><del>b</del> c<pb/>d</p>"
        "<div><p><subst><del>e</del><add>f</add></subst></p></div>",
        "dotted.xml": '<div type="edition"><ab>a<unclear>de</unclear>b<unclear>d</unclear></ab></div>',
        "draft.xml": '<p>a</p><div type="draft"><p><del>b</del></p></div>',
        "hyphen.xml": "<p><choice><orig>Uer-<lb/>nunft</orig><reg>Ver-<lb/>nunft</reg></choice>&amp;</p>",
        **{f"{name}.xml": body for name, (body, _) in HIDDEN.items()},
        **{f"{name}.xml": body for name, body in DIFFERING.items()},
    }
    return built(tmp_path_factory.mktemp("plain"), files)


@pytest.mark.parametrize("name", HIDDEN)
def test_a_long_stretch_that_the_first_view_hides_is_reported(plain, name):
    ((kind, line, message),) = warnings(plain, name)
    assert (kind, line) == ("hidden-text", 2)
    assert HIDDEN[name][1] in message
    assert 'view = "diplomatic"' in message


def test_nothing_else_is_reported(plain):
    assert plain.kinds() == ["hidden-text"] * len(HIDDEN)


def test_the_switch_is_offered_only_where_the_views_differ(plain):
    for name in (*DIFFERING, "same"):
        assert bool(plain.page(f"texts/{name}/index.html").cssselect(".bf-views")) == (name != "same"), name
    assert plain.page("parallel/p/index.html").cssselect(".bf-views")


def test_the_switch_shows_forme_work_in_a_note(plain, visit):
    page = visit(plain.site / "texts/note/index.html")
    assert page.locator(".tei-fw").is_hidden()
    page.check("[name=view][value=diplomatic]")
    assert page.locator(".tei-fw").is_visible()


def test_text_that_preparation_loses_is_reported(edition, monkeypatch):
    def lossy(source, *others, prepare=read_job.prepare):
        next(source.root.iter(tag("hi"))).text = None
        return prepare(source, *others)

    monkeypatch.setattr(read_job, "prepare", lossy)
    edition.publish(tei("<p>a\n<hi>forgotten</hi></p>"))
    assert [found[:2] for found in warnings(edition, "a")] == [("unshown-text", 2)]


@pytest.mark.parametrize(
    ("css", "selectors"),
    [
        (".a { color: red }", []),
        ('[data-view="diplomatic"] .bf { & :is(.a, .b) > i::before { content: "x" } }', [".a > i", ".b > i"]),
        ('.a { color: red; [data-view="facsimile"] & { color: blue } .b { color: red } }', [".a"]),
        ('@media print { :root:not([data-view="diplomatic"]) .a:has(b) { color: red } }', [".a"]),
    ],
)
def test_the_selectors_of_a_view_are_read_from_css(css, selectors):
    assert view_selectors(css) == selectors

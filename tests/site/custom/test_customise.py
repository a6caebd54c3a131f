"""An edition's own XSLT, templates, CSS and static files: faults, and rebuilds."""

import pytest
from editions import snapshot, tei
from own_rules import faults, model, odd, rule, spec, texts, xslt

import bifolium

BODY = tei('<p><hi n="x">a</hi></p>')
EXTENDS = '{% extends "base.html" %}\n'


def footer(content):
    return f"{EXTENDS}{{% block footer %}}{content}{{% endblock %}}"


def reading(expression):
    return xslt(rule("hi", f'<xsl:value-of select="{expression}"/>'))


def test_xslt_stands_over_the_odd_and_reaches_it(edition):
    edition.write("a.odd", odd(spec("hi", model("inline", 'cssClass="own"'))))
    edition.write("lib/more.xsl", xslt(rule("hi", "<i><xsl:apply-imports/></i>")))
    edition.write("a.xsl", xslt(rule("hi", "<b><xsl:next-match/></b>"), imports="lib/more.xsl"))
    edition.write("bifolium.toml", 'xslt = "a.xsl"')
    assert texts(edition.publish(BODY), "p > b > i > .own") == ["a"]


@pytest.mark.parametrize(
    ("name", "content", "line", "severity", "words"),
    [
        ("a.xsl", xslt("<!--\n-->", rule("hi", '<xsl:if\n test="1 +"/>')), 5, "error", "Unexpected"),
        ("a.xsl", xslt(rule("hi[")), 2, "error", "fails"),
        ("a.xsl", xslt("<b>"), 3, "error", "well-formed"),
        ("a.xsl", xslt('<xsl:include href="none.xsl"/>'), 2, "error", "none.xsl is missing"),
        ("a.xsl", reading("@n + 1"), 2, "error", "Cannot convert"),
        ("a.xsl", xslt(rule("hi", '<b><xsl:apply-templates select="."/></b>')), 2, "error", "looping"),
        ("a.xsl", xslt(rule("hi", '<xsl:message terminate="yes">no é</xsl:message>')), 2, "error", "no é"),
        ("a.xsl", xslt(rule("hi", '<xsl:message select="string(@n)"/>a')), 2, "warning", "x"),
        (
            "a.xsl",
            xslt(rule("hi")).replace("xpath-default-namespace", "xmlns:t"),
            2,
            "warning",
            "xpath-default",
        ),
        ("overrides/base.html", footer("{% if %}"), 2, "error", "Expected an expression"),
        ("overrides/base.html", footer("{{ nothing }}"), 2, "error", "'nothing' is undefined"),
        ("overrides/base.html", footer("{{ 1 // 0 }}"), 2, "error", "zero"),
        ("overrides/base.html", footer("{{ 1|nothing }}"), 2, "error", "No filter"),
        ("overrides/base.html", footer("{% include 'no.html' %}"), 2, "error", "no template no.html"),
        ("overrides/base.html", footer("").replace("footer", "foter"), 2, "warning", "did you mean `footer`"),
        ("overrides/bsae.html", EXTENDS, 1, "warning", "did you mean `base.html`"),
        ("custom.css", "/* url(a.png) */\nb { background: url('b.png') }", 2, "warning", "b.png is missing"),
        ("static/index.html", "mine", 1, "warning", "taken"),
        ("static/texts", "mine", 1, "warning", "taken"),
        ("bifolium.toml", '\nxslt = "no.xsl"', 2, "error", "no file no.xsl"),
        ("bifolium.toml", '\nstatic = "no"', 2, "error", "no folder"),
    ],
)
def test_a_fault_is_reported_once_at_its_line(edition, capfd, name, content, line, severity, words):
    for document in ("a.xml", "b.xml"):
        edition.write(document, BODY)
    edition.write(name, content)
    assert edition.build().published == (severity == "warning")
    assert faults(edition) == [(name, line, severity)]
    assert words in edition.report.diagnostics[0].message
    assert capfd.readouterr().err == ""


def test_css_brings_what_it_names_and_theme_files_can_be_replaced(edition):
    edition.write("bifolium.toml", 'stylesheets = ["css/é.css"]')
    edition.write("css/é.css", '@import "more.css"; b::after { content: "é" }'.encode("utf-16"))
    edition.write("css/more.css", "@font-face { src: url(../fonts/a.woff2?v=1) }")
    edition.write("fonts/a.woff2", b"font")
    edition.write("overrides/static/icon.svg", "<svg/>")
    edition.write("static/.secret", "no")
    edition.publish(BODY)
    site = snapshot(edition.site)
    assert '"é"' in site["custom/css/é.css"].decode()
    assert (site["custom/fonts/a.woff2"], site["static/icon.svg"]) == (b"font", b"<svg/>")
    assert ".secret" not in site


def test_a_replaced_theme_file_keeps_what_the_build_joins_to_it(edition):
    edition.write("overrides/static/site.js", "// é".encode("utf-16"))
    edition.write("overrides/static/catalogue.js", "// own")
    edition.write("overrides/static/text.css", "b { color: red }")
    edition.publish(BODY)
    site = snapshot(edition.site)
    assert site["static/site.js"] == "// é\n".encode() + site["static/reading-text.js"]
    assert site["static/catalogue.js"] == b"// own"
    assert site["static/collection.js"].endswith(site["static/list.js"])
    assert site["static/text.css"].startswith(b"b { color: red }\n" + site["static/signs.css"])


def test_a_single_file_is_customised_only_inside_an_edition(edition):
    edition.write("a.xsl", reading("'own'"))
    source = edition.write("a.xml", BODY)
    for expected in ("a", "own"):
        assert bifolium.build(source, edition.site, jobs=1).ok
        assert texts(edition.page("texts/a/index.html"), ".tei-hi") == [expected]
        edition.write("bifolium.toml", "")


def test_a_rebuild_in_the_same_process_equals_a_clean_build(edition, tmp_path):
    steps = [
        ("a.xml", BODY, "a"),
        ("base.odd", odd(spec("hi", model("text", content="1"))), "1"),
        ("a.odd", odd(spec("p", model("block")), attributes='source="base.odd"'), "1"),
        ("base.odd", odd(spec("hi", model("text", content="2"))), "2"),
        ("lib.xsl", reading("3"), "3"),
        ("a.xsl", xslt('<xsl:include href="lib.xsl"/>'), "3"),
        ("word.txt", "4", "3"),
        ("lib.xsl", reading("unparsed-text('word.txt')"), "4"),
        ("word.txt", "5", "5"),
        ("lib.xsl", reading("unparsed-text('word' || '.txt')"), "5"),
        ("word.txt", "6", "6"),
        ("overrides/base.html", footer("one"), "6"),
        ("overrides/base.html", footer("two"), "6"),
        ("custom.css", "b {}", "6"),
        ("static/a.txt", "a", "6"),
        *((name, None, "6") for name in ("overrides/base.html", "custom.css", "static/a.txt", "a.xsl")),
        ("lib.xsl", None, "2"),
    ]
    for name, content, expected in steps:
        edition.write(name, content) if content else (edition.source / name).unlink()
        assert edition.build().ok
        assert texts(edition.page("texts/a/index.html"), ".tei-hi") == [expected], name
        if content in (footer("two"), "a") or (name, content) == ("lib.xsl", None):
            bifolium.build(edition.source, tmp_path / "clean", jobs=1, cache=False)
            assert snapshot(edition.site) == snapshot(tmp_path / "clean"), name

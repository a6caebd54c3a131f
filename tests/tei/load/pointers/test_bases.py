"""`xml:base`, `prefixDef`, and what an include inherits."""

import pytest
from editions import run, tei

from bifolium._access import Access
from bifolium._diagnostics import Diagnostics
from bifolium.formats.recognise import require_source
from bifolium.tei.names import XML_LANG, inherited

NAMESPACE = 'xmlns="http://www.tei-c.org/ns/1.0"'


def opened(edition, document):
    edition.write("a.xml", document)
    return require_source(edition.source / "a.xml", Access(edition.source), Diagnostics())


def target(edition, body, header=""):
    source = opened(edition, tei(body, header=header))
    return str(source.pointers(source.root.find(".//*[@target]"), "target")[0])


@pytest.mark.parametrize(
    ("bases", "written", "expected"),
    [
        ("https://x.org/a/b/", "/root.html", "https://x.org/root.html"),
        ("https://x.org/a/b/", "../up.html", "https://x.org/a/up.html"),
        ("https://x.org", "page.html", "https://x.org/page.html"),
        ("https://x.org/x/doc.html?p=a/b", "page.html", "https://x.org/x/page.html"),
        ("https://x.org/x/doc.html?p=a/b", "?q=1", "https://x.org/x/doc.html?q=1"),
        ("https://x.org/a/b/ ../c/", "d", "https://x.org/a/c/d"),
        ("https://x.org/letter.xml", "#own", "a.xml#own"),
        ("https://x.org/editions", "#pl1", "a.xml#pl1"),
        ("urn:cts:a", "b.xml", "b.xml"),
        ("sub/deep/ ..", "b.xml#c", "sub/b.xml#c"),
        ("editions", "#pl1", "a.xml#pl1"),
        ("text.xml", "#w3", "text.xml#w3"),
        ("text.xml", "#range(w1, w3)", "text.xml#range(w1, w3)"),
        ("text.xml", "#own", "a.xml#own"),
        ("text.xml", "#both", "text.xml#both"),
    ],
)
def test_bases(edition, bases, written, expected):
    edition.write("text.xml", tei('<p xml:id="both">un</p>'))
    body = f'<span xml:id="both" target="{written}"/><p xml:id="own"/>'
    for base in reversed(bases.split()):
        body = f'<div xml:base="{base}">{body}</div>'
    assert target(edition, body) == expected


@pytest.mark.parametrize(
    ("pattern", "replacement", "written", "expected"),
    [
        (r"(\i\c*)", "$1", "Abc", "Abc"),
        (r"(\p{IsBasicLatin}+)", "$1", "abc", "abc"),
        ("([a-z-[aeiou]]+)", "$1", "bcd", "bcd"),
        (r"(\d+)", r"$10\$", "12", "120$"),
        ("(.)" * 10, "$10", "abcdefghij", "j"),
    ],
)
def test_prefixes_have_the_patterns_of_xpath(edition, pattern, replacement, written, expected):
    definition = f'<prefixDef ident="my" matchPattern="{pattern}" replacementPattern="b.xml#{replacement}"/>'
    assert target(edition, f'<ptr target="my:{written}"/>', definition) == f"b.xml#{expected}"


def test_an_include_keeps_its_language_and_base(edition):
    part = f'<div {NAMESPACE} xml:lang="la" xml:base="img/"><p xml:id="lat"><graphic url="p.png"/></p></div>'
    edition.write("parts/one.inc", part)
    edition.write("parts/two.inc", f'<p {NAMESPACE} xml:id="two"><ptr target="#lat q.png"/></p>')
    includes = '<xi:include href="parts/one.inc" xpointer="lat"/><xi:include href="parts/two.inc"/>'
    document = tei(f'<div xml:lang="en">{includes}</div>')
    for _ in ("as written", "converted"):
        source = opened(edition, document)
        assert [inherited(source.ids[name], XML_LANG) for name in ("lat", "two")] == ["la", "en"]
        found = source.pointers(source.ids["lat"][0], "url") + source.pointers(source.ids["two"][0], "target")
        assert list(map(str, found)) == ["parts/img/p.png", "a.xml#lat", "parts/q.png"]
        document = run("convert", edition.source / "a.xml", "--to", "tei").stdout

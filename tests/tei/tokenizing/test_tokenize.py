import re

import pytest
from editions import run, tei
from hypothesis import given
from hypothesis import strategies as st
from readings import VIEWS

from bifolium._access import Access
from bifolium._diagnostics import Diagnostics
from bifolium.formats.recognise import require_source
from bifolium.tei.prepare.steps import prepare
from bifolium.tei.text.reading import read
from bifolium.tei.text.tokens import Tokens
from bifolium.tei.views import ALL_VIEWS

TAGS = re.compile(rb"</?(?:w|pc)\b[^>]*>")


def as_built(path):
    source = require_source(path, Access(path.parent), Diagnostics())
    prepare(source)
    tokens = Tokens(read(source.root), source.ids)
    ids = [tokens.id(index) for index in range(len(tokens))]
    return [read(source.root, view).lines() for view in ALL_VIEWS], tokens.forms, ids


def tokenise(folder, document, warning=""):
    """The tokenised file, which must read like the original, and be left alone by a second run."""
    before, after = folder / "before.xml", folder / "after.xml"
    before.write_bytes(document.encode() if isinstance(document, str) else document)
    result = run("tokenize", before, "-o", after)
    assert result.exit_code == 0, result.stderr
    if warning is not None:
        assert warning in result.stderr if warning else "left as" not in result.stderr
    assert as_built(after) == as_built(before)
    assert run("tokenize", after).stdout_bytes == after.read_bytes()
    return after.read_bytes()


def body(data):
    """With `<w 1>` for `<w xml:id="w1">`."""
    text = data.decode().partition("<body>")[2].partition("</body>")[0]
    return re.sub(r'xml:id="w(\d+)"', r"\1", text)


@pytest.mark.parametrize(
    ("given_text", "expected"),
    [
        # The elision of Daoust and Marcoux (2006), section 5.
        ("C'est un trou,", "<w 1>C'</w><w 2>est</w> <w 3>un</w> <w 4>trou</w><pc 5>,</pc>"),
        ('ri-\n<lb break="no"/>ver', '<w 1>ri-\n<lb break="no"/>ver</w>'),
        ('end-<lb break="no"/>', '<w 1>end-<lb break="no"/></w>'),
        ('A-<lb break="no"/>B', '<w 1>A</w><pc 2 force="strong">-</pc><lb break="no"/><w 3>B</w>'),
        ("<hi>O</hi>nce <hi>more</hi>", "<w 1><hi>O</hi>nce</w> <hi><w 2>more</w></hi>"),
        ("<hi>a b</hi>c", '<hi><w 1>a</w> <w 2 part="I">b</w></hi><w part="F">c</w>'),
        ("<name>Eva</name>s", '<name><w 1 part="I">Eva</w></name><w part="F">s</w>'),
        ("山川。", "<w 1>山</w><w 2>川</w><pc 3>。</pc>"),
        (
            "a<!-- <x> -->b &#233;t&#xE9; &amp;",
            "<w 1>a<!-- <x> -->b</w> <w 2>&#233;t&#xE9;</w> <w 3>&amp;</w>",
        ),
        ("e\u0301te\u0301 x", "<w 1>e\u0301te\u0301</w> <w 2>x</w>"),
        ("a\n, b", '<w 1>a</w>\n<pc 2 join="no">,</pc> <w 3>b</w>'),
        ("word<del>s</del> <del>no</del>", "<w 1>word<del>s</del></w> <del><w 2>no</w></del>"),
        ("a<note>n.</note> b", "<w 1>a</w><note><w 3>n</w><pc 4>.</pc></note> <w 2>b</w>"),
        (
            "<choice><abbr>dns</abbr><expan>dominus</expan></choice>",
            "<w 1><choice><abbr>dns</abbr><expan>dominus</expan></choice></w>",
        ),
        (
            "<choice><sic>alot</sic><corr>a lot</corr></choice>",
            "<choice><sic><w 3>alot</w></sic><corr><w 1>a</w> <w 2>lot</w></corr></choice>",
        ),
        (
            "<choice><abbr>a<lb/>b</abbr><expan>c</expan></choice>",
            "<choice><abbr><w 2>a</w><lb/><w 3>b</w></abbr><expan><w 1>c</w></expan></choice>",
        ),
        (
            "<mod>\n<add>a </add>\n<add>i</add>\n</mod>t",
            '<mod>\n<add><w 1>a</w> </add>\n<add><w 2 part="I">i</w></add>\n</mod><w part="F">t</w>',
        ),
        (
            "<app><lem>a</lem><rdg>b</rdg></app> c",
            "<app><lem><w 1>a</w></lem><rdg><w 3>b</w></rdg></app> <w 2>c</w>",
        ),
        ("<w xml:id='x'>a b</w> <w n='2' >c</w> d", "<w xml:id='x'>a b</w> <w n='2' 2 >c</w> <w 3>d</w>"),
        ("<anchor xml:id='w1'/>a", "<anchor xml:id='w1'/><w xml:id=\"w1_\">a</w>"),
    ],
)
def test_tags(tmp_path, given_text, expected):
    assert body(tokenise(tmp_path, tei(f"<p>{given_text}</p>"))) == f"<p>{expected}</p>"


def test_a_moved_note_is_tagged_where_it_is_written(tmp_path):
    result = tokenise(tmp_path, tei("<p><note target='#s'>n</note>a <seg xml:id='s'>b</seg> c</p>"))
    assert body(result).startswith("<p><note target='#s'><w 4>n</w></note><w 1>a</w>")


def test_words_without_spaces_stay_without(tmp_path):
    assert body(tokenise(tmp_path, tei("<p>กข</p>"))) == "<p><w 1>ก</w><w 2>ข</w></p>"


def test_a_copy_is_tokenised_through_its_original(tmp_path):
    result = tokenise(tmp_path, tei('<l xml:id="r">la <hi>nef</hi></l><l copyOf="#r"/><l>va</l>'))
    assert body(result).endswith('</l><l copyOf="#r"/><l><w 5>va</w></l>')


@pytest.mark.parametrize(
    ("declared", "encoding"),
    [("UTF-8", "utf-8-sig"), ("ISO-8859-1", "latin-1"), ("windows-1252", "cp1252"), ("UTF-16", "utf-16")],
)
def test_all_else_stays_to_the_byte(tmp_path, declared, encoding):
    document = (
        f"<?xml version='1.0' encoding='{declared}'?>\r\n<?xml-model href='a>b'?>\r\n"
        "<!DOCTYPE TEI [ <!-- it's ] > --> <!ENTITY oe '&#339;'> ]>\r\n"
    ) + tei("<p  rend = 'a>b'\r\n>Le c&oe;ur\r\nrêve<lb></lb></p>")
    written = tokenise(tmp_path, document.encode(encoding))
    expected = document.replace("Le c&oe;ur\r\nrêve", "<w 1>Le</w> <w 2>c&oe;ur</w>\r\n<w 3>rêve</w>")
    assert written == re.sub(r"<w (\d)>", r'<w xml:id="w\1">', expected).encode(encoding)


def test_the_file_s_own_prefix_and_p4_ids(tmp_path):
    prefixed = re.sub("<(/?)", r"<\1t:", tei("<p>a</p>")).replace("xmlns=", "xmlns:t=")
    assert b'<t:w xml:id="w1">a</t:w>' in tokenise(tmp_path, prefixed)
    old = '<TEI.2><teiHeader/><text><body><p><sic corr="the">teh</sic></p></body></text></TEI.2>'
    assert body(tokenise(tmp_path, old)) == '<p><w id="w1"><sic corr="the">teh</sic></w></p>'


def test_included_words_are_counted_and_reported(tmp_path):
    (tmp_path / "part.xml").write_text('<p xmlns="http://www.tei-c.org/ns/1.0">one two</p>')
    result = tokenise(tmp_path, tei('<xi:include href="part.xml"/><p>three</p>'), "an included file")
    assert body(result) == '<xi:include href="part.xml"/><p><w 3>three</w></p>'
    assert '<w xml:id="a2">two</w>' in run("tokenize", tmp_path / "part.xml", "--prefix", "a").stdout


def test_no_tags_where_tei_allows_none(tmp_path):
    result = tokenise(tmp_path, tei("<p><idno>12</idno> a</p>"), "TEI allows no")
    assert body(result) == "<p><idno>12</idno> <w 2>a</w></p>"


def test_other_formats_are_converted_first(edition):
    result = run("tokenize", edition.write("corpus.txt", "**** *a_b\nOne"))
    assert '<milestone unit="a" n="b"/><w xml:id="w1">One</w>' in result.stdout


def test_bad_input_and_usage(edition):
    broken = edition.write("a.xml", tei("\n<p>"))
    result = run("tokenize", broken)
    assert (result.exit_code, result.stdout) == (1, "")
    assert "a.xml:2:" in result.stderr
    sound = edition.write("b.xml", tei("<p>a</p>"))
    assert run("tokenize", sound, "-o", sound).exit_code == 1
    assert run("tokenize", sound, "--prefix", "1 a").exit_code == 2


_LEAVES = st.sampled_from(
    ["a", "Bé", "l'", " ", "\n", ",", "-", "山", "&#233;", "<lb/>", '<lb break="no"/>', "<pb/>", "<!--x-->"]
)
_FRAMES = [
    *(f"<{name}>{{}}</{name}>" for name in ("hi", "del", "add", "note", "name", "expan", "reg", "ex")),
    "<choice><sic>{}</sic><corr>{}</corr></choice>",
    "<app><lem>{}</lem><rdg>{}</rdg></app>",
]
_PHRASES = st.recursive(
    st.lists(_LEAVES, max_size=4).map("".join),
    lambda inner: st.builds(
        lambda frame, texts: texts[0] + frame.format(*texts[1:3]) + texts[3],
        st.sampled_from(_FRAMES),
        st.tuples(inner, inner, inner, inner),
    ),
    max_leaves=10,
)


@given(_PHRASES)
def test_any_markup_keeps_its_bytes_text_and_ids(tmp_path_factory, text):
    document = tei(f"<p>{text}</p>")
    assert TAGS.sub(b"", tokenise(tmp_path_factory.mktemp("any"), document, None)) == document.encode()


@pytest.mark.parametrize("body", [case[0] for case in VIEWS.values()], ids=VIEWS)
def test_every_way_of_encoding_a_reading_reads_the_same_afterwards(tmp_path, body):
    assert b"<w" in tokenise(tmp_path, tei(body), None)


@pytest.mark.parametrize("pattern", ["tei/menota/**/*.xml", "tei/whitman/**/*.xml"])
def test_real_files(tmp_path, corpora, pattern):
    data = min(corpora.glob(pattern)).read_bytes()
    assert TAGS.sub(b"", tokenise(tmp_path, data, None)) == TAGS.sub(b"", data)

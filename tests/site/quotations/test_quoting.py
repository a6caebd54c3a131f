"""What a quotation holds."""

import contextlib

import pytest
from editions import Edition, squeezed, tei, verses
from hypothesis import given
from hypothesis import strategies as st
from lxml import html

from bifolium.site.pipeline import BuildOptions, build_site
from bifolium.site.quotations.built_edition import BuiltEdition
from bifolium.site.quotations.quoting import link, quote
from bifolium.site.quotations.target import QuotationError, parse_target

PLAY = tei(
    "<div><head>Act</head><sp><speaker>Anne</speaker><l>one</l><l>two<note>first note</note></l>"
    "<l><choice><abbr>thr</abbr><expan>three</expan></choice><note>second note</note></l></sp>"
    '<l><app><lem wit="#A">four</lem><rdg wit="#B">vier</rdg></app></l>'
    '<p>before <seg xml:id="s">inside <ref target="left.xml">it</ref></seg> after'
    '<anchor xml:id="end"/></p></div>',
    title="Play",
    source='<listWit><witness xml:id="A"/><witness xml:id="B"/></listWit>',
    attributes='xml:lang="de"',
)
LINES = ["the king rode out", "a lady sang softly", "dogs barked all night", "winter came early"]
SENTENCE = "# sent_id = story-{0}\n1|Birds|_|NOUN|_|_|2|nsubj|_|_\n2|{0}|_|VERB|_|_|0|root|_|_\n\n"
TREEBANK = (SENTENCE.format("sing") + SENTENCE.format("fly")).replace("|", "\t")
LONG = [f"word{number} " + "filler " * 150 for number in range(1, 101)]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("quotations"))
    edition.write("play.xml", PLAY)
    edition.write("birds.conllu", TREEBANK)
    edition.write("left.xml", verses(*LINES))
    edition.write("right.xml", verses(*LINES[:2], *LINES[3:]))
    edition.write("told.xml", tei("<p>The king rode out.</p><p>A lady sang softly. Winter came early.</p>"))
    paragraphs = "".join(f"<p>{text}</p>" for text in LONG)
    edition.write("long.xml", tei(f"<div>{paragraphs}</div><div><p>other</p></div>"))
    edition.write(
        "bifolium.toml",
        '[[parallel]]\nid = "set"\nversions = ["left.xml", "right.xml", "told.xml"]\n'
        'labels = ["L", "R", "T"]',
    )
    found = []
    assert build_site(edition.source, edition.site, BuildOptions(jobs=1, inspect=found.append)).ok
    return BuiltEdition(found[0], edition.site)


def quoted(built, url):
    return quote(built, parse_target(url), "", 1, lambda path, _: f"ROOT/{path}")


def tree(markup):
    return html.fragment_fromstring(markup, "div")


def words(markup):
    return " ".join(squeezed(" ".join(tree(markup).itertext())).split())


@pytest.mark.parametrize(
    ("url", "expected"),
    [
        ("text:play.xml#v1", "Anne one"),
        ("text:play.xml#v2..v4", "Anne two three four"),
        ("text:play.xml?view=diplomatic#v3", "Anne thr"),
        ("text:play.xml#v3?view=diplomatic", "Anne thr"),
        ("text:play.xml?witness=B#v4", "vier"),
        ("text:play#s", "inside it"),
        ("text:play.xml#s..end", "inside it after"),
        ("text:right.xml", "the king rode out a lady sang softly winter came early"),
    ],
)
def test_a_quotation_is_its_range_and_no_more(built, url, expected):
    assert words(quoted(built, url).text) == expected


def test_a_quotation_brings_its_own_notes_and_variants(built):
    quotation = quoted(built, "text:play.xml#v3..v4")
    assert (words(quotation.notes), quotation.title, quotation.place) == ("2 second note", "Play", "3–4")
    assert "vier B" in words(quotation.apparatus)
    whole = tree(quotation.text + quotation.notes + quotation.apparatus)
    inner = {url[1:] for url in whole.xpath(".//@href") if url.startswith("#")}
    assert len(inner) == 4
    assert inner == set(whole.xpath(".//@id"))


def test_notes_can_be_left_out(built):
    quotation = quoted(built, "text:play.xml?notes=no#v3..v4")
    assert (quotation.notes, quotation.apparatus, tree(quotation.text).xpath(".//@id | .//@data-entry")) == (
        "",
        "",
        [],
    )


def test_a_quotation_keeps_its_language_and_its_links(built):
    quotation = quoted(built, "text:play.xml#s")
    assert tree(quotation.text).xpath("div/@lang | .//@href") == ["de", "ROOT/texts/left/index.html"]
    assert quotation.href == "ROOT/texts/play/index.html#s"


def test_a_division_is_followed_over_its_pages(built):
    assert "texts/long/2.html" in built.paths
    assert words(quoted(built, "text:long.xml#d1").text) == squeezed(" ".join(LONG))
    assert words(quoted(built, "text:long.xml#p1.2..p1.99").text) == squeezed(" ".join(LONG[1:99]))


def cells(quotation):
    return [[squeezed(cell.xpath("string(div)")) for cell in row] for row in tree(quotation.text).iter("tr")]


def test_rows_are_quoted_with_the_versions_asked_for(built):
    quotation = quoted(built, "parallel:set?versions=R,L#r2..r3")
    assert tree(quotation.text).xpath(".//thead//bdi/text()") == ["R", "L"]
    assert cells(quotation)[1:] == [["", LINES[1], LINES[1]], ["", "", LINES[2]]]


@pytest.mark.parametrize(
    ("url", "rows"),
    [("left.xml#v2", "2"), ("right.xml#v2..v3", "2–4"), ("told.xml#p2", "2–4"), ("set", "1–4")],
)
def test_rows_are_found_from_the_html_ids_of_a_version(built, url, rows):
    assert quoted(built, f"parallel:{url}").place == rows


@pytest.mark.parametrize(
    ("fragment", "verb"), [("", "sing"), ("#p1", "sing"), ("#2", "fly"), ("#story-fly", "fly")]
)
def test_a_tree_is_found_by_html_id_number_or_name(built, fragment, verb):
    drawing = tree(quoted(built, f"tree:birds.conllu{fragment}").text).find(".//svg")
    assert {"Birds", verb, "nsubj"} <= set(drawing.xpath(".//text/text()"))


@pytest.mark.parametrize(
    ("url", "expected"),
    [
        ("tree:birds.conllu#2", "texts/birds/syntax-1.html#s2"),
        ("text:play.xml", "texts/play/index.html"),
        ("text:long.xml#p1.1..p1.3", "texts/long/1.html#p1.1"),
        ("parallel:right.xml#v3", "parallel/set/index.html#r4"),
        ("parallel:set", "parallel/set/index.html"),
        ("edition:parallel/set/variants.html", "parallel/set/variants.html"),
        ("edition:", "index.html"),
    ],
)
def test_links(built, url, expected):
    assert link(built, parse_target(url)) == expected


@pytest.mark.parametrize(
    ("url", "message"),
    [
        ("text:paly.xml#v1", "did you mean `play.xml`"),
        ("text:play.xml#v3..v1", "#v1 comes before #v3"),
        ("text:long.xml#p1.99..p1.1", "swap them"),
        ("text:play.xml#end", "has no text"),
        ("text:play.xml#A", "link to anything else|stands beside the text"),
        ("text:play.xml?veiw=diplomatic", "did you mean `view`"),
        ("text:play.xml?view=plain", "must be one of normalised"),
        ("text:play.xml?witness=C", "choose one of A, B"),
        ("parallel:sets#r1", "did you mean `set`"),
        ("parallel:set#r1..r9", "no row 9"),
        ("parallel:set#v1", "quoted by rows"),
        ("parallel:set?versions=X", "choose among L, R, T"),
        ("parallel:play.xml#v1", "in no parallel text"),
        ("tree:play.xml", "has no analysed sentence"),
        ("tree:birds.conllu#3", "no analysed sentence is at #3"),
        ("tree:birds.conllu?analysis=x", "choose among"),
        ("edition:index.html", "cannot be quoted"),
    ],
)
def test_a_wrong_target_says_what_to_do(built, url, message):
    with pytest.raises(QuotationError, match=message):
        quoted(built, url)


FRAGMENTS = [
    "play.xml",
    "left",
    "birds.conllu",
    "set",
    "#",
    "..",
    "?",
    "&",
    "v1",
    "r2",
    "r0",
    "s",
    "witness=",
    "A",
    "/",
    "%",
    "\0",
]


@given(st.sampled_from(["text:", "parallel:", "tree:", "edition:"]), st.lists(st.sampled_from(FRAGMENTS)))
def test_any_target_gives_a_quotation_or_a_message(built, scheme, parts):
    with contextlib.suppress(QuotationError):
        assert link(built, parse_target(scheme + "".join(parts))).partition("#")[0] in built.paths
        assert quoted(built, scheme + "".join(parts)).text


def test_a_quotation_must_stand_alone(edition):
    edition.write(
        "about.md", "As in ![this](a.xml#v1).\n\n- ![](a.xml#v1)\n\n> ![](a.xml#v1)\n\n    ![](a.xml#v1)"
    )
    edition.publish(verses("one<note>a note</note>"))
    assert ["paragraph of its own" in one.message for one in edition.report.warnings] == [True]
    figures = edition.page("pages/about.html").find_class("bf-passage")
    assert [figure.getparent().tag for figure in figures] == ["li", "blockquote"]


def test_words_light_up_and_notes_open_in_a_page_of_the_edition(sample, visit):
    page = visit(sample.site / "pages/principles.html")
    page.get_by_text("fenestre").first.hover()
    assert page.locator(".is-linked").all_inner_texts()[:2] == ["fenestre", "fenestre"]
    page.locator(".bf-call").first.click()
    assert "never named" in page.locator(".bf-popover").inner_text()

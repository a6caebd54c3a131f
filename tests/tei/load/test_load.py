import unicodedata

import pytest
from editions import run, tei

TEXT = "Li rois d’Æðelstan, chaï à Liège"
SAVED = {
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16 with a mark": lambda text: ('<?xml version="1.0" encoding="UTF-16"?>' + text).encode("utf-16"),
    "utf-16 without": lambda text: text.encode("utf-16-be"),
    "utf-16 declared as utf-8": lambda text: ('<?xml version="1.0" encoding="UTF-8"?>' + text).encode(
        "utf-16"
    ),
    "declared code page": lambda text: ("<?xml version='1.0' encoding='windows-1252'?>" + text).encode(
        "cp1252"
    ),
    "code page called latin-1": lambda text: ('<?xml version="1.0" encoding="ISO-8859-1"?>' + text).encode(
        "cp1252"
    ),
    "undeclared code page": lambda text: text.encode("cp1252"),
    "utf8 and xml 1.1": lambda text: ('<?xml version="1.1" encoding="utf8"?>' + text).encode(),
    "blank lines first": lambda text: ('\r\n\r\n<?xml version="1.0"?>\r\n' + text).encode(),
    "decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
}


@pytest.mark.parametrize("save", SAVED.values(), ids=SAVED)
def test_a_file_reads_the_same_however_it_was_saved(edition, save):
    edition.write("a.xml", save(tei(f"<p>{TEXT}</p>")))
    assert edition.text("a.xml") == TEXT


def test_a_declared_multibyte_encoding(edition):
    edition.write(
        "a.xml", ('<?xml version="1.0" encoding="Shift_JIS"?>' + tei("<p>三つの宝</p>")).encode("shift_jis")
    )
    assert edition.text("a.xml") == "三つの宝"


@pytest.mark.parametrize(
    ("content", "place", "cause"),
    [
        ("<TEI>\n<text>\n<p></text></TEI>", "3:11", "not well-formed"),
        ("", "1:1", "not well-formed"),
        ('<?xml version="1.0" encoding="runes"?><TEI/>', "1:1", "'runes' is unknown"),
        (b"<TEI>\n\xc3\xa9\xc3\xa9 \xff</TEI>", "2:4", "byte 0xFF"),
        (tei("\n" + "<hi>" * 95 + "</hi>" * 95), "2:1", "nested more than 90"),
        (tei("<hi>" * 5000), "1:", "nested too deeply"),
    ],
    ids=["tags", "empty", "encoding", "byte", "deep", "very deep"],
)
def test_bad_xml_is_named_with_its_place(edition, content, place, cause):
    path = edition.write("a.xml", content)
    result = run("convert", path, "--to", "text")
    assert result.exit_code == 1
    assert result.stderr.startswith(f"{path}:{place}")
    assert cause in result.stderr


def test_p4_becomes_p5(edition):
    page = edition.publish(
        '<TEI.2 lang="la"><teiHeader><fileDesc><titleStmt>'
        "<title>Old</title></titleStmt></fileDesc></teiHeader>"
        '<text><body><div1 id="one">'
        '<p>arma <sic corr="virum">uirnm</sic> <ref target="one">cano</ref></p></div1>'
        "</body></text></TEI.2>"
    )
    assert page.xpath("//article/@lang") == ["la"]
    assert page.xpath("//a[contains(@class, 'tei-ref')]/@href") == ["#one"]
    assert edition.text("a.xml") == "arma virum cano"
    assert edition.text("a.xml", "--view", "diplomatic") == "arma uirnm cano"


def test_p4_may_leave_its_last_end_tags_out(edition):
    edition.publish("<TEI.2><text><group>\n<text><body><p>arma</p></body></text></TEI.2>")
    assert edition.kinds() == ["unclosed-element", "unclosed-element"]
    assert edition.text("a.xml") == "arma"


def test_files_are_recognised_by_content(edition):
    edition.write(
        "custom.TEI", tei("<p>un</p>", "Custom").replace("<TEI ", "<MVN ").replace("</TEI>", "</MVN>")
    )
    edition.write("pom.xml", "<project><name>no edition</name></project>")
    edition.write("README.txt", "Not a witness.")
    edition.write(".hidden/a.xml", "<broken")
    assert edition.build().ok
    assert [link.text for link in edition.page("index.html").cssselect("tbody a")] == ["Custom"]


def test_standard_entities_need_no_dtd_and_others_stay_visible(edition):
    doctype = '<!DOCTYPE TEI SYSTEM "https://example.org/tei.dtd">\n'
    edition.publish(doctype + tei("<p>&eacute;t&eacute; &agr;&OHacgr; &mdash;\n&nasal; <!-- &other; --></p>"))
    assert edition.text("a.xml") == "été αΏ — &nasal;"
    assert [(found.kind, found.location.line) for found in edition.report.warnings] == [
        ("missing-dtd", 1),
        ("unknown-entity", 3),
    ]


def test_local_entities_expand_to_markup_and_win_over_standard_ones(edition):
    edition.write("dtd/signs.dtd", '<!ENTITY % more SYSTEM "more.ent">%more;<!ENTITY para "par">')
    edition.write("dtd/more.ent", '<!ENTITY et "<choice><abbr>⁊</abbr><expan>&eacute;t</expan></choice>">')
    edition.write("chapter.ent", "<p>fin &mdash;</p>")
    doctype = '<!DOCTYPE TEI SYSTEM "dtd/signs.dtd" [<!ENTITY chapter SYSTEM "chapter.ent">]>'
    edition.publish(doctype + tei("<p>&para; &et;</p>&chapter;"))
    assert edition.kinds() == []
    assert edition.text("a.xml") == "par ét fin —"
    assert edition.text("a.xml", "--view", "diplomatic") == "par ⁊ fin —"


def test_the_catalog_maps_remote_addresses_to_files(edition):
    edition.write(
        "bifolium.toml", '[catalog]\n"https://example.org/ent/" = "local"\n"http://x.org/p.xml" = "p.ent"'
    )
    edition.write("local/signs.ent", '<!ENTITY us "ꝰ">')
    edition.write("p.ent", "<p>inclus</p>")
    doctype = '<!DOCTYPE TEI [<!ENTITY % signs SYSTEM "https://example.org/ent/signs.ent">%signs;]>'
    edition.publish(doctype + tei('<p>pl&us;</p><xi:include href="http://x.org/p.xml"/>'))
    assert (edition.kinds(), edition.text("a.xml")) == ([], "plꝰ inclus")


PARTS = '<div xmlns="http://www.tei-c.org/ns/1.0"><p xml:id="un">one</p><p n="2">two</p></div>'


@pytest.mark.parametrize(
    ("include", "text"),
    [
        ('<xi:include href="sub/parts.xml"/>', "one two"),
        ('<xi:include href="sub/parts.xml" xpointer="un"/>', "one"),
        ('<xi:include href="sub/parts.xml" xpointer="element(/1/2)"/>', "two"),
        (
            '<xi:include href="sub/parts.xml" '
            'xpointer="xmlns(t=http://www.tei-c.org/ns/1.0)xpointer(//t:p[@n=(2)])"/>',
            "two",
        ),
        (
            '<p>a <xi:include href="sub/é.txt" parse="text"/> c</p><xi:include href="sub/parts.xml"/>',
            "a <b> c one two",
        ),
        (
            '<xi:include href="https://example.org/x.xml"><xi:fallback>'
            '<xi:include href="sub/parts.xml"/></xi:fallback></xi:include>',
            "one two",
        ),
    ],
)
def test_includes_are_expanded_and_not_published_again(edition, include, text):
    edition.write("sub/parts.xml", PARTS)
    edition.write("sub/é.txt", "<b>")
    edition.publish(tei(include))
    assert (edition.kinds(), edition.text("a.xml"), edition.report.documents) == ([], text, 1)


def test_borrowing_from_a_header_leaves_that_file_published(edition):
    edition.write("b.xml", tei("<p>b</p>", source='<listWit xml:id="all"><witness xml:id="A"/></listWit>'))
    edition.publish(tei("<p>a</p>", source='<xi:include href="b.xml" xpointer="all"/>'))
    assert edition.report.documents == 2


def test_a_missing_include_is_marked_in_the_text(edition):
    page = edition.publish(tei('<p>un\n<xi:include href="lost.xml"/> deus</p>'))
    assert [(found.kind, found.location.line) for found in edition.report.warnings] == [
        ("missing-include", 2)
    ]
    assert "lost.xml" in page.cssselect(".tei-p .bf-missing")[0].text


def test_a_fault_in_an_included_file_names_that_file(edition):
    edition.write("part.xml", '<p xmlns="http://www.tei-c.org/ns/1.0">\n\n<ref target="#none">x</ref></p>')
    edition.publish(tei('<xi:include href="part.xml"/>'))
    assert str(edition.report.warnings[0].location).endswith("part.xml:3:1")


def test_the_members_of_a_corpus_are_documents(edition):
    edition.write("two.xml", tei('<p><ref target="#x">deus</ref></p>', "Two"))
    header = "<teiHeader><fileDesc><titleStmt><title>All</title></titleStmt></fileDesc></teiHeader>"
    page = edition.publish(
        f'<teiCorpus xmlns="http://www.tei-c.org/ns/1.0" xmlns:xi="http://www.w3.org/2001/XInclude">{header}'
        + tei('<p xml:id="x">un</p>', "One", attributes='xml:id="one"')
        + '<xi:include href="two.xml"/></teiCorpus>'
    )
    assert [(a.text, a.get("href")) for a in page.cssselect(".bf-contents a")] == [
        ("One", "../../texts/a.one/index.html"),
        ("Two", "../../texts/a.2/index.html"),
    ]
    assert (
        edition.page("texts/a.2/index.html")
        .cssselect(".tei-ref")[0]
        .get("href")
        .endswith("a.one/index.html#x")
    )

import re

from editions import squeezed, tei
from register_pages import entries, passages

PEOPLE = tei(
    "<listPerson>"
    '<person xml:id="P12"><persName>Zeno <surname>Abel</surname></persName></person>'
    '<person xml:id="P13"><persName>Anna <surname>Young</surname></persName></person></listPerson>'
)


def test_a_constant_prefix_is_recognised_and_a_stray_key_gets_no_entry(edition):
    edition.write("people.xml", PEOPLE)
    edition.publish(
        tei(
            '<pb n="3"/><p>I met <rs type="person" key="12">her brother</rs>.<note>Or <persName ref="#13"/>.'
            '</note></p><p><rs type="person" key="99">his aunt</rs> <rs type="ill" key="12">a sketch</rs></p>'
        )
    )
    assert passages(edition, "people") == {
        "Abel, Zeno": ["I met her brother. p. 3"],
        "Young, Anna": ["Or Anna Young. p. 3, note"],
    }
    assert [one.message for one in edition.report.warnings] == [
        "@key is 99, which no list has; correct it, or add the entry"
    ]


def test_when_most_keys_miss_the_warning_gives_the_setting_that_joins_them(edition):
    edition.write("people.xml", PEOPLE)
    edition.publish(tei('<p><rs type="person" key="db.12">he</rs> <rs key="db.13">she</rs></p>'))
    assert list(entries(edition, "people").values()) == [[], []]
    (warning,) = edition.report.warnings
    edition.write("bifolium.toml", re.search(r"registers\.people = .*", warning.message)[0])
    assert edition.build().ok
    assert edition.kinds() == []
    assert [len(found) for found in entries(edition, "people").values()] == [1, 1]


def test_a_faulty_pattern_is_reported_at_its_line(edition):
    edition.write("a.xml", tei("<p>x</p>"))
    edition.write(
        "bifolium.toml",
        "[registers.people]\nid_pattern = 'P$2'\n[registers.places]\nkey_pattern = '('\nid_pattern = '$1'",
    )
    assert [(error.location.line, error.kind) for error in edition.build().errors] == [
        (2, "config"),
        (4, "config"),
    ]


def test_a_list_that_is_not_in_the_edition_is_one_warning(edition):
    names = "".join(f'<rs type="person" ref="#p{n}">Name{n}</rs> ' for n in range(5))
    edition.write("0.xml", tei('<p><rs type="person" ref="#p0">a friend of his</rs></p>'))
    edition.publish(tei(f"<p>{names}</p>"))
    (warning,) = edition.report.warnings
    assert warning.message.startswith(
        "6 names have no entry in a list of people (p0, p1, p2 and 2 other keys)"
    )
    assert len(entries(edition, "people")["Name0"]) == 2


def test_staff_are_no_mentions_but_a_scribe_is(edition):
    credit = '<respStmt><resp>Work</resp><persName ref="https://example.org/{0}">{0}</persName></respStmt>'
    manuscript = f"<msDesc><msContents><msItem>{credit.format('Scribe')}</msItem></msContents></msDesc>"
    document = tei("<p>x</p>", source=manuscript).replace("</title>", f"</title>{credit.format('Encoder')}")
    page = edition.publish(document)
    assert list(entries(edition, "people")) == ["Scribe"]
    assert page.xpath("//a[. = 'Encoder']/@href") == ["https://example.org/Encoder"]


def test_empty_names_and_references_show_what_they_point_to(edition):
    edition.write("people.xml", PEOPLE)
    edition.write("other/LIT1.xml", tei("<p>x</p>", title="The Psalter"))
    edition.write(
        "places.xml", tei('<listPlace><place xml:id="v"><placeName>Vale</placeName></place></listPlace>')
    )
    names = (
        '<persName key="P12"/>, <orgName ref="orgs/INS1"/>, <ref type="mss" corresp="MS7015"/>, '
        '<ref corresp="LIT1"/>, <title ref="../other/LIT1.xml"/>, <ref corresp="#d"/>, '
        '<relation active="people.xml#P13" name="copied" passive="LIT1"/>'
    )
    based = '<div xml:base="https://example.org/x"><p><rs type="place" ref="#v">V.</rs></p></div>'
    edition.write("works/w.xml", tei(f'<div xml:id="d"><head>Prologue</head><p>{names}</p></div>{based}'))
    assert edition.build().ok
    paragraph = edition.page("texts/works/w/index.html").cssselect(".bf-text .tei-p")[0]
    assert squeezed(paragraph.text_content()).endswith(
        "Zeno Abel, INS1, MS7015, The Psalter, The Psalter, Prologue, Anna Young – copied – The Psalter"
    )
    assert list(entries(edition, "organisations")) == ["INS1"]
    assert passages(edition, "places") == {"Vale": ["V."]}
    assert edition.broken_links() == []

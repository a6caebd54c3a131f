import tomllib

import pytest
from editions import squeezed, tei
from readings import WITNESSES

from bifolium._resources import resource_folder


def shown(page, selector):
    return [squeezed(element.text_content()) for element in page.cssselect(selector)]


@pytest.mark.parametrize(
    ("markup", "text"),
    [
        ('<supplied reason="lost">ab</supplied>', "[ab]"),
        ('<supplied reason="lost" cert="low">ab</supplied>', "[ab?]"),
        ('<supplied reason="omitted">ab</supplied>', "⟨ab⟩"),
        ("<surplus>ab</surplus>", "{ab}"),
        ('<gap reason="lost" quantity="3" unit="character"/>', "[...]"),
        ('<gap reason="illegible" quantity="2" unit="character"/>', ".."),
        ('<supplied reason="lost">a</supplied><gap reason="lost" extent="unknown"/>', "[a – – –]"),
        ('<del rend="erasure">ab</del>', "⟦ab⟧"),
        ("<expan><abbr>D</abbr><ex>is</ex></expan>", "D(is)"),
        ('<gap reason="lost" quantity="15" unit="character" precision="low"/>', "[– ca. 15 –]"),
        ('<gap reason="illegible">\n<desc>•</desc>\n</gap>', "•"),
        ('<del rend="cross-strokes">ab</del>', "⟦ab⟧"),
        ('<handShift new="#m2"/>ab', "(hand 2) ab"),
        ("<choice><unclear>roi</unclear><unclear>loi</unclear></choice>", "roiloi/loi"),
        ('<g ref="https://example.org/signs.xml#leaf"/>', "((leaf))"),
    ],
)
def test_leiden_signs(edition, markup, text):
    assert shown(edition.publish(tei(f'<div type="edition"><ab>{markup}</ab></div>')), ".tei-ab") == [text]


def test_blocks_in_a_paragraph_make_it_a_div(edition):
    page = edition.publish(tei("<p>a<hi><list><item>b</item></list></hi></p><p>c<note><p>d</p></note></p>"))
    assert [(e.tag, e.get("class")) for e in page.cssselect(".bf-text .tei-p, .bf-text .tei-hi")] == [
        ("div", "tei-p"),
        ("div", "tei-hi"),
        ("p", "tei-p"),
    ]


def test_renditions(edition):
    declared = (
        '<encodingDesc><tagsDecl><rendition xml:id="r" scheme="css">color: red; position: fixed</rendition>'
        '<rendition selector="p > foreign">font-weight: bold</rendition></tagsDecl></encodingDesc>'
    )
    body = (
        '<p><hi rend="Italic color(red)">a</hi>'
        '<hi rendition="#r simple:bold" style="font-size: 2em">b</hi><foreign>c</foreign></p>'
    )
    page = edition.publish(tei(body, header=declared))
    assert [(e.get("class"), e.get("style")) for e in page.cssselect(".bf-text .tei-p > span")] == [
        ("tei-hi rend-italic rend-color-red", None),
        ("tei-hi rend-r rend-bold", "color: red; font-size: 2em"),
        ("tei-foreign", "font-weight: bold"),
    ]


@pytest.mark.parametrize(
    ("code", "text", "language", "direction"),
    [
        ("lat", "arma", "la", "ltr"),
        ("syr", "ܬܚܘܝܬܐ", "syr", "rtl"),
        ("ar-Latn", "kitāb", "ar-Latn", "ltr"),
        ("ar", "kitāb", "ar", "ltr"),
        ("ota-arab", "كتاب", "ota-Arab", "rtl"),
        ("Greek", "λόγος", "el", "ltr"),
        ("no such", "x", None, "ltr"),
    ],
)
def test_language_and_direction(edition, code, text, language, direction):
    paragraph = edition.publish(tei(f'<p xml:lang="{code}">{text}</p>')).cssselect(".bf-text .tei-p")[0]
    assert (paragraph.get("lang"), paragraph.get("dir")) == (language, direction)


def test_notes_stand_under_the_text_with_back_links(edition):
    edition.write("remarks.xml", tei('<note target="a.xml#x">from afar</note>'))
    body = '<head>h<note>one<note n="*">inner</note></note></head><p><seg xml:id="x">a</seg> b</p>'
    page = edition.publish(tei(body, after='<standOff><note target="#x">apart</note></standOff>'))
    assert shown(page, ".bf-note") == ["1 one", "* inner", "3 apart", "4 from afar"]
    assert len(page.cssselect(".tei-seg + .bf-call + .bf-call")) == 1
    assert [a.get("href") for a in page.cssselect(".bf-back")] == [f"#bf-call-{n}" for n in range(1, 5)]


def test_a_conventional_apparatus(edition):
    people = '<listPerson><person xml:id="g"><persName>Guiot</persName></person></listPerson>'
    body = (
        '<l n="7"><app><lem wit="#A"><persName ref="#g">Guiot</persName></lem><rdg wit="#B #y">uns <app>'
        '<rdg wit="#B">clers</rdg><rdg wit="#y">hom</rdg>'
        '</app></rdg><rdg wit="#D"/><note>sic</note></app></l>'
        '<l n="8"><anchor xml:id="a"/>a b c d e f g h i<anchor xml:id="b"/></l>'
    )
    apart = '<standOff><listApp><app from="#a" to="#b"><rdg wit="#B">z</rdg></app></listApp></standOff>'
    page = edition.publish(tei(body, source=WITNESSES + people, after=apart))
    assert shown(page, ".bf-apparatus li") == [
        "7 Guiot A] uns (clers B; hom y) B y; om. D sic",
        "8 a b … h i] z B",
    ]
    assert page.cssselect(".bf-apparatus .bf-siglum")[0].get("href") == "#A"
    assert page.cssselect(".bf-text .tei-app a.tei-persName")
    assert shown(page, ".bf-sigla a") == ["A", "B", "C", "D"]
    assert shown(edition.page("texts/a.wit.B/index.html"), ".tei-l") == ["uns clers", "z"]


@pytest.mark.parametrize(
    ("body", "entry"),
    [
        ('<ab><lb n="21"/>a <lb n="22"/><app><lem>b</lem><rdg wit="#B">c</rdg></app></ab>', "22 b] c B"),
        ('<p n="3"><seg n="2"><app><lem>b</lem><rdg wit="#B">c</rdg></app></seg></p>', "3.2 b] c B"),
        ('<l n="10">a</l><app><lem/><rdg wit="#B"><l>c</l></rdg></app>', "after 10 add. c B"),
        ('<p>a<anchor xml:id="a"/><app from="#a" to="#a"><rdg wit="#B">c</rdg></app></p>', "° add. c B"),
        ('<l>a <app><lem wit="#A"/><rdg wit="#B">c</rdg></app></l>', "1 om. A] c B"),
        ('<l>a <app><rdg wit="#A #B">c</rdg></app></l>', "1 c A B] om. cett."),
        ('<l><app><lem>b</lem><rdg wit="#B" hand="#h2">c</rdg></app></l>', "1 b] c B2"),
        ('<l><app><lem><supplied>a</supplied>b</lem><rdg wit="#B">c</rdg></app></l>', "1 [a]b] c B"),
        (
            '<l><app><lem>b</lem><rdg wit="#B">c</rdg><note xml:id="n" target="#r">an</note>'
            '<rdg xml:id="r">d</rdg><note prev="#n" target="#r">(cf. 2)?</note></app></l>',
            "1 b] c B; an d (cf. 2)?",
        ),
    ],
)
def test_an_entry_has_a_number_of_the_text_and_names_what_happened(edition, body, entry):
    assert shown(edition.publish(tei(body, source=WITNESSES)), ".bf-apparatus li") == [entry]


def test_a_lemma_that_is_twice_in_its_line_is_reported(edition):
    entry = '<listApp><app loc="1"><lem>et</lem><rdg wit="#B">ac</rdg></app></listApp>'
    edition.publish(tei(f'<l n="1">et terris et alto</l>{entry}', source=WITNESSES))
    assert ["is 2 times in its line" in found.message for found in edition.report.diagnostics] == [True]


def test_a_witness_has_its_own_page_breaks_and_none_of_the_editors_matter(edition):
    body = '<p>a <pb ed="#A" n="3r"/><anchor xml:id="s"/>b<anchor xml:id="e"/> <pb ed="#B" n="77v"/>c</p>'
    back = '<back><p><app from="#s" to="#e"><rdg wit="#B">x</rdg></app></p><p>Commentary</p></back>'
    page = edition.publish(tei(body, source=WITNESSES).replace("</body>", f"</body>{back}"))
    assert [mark.get("data-n") for mark in page.cssselect(".tei-pb")] == ["A 3r", "B 77v"]
    page = edition.page("texts/a.wit.B/index.html")
    assert [mark.get("data-n") for mark in page.cssselect(".tei-pb:not([data-views=none])")] == ["77v"]
    assert shown(page, ".bf-text") == [edition.text("a.xml", "--witness", "B")] == ["a x c"]


def test_values_from_attributes_stand_apart_from_their_neighbours(edition):
    head = '<head><title>Codex</title><origDate notBefore="0850" notAfter="0900"/></head>'
    page = edition.publish(tei("<p/>", source=f"<msDesc>{head}</msDesc>"))
    assert shown(page, ".tei-msDesc .tei-head") == ["Codex 850–900"]


def test_a_transcript_shows_the_speaker_of_a_block_and_its_timed_tiers(edition):
    spans = '<span from="#t0" to="#t1">yes</span><span from="#t1" to="#t1">indeed</span>'
    block = f'<annotationBlock who="#Ann"><u>ja</u><spanGrp type="en">{spans}</spanGrp></annotationBlock>'
    page = edition.publish(tei(f'<timeline><when xml:id="t0"/><when xml:id="t1"/></timeline>{block}'))
    assert shown(page, ".bf-who, .tei-u, .tei-spanGrp") == ["Ann", "ja", "yes indeed"]
    assert edition.text("a.xml") == "ja"


def test_items_keep_the_editors_numbers(edition):
    page = edition.publish(tei('<list type="ordered"><item n="a">un</item><item n="c">deus</item></list>'))
    assert [item.get("data-n") for item in page.cssselect(".tei-list > .bf-labelled > li")] == ["a", "c"]


def test_an_element_of_another_namespace_is_reported_with_its_prefix(edition):
    edition.publish(tei('<cb:div xmlns:cb="urn:example">a</cb:div>'))
    assert edition.report.diagnostics[0].message.startswith("<cb:div> has no rendering rule")


def test_a_manuscript_description_has_labels_and_values_from_attributes(edition):
    description = (
        "<msDesc><msIdentifier><repository>R</repository></msIdentifier>"
        '<msContents><msItem><locus from="1r" to="3v"/></msItem>'
        "</msContents><physDesc><objectDesc><supportDesc>"
        '<extent><dimensions unit="mm"><height>200</height><width quantity="150"/></dimensions></extent>'
        "<foliation/></supportDesc><layoutDesc>"
        "<layout columns='2'/></layoutDesc></objectDesc></physDesc></msDesc>"
    )
    page = edition.publish(tei("<p/>", source=description))
    assert shown(page, ".tei-msDesc .bf-field") == [
        "RepositoryR",
        "Leaves1r–3v",
        "Extent200 × 150 mm",
        "Columns2",
    ]


def test_speech_and_dictionaries(edition):
    people = '<listPerson><person xml:id="g"><persName>Guiot</persName></person></listPerson>'
    body = (
        '<u who="#g">oui <pause dur="PT2S"/> <vocal><desc>rit</desc></vocal></u>'
        '<entry><form><orth>lai</orth></form><gramGrp><gram value="m."/>'
        '</gramGrp><sense n="1"><def>un <oRef/></def></sense></entry>'
    )
    page = edition.publish(tei(body, source=people))
    assert shown(page, ".tei-u, .tei-entry") == ["Guiotoui (2s) [rit]", "lai m. 1 un ~"]


def test_all_languages_have_the_same_interface_texts():
    def keys(language):
        files = (resource_folder("templates") / "locales" / language).glob("*.toml")
        tables = [tomllib.loads(file.read_text(encoding="utf-8")) for file in files]
        return sorted((k, *(v if isinstance(v, dict) else ())) for table in tables for k, v in table.items())

    assert keys("fr") == keys("en") == keys("de")


def test_a_leaf_and_its_column_share_one_label(edition):
    page = edition.publish(tei('<pb n="12r"/>\n<cb n="a"/><l>un</l><cb n="b"/><l>deus</l>'))
    assert [mark.get("data-n") for mark in page.cssselect(".tei-pb, .tei-cb")] == ["12ra", "", "b"]


def test_a_continued_footnote_is_one_note(edition):
    page = edition.publish(tei('<p>a<note xml:id="n">un</note> b<note prev="#n">deus</note></p>'))
    assert [shown(note, ".tei-note .tei-note") for note in page.cssselect(".bf-note")] == [["deus"]]


def test_only_calls_that_touch_are_separated_by_a_comma(edition):
    page = edition.publish(tei("<p>a<note>1</note> b<note>2</note><note>3</note></p>"))
    assert [call.get("data-follows") for call in page.cssselect(".bf-call")] == [None, None, ""]


def test_a_heading_is_supplied_only_where_it_says_something(edition):
    kinds = {"opener": "Dear", "writingSession": "a", "commentary": "<p> </p>"}
    page = edition.publish(tei("".join(f'<div type="{kind}">{text}</div>' for kind, text in kinds.items())))
    assert shown(page, ".bf-supplied-heading") == ["Writing session"]


def test_a_speech_in_several_verses_has_one_pair_of_marks(edition):
    page = edition.publish(
        tei("<l>dist <q>un</q></l><l><q>deus</q></l><l><q>trois.</q></l><l><q>Non</q></l>")
    )
    assert [one.get("class").split()[1:] for one in page.cssselect("q")] == [
        ["bf-continues"],
        ["bf-continued", "bf-continues"],
        ["bf-continued"],
        [],
    ]


def test_the_items_of_a_citation_are_ready_for_their_commas(edition):
    items = "<author>Bodel <hi>J.</hi> </author><title> Lai </title><date>1200</date>"
    page = edition.publish(tei(f"<listBibl><bibl>{items}</bibl></listBibl>"))
    assert [(one.text_content(), one.get("data-punctuated")) for one in page.cssselect(".tei-bibl > *")] == [
        ("Bodel J.", ""),
        (" Lai", None),
        ("1200", None),
    ]


def test_a_citation_of_pages_and_a_long_address_say_what_they_point_to(edition):
    cited = '<bibl corresp="#NK"><citedRange>150</citedRange></bibl>'
    online = f'<bibl><ptr target="https://example.org/{"x" * 70}/1up"/></bibl>'
    page = edition.publish(tei(f"<p>{cited}</p><p>{online}</p>"))
    assert shown(page, ".bf-text p") == ["NK 150", "example.org/…"]
    assert shown(edition.page("registers/bibliography/index.html"), ".bf-register h2") == ["NK"]


def test_a_document_has_the_language_of_most_of_its_text_and_its_own_title(edition):
    title = '</title><title type="volume">Sermons</title><title>To A<lb/>Arras'
    page = edition.publish(tei('<head>Hi</head><p xml:lang="la">arma</p>', title, attributes='xml:lang="en"'))
    assert page.xpath("//meta[@name='DC.language' or @name='DC.title']/@content") == ["To A / Arras", "la"]


def test_a_text_that_is_there_twice_has_two_headings(edition):
    page = edition.publish(
        tei("<p>un</p>", before="<sourceDoc><surface><line>vn</line></surface></sourceDoc>")
    )
    assert [one.text for one in page.cssselect(".bf-supplied-heading")] == ["Line by line", "Text"]

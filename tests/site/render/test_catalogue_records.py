"""Records of a catalogue of works or manuscripts, which say much by pointers and attributes."""

import pytest
from editions import Edition, squeezed, tei

WORK = """<div type="bibliography" xml:base="https://example.org/">
<listBibl type="editions"><bibl><ptr target="bm:Roe1923Miracles"/></bibl></listBibl>
<listRelation><relation active="LIT1" name="saws:formsPartOf" passive="LIT2"/>
<relation active="LIT2" name="crm:P129_is_about" passive="PRS9"/></listRelation>
<p><ref corresp="LIT2"/></p>
<p><seg xml:lang="de">Verloren.</seg><seg xml:lang="en">Lost.</seg></p></div>
<div type="edition" xml:lang="en"><note>Taken from a manuscript in the library of the abbey.</note>
<ab>ወሀለወት፡ አሐቲ፡ ብእሲት፡ ዘታፈቅር፡ ገይሠ፡ ቤተ፡ ክርስቲያን።</ab></div>"""
TRANSLITERATED = '<div xml:lang="gez"><p>wa-hallawat ahatti beesit za-tafaqqer gayesa</p></div>'
MANUSCRIPT = """<msDesc><msIdentifier><repository>Abbey Library</repository><idno>MS 1</idno></msIdentifier>
</msDesc>"""
LOCATED = """<msDesc><msIdentifier><repository>Abbey<location> <geo>47,5</geo> </location>
<settlement>Valbrune</settlement> <country>France</country></repository></msIdentifier></msDesc>"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("records"))
    edition.write("LIT1.xml", tei(WORK, "Łukasz", attributes='xml:id="LIT1"'))
    edition.write("LIT2.xml", tei(TRANSLITERATED, "Miracles"))
    edition.write("ms.xml", tei("<p>x</p>", "Abbey Library", source=MANUSCRIPT))
    edition.write("z.xml", tei('<p><pb facs="9"/>x</p>', "ʿAbbās", source=LOCATED))
    edition.write("bifolium.toml", 'sort = "title"')
    assert edition.build().ok
    return edition


def test_pointers_and_codes_are_put_into_words(built):
    text = built.page("texts/LIT1/index.html").cssselect(".bf-text")[0]

    def shown(selector):
        return [squeezed(one.text_content()) for one in text.cssselect(selector)]

    assert shown(".bf-list-type, .tei-bibl") == ["editions", "Roe 1923 Miracles"]
    assert shown(".tei-relation") == ["forms part of – Miracles", "Miracles – is about – PRS9"]
    assert "Verloren. Lost." in shown(".tei-p")
    assert text.xpath(".//a[. = 'Miracles']/@href") == ["../../texts/LIT2/index.html"] * 3


def test_titles_sort_as_in_the_registers_and_none_is_only_a_library(built):
    names = [one.text_content() for one in built.page("index.html").cssselect("tbody th a")]
    assert names == ["ʿAbbās", "Abbey Library, MS 1", "Łukasz", "Miracles"]


def test_a_library_is_set_apart_from_its_place(built):
    (library,) = built.page("texts/z/index.html").cssselect(".tei-repository")
    assert squeezed(library.text_content()) == "Abbey (47,5), Valbrune, France"


def test_a_facs_without_a_file_name_is_told_so(built):
    assert any(one.message.startswith("9 names no file;") for one in built.report.warnings)


def test_a_language_that_the_letters_belie_is_reported(built):
    (warning,) = (one for one in built.report.warnings if one.kind == "doubtful-language")
    assert warning.location.file.endswith("LIT1.xml")
    assert warning.message.startswith('xml:lang="en" makes this text English, but')


def test_a_long_list_of_people_is_no_text(edition):
    people = "".join(f'<person xml:id="p{n}"><persName>Abel {n}</persName></person>' for n in range(20))
    people = f"<listPerson>{people}</listPerson>"
    in_header = f"<profileDesc><particDesc>{people}</particDesc></profileDesc>"
    edition.write("body.xml", tei(f"<head>People</head>{people}", "In the body"))
    edition.write("header.xml", tei("<p/>", "In the header", in_header))
    edition.publish(tei("<p>Enter Abel.</p>", "A play", in_header))
    home = edition.page("index.html")
    assert [one.text for one in home.cssselect("tbody th a")] == ["A play"]
    assert [one.text for one in home.cssselect("ul.bf-plain a")] == ["In the body", "In the header"]

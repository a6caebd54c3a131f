"""Pieces of files as the items of a list."""

import re

import pytest
from editions import Edition, run, squeezed, tei

CONFIG = """[[collection]]
id = "poems"
files = "poems.xml"
items = "//lg"
[[collection]]
id = "works"
files = "ms*.xml"
items = "//msItem"
columns = ["author", "date", "folios"]
[collection.fields]
folios = "locus"
[[collection]]
id = "days"
files = "diary.xml"
items = "//div[@type = 'day']"
sort = "-date"
[collection.fields]
title = "head/seg"
nothing = "missing"
"""
CHARTER = (
    '<text n="{}"><front><docDate><date when="{}"/></docDate><head>{}</head></front>'
    '<body><div><p><persName ref="#odo">Odo</persName> dedit</p></div></body></text>'
)


def manuscript(title):
    works = "<msItem><locus>1r</locus><author>Beda</author><title>De temporibus</title></msItem>"
    origin = '<history><origin><origDate when="1100"/></origin></history>'
    return tei("<p/>", title, source=f"<msDesc><msContents>{works}</msContents>{origin}</msDesc>")


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("items"))
    edition.write("bifolium.toml", CONFIG)
    poems = '<lg n="1"><head>Ode &lt;b&gt;</head><l>a</l></lg><lg n="2"><l>First line,</l><l>b</l></lg>'
    edition.write("poems.xml", tei(f'<div n="1">{poems}</div><div n="2">{poems}</div>', "Poems"))
    edition.write("ms1.xml", manuscript("MS 1"))
    edition.write("ms2.xml", manuscript("MS 2"))
    day = '<div type="day"><head><seg>Rain</seg> {}</head><p>x</p></div>'
    days = [day.format(f'<date when="1871-03-0{n}"/>') for n in (1, 2)] + [day.format("")] * 2
    creation = '<profileDesc><creation><date when="1900"/></creation></profileDesc>'
    edition.write("diary.xml", tei("".join(days), "Diary", header=creation))
    charters = CHARTER.format("I", 1201, "Gift of a mill") + CHARTER.format("II", 1207, "Sale of a wood")
    people = (
        '<standOff><listPerson><person xml:id="odo"><persName>Odo</persName></person></listPerson></standOff>'
    )
    cartulary = tei("", "Cartulary", after=people).replace("<body></body>", f"<group>{charters * 2}</group>")
    edition.write("cartulary.xml", cartulary)
    assert edition.build().ok, edition.report.errors
    return edition


def texts(edition, path, xpath):
    return [squeezed(one.text_content()) for one in edition.page(path).xpath(xpath)]


def names(edition, collection):
    return texts(edition, f"collections/{collection}/index.html", "//tbody//th/a")


def contents(edition, name):
    return texts(edition, f"texts/{name}/index.html", "(//ol[@class='bf-contents'])[1]/li")


def test_items_are_named_by_number_and_heading_or_first_line(built):
    poems = ["1.1. Ode <b>", "1.2. First line", "2.1. Ode <b>", "2.2. First line"]
    assert names(built, "poems") == poems
    assert contents(built, "poems") == ["1", *poems[:2], "2", *poems[2:]]
    assert built.broken_links() == []


def test_items_have_their_own_fields_and_those_of_their_document(built):
    assert names(built, "works") == ["De temporibus (MS 1)", "De temporibus (MS 2)"]
    assert texts(built, "collections/works/index.html", "//tbody/tr[1]/td") == ["Beda", "1100", "1r"]
    link = built.page("collections/works/index.html").xpath("//tbody//a/@href")[0]
    target = built.page("texts/ms1/index.html").get_element_by_id(link.partition("#")[2])
    assert "De temporibus" in target.text_content()


def test_names_are_unique_and_an_undated_item_stays_so(built):
    assert names(built, "days") == ["Rain (2 March 1871)", "Rain (1 March 1871)", "Rain [1]", "Rain [2]"]


def test_the_home_page_lists_whole_documents(built):
    assert sorted(texts(built, "index.html", "//tbody//th/a")) == [
        "Cartulary",
        "Diary",
        "MS 1",
        "MS 2",
        "Poems",
    ]


def test_the_texts_of_a_group_are_named_without_configuration(built):
    assert contents(built, "cartulary") == ["I. Gift of a mill (1201)", "II. Sale of a wood (1207)"] * 2
    registers = [path for path in built.site.rglob("*") if path.is_file() and "registers" in path.parts]
    assert any("II. Sale of a wood (1207)" in path.read_text(encoding="utf-8") for path in registers)


def test_a_field_that_finds_nothing_is_reported_at_its_line(built):
    (warning,) = (one for one in built.report.diagnostics if one.kind == "config")
    assert (warning.location.line, "finds nothing in any item" in warning.message) == (19, True)


def test_explain_suggests_items_and_accounts_for_their_fields(built):
    output = squeezed(run("check", built.source, "--explain", "--jobs", "1").stdout)
    assert 'items = "text/group//text[not(group)]"' in output
    assert "Date: found in 2 of 4 pieces." in output


@pytest.mark.parametrize(
    ("xpath", "cause"),
    [("//div[", "is not valid XPath"), ("//p/@n", "must select elements"), ("//dvi", "selects nothing")],
)
def test_a_wrong_xpath_is_reported_at_its_line(edition, xpath, cause):
    edition.write("bifolium.toml", f'[[collection]]\nid = "a"\nfiles = "*.xml"\nitems = "{xpath}"')
    edition.write("a.xml", tei('<p n="1">x</p>'))
    assert [(one.location.line, cause in one.message) for one in edition.build().diagnostics] == [(4, True)]


def test_a_letter_takes_its_fields_from_the_description_that_it_points_to(edition):
    descriptions = "".join(
        f'<correspDesc xml:id="{name}"><correspAction type="sent"><persName>{sender}</persName>'
        f'<date when="{year}"/></correspAction>'
        f'<correspAction type="received"><persName>{recipient}</persName></correspAction></correspDesc>'
        for name, sender, recipient, year in (("c1", "Ann", "Ben", 1801), ("c11", "Ben", "Ann", 1802))
    )
    letters = '<div decls="#c1"><head>First</head></div><div corresp="#c11"><head>Second</head></div>'
    config = 'id = "letters"\nfiles = "a.xml"\nitems = "//div"\n'
    config += 'columns = ["title", "author", "recipient", "date"]'
    edition.write("bifolium.toml", f"[[collection]]\n{config}")
    edition.publish(tei(letters, header=f"<profileDesc>{descriptions}</profileDesc>"))
    rows = edition.page("collections/letters/index.html").xpath("//tbody/tr")
    assert [[squeezed(cell.text_content()) for cell in row] for row in rows] == [
        ["First", "Ann", "Ben", "1801"],
        ["Second", "Ben", "Ann", "1802"],
    ]


def test_a_description_is_found_as_other_pointers_are_and_its_xpath_can_be_pasted(edition):
    descriptions = "".join(
        f'<correspDesc xml:id="c{n}" {pointer}><correspAction type="sent"><date when="180{n}"/>'
        "</correspAction></correspDesc>"
        for n, pointer in enumerate(["", "", "", "", 'corresp="#last"'])
    )
    prefixes = "".join(
        f'<prefixDef ident="{name}" matchPattern="(.+)" replacementPattern="{pattern}"/>'
        for name, pattern in (("id", "#$1"), ("n", "#c$1"))
    )
    header = f"<encodingDesc><listPrefixDef>{prefixes}</listPrefixDef></encodingDesc>"
    pointers = ['decls="#c0"', 'corresp="a.xml#c1"', 'decls="id:c2"', 'decls="n:3"', 'xml:id="last"']
    letters = "".join(f"<div {one}><head>L</head></div>" for one in (*pointers, 'decls="other.xml#c1"'))
    edition.write("a.xml", tei(letters, header=f"{header}<profileDesc>{descriptions}</profileDesc>"))
    config = '[[collection]]\nid = "l"\nfiles = "a.xml"\nitems = "//div"\nsort = "file"\n'
    edition.write("bifolium.toml", config)
    explained = run("check", "--explain", edition.source).stdout
    offered = re.findall(r"(let \$.*?/date): used for 1", " ".join(explained.split()))
    assert len(offered) == 5
    fields = "".join(f'f{n} = "{xpath}"\n' for n, xpath in enumerate(offered))
    columns = 'columns = ["date", "f0", "f1", "f2", "f3", "f4"]'
    edition.write("bifolium.toml", f"{config}{columns}\n[collection.fields]\n{fields}")
    edition.build()
    rows = edition.page("collections/l/index.html").xpath("//tbody/tr")
    years = [re.findall(r"18\d\d", " ".join(cell.text_content() for cell in row[1:])) for row in rows]
    assert years == [[f"180{n}"] * 2 for n in range(5)] + [[]]

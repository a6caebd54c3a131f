"""The files for catalogues and spreadsheets."""

import csv
import json

import pytest
from editions import Edition, tei
from images.scans import scan
from lxml import etree

from bifolium.site.layers.exports.authorities import authority_uris

BASE = "https://example.org/ed/"
NAMES = """<standOff><listPerson>
  <person xml:id="ada"><persName>Ada</persName><idno type="VIAF">12</idno>
  <idno type="GND">11850553x</idno></person>
  <person xml:id="sum"><persName>=1+1;"a"</persName></person></listPerson>
  <listPlace><place xml:id="rio"><placeName>Rio</placeName><location><geo>-22.9 -43.2</geo></location>
  <idno>http://sws.geonames.org/3451190/rio.html</idno></place></listPlace></standOff>"""
LETTERS = {
    "a": """<correspAction type="sent">
      <persName ref="names.xml#ada" evidence="conjecture">A. &amp; Co</persName>
      <placeName key="rio">Rio de J.</placeName><date notBefore="1850-01" notAfter="1850-02-03" cert="low"/>
      </correspAction><correspAction type="received">
      <orgName ref="http://d-nb.info/gnd/2012345-6">Rat</orgName>
      <date>unknown</date></correspAction>""",
    "b": """<correspAction type="sent"><persName type="from" ref="names.xml#ada"/>
      <persName type="to">Bo</persName>
      <date when="1700-02-29" cert="high"/></correspAction>""",
    "c": '<correspAction type="sent"><date when="--05-01"/></correspAction>',
}
SURFACES = (
    '<facsimile><surface xml:id="s" lrx="1" lry="1.4"><graphic url="https://x.org/iiif/2/a/info.json"/></surface>'
    "</facsimile>"
)
PAGES = '<pb n="1r" facs="a b.tif"/><p>un</p><pb facs="https://x.org/b.jpg"/><p>deus</p><pb facs="#s"/>'
SETTINGS = """[exports]
editor = "The editor"
email = "editor@example.org"
publisher = "An archive"
licence = "https://creativecommons.org/licenses/by/4.0/"
date = "2026-03-31"
image_rights = "https://creativecommons.org/licenses/by-sa/4.0/deed.de"
"""


def write_letters(edition):
    edition.write("names.xml", tei("<p/>", "Names", after=NAMES))
    for name, actions in LETTERS.items():
        header = f"<profileDesc><correspDesc>{actions}</correspDesc></profileDesc>"
        edition.write(f"{name}.xml", tei("<p>Dear</p>", f"@{name}", header))


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("exports"))
    write_letters(edition)
    edition.write("a b.tif", scan(400, 640, "TIFF"))
    edition.write("bifolium.toml", f'title = "Ed"\nbase_url = "{BASE}"\n{SETTINGS}')
    edition.publish(tei(PAGES, "Codex", before=SURFACES), "codex.xml")
    return edition


def letters_of(edition):
    def shown(name):
        return " ".join(
            [etree.QName(name).localname, *filter(None, [name.text]), *map("=".join, name.items())]
        )

    return {
        letter.get("ref").removeprefix(BASE): [[shown(name) for name in action] for action in letter]
        for letter in etree.parse(edition.site / "cmif.xml").iter("{*}correspDesc")
    }


def test_letters_have_both_parties_and_the_authorities_of_the_registers(built):
    ada, unknown = (
        "ref=https://d-nb.info/gnd/11850553X",
        "persName Unknown ref=http://correspSearch.net/unknown",
    )
    assert letters_of(built) == {
        "texts/a/index.html": [
            [
                f"persName A. & Co {ada} evidence=conjecture",
                "placeName Rio de J. ref=https://www.geonames.org/3451190",
                "date notBefore=1850-01 notAfter=1850-02-03 cert=low",
            ],
            ["orgName Rat ref=https://d-nb.info/gnd/2012345-6"],
        ],
        "texts/b/index.html": [[f"persName Ada {ada}", "date when=1700-02"], ["persName Bo"]],
        "texts/c/index.html": [[unknown], [unknown]],
    }
    assert "incomplete-cmif" not in built.kinds()


def test_the_index_is_valid(built, corpora):
    schema = etree.RelaxNG(etree.parse(corpora / "cmif/cmi-customization.rng"))
    schema.assertValid(etree.parse(built.site / "cmif.xml"))


def test_fields_make_letters_and_what_is_unknown_is_reported(edition):
    names = '<name>Ada</name><name ref="https://viaf.org/viaf/7">Bo</name>'
    edition.write("a.xml", tei(f'<dateline>{names}<date when="1850-05-01"/></dateline>'))
    settings = f'base_url = "{BASE}"\nfields.author = "//name[1]"\nfields.recipient = "//name[2]"\n'
    edition.write("bifolium.toml", settings)
    assert edition.build(strict=True).ok
    assert "set `editor`, `email`, `publisher`, `licence`" in edition.report.notices[0]
    assert letters_of(edition)["texts/a/index.html"] == [
        ["persName Ada", "date when=1850-05-01"],
        ["persName Bo ref=https://viaf.org/viaf/7"],
    ]
    publication = etree.parse(edition.site / "cmif.xml").find(".//{*}publicationStmt")
    assert [dict(one.attrib) for one in publication[2:]] == [{"notBefore": "1850"}, {"status": "unknown"}]
    edition.write("bifolium.toml", settings + '[exports]\nemail = "a@example.org"\nimage_rights = "free"')
    edition.build()
    assert edition.kinds() == ["config", "incomplete-cmif"]


def test_beacon_links_each_number_to_its_entry(built):
    head, links = (built.site / "beacon.txt").read_text("utf-8").split("\n\n")
    assert head.splitlines()[:3] == ["#FORMAT: BEACON", "#PREFIX: https://d-nb.info/gnd/", "#NAME: Ed"]
    number, _, url = links.strip().split("|")
    assert (number, built.page(url.removeprefix(BASE)).xpath("//article/@id")) == ("11850553X", ["ada"])


def test_tables_are_linked_and_hold_no_formula(built):
    def table(page):
        (url,) = built.page(page).xpath("//a[@download]/@href")
        with (built.site / page).parent.joinpath(url).open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    assert sorted(row["name"] for row in table("registers/people/index.html")) == ['\'=1+1;"a"', "Ada"]
    assert [row["latitude"] for row in table("registers/places/index.html")] == ["-22.9"]
    letter = next(row for row in table("index.html") if row["file"] == "a.xml")
    assert (letter["title"], letter["latest"], letter["url"]) == (
        "'@a",
        "1850-02-03",
        f"{BASE}texts/a/index.html",
    )


def test_a_manifest_states_only_the_sizes_that_are_known(built):
    (listed,) = json.loads((built.site / "iiif-collection.json").read_bytes())["items"]
    manifest = json.loads((built.site / listed["id"].removeprefix(BASE)).read_bytes())
    assert (manifest["id"], manifest["rights"]) == (
        listed["id"],
        "http://creativecommons.org/licenses/by-sa/4.0/",
    )
    canvases = manifest["items"]
    assert [(one["label"]["none"], one["width"], one["height"]) for one in canvases] == [
        (["1r"], 400, 640),
        (["[3]"], 100, 140),
    ]
    local, remote = (canvas["items"][0]["items"][0]["body"] for canvas in canvases)
    assert (built.site / local["id"].removeprefix(BASE)).is_file()
    assert (local["width"], local["format"], canvases[0]["thumbnail"][0]["width"]) == (400, "image/jpeg", 200)
    assert ("width" in remote, remote["service"][0]["@id"]) == (False, "https://x.org/iiif/2/a")
    assert any("such as https://x.org/b.jpg" in notice for notice in built.report.notices)
    assert built.page("texts/codex/index.html").cssselect(".bf-exports a[href$='manifest.json']")


def test_the_editors_own_files_take_the_place_of_the_generated_ones(edition):
    write_letters(edition)
    edition.write("bifolium.toml", 'base_url = "https://example.org/"')
    own = {"cmif.xml": "<own/>", "beacon.txt": "#FORMAT: BEACON", "documents.csv": "a,b"}
    for name, content in own.items():
        edition.write(f"static/{name}", content)
    edition.build()
    assert "static-file" not in edition.kinds()
    assert {name: (edition.site / name).read_text("utf-8") for name in own} == own


def test_nothing_is_written_without_an_address(edition):
    write_letters(edition)
    assert edition.build().notices == ()
    assert [
        path.name for path in edition.site.rglob("*") if path.match("*.csv") or path.match("beacon*")
    ] == []
    assert not (edition.site / "cmif.xml").exists()


@pytest.mark.parametrize(
    ("url", "expected"),
    [
        ("https://lobid.org/gnd/118540238.json", ["https://d-nb.info/gnd/118540238"]),
        ("https://d-nb.info/gnd/(DE-588)4005728-8", ["https://d-nb.info/gnd/4005728-8"]),
        ("https://d-nb.info/gnd/unknown", []),
        ("https://d-nb.info/1045672894", []),
        ("https://example.org/?d-nb.info/gnd/118540238", []),
    ],
)
def test_authorities_are_known_by_their_addresses(url, expected):
    assert authority_uris([url]) == expected

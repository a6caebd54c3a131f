import pytest
from editions import tei
from register_pages import entries

LISTS = """<standOff><listPerson>
<person xml:id="bodel" n="Bodel Jean"><persName><forename>Jean</forename><surname>Bodel</surname></persName>
<birth when="1165"/><death>1210</death><note>Of Arras.</note><idno type="URI">https://example.org/7</idno></person>
<person xml:id="adam"><persName>Ádam</persName></person></listPerson>
<listBibl><bibl xml:id="congés">Les Congés</bibl></listBibl></standOff>"""


def test_names_find_their_entry_by_pointer_key_or_outside_address(edition):
    edition.write("lists.xml", tei("", after=LISTS))
    pointers = ['ref="lists.xml#bodel"', 'ref="#bodel"', 'key="Bodel Jean"', 'ref="https://example.org/7"']
    names = "".join(f"<persName {pointer}>J.</persName>" for pointer in pointers)
    page = edition.publish(tei(f'<p>{names}<ref target="lists.xml#congés">C.</ref></p>'))
    assert edition.kinds() == []
    assert entries(edition, "people") == {
        "Ádam": [],
        "Bodel, Jean 1165–1210": [f"texts/a/index.html#name{n}" for n in ("", "-2", "-3", "-4")],
    }
    assert [len(places) for places in entries(edition, "bibliography").values()] == [1]
    (card,) = {name.get("data-card") for name in page.cssselect("a.tei-persName")}
    assert "Of Arras." in page.get_element_by_id(card).text_content()


def test_names_that_no_list_has_are_indexed_too(edition):
    names = (
        '<placeName key="Arras">A.</placeName><rs type="place" key="Arras">là</rs>'
        '<orgName ref="https://example.org/puy">Le Puy</orgName>'
    )
    edition.publish(tei(f"<p>{names}<persName>nobody</persName></p>"))
    assert {name: len(places) for name, places in entries(edition, "places").items()} == {"Arras": 2}
    assert list(entries(edition, "organisations")) == ["Le Puy"]
    assert not (edition.site / "registers/people").exists()


def test_the_same_id_in_two_plays_is_two_people(edition):
    for name in ("Hector", "Helen"):
        cast = f'<listPerson><person xml:id="h"><persName>{name}</persName></person></listPerson>'
        edition.publish(tei('<p><persName ref="#h">H.</persName></p>', source=cast), f"{name}.xml")
    assert entries(edition, "people") == {n: [f"texts/{n}/index.html#name"] for n in ("Hector", "Helen")}


def listing(*entries):
    return tei("", after=f"<standOff><listPerson>{''.join(entries)}</listPerson></standOff>")


@pytest.mark.parametrize(
    ("content", "heading"),
    [
        ('<persName type="alt">Loris</persName><persName>Hugo</persName>', "Hugo"),
        ('<persName>A</persName><birth notBefore="1873" notAfter="1874"/>', "A * 1873/1874"),
        ('<persName>A</persName><birth when="-0063"/><death when="0014-08-19"/>', "A −63–14"),
        (
            '<persName>A</persName><birth><date when-iso="1862-05-15">15.5.</date><placeName>Wien</placeName>'
            "</birth><death><placeName>Graz</placeName></death>",
            "A * 1862",
        ),
    ],
)
def test_the_heading_of_an_entry(edition, content, heading):
    edition.write("lists.xml", listing(f"<person>{content}</person>"))
    edition.publish(tei("<p>x</p>"))
    assert list(entries(edition, "people")) == [heading]


def test_a_name_may_mean_several_entries_but_none_of_another_kind(edition):
    edition.write(
        "lists.xml",
        listing(*(f'<person xml:id="p{n}" n="{n}"><persName>P{n}</persName></person>' for n in "12")),
    )
    names = (
        '<rs type="pers" key="1 2">we</rs><rs ref="#p1 #p2">us</rs><persName key="#p2">he</persName>'
        '<rs type="work" key="1">Lai</rs><rs type="artwork" key="1">it</rs>'
    )
    edition.publish(tei(f"<p>{names}</p>"))
    assert {name: len(places) for name, places in entries(edition, "people").items()} == {"P1": 2, "P2": 3}


def test_the_urls_of_one_record_make_one_entry(edition):
    addresses = ("https://www.geonames.org/2950159/berlin.html", "http://sws.geonames.org/2950159/")
    edition.publish(tei("".join(f'<p><placeName ref="{one}">Berlin</placeName></p>' for one in addresses)))
    assert [len(places) for places in entries(edition, "places").values()] == [2]


def test_each_page_of_a_long_register_is_known_by_what_sets_it_apart(edition):
    names = ["/anon", *(f"Mueller{n:03}" for n in range(700))]
    edition.write("lists.xml", listing(*(f"<person><persName>{name}</persName></person>" for name in names)))
    edition.publish(tei("<p>x</p>"))
    guide = edition.page("registers/people/index.html").cssselect(".bf-pages a")
    assert [link.text for link in guide] == ["/an", "Mue", "Mueller6"]


def test_a_correspondent_with_two_names_is_one_in_the_list(edition):
    sent = '<correspAction type="sent"><persName key="c">{}</persName></correspAction>'
    for number, name in enumerate(("Brandt", "Weber", "Weber")):
        header = f"<profileDesc><correspDesc>{sent.format(name)}</correspDesc></profileDesc>"
        edition.write(f"{number}.xml", tei("<p>x</p>", header=header))
    assert edition.build().ok
    assert (edition.site / "catalogue.js").read_text().count('"correspondent":["Weber"]') == 3


def test_a_file_that_is_one_person_is_an_entry_and_no_text(edition):
    person = '<person xmlns="http://www.tei-c.org/ns/1.0" xml:id="A1"><persName>Brandt</persName></person>'
    edition.write("A1.xml", person)
    edition.publish(tei('<p><persName key="A1">she</persName></p>'))
    assert [len(places) for places in entries(edition, "people").values()] == [1]
    assert edition.page("texts/A1/index.html").findtext(".//h1") == "Brandt"
    assert "Brandt" not in (edition.site / "catalogue.js").read_text()

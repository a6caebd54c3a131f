from editions import tei
from register_pages import entries


def listing(people):
    return tei(f"<listPerson>{''.join(people)}</listPerson>")


def test_people_are_filed_by_sort_key_sort_and_surname(edition):
    people = [
        '<person sortKey="Quentin"><persName>Blessed Quentin</persName></person>',
        '<person><persName><forename>Anna</forename> <surname sort="2">Costa</surname> '
        '<surname sort="1">Nunes</surname></persName></person>',
        "<person><persName><roleName>Abbot</roleName> <forename>Walter</forename></persName></person>",
        '<person><persName>Gerard</persName><birth notAfter="1510"/><death notBefore="1570"/></person>',
        "<person><persName>Zeno <surname>Abel</surname> II</persName><birth>d. 1836</birth></person>",
        '<person><persName>Æthelred</persName><floruit from="0990" to="1010"/></person>',
    ]
    book = (
        '<listBibl><biblStruct xml:id="b" corresp="https://example.org/b">'
        "<monogr><title>Acts</title><author><forename>Ann</forename>"
        "<surname>Zell</surname></author></monogr></biblStruct></listBibl>"
    )
    edition.write("books.xml", tei(book))
    edition.publish(listing(people))
    assert list(entries(edition, "people")) == [
        "Abel, Zeno, II d. 1836",
        "Æthelred fl. 990–1010",
        "Gerard before 1510 – after 1570",
        "Nunes, Anna Costa",
        "Blessed Quentin",
        "Walter, Abbot",
    ]
    letters = edition.page("registers/people/index.html").cssselect(".bf-letter")
    assert "".join(letter.text for letter in letters) == "AGNQW"
    assert entries(edition, "bibliography") == {"Zell, Ann: Acts": []}


def test_a_long_register_has_few_files_and_keeps_its_former_addresses(edition, visit):
    people = [f'<person xml:id="p{n}"><persName>M{n:03}</persName></person>' for n in range(360)]
    people.append('<person xml:id="abel"><persName>Zeno <surname>Abel</surname></persName></person>')
    edition.write("people.xml", listing(people))
    names = [f'<persName ref="#p{n}">x</persName>' for n in (*range(360), *[0] * 260)]
    edition.publish(tei(f"<p>{' '.join(names)}</p>"))
    folder = edition.site / "registers/people"
    assert sorted(path.name for path in folder.glob("entry/*")) == ["p0.html", "p0~2.html"]
    assert len(list(folder.glob("entries/*"))) == 8
    assert len(edition.page("registers/people/entry/p0~2.html").cssselect(".bf-mentions li")) == 11
    moved = edition.page("registers/people/3.html").get_element_by_id("abel")
    assert moved.get("href") == "index.html#abel"

    page = visit(folder / "3.html", "#abel")
    page.wait_for_url("**/index.html#abel")
    page.goto(f"{(folder / 'index.html').as_uri()}#p359")
    page.wait_for_url("**/2.html#p359")
    page.click("#p359 .bf-count a")
    page.wait_for_function("document.title.startsWith('M359 – People')")
    assert page.locator("h1:visible").all_inner_texts() == ["M359"]
    assert page.locator(".bf-address").text_content().endswith("/people/2.html#p359")

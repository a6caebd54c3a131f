"""The pages that `collate` adds to a parallel set."""

import pytest
from editions import Edition, run, squeezed, tei

BASE = [
    "Oiez seignor un conte bel",
    "dun clerc qui ot un blanc oisel",
    "povres davoir et riches damis",
    "bien sot escrire de memoire",
    "par la fenestre sen entra",
]
CHANGES = {
    "A": {},
    "B": {0: "Oyez seignor un conte bel", 1: "dun clerc qui ot un noir oisel"},
    "C": {1: "dun clerc qui ot un noir oisel", 3: "bien sot de memoire"},
    "D": {2: "povres davoir et mout riches damis", 3: "bien sot escrire dememoire", 4: None},
}
CONFIG = """
[[parallel]]
id = "lay"
versions = ["B.xml", "A.xml", "C.xml", "D.xml", "english.xml"]
collate = "A"
"""


def witness(name):
    lines = [CHANGES[name].get(number, line) for number, line in enumerate(BASE)]
    body = "".join(f"<l>{line}</l>" if line else '<gap reason="lost"/>' for line in lines)
    leaf = '<pb n="1r" facs="https://example.org/c.jpg"/>' * (name == "C")
    return tei(leaf + body.replace("clerc", "<persName>clerc</persName>"), name, attributes='xml:lang="fro"')


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("collation"))
    edition.write("bifolium.toml", CONFIG)
    for name in CHANGES:
        edition.write(f"{name}.xml", witness(name))
    edition.write("english.xml", tei("<l>Hear, lords, a fair tale</l>", attributes='xml:lang="en"'))
    assert edition.build().ok, edition.report.errors
    return edition


def lines(built, row):
    block = built.page("parallel/lay/words/index.html").get_element_by_id(row)
    return [
        " ".join(
            f"{cell.text_content() or '_'}{cell.get('class', '').replace('is-', ':')}"
            + (f"*{cell.get('colspan')}" if cell.get("colspan") else "")
            for cell in line.findall("td")
        )
        for line in block.iter("tr")
    ]


def test_the_five_views_lead_to_each_other(built):
    pages = ["index", "apparatus/index", "words/index", "agreement/index", "agreement/tree"]
    names = ["Parallel text", "Apparatus", "Aligned words", "Agreement", "Tree"]
    for path, name in zip(pages, names, strict=True):
        page = built.page(f"parallel/lay/{path}.html")
        assert page.xpath("//*[@class='bf-tabs']/a/text()") == names
        assert page.xpath("//*[@class='bf-tabs']/a[@aria-current]/text()") == [name]
    assert built.broken_links() == []


def test_the_apparatus_is_that_of_the_command_and_no_document(built):
    files = [built.source / f"{name}.xml" for name in "ABCD"]
    assert (built.site / "parallel/lay/apparatus/lay-collation.xml").read_text("utf-8") == run(
        "collate", *files
    ).stdout
    page = built.page("parallel/lay/apparatus/index.html")
    assert squeezed(page.find_class("bf-text")[0].text_content()).startswith(BASE[0])
    assert "Not collated: english." in page.find_class("bf-caution")[0].text_content()
    assert built.report.documents == 5
    assert not list(built.site.glob("texts/*.wit.*"))


def test_words_stand_under_their_partners(built):
    assert lines(built, "r1")[:2] == ["Oiez seignor un conte bel", "Oyez:spelling seignor un conte bel"]
    assert lines(built, "r2")[2] == "dun clerc qui ot un noir:substance oisel"
    assert lines(built, "r3")[::3] == [
        "povres davoir et _ riches damis",
        "povres davoir et mout:added riches damis",
    ]
    assert lines(built, "r4")[2:] == [
        "bien sot om.:omitted de memoire",
        "bien sot escrire dememoire:spelling*2",
    ]
    assert lines(built, "r5")[3] == "lac.:lacuna*5"


def test_a_word_and_its_entry_lead_to_each_other_and_a_line_to_its_witness(built):
    words, apparatus = (built.page(f"parallel/lay/{view}/index.html") for view in ("words", "apparatus"))
    (cell,) = words.xpath("//td[@id][. = 'noir']")
    entry = apparatus.get_element_by_id(cell[0].get("href").partition("#")[2])
    assert "blanc A D] noir B C" in squeezed(entry.text_content())
    assert entry.find_class("bf-to-words")[0].get("href").endswith(f"words/index.html#{cell.get('id')}")
    text, image = words.xpath("//*[@id='r2']//tr[@data-wit='C']/th/a/@href")
    assert text == "../../../texts/C/index.html#v2"
    assert image.startswith("../../../texts/C/index.html?at=v2#")
    assert built.page("parallel/lay/index.html").xpath("//tr[@id='r2']/th/a[2]/@href") == [
        "words/index.html#r2"
    ]


def test_spelling_is_hidden_at_first_and_the_choice_of_witnesses_holds_for_the_words(built, visit):
    page = visit(built.site / "parallel/lay/apparatus/index.html")
    assert page.locator(".bf-text [data-entry]", has_text="Oiez").count() == 0
    page.click(".bf-variant-choices summary")
    page.check("[value='kind:orthographic']")
    assert page.locator(".bf-text [data-entry]", has_text="Oiez").count() == 1
    page.uncheck("[value='wit:C']")
    page.click(".bf-tabs >> text=Aligned words")
    # A row also counts as hidden while the page has not come yet.
    page.wait_for_selector("#r2 [data-wit=D]")
    page.wait_for_load_state()
    page.wait_for_selector("#r2 [data-wit=C]", state="hidden")
    assert page.locator("#r2 th:visible").all_inner_texts() == ["A base", "B", "D"]
    page.click(".bf-variant-choices summary")
    page.uncheck("[value=agreeing]")
    assert page.locator("#r2 th:visible").all_inner_texts() == ["A base", "B"]


def test_the_editions_own_rules_apply(sample):
    def initial(path):
        return sample.page(path).xpath("//*[@class='bf-text']//*[contains(@class, 'tei-hi')]/@class")[0]

    assert "odd-hi" in initial("texts/witness-a/index.html")
    assert initial("parallel/lay/apparatus/index.html") == initial("texts/witness-a/index.html")

"""The tags that Zotero reads."""

from editions import tei

MANUSCRIPT = "<msDesc><msIdentifier><repository>BnF</repository><idno>fr. 794</idno></msIdentifier></msDesc>"
EDITOR = "<editor><persName><forename>Jan</forename> <surname>van der Meer</surname></persName></editor>"
LETTER = """<profileDesc><correspDesc><correspAction type="sent"><date when="1888"/>
<persName>Vincent Willem <surname>van Gogh</surname></persName></correspAction>
<correspAction type="received"><persName>Bernard, Émile</persName></correspAction>
</correspDesc></profileDesc>"""


def tags(edition, name, *wanted):
    page = edition.page(f"texts/{name}/index.html")
    return ["|".join(page.xpath(f"//meta[@name='{tag}']/@content")) for tag in wanted]


def test_the_kind_and_the_surnames(edition):
    def write(name, people, **parts):
        edition.write(f"{name}.xml", tei("<p>x</p>", **parts).replace("</title>", f"</title>{people}"))

    write("book", f"<author>Chrétien de Troyes</author>{EDITOR}", source=MANUSCRIPT)
    write("manuscript", "<author>Jean Bodel</author>", source=MANUSCRIPT)
    write("letter", EDITOR, header=LETTER)
    edition.write("bifolium.toml", "search = false")
    assert edition.build().ok
    wanted = ("DC.type", "citation_author", "citation_editor", "z.archiveLocation")
    assert tags(edition, "book", *wanted) == [
        "book",
        "Chrétien de Troyes,",
        "van der Meer, Jan",
        "BnF, fr. 794",
    ]
    assert tags(edition, "manuscript", *wanted) == ["manuscript", "Jean Bodel", "", "BnF, fr. 794"]
    assert tags(edition, "letter", *wanted) == ["letter", "van Gogh, Vincent Willem;", "", ""]
    assert tags(edition, "letter", "z.extra") == ["editor: van der Meer || Jan\nrecipient: Bernard || Émile"]
    edition.write("bifolium.toml", 'search = false\ncite_as = "book"')
    assert edition.build().ok
    assert tags(edition, "letter", "DC.type", "citation_editor") == ["book", "van der Meer, Jan"]

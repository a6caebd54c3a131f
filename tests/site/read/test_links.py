"""The members of a corpus are files of their own, with their own ids and images."""

from editions import squeezed, tei
from images.scans import scan

CORPUS = (
    '<teiCorpus xmlns="http://www.tei-c.org/ns/1.0" xmlns:xi="http://www.w3.org/2001/XInclude">'
    '<xi:include href="a/t.xml"/><xi:include href="b/t.xml"/></teiCorpus>'
)


def member(name, other):
    body = (
        f'<pb facs="leaf.png"/><p xml:id="p"><anchor xml:id="n"/><persName ref="#who">he</persName> '
        f'<ref target="../{other}/t.xml#p">there</ref> <ref target="../{other}/t.xml">all</ref></p>'
        f'<u who="#who">yes</u><div type="notes"><note target="#n">on {name}</note></div>'
    )
    people = f'<listPerson><person xml:id="who"><persName>{name.upper()}</persName></person></listPerson>'
    return tei(body, source=people)


def test_pointers_stay_in_their_member(edition):
    edition.write("all.xml", CORPUS)
    for name, other in ("ab", "ba"):
        edition.write(f"{name}/t.xml", member(name, other))
        edition.write(f"{name}/leaf.png", scan(ord(name), 1))
    assert (edition.build().diagnostics, edition.broken_links()) == ((), [])
    for number, name, there in ((1, "a", "all.2/index.html#p-2"), (2, "b", "all.1/index.html#p")):
        page = edition.page(f"texts/all.{number}/index.html")
        shown = [squeezed(one.text_content()) for one in page.cssselect(".bf-who, .bf-note, .bf-card-title")]
        assert shown == [name.upper(), f"1 on {name}", name.upper()]
        links = [link.get("href").removeprefix("../../texts/") for link in page.cssselect(".tei-ref")]
        assert links == [there, there.partition("#")[0]]
        (image,) = page.cssselect(".bf-facsimiles img")
        assert (edition.site / image.get("src").removeprefix("../../")).read_bytes() == scan(ord(name), 1)
        assert page.cssselect(".bf-supplied-heading") == []


def test_an_undeclared_prefix_is_reported_and_a_urn_is_not(edition):
    edition.publish(tei('<p><ref target="bib:Roe">Roe</ref> <ref target="urn:cts:latinLit:a">a</ref></p>'))
    (warning,) = edition.report.warnings
    assert warning.message.startswith("@target points to bib:Roe, which has a prefix that no prefixDef")

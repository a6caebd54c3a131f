"""A row of a parallel text opens each version's image at its place."""

from editions import tei
from images.scans import scan

LINES = ["li rois fu a la cort", "la dame vint el bois", "un chevalier la vit", "et puis si s’en ala"]
ZONES = "".join(f'<zone xml:id="z{n}" ulx="0" uly="{n}0" lrx="90" lry="{n}9"/>' for n in (1, 2, 3))
SURFACE = f'<facsimile><surface xml:id="s"><graphic url="1.png"/>{ZONES}</surface></facsimile>'
PLACE = "substring-after(a[@class='bf-to-image']/@href, '#bf-')"


def test_rows_open_the_zone_or_else_the_page(edition, visit):
    for name in "12":
        edition.write(f"{name}.png", scan())
    zoned = '<pb facs="#s"/><l facs="#z1">{}</l><l><lb facs="#z2"/>{}</l><l><lb/>{}</l><pb/><l>{}</l>'
    edition.write("a.xml", tei(zoned.format(*LINES), "A", before=SURFACE))
    edition.write("b1.xml", tei("<l>{}</l><l>{}</l>".format(*LINES), "B"))
    edition.write(
        "b2.xml", tei('<pb facs="1.png"/><l>{2}</l><pb facs="2.png"/><l>{3}</l>'.format(*LINES), "C")
    )
    witnesses = '<listWit><witness xml:id="P"/><witness xml:id="Q"/></listWit>'
    critical = (
        '<pb ed="#P" facs="1.png"/><l>{}</l><pb ed="#Q" facs="2.png"/><l>{}</l><l>{}</l>'
        '<l>{} <app><lem wit="#P">tost</lem><rdg wit="#Q">donc</rdg></app></l>'
    )
    versions = '["a.xml", ["b1.xml", "b2.xml"], "c.xml#P", "c.xml#Q"]'
    edition.write("bifolium.toml", f'[[parallel]]\nid = "s"\nversions = {versions}\nword_links = false')
    edition.publish(tei(critical.format(*LINES), "D", source=witnesses), "c.xml")
    rows = edition.page("parallel/s/index.html").cssselect(".bf-parallel tbody tr")
    assert [[cell.xpath(PLACE) for cell in row[1:]] for row in rows] == [
        ["z1", "", "leaf-1", ""],
        ["z2", "", "leaf-1", "leaf-2"],
        ["leaf-1", "leaf-1", "leaf-1", "leaf-2"],
        ["", "leaf-2", "leaf-1", "leaf-2"],
    ]

    page = visit(edition.site / "parallel/s/index.html")
    page.click("#r2 [data-version='0'] .bf-to-image")
    page.wait_for_selector("polygon.is-lit[points^='0,20']")
    page.goto((edition.site / "texts/b2/index.html").as_uri() + "?at=v1#bf-leaf-1")
    page.wait_for_selector("#bf-leaf-1.is-current")

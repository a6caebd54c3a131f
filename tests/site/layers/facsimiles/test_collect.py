"""Which image stands beside a page."""

import pytest
from editions import tei
from images.scans import scan


def images(page):
    return [image.get("src").rpartition("/")[2] for image in page.cssselect(".bf-facsimiles img")]


@pytest.mark.parametrize(
    ("before", "body"),
    [
        (
            '<facsimile><surface xml:id="s"><graphic url="a.tif"/><graphic url="small.png" rend="thumbnail"/>'
            '<graphic url="leaf.png"/></surface></facsimile>',
            '<pb facs="#s"/>',
        ),
        (
            '<facsimile xml:id="f"><surface><graphic url="leaf.png"/><zone xml:id="z" points="0,0 1,0 1,1"/>'
            "</surface></facsimile>",
            '<pb facs="#f"/><l facs="#z">un</l>',
        ),
        (
            '<facsimile><surface xml:id="s"><graphic url="leaf.png"/></surface></facsimile>',
            '<pb corresp="#s"/>',
        ),
    ],
)
def test_a_page_break_finds_its_one_full_image(edition, before, body):
    for name in ("a.tif", "small.png", "leaf.png"):
        edition.write(name, scan())
    page = edition.publish(tei(f"{body}<p>x</p>", before=before))
    assert (images(page), len(page.cssselect("a.tei-pb"))) == (["leaf.png"], 1)


def test_letter_case_does_not_lose_an_image_and_a_warning_names_its_cause(edition):
    edition.write("p3.jpg", scan(kind="JPEG"))
    edition.write("p4.psd", "")
    page = edition.publish(tei('<pb facs="P3.JPG"/><p>x</p><pb facs="p4.psd"/><pb facs="p5.jpg"/>'))
    assert [name.lower() for name in images(page)] == ["p3.jpg"]
    assert [found.message.partition(";")[0] for found in edition.report.diagnostics] == [
        "p4.psd is not of a kind that browsers show",
        "p5.jpg is missing",
    ]


def drawn(page):
    """For each image, its viewBox and the text and outline of each zone that lights some text."""
    texts = {
        name: (mark.text_content() or mark.tail).strip()
        for mark in page.cssselect(".bf-text [data-zone]")
        for name in mark.get("data-zone").split()
    }
    return [
        (
            svg.get("viewbox"),
            {texts[name]: one.get("points") for one in svg if (name := one.get("data-zone")) in texts},
        )
        for svg in page.cssselect(".bf-leaf svg")
    ]


def test_zones_are_tied_from_either_side_and_placed_in_the_coordinates_of_the_image(edition):
    edition.write("p.png", scan(50, 70))
    box = 'ulx="1" uly="2" lrx="3" lry="4"'
    surfaces = f"""<facsimile>
      <surface start="#p1" lrx="200" lry="300"><graphic url="p.png"/>
        <zone start="#a" {box}/><zone corresp="#b" {box}/><zone xml:id="linked" {box}/>
        <zone xml:id="ratio" ulx="1/10" uly=".5" lrx="3.0E-1" lry="1234567"/>
        <zone xml:id="bad" ulx="1/0" lrx="3" lry="4"/>
        <zone ulx="100" uly="200" lrx="200" lry="300"><surface lrx="10" lry="10">
          <zone xml:id="slip" ulx="1" uly="1" lrx="9" lry="3"/></surface></zone>
        <surface lrx="10" lry="10"><zone xml:id="loose" {box}/></surface>
      </surface>
      <surface xml:id="s" lrx="400" lry="600">
        <zone points="100,100 300,100 300,400 100,400"><graphic url="p.png"/></zone></surface>
      <surface xml:id="t" facs="p.png" lrx="9" lry="8"><zone xml:id="plain" {box}/></surface>
    </facsimile><standOff><link target="#linked #c"/></standOff>"""
    body = (
        '<pb xml:id="p1"/><l xml:id="a">a</l><p><lb xml:id="b"/>b</p><l xml:id="c">c</l>'
        + "".join(f'<l facs="#{name}">{name}</l>' for name in ("ratio", "bad", "slip", "loose"))
        + '<pb facs="#s"/><p>x</p><pb facs="#t"/><l facs="#plain">d</l>'
        + '<pb facs="p.png"/><l facs="1,2,2,2">e</l><l facs="p.png#xywh=1,2,2,2">f</l>'
        + '<pb/><l facs="1,2,2,2">g</l><l facs="1,2,2,2">h</l>'
    )
    outline = "1,2 3,2 3,4 1,4"
    on_first = {"ratio": "0.1,0.5 0.3,0.5 0.3,1234567 0.1,1234567", "slip": "110,210 190,210 190,230 110,230"}
    assert drawn(edition.publish(tei(body, before=surfaces))) == [
        ("0 0 200 300", dict.fromkeys("abc", outline) | on_first),
        ("100 100 200 300", {}),
        ("0 0 9 8", {"d": outline}),
        ("0 0 50 70", dict.fromkeys("ef", outline)),
    ]
    assert [found.kind for found in edition.report.diagnostics] == ["bad-zone"] * 3


def test_what_browsers_cannot_show_is_linked_and_reported(edition):
    canvas, tiff = "https://x.org/iiif/book/canvas/f1", "https://x.org/1.tif"
    edition.write("p.png", scan())
    edition.write(
        "b.xml",
        tei(
            f'<figure><graphic url="{tiff}"/></figure>',
            before=f'<facsimile><graphic url="{tiff}?b"/></facsimile>',
        ),
    )
    page = edition.publish(tei(f'<pb n="1" facs="p.png"/><p>x</p><pb n="2" facs="{canvas}"/><p>y</p>'))
    assert images(page) == ["p.png"]
    assert (
        page.cssselect("a.tei-pb")[1].get("href") == page.cssselect("figcaption a")[1].get("href") == canvas
    )
    other = edition.page("texts/b/index.html")
    assert other.cssselect("main img, .bf-facsimiles") == []
    assert [link.get("href") for link in other.cssselect("main a[href*='.tif']")] == [tiff, f"{tiff}?b"]
    assert sorted(found.message.split(",")[0].partition(" ")[2] for found in edition.report.diagnostics) == [
        "is a IIIF canvas",
        *["is not of a kind that browsers show"] * 2,
    ]

"""Which image stands beside a page."""

import pytest
from editions import tei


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
        edition.write(name, name)
    page = edition.publish(tei(f"{body}<p>x</p>", before=before))
    assert (images(page), len(page.cssselect("a.tei-pb"))) == (["leaf.png"], 1)


def test_letter_case_does_not_lose_an_image_and_a_warning_names_its_cause(edition):
    edition.write("p3.jpg", "")
    edition.write("p4.tif", "")
    page = edition.publish(tei('<pb facs="P3.JPG"/><p>x</p><pb facs="p4.tif"/><pb facs="p5.jpg"/>'))
    assert [name.lower() for name in images(page)] == ["p3.jpg"]
    assert [found.message.partition(";")[0] for found in edition.report.diagnostics] == [
        "p4.tif is not of a kind that browsers show",
        "p5.jpg is missing",
    ]

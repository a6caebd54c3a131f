"""What the sample edition shows, where no other test looks at it."""


def test_the_flyleaves_are_one_document_on_the_canvases_of_a_saved_manifest(sample):
    front = sample.page("texts/flyleaves/front/index.html")
    assert front.xpath("//a[@rel = 'next']/@href")[0].endswith("back/index.html")
    (image,) = front.xpath("//main//img/@src")
    assert (sample.site / "texts/flyleaves/front" / image).resolve().name == "front.svg"
    rows = sample.page("collections/manuscripts/index.html").xpath("//tbody/tr")
    assert sum("lyleaves" in row.text_content() or "lyleaf" in row.text_content() for row in rows) == 1


def test_the_home_page_has_a_template_of_its_own(sample):
    assert sample.page("index.html").xpath("//footer/p/cite/text()") == ["The Lay of the Two Leaves"]

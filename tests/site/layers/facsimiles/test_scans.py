"""Local images: their copies, their faults, the sheet of thumbnails, and zooming."""

from urllib.parse import unquote
from zipfile import ZipFile

import pytest
from editions import Edition, run, snapshot, tei
from images.scans import encoded, only_header, scan
from PIL import Image

from bifolium.site.render.image_job import ConvertImage

SURFACE = (
    '<facsimile><surface xml:id="s"><graphic url="a.tif"/><graphic url="small.png" rend="thumbnail"/>'
    '<zone xml:id="z" ulx="300" uly="450" lrx="600" lry="900"/></surface></facsimile>'
)
NAMES = ["b.jpg", "book.tif#page=2", "book.tif", "cut.jp2", "empty.tif", "../master.tif", "huge.png", "0007"]
SETTINGS = '[images]\nscreen_size = 450\nmax_megapixels = 2\naddresses."00{n}" = "scans/{n}.png"\n'


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("scans"))
    pages = {"save_all": True, "append_images": [Image.new("L", (30, 20))]}
    files = {
        "a.tif": scan(1200, 1500, "TIFF"),
        "b.jpg": scan(900, 600, "JPEG"),
        "small.png": scan(4, 5),
        "book.tif": encoded(Image.new("L", (20, 30)), "TIFF", **pages),
        "cut.jp2": scan(40, 50, "JPEG2000")[:-30],
        "empty.tif": b"",
        "../master.tif": scan(kind="TIFF"),
        "huge.png": only_header(60_000, 60_000),
        "scans/07.png": scan(),
        "bifolium.toml": SETTINGS,
    }
    for name, content in files.items():
        edition.write(name, content)
    body = (
        '<pb n="1r" facs="#s"/><l facs="#z">un</l><figure><graphic url="a.tif"/></figure>' + "<l>et</l>" * 20
    )
    edition.publish(tei(body + "".join(f'<pb facs="{name}"/><l>deus</l>' for name in NAMES), before=SURFACE))
    return edition


def described(edition, url):
    with Image.open(edition.site / "texts/a" / unquote(url)) as image:
        return url.split("/", 4)[4], image.size


def test_pages_show_reduced_copies_and_link_to_the_full_ones(built):
    page = built.page("texts/a/index.html")
    assert [described(built, url) for url in page.xpath("//aside//img/@src")] == [
        ("screen/a.jpg", (360, 450)),
        ("screen/b.jpg", (450, 300)),
        ("full/book-2.jpg", (30, 20)),
        ("full/book.jpg", (20, 30)),
        ("full/cut.jpg", (40, 50)),
        ("07.png", (200, 300)),
    ]
    links = page.xpath("//figcaption/a/@href")
    assert [described(built, url) for url in links[:2]] == [
        ("full/a.jpg", (1200, 1500)),
        ("b.jpg", (900, 600)),
    ]
    assert links[-2].endswith("/huge.png")
    assert page.xpath("//article//a[img]/@href") == links[:1]
    assert page.xpath("//aside//svg/@viewbox") == ["0 0 1200 1500"]


def test_a_book_has_the_converted_figure(built, tmp_path):
    run("convert", built.source / "a.xml", "--to", "epub", "-o", tmp_path / "a.epub")
    with ZipFile(tmp_path / "a.epub") as book:
        assert [Image.open(book.open(name)).size for name in book.namelist() if "images/" in name] == [
            (360, 450)
        ]


def test_faults_are_warnings(built):
    assert sorted((found.kind, found.message.split()[0]) for found in built.report.warnings) == [
        ("bad-image", "cut.jp2"),
        ("bad-image", "empty.tif"),
        ("image-too-large", "huge.png"),
        ("missing-image", "../master.tif"),
        ("multi-page-image", "book.tif"),
    ]


def test_the_sheet_leads_to_each_image(built):
    assert built.page("texts/a/index.html").cssselect(".bf-tools a[href$='images.html']")
    links = built.page("texts/a/images.html").cssselect(".bf-thumbnails a")
    assert [link.text_content().strip() for link in links] == ["1r", "[2]", "[3]", "[4]", "[5]", "[6]"]
    assert described(built, links[0].find("img").get("src")) == ("thumbnail/a.jpg", (256, 320))
    assert links[1].get("href").endswith("index.html#bf-leaf-2")


def test_conversion_outlasts_other_settings_but_not_a_new_scan(edition, monkeypatch):
    converted, run = [], ConvertImage.run

    def counting(job, context) -> None:
        converted.append(job.name)
        run(job, context)

    monkeypatch.setattr(ConvertImage, "run", counting)
    edition.write("a.tif", scan(kind="TIFF"))
    edition.publish(tei('<pb facs="a.tif"/><p>un</p>'))
    before = snapshot(edition.site / "media")
    edition.write("bifolium.toml", 'title = "New"')
    edition.build()
    assert (converted, snapshot(edition.site / "media")) == (["a.tif"], before)
    edition.write("a.tif", scan(20, 20, "TIFF"))
    edition.build()
    assert snapshot(edition.site / "media") != before


def test_wrong_settings_are_named(edition):
    edition.write("bifolium.toml", '[images]\nscreen_size = 0\n[images.addresses]\n"{a}.tif" = "{b}.jpg"')
    assert [found.location.line for found in edition.build().errors] == [2, 4]


def test_zooming_loads_the_full_resolution_and_keeps_zones_in_place(built, visit):
    page = visit(built.site / "texts/a/index.html", has_touch=True)
    image, leaf = page.locator("#bf-leaf-1 img"), page.locator("#bf-leaf-1 .bf-leaf")
    page.wait_for_function("document.querySelector('#bf-leaf-1 img').naturalWidth === 360")

    def box():
        whole, zone = image.bounding_box(), page.eval_on_selector("polygon", "e => e.getBoundingClientRect()")
        place = (zone["x"] - whole["x"]) / whole["width"], (zone["y"] - whole["y"]) / whole["height"]
        assert (*place, zone["width"] / whole["width"]) == pytest.approx((0.25, 0.3, 0.25), abs=0.01)
        return whole

    start = box()
    page.click(".bf-zoom [value=in]")
    page.wait_for_function("document.querySelector('#bf-leaf-1 img').naturalWidth === 1200")
    assert box()["width"] == pytest.approx(1.6 * 360, abs=1)
    leaf.press("+")
    before = box()
    leaf.press("ArrowDown")
    leaf.hover()
    page.mouse.down()
    page.mouse.move(start["x"] + 200, start["y"] + 225)
    page.mouse.up()
    assert (box()["x"] - before["x"], box()["y"] - before["y"]) == pytest.approx((20, -80), abs=2)
    page.mouse.wheel(0, -160)
    page.wait_for_function("document.querySelector('#bf-leaf-1 img').width > 1400")
    leaf.press("0")
    page.wait_for_function("document.querySelector('#bf-leaf-1 img').naturalWidth === 360")
    assert box() == start

    touch = page.context.new_cdp_session(page)
    for kind, spread in (("touchStart", 30), ("touchMove", 60), ("touchMove", 90)):
        points = [{"x": start["x"] + 180 + sign * spread, "y": start["y"] + 200} for sign in (-1, 1)]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    page.wait_for_function("document.querySelector('#bf-leaf-1 img').width > 1000")
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    page.click(".bf-zoom [value=enlarge]")
    assert box()["height"] > 750
    page.keyboard.press("Escape")
    assert (box(), page.blocked) == (start, [])

    page.evaluate("location.hash = [...document.querySelectorAll('aside figure')].at(-1).id")
    page.wait_for_selector(".is-current img[src$='07.png']")
    assert page.locator(".bf-facsimiles").bounding_box()["y"] >= -1

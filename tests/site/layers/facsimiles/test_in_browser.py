import json
import struct
import threading
import zlib
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from editions import tei

IMAGE_IS_SHOWN = "document.querySelector('.is-current img')?.naturalWidth === 200"


def png(width=200, height=300):
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    header = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0))
    pixels = chunk(b"IDAT", zlib.compress((b"\0" + b"\xcc" * width) * height))
    return b"\x89PNG\r\n\x1a\n" + header + pixels + chunk(b"IEND", b"")


@pytest.fixture
def iiif():
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            server.asked.append(self.path)
            information = {"@context": "http://iiif.io/api/image/2/context.json", "@id": server.address}
            information |= {"protocol": "http://iiif.io/api/image", "width": 200, "height": 300}
            information |= {
                "profile": ["http://iiif.io/api/image/2/level1.json"],
                "tiles": [{"width": 256, "scaleFactors": [1, 2]}],
            }
            self.send_response(200)
            self.send_header("Access-Control-Allow-Origin", "*")
            self.end_headers()
            self.wfile.write(json.dumps(information).encode() if self.path.endswith(".json") else png())

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.asked, server.address = [], f"http://127.0.0.1:{server.server_port}/iiif/leaf"
        threading.Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
        yield server
        server.shutdown()


def test_the_image_follows_the_page_breaks(edition, visit):
    for name in "12":
        edition.write(f"img/{name} r.png", png())
    filler = "<l>un vers</l>" * 60
    edition.publish(tei("".join(f'<pb n="{n}r" facs="img/{n}%20r.png"/>{filler}' for n in "12")))
    page = visit(edition.site / "texts/a/index.html")
    assert page.inner_text("figure:visible figcaption").strip() == "Facsimile 1r"
    page.wait_for_function(IMAGE_IS_SHOWN)
    page.locator("#v100").scroll_into_view_if_needed()
    page.wait_for_selector("figure:visible:has-text('2r')")


def test_zones_and_lines_light_each_other(edition, visit):
    edition.write("leaf.png", png())
    surface = (
        '<facsimile><surface xml:id="s" ulx="0" uly="0" lrx="20" lry="30"><graphic url="leaf.png"/>'
        '<zone xml:id="z1" ulx="0" uly="0" lrx="20" lry="10"/>'
        '<zone xml:id="z2" points="0,10 20,10 20,20 0,20"/>'
        "</surface></facsimile>"
    )
    edition.publish(
        tei('<pb facs="#s"/><l facs="#z1">un</l><p><lb facs="#z2"/><hi>deus</hi></p>', before=surface)
    )
    page = visit(edition.site / "texts/a/index.html")
    page.wait_for_function(IMAGE_IS_SHOWN)
    page.hover("polygon >> nth=0")
    assert page.inner_text(".bf-text .is-lit") == "un"
    page.hover(".tei-hi")
    assert page.get_attribute("polygon.is-lit", "points") == "0,10 20,10 20,20 0,20"


def test_iiif_zooms_with_a_local_viewer(edition, visit, iiif, node_modules):
    edition.write(
        "osd.js", (node_modules / "openseadragon/build/openseadragon/openseadragon.min.js").read_bytes()
    )
    edition.write("bifolium.toml", 'openseadragon = "osd.js"')
    edition.publish(tei(f'<pb facs="{iiif.address}/info.json"/><p>un</p>'))
    assert iiif.asked == []
    page = visit(edition.site / "index.html")
    with page.expect_response(lambda response: response.url.endswith(".jpg") and "1000," not in response.url):
        page.goto((edition.site / "texts/a/index.html").as_uri())
    page.wait_for_selector(".is-zoomable canvas")
    zoom = "OpenSeadragon.getViewer(document.querySelector('.bf-leaf')).viewport"
    page.click(".bf-zoom [value=out]")
    page.wait_for_function(f"{zoom}.getZoom() < {zoom}.getHomeZoom()")
    assert page.blocked == []


def test_the_pinned_viewer_is_the_released_one_and_only_iiif_pages_ask_for_it(
    edition, visit, iiif, node_modules
):
    edition.write("plain.xml", tei("<p>un</p>"))
    edition.publish(tei(f'<pb facs="{iiif.address}/full/max/0/default.jpg"/><p>un</p>'))
    page = visit(edition.site / "texts/plain/index.html")
    assert page.blocked == []

    with page.expect_event("requestfailed"):
        page.goto((edition.site / "texts/a/index.html").as_uri())
    page.wait_for_function(IMAGE_IS_SHOWN)
    (viewer,) = page.blocked
    assert page.locator(".is-zoomable").count() == 0

    released = node_modules / "openseadragon/build/openseadragon/openseadragon.min.js"
    page.route(
        viewer, lambda route: route.fulfill(path=released, headers={"Access-Control-Allow-Origin": "*"})
    )
    page.reload()
    page.wait_for_selector(".is-zoomable canvas")

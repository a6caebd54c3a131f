"""Against a server that refuses what the IIIF Image API lets it refuse."""

import json
import re
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from editions import tei

# The version, the level and the size of each image. The last has no image information.
IMAGES = {
    "big": (3, 1, 2000, 3000),
    "small": (3, 0, 800, 1200),
    "old": (2, 0, 800, 1200),
    "mute": (2, 0, 80, 120),
}


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        _, _, name, request = self.path.split("/", 3)
        body, kind = self.information(name) if request == "info.json" else self.image(name, request)
        self.server.answers.append((f"{name}/{request}", bool(body)))
        self.send_response(200 if body else 400)
        self.send_header("Content-Type", kind)
        self.send_header("Access-Control-Allow-Origin", "*")
        self.end_headers()
        self.wfile.write(body.encode())

    def information(self, name):
        version, level, width, height = IMAGES[name]
        address, api = f"{self.server.address}/{name}", "http://iiif.io/api/image"
        found = {
            "@context": f"{api}/{version}/context.json",
            "protocol": api,
            "width": width,
            "height": height,
        }
        if version == 3:
            found |= {"id": address, "type": "ImageService3", "profile": f"level{level}"}
        else:
            found |= {"@id": address, "profile": [f"{api}/2/level{level}.json"]}
        found |= {"tiles": [{"width": 1024, "scaleFactors": [1, 2, 4]}]} if level else {}
        return "" if name == "mute" else json.dumps(found), "application/json"

    def image(self, name, request):
        version, level, width, height = IMAGES[name]
        region, size, *_ = request.split("/")
        left, top, width, height = (0, 0, width, height) if region == "full" else map(int, region.split(","))
        scaled = re.fullmatch(r"(\d+),\d*", size)
        if size != ("max" if version == 3 else "full") and not (level and scaled and int(scaled[1]) <= width):
            return "", "text/plain"
        scale = int(scaled[1]) / width if scaled else 1
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{left} {top} {width} {height}" '
            f'width="{width * scale}" height="{height * scale}"><path d="M0 0h2000v3000H0" fill="tan"/>'
            '<path d="M1000 0h1000v3000H1000" fill="teal"/></svg>'
        ), "image/svg+xml"

    def log_message(self, *_):
        pass


@pytest.fixture
def server():
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as running:
        running.answers, running.address = [], f"http://127.0.0.1:{running.server_port}/iiif"
        threading.Thread(target=running.serve_forever, args=[0.05], daemon=True).start()
        yield running
        running.shutdown()


@pytest.mark.parametrize("has_viewer", [False, True])
def test_sizes_pixels_and_regions(edition, visit, server, node_modules, has_viewer):
    if has_viewer:
        viewer = node_modules / "openseadragon/build/openseadragon/openseadragon.min.js"
        edition.write("osd.js", viewer.read_bytes())
        edition.write("bifolium.toml", 'openseadragon = "osd.js"')
    addresses = ["big/info.json", "big/1000,0,1000,3000/max/0/default.jpg", "small", "old", "mute"]
    surfaces = "".join(
        f'<surface><graphic url="{server.address}/{address}"/><zone lrx="500" lry="300"/></surface>'
        for address in addresses
    )
    edition.publish(tei("<p>un</p>", before=f"<facsimile>{surfaces}</facsimile>"))
    page = visit(edition.site / "texts/a/index.html")
    for width, height in [(2000, 3000), (1000, 3000), (800, 1200), (800, 1200), (80, 120)]:
        page.wait_for_selector(f'.is-current :not(.is-failed) svg[viewBox="0 0 {width} {height}"]')
        if has_viewer and width >= 1000:
            # The zones cover what the viewer shows, and that is in its middle.
            overlay = page.wait_for_selector(".is-current .openseadragon-canvas svg").bounding_box()
            leaf = page.locator(".is-current .bf-leaf").bounding_box()
            assert overlay["width"] / overlay["height"] == pytest.approx(width / height, abs=0.01)
            assert overlay["x"] + overlay["width"] / 2 == pytest.approx(leaf["x"] + leaf["width"] / 2, abs=2)
        else:
            page.wait_for_function("document.querySelector('.is-current img').naturalWidth")
        page.click(".bf-leaf-turn button[value='1']")
    refused = {request for request, is_served in server.answers if not is_served}
    assert refused == {"mute/info.json", "mute/full/max/0/default.jpg"}

import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import combinations

import pytest
from editions import Edition, run, tei
from playwright.sync_api import expect

# Name, coordinates and mentions.
PLACES = [
    ("Roma", "41,9 12,5", 9),
    ("Vaticano", "41.902 12.457", 2),
    ("&lt;b>Napoli&lt;/script>", "40.85, 14.27", 3),
    ("Firenze", "43.77 11.25", 1),
    ("Bologna", "44.49 11.34", 1),
    ("Modena", "44.65 10.93", 1),
    ("Ferrara", "44.84 11.62", 0),
    ("Adelaide", "-34.9 138.6", 1),
]
FOUND = """<msDesc><history><origin>
    <origPlace><placeName>Pisae</placeName><geo>43.72 10.4</geo></origPlace></origin></history></msDesc>"""
BOXES = """() => [...document.querySelectorAll('.bf-marker text')]
    .filter(text => text.getClientRects().length)
    .map(text => text.getBoundingClientRect().toJSON())"""


def document(places=PLACES, **parts):
    names = "".join(f'<placeName ref="#p{n}">x</placeName> ' * one[2] for n, one in enumerate(places))
    entries = "".join(
        f'\n<place xml:id="p{n}"><placeName>{name}</placeName><location><geo>{geo}</geo></location></place>'
        for n, (name, geo, _) in enumerate(places)
    )
    return tei(f"<p>{names}</p><listPlace>{entries}</listPlace>", **parts)


@pytest.fixture(scope="module")
def italy(tmp_path_factory):
    built = Edition(tmp_path_factory.mktemp("italy"))
    built.publish(document(source=FOUND))
    return built


@pytest.fixture
def without_extra(monkeypatch):
    monkeypatch.setattr("bifolium.site.layers.maps.layer.data_version", lambda: "")


def titles(page):
    return page.xpath("//*[contains(@class, 'bf-marker')]/a/title/text()")


def test_the_still_map(italy):
    page = italy.page("map/index.html")
    assert italy.kinds() == []
    assert titles(page)[:2] == ["Roma, 9 mentions; 1 more place here", "<b>Napoli</script>, 3 mentions"]
    assert page.xpath("//*[@class = 'bf-map-outside']/a/bdi/text()") == ["Adelaide"]
    assert page.xpath("//dt/text()") == ["Pisae"]
    assert titles(italy.page("registers/places/index.html")) == titles(page)
    own = italy.page("registers/places/entry/p3.html")
    assert own.xpath("//*[contains(@class, 'is-current')]//text/text()") == ["Firenze"]
    assert "LESSER GENERAL PUBLIC LICENSE" in (italy.site / "map/base/LICENSE.txt").read_text()


def test_the_base_map_has_water_where_the_sea_and_a_lake_are(italy, visit):
    page = visit(italy.site / "map/base/6-34-23.svg", java_script_enabled=False)
    is_water = """([latitude, longitude]) => document.querySelector('[fill-rule]').isPointInFill(new DOMPoint(
        ((longitude / 360 + 0.5) * 64 - 34) * 2048,
        ((0.5 - Math.asinh(Math.tan(latitude * Math.PI / 180)) / 2 / Math.PI) * 64 - 23) * 2048))"""
    rome, adriatic, trasimeno = [41.9, 12.5], [43, 15], [43.14, 12.1]
    assert [page.evaluate(is_water, point) for point in (rome, adriatic, trasimeno)] == [False, True, True]


@pytest.mark.parametrize("has_script", [True, False])
def test_labels_do_not_overprint(italy, visit, has_script):
    page = visit(italy.site / "map/index.html", java_script_enabled=has_script)
    for width in (1400, 360):
        page.set_viewport_size({"width": width, "height": 800})
        if has_script:
            page.wait_for_selector(".bf-map-controls")
            page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
        boxes = page.evaluate(BOXES)
        assert len(boxes) > 3
        for one, other in combinations(boxes, 2):
            # A text's box is taller than its letters.
            apart = abs(one["top"] - other["top"]) >= 15
            assert apart or one["right"] <= other["left"] or other["right"] <= one["left"]
    assert page.blocked == []


def test_the_map_by_keyboard_and_mouse(italy, visit):
    page = visit(italy.site / "map/index.html", viewport={"width": 900, "height": 700})
    frame, scale = page.locator(".bf-map-frame[tabindex]"), page.locator(".bf-map-scale")
    rome = page.get_by_role("link", name="Roma, 9 mentions")
    frame.press("ArrowLeft")
    page.get_by_role("button", name="Show all places").click()
    expect(page.get_by_role("link", name="Adelaide, 1 mention")).to_be_visible()
    frame.press("0")
    expect(scale).to_have_text("100 km")

    rome.press("Enter")
    expect(page.locator(".bf-map-choices a")).to_have_text(["Roma", "Vaticano"])
    page.keyboard.press("Escape")
    expect(rome).to_be_focused()
    for _ in range(4):
        page.keyboard.press("+")
    expect(page.get_by_role("link", name="Vaticano")).to_be_visible()
    expect(rome).to_be_focused()

    marker = rome.locator("circle").first
    before = marker.bounding_box()
    page.mouse.move(before["x"] + 9, before["y"] + 9)
    page.mouse.down()
    page.mouse.move(before["x"] - 41, before["y"] + 9, steps=2)
    page.mouse.up()
    page.wait_for_function(
        "x => Math.abs(document.querySelector('.bf-marker circle').getBoundingClientRect().x - x) < 3",
        arg=before["x"] - 50,
    )
    length = scale.inner_text()
    page.mouse.wheel(0, 60)
    page.wait_for_function("scrollY > 0")
    expect(scale).to_have_text(length)
    rome.press("Enter")
    page.wait_for_url("**/entry/p0.html")


def test_a_tile_server(edition, visit):
    asked = []

    class Tiles(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_response(200)
            self.send_header("Content-Type", "image/svg+xml")
            self.end_headers()
            self.wfile.write(b'<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"/>')

    with ThreadingHTTPServer(("127.0.0.1", 0), Tiles) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        url = f"http://127.0.0.1:{server.server_port}/{{z}}/{{x}}/{{y}}?a=1&b=2"
        edition.write("bifolium.toml", f'[map]\ntiles = "{url}"\nattribution = "© <Us>"\nmax_zoom = 8')
        edition.publish(document(PLACES[:1]))
        assert asked == [] and not (edition.site / "map/base").exists()
        page = visit(edition.site / "map/index.html")
        page.locator(".bf-map-frame[tabindex]").press("+")
        page.keyboard.press("+")
        page.wait_for_function("document.querySelector('[src*=\"/8/136/95?\"]')?.naturalWidth")
        server.shutdown()
    assert "/8/136/95?a=1&b=2" in asked and not any(path.startswith("/9/") for path in asked)
    expect(page.locator("figcaption")).to_contain_text("© <Us>")


def test_without_the_extra_a_strict_build_passes_with_one_notice(edition, without_extra):
    edition.write("a.xml", document())
    result = run("build", edition.source, "-o", edition.site, "--strict", "--jobs", 1)
    assert (
        result.exit_code,
        result.stderr.count("Notice: "),
        result.stderr.count("pip install basemap-data"),
    ) == (
        0,
        1,
        1,
    )
    page = edition.page("map/index.html")
    assert titles(page) and page.xpath("//line") and not page.xpath("//img")
    assert edition.broken_links() == []


def test_faulty_coordinates_are_reported_at_their_lines_unless_the_map_is_off(edition, without_extra):
    declaration = '<encodingDesc><geoDecl datum="OSGB36"/></encodingDesc>'
    edition.write("b.xml", document([("Grid", "51 1", 1)], header=declaration))
    edition.publish(document([("Good", "1 2", 1), ("Swapped", "116.4 39.9", 1), ("Empty", "", 1)]))
    found = [(one.kind, one.location.line) for one in edition.report.warnings]
    assert found == [("coordinates", 3), ("datum", 1)]
    assert titles(edition.page("map/index.html")) == ["Good, 1 mention"]
    edition.write("bifolium.toml", "[map]\nenabled = false")
    assert edition.build(strict=True).ok and not (edition.site / "map").exists()


def test_faulty_settings(edition):
    edition.write("a.xml", tei("<p>a</p>"))
    edition.write(
        "bifolium.toml", '[map]\ntiles = "https://example.org/{z}/{x}/{y}"\nbounds = [50, 1, 40, 2]'
    )
    errors = [(one.location.line, one.message.split()[:3]) for one in edition.build().errors]
    assert errors == [(2, ["`map.tiles`", "needs", "`attribution`;"]), (3, ["`map.bounds`", "must", "be"])]


def test_a_town_names_the_marker_that_it_shares_with_its_streets(edition, visit, without_extra):
    places = [("Corso", "41.9 12.48", 5), ("Roma", "41.9 12.5", 1), ("Trevi", "41.9 12.49", 0), PLACES[4]]
    located = '<location type="located_in"><placeName ref="#{}"/></location>'
    text = document(places).replace("Corso</placeName>", "Corso</placeName>" + located.format("p2"))
    edition.publish(text.replace("Trevi</placeName>", "Trevi</placeName>" + located.format("p1")))
    for scripts in (False, True):
        page = visit(edition.site / "map/index.html", java_script_enabled=scripts)
        if scripts:
            expect(page.locator(".bf-map-controls")).to_be_visible()
        expect(page.locator(".bf-marker text")).to_have_text(["Roma", "Bologna"])

"""Real MkDocs builds, and the Markdown extension without MkDocs."""

import functools
import http.server
import json
import socket
import subprocess
import sys
import threading
import time
import urllib.request
from contextlib import contextmanager, suppress

import markdown
import pytest
from editions import Edition, tei, verses
from lxml import html
from mkdocs.commands.build import build
from mkdocs.config import load_config
from mkdocs.exceptions import Abort
from playwright.sync_api import expect

from bifolium.site.quotations.target import QuotationError

QUOTING = """# Quoting

[there](text:a.xml#v2)

![Mine & yours](text:a.xml#v1..v2)

![](parallel:set#r1..r2)
"""
PLAIN = '\n<p class="bf"><span class="tei-foreign" id="probe">x</span> <a href="#probe">y</a></p>\n'
HOSTILE = "table, td, th, figure, a, div, span { color: lime !important; letter-spacing: 9px; margin: 33px; }"
STYLES = """nodes => nodes.map(node => {
    const style = getComputedStyle(node);
    const names = ["color", "font", "margin", "padding", "letterSpacing", "textAlign", "border"];
    return names.map(name => style[name]);
})"""


class Project(Edition):
    def __init__(self, folder):
        super().__init__(folder)
        self.folder = folder
        self.write("a.xml", verses("the king rode out<note>a note</note>", "a lady sang softly"))
        self.write("b.xml", tei("<l>the kyng rode out</l><l>a lady sang</l>", title="B &lt;i&gt;"))
        self.write(
            "bifolium.toml", 'title = "Songs"\n[[parallel]]\nid = "set"\nversions = ["a.xml", "b.xml"]'
        )
        self.write("../docs/index.md", "# Home\n\n[on](deep/quoting.md)")
        self.write("../docs/deep/quoting.md", QUOTING + PLAIN)

    def configure(self, theme="mkdocs", plugin=None, **settings):
        settings = {
            "site_name": "Docs",
            "theme": {"name": theme, "font": False, "highlightjs": False},
            "plugins": ["search", {"bifolium": {"source": "source"} | (plugin or {})}],
        } | settings
        return self.write("../mkdocs.yml", json.dumps(settings))

    def mkdocs(self, *arguments, **settings):
        build(load_config(str(self.configure(*arguments, **settings)), strict=True))


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


class QuietHandler(http.server.SimpleHTTPRequestHandler):
    def handle(self):
        # The browser hangs up when a test ends.
        with suppress(ConnectionError):
            super().handle()

    def log_message(self, *_):
        pass


@contextmanager
def serving(folder):
    """The themes' own scripts fail in a page opened from a file. The site is under a sub-path."""
    handler = functools.partial(QuietHandler, directory=folder)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/site/"
        finally:
            server.shutdown()


@pytest.fixture(scope="module", params=["mkdocs", "material"])
def themed(request, tmp_path_factory):
    """The address of a site in each theme."""
    project = Project(tmp_path_factory.mktemp(request.param))
    project.write("../docs/plain.md", "# Plain\n" + PLAIN)
    project.write("custom.css", ".bf-passage figcaption { text-transform: uppercase; } h1 { color: lime; }")
    project.mkdocs(request.param)
    with serving(project.folder) as address:
        yield address


def test_passages_are_accessible_and_live_and_lead_into_the_edition_and_back(themed, visit, node_modules):
    page = visit(themed + "deep/quoting/")
    page.add_script_tag(path=node_modules / "axe-core/axe.min.js")
    found = page.evaluate("axe.run('.bf-embedded')")["violations"]
    assert [one["id"] for one in found if one["impact"] in ("serious", "critical")] == []
    page.get_by_text("kyng").hover()
    assert page.locator(".is-linked").all_inner_texts() == ["king", "kyng"]
    page.locator(".bf-call").first.click()
    assert "a note" in page.locator(".bf-note.is-open").inner_text()
    assert page.evaluate("document.fonts.load('1em Cardo').then(fonts => fonts.length)") == 1
    page.get_by_role("link", name="there").click()
    page.wait_for_url(themed + "edition/texts/a/index.html#v2")
    page.get_by_role("link", name="Docs").click()
    page.wait_for_url(themed + "index.html")
    assert page.blocked == []


def test_no_style_leaks_either_way(themed, visit):
    page, plain = visit(themed + "deep/quoting/"), visit(themed + "plain/")
    outside = "body, h1, p.bf, p.bf *"
    assert page.locator(outside).evaluate_all(STYLES) == plain.locator(outside).evaluate_all(STYLES)
    inside = page.locator(".is-text *:not(figcaption *), .bf-parallel *")
    before = inside.evaluate_all(STYLES)
    page.add_style_tag(content=HOSTILE + "html { font-size: 40px; }")
    assert len(before) > 30
    caption = page.get_by_text("Mine & yours")
    assert caption.evaluate("node => getComputedStyle(node).textTransform") == "uppercase"
    assert inside.evaluate_all(STYLES) == before


def test_passages_are_readable_without_scripts_on_a_phone(themed, visit):
    page = visit(themed + "deep/quoting/", java_script_enabled=False, viewport={"width": 360, "height": 700})
    assert page.get_by_text("Mine & yours").is_visible()
    box = page.get_by_text("kyng").bounding_box()
    assert 0 < box["x"] < box["x"] + box["width"] < 360


def test_materials_instant_navigation_and_dark_scheme_under_a_sub_path(project, visit):
    with serving(project.folder) as address:
        theme = {
            "name": "material",
            "font": False,
            "features": ["navigation.instant"],
            "palette": {"scheme": "slate"},
        }
        build(load_config(str(project.configure(site_url=address)), theme=theme))
        page = visit(address)
        page.wait_for_load_state("networkidle")
        page.evaluate("window.stayed = true")
        page.get_by_role("link", name="on", exact=True).click()
        expect(page.locator(".bf-root.has-script")).to_have_count(2)
        for passage in page.locator(".bf-passage").all():
            expect(passage).to_have_css("background-color", "rgb(28, 26, 23)")
        # Not by hovering: the page still moves while its fonts arrive.
        page.get_by_text("kyng").dispatch_event("pointerover")
        expect(page.locator(".is-linked")).to_have_count(2)
        assert page.evaluate("window.stayed")


def test_the_edition_takes_its_place_in_the_navigation(project):
    project.write("about.md", "# About")
    nav = ["index.md", {"Ours": "texts/songs/"}, "deep/quoting.md"]
    project.mkdocs(plugin={"path": "texts/songs"}, nav=nav, use_directory_urls=False)
    menu = project.page("index.html").get_element_by_id("navbar-collapse").find("ul")
    assert [item[0].text.strip() for item in menu] == ["Home", "Ours", "Quoting"]
    links = {link.text: link.get("href") for link in menu[1].iter("a")}
    assert links["B <i>"] == "texts/songs/texts/b/index.html"
    assert links["About"] == "texts/songs/pages/about.html"


def test_two_editions_of_which_one_is_kept_among_the_documents(project):
    project.write("../docs/tei/c.xml", verses("third text"))
    project.write("../docs/tei/about.md", "[c](c.xml#v1)")
    project.write("../docs/index.md", "![](text:c.xml#v1)\n\n![](text:a.xml#v2)")
    project.mkdocs(
        plugins=[{"bifolium": {"source": "source"}}, {"bifolium": {"source": "docs/tei", "path": "tei"}}]
    )
    assert project.page("index.html").xpath("//figcaption/a/@href") == [
        "tei/texts/c/index.html#v1",
        "edition/texts/a/index.html#v2",
    ]
    assert not (project.site / "tei/c.xml").exists()


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        (
            "../docs/index.md",
            "---\ntitle: x\n---\n\n![](text:a.xml#v9)",
            "index.md:5:5: warning: text:a.xml#v9",
        ),
        ("c.xml", tei('<p><ref target="#none">x</ref></p>'), "c.xml:1:1: warning: @target points to #none"),
        ("c.xml", tei("<p>"), "has errors"),
        ("../docs/edition.md", "x", "edition.md would replace a page of the edition"),
    ],
)
def test_a_strict_build_stops_and_names_the_place(project, caplog, name, content, message):
    project.write(name, content)
    with pytest.raises(Abort):
        project.mkdocs()
    assert message in caplog.text


def test_serve_follows_the_sources_and_outlives_an_error(project):
    with socket.create_server(("127.0.0.1", 0)) as free:
        address = f"127.0.0.1:{free.getsockname()[1]}"
    log = project.folder / "log.txt"

    def served():
        with (
            suppress(OSError),
            urllib.request.urlopen(f"http://{address}/deep/quoting/", timeout=20) as answer,
        ):
            return answer.read().decode()
        return ""

    def wait_for(text, read):
        deadline = time.monotonic() + 90
        while text not in read():
            assert time.monotonic() < deadline, log.read_text()
            time.sleep(0.1)

    command = [
        sys.executable,
        "-m",
        "mkdocs",
        "serve",
        "--livereload",
        "-f",
        project.configure(),
        "-a",
        address,
    ]
    with log.open("w") as errors, subprocess.Popen(command, stderr=errors) as server:
        try:
            wait_for("softly", served)
            project.write("a.xml", "<TEI")
            wait_for("a.xml:1:", log.read_text)
            project.write("a.xml", verses("the king rode out", "a lady sang loudly"))
            wait_for("loudly", served)
        finally:
            server.terminate()


def convert(project, text, **options):
    settings = {"bifolium": {"source": str(project.source)} | options}
    return markdown.markdown(text, extensions=["bifolium", "fenced_code"], extension_configs=settings)


def test_the_extension_alone_makes_a_page_that_needs_no_other_file(project, visit):
    rows = ("1 Birds _ NOUN _ _ 2 nsubj _ _", "2 fly _ VERB _ _ 0 root _ _", "")
    project.write("birds.conllu", "\n".join(rows).replace(" ", "\t"))
    text = convert(project, "![](parallel:set?notes=no&versions=b,a#r1)\n\n![](tree:birds.conllu#1)")
    page = visit(project.write("../alone.html", f"<!DOCTYPE html><meta charset=utf-8>{text}").resolve())
    page.get_by_text("king").hover()
    assert page.locator(".is-linked").all_inner_texts() == ["kyng", "king"]
    assert page.locator(".is-linked").first.evaluate("node => getComputedStyle(node).cursor") == "pointer"
    page.locator("svg").get_by_text("Birds").last.hover()
    assert page.locator(".bf-sentence-text .is-lit").all_inner_texts() == ["Birds"]
    assert page.locator("a").count() == 0


def test_the_extension_links_to_a_published_edition_and_sees_edits(project):
    text = "[x](text:a.xml#v1)\n\n![](text:a.xml#v2)\n\n```\n![](text:none)\n```"
    page = html.fragment_fromstring(convert(project, text, url="/songs", strict=True), "div")
    assert page.xpath("p/a/@href") == ["/songs/texts/a/index.html#v1"]
    assert page.xpath("string(.//code)") == "![](text:none)\n"
    project.write("a.xml", verses("the king rode out", "changed"))
    assert "changed" in convert(project, text, url="/songs")


def test_the_extension_reports_what_leads_nowhere(project, caplog):
    assert convert(project, "[x](text:a.xml#v1)") == "<p><span>x</span></p>"
    assert "give the extension a `url`" in caplog.text
    with pytest.raises(QuotationError, match="has no #v9"):
        convert(project, "![](text:a.xml#v9)", strict=True)


def test_site_url_gives_the_base_address_unless_the_edition_has_its_own(tmp_path):
    project = Project(tmp_path)
    project.write("../docs/deep/quoting.md", "# Nothing")
    for setting, base in (
        ("", "https://example.org/p/edition/"),
        ("base_url = '{}'", "https://example.com/"),
    ):
        project.write("bifolium.toml", setting.format(base))
        build(load_config(str(project.configure(site_url="https://example.org/p/"))))
        address = f"{base}texts/a/index.html"
        page = project.page("edition/texts/a/index.html")
        assert page.xpath("//meta[@name='citation_public_url']/@content") == [address]
        assert address in (project.site / "edition/sitemap.xml").read_text()
        assert (address in (project.site / "sitemap.xml").read_text()) == (not setting)

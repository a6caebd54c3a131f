import os
import re
import socket
import subprocess
import sys
from contextlib import closing
from http.client import HTTPConnection

import pytest
from editions import Edition, run, snapshot, tei
from playwright.sync_api import expect

PAGE = "texts/a/index.html"
BROKEN = tei("\n<p><script>window.ran = 1</script>\n<hi></p>")


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    """A preview that was started on a faulty edition. It must clear up when it is stopped."""
    folder = tmp_path_factory.mktemp("served")
    edition = Edition(folder)
    edition.write("a.xml", BROKEN)
    (temporary := folder / "temporary").mkdir()
    command = [
        sys.executable,
        "-c",
        "from bifolium.cli import main; main()",
        "serve",
        edition.source,
        "-p",
        "0",
    ]
    with (folder / "errors").open("w+") as errors:
        environment = os.environ | {"TMPDIR": str(temporary)}
        with subprocess.Popen(
            command, stdout=subprocess.PIPE, stderr=errors, text=True, env=environment
        ) as process:
            try:
                found = next(
                    filter(None, (re.search(r"http://127.0.0.1:(\d+)/", line) for line in process.stdout))
                )
                edition.url, edition.port = found[0], int(found[1])
                yield edition
            finally:
                process.terminate()
                process.communicate()
    assert "Traceback" not in (folder / "errors").read_text()
    assert os.name == "nt" or (process.returncode, list(temporary.iterdir())) == (0, [])


def get(served, path, **headers):
    with closing(HTTPConnection("127.0.0.1", served.port, timeout=60)) as connection:
        connection.request("GET", path, headers=headers)
        response = connection.getresponse()
        return response.status, response.getheader("Location") or response.read().decode()


def test_the_page_follows_each_save_and_shows_errors(served, visit):
    page = visit(served.url + PAGE)
    assert "a.xml:3:" in page.inner_text(".bf-faults")
    served.write("a.xml", tei("<p>first</p>"))
    page.wait_for_selector(".tei-p:text('first')")
    expect(page.locator(".bf-faults")).to_have_count(0)

    served.write("a.xml", BROKEN)
    page.wait_for_selector(".bf-faults mark:has-text('<hi></p>')")
    # One save may be noticed twice, so these must outlast another reload.
    expect(page.locator("main")).to_contain_text("first")
    page.wait_for_function("document.querySelector('.bf-faults') && !window.ran")

    served.write("a.xml", tei("<p>second</p>"))
    page.wait_for_selector(".tei-p:text('second')")
    served.write("bifolium.toml", 'title = "Renamed"')
    page.wait_for_selector(".bf-site-title:text('Renamed')")
    assert get(served, "/texts/a?q=1") == (302, "/texts/a/?q=1")
    assert "second" in get(served, "/texts/a/")[1]
    assert snapshot(served.source).keys() == {"a.xml", "bifolium.toml"}


def test_a_page_of_the_preview_shows_the_guesses(served, visit):
    served.write("a.xml", tei("<p>a</p>", title="&lt;b>Bold&lt;/b>"))
    page = visit(served.url, viewport={"width": 360, "height": 700})
    expect(page.locator("main")).to_contain_text("<b>Bold</b>")
    link = page.get_attribute(".bf-guesses a", "href")
    page = visit(served.url + link[1:], viewport={"width": 360, "height": 700})
    expect(page.locator("main")).to_contain_text("It is “<b>Bold</b>” in 1 document.")
    assert "<b>" not in get(served, link)[1]
    page.wait_for_function("document.documentElement.scrollWidth === 360")


def test_only_the_site_is_served_and_only_to_this_computer(served):
    assert get(served, "/../../../source/a.xml")[0] == 404
    assert get(served, "/.bifolium/overlay.html")[0] == 404
    assert get(served, "/.bifolium/preview.js", Host="localhost:1")[0] == 200
    assert get(served, "/", Host="elsewhere.example")[0] == 403


def test_a_published_site_has_nothing_of_the_preview(sample):
    for sign in (b"preview.js", b"Bifolium guessed"):
        assert not [name for name, data in snapshot(sample.site).items() if sign in data + name.encode()]


def test_a_taken_port_and_a_missing_source(edition):
    with socket.create_server(("127.0.0.1", 0)) as other:
        result = run("serve", edition.source, "--port", other.getsockname()[1])
    assert (result.exit_code, "choose another --port" in result.stderr) == (1, True)
    assert "no such file or folder" in run("serve", edition.source / "absent").stderr

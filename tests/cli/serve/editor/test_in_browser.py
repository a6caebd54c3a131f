"""The whole round: correct by pointing, stop the preview, build, and see the corrections."""

import json
import re
import subprocess
import sys
from contextlib import closing, contextmanager
from http.client import HTTPConnection

from editions import run, snapshot, verses
from playwright.sync_api import expect

A = [
    "Mais une nuit &lt;b> dormoit",
    "li venz leva qui fort ventoit",
    "par la fenestre entra",
    "et deus enporta",
]
B = ["Maiz une nuyt dormoit", "ly vens leva qui fort souffloit", "et deux emporta"]


@contextmanager
def editing(edition):
    program = [sys.executable, "-c", "from bifolium.cli import main; main()"]
    command = [*program, "serve", edition.source, "--edit", "-p", "0", "--jobs", "1"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as process:
        try:
            yield next(line for line in process.stdout if line.startswith("Correct the")).split()[-1]
        finally:
            process.terminate()
            assert "Traceback" not in process.communicate()[0]


def check_guards(url, token):
    host = url.split("/")[2]
    own = {"Host": host, "Origin": f"http://{host}", "X-Bifolium-Token": token}

    def status(changed, body=None):
        headers = {name: value for name, value in (own | changed).items() if value}
        with closing(HTTPConnection(host, timeout=60)) as connection:
            request = body or json.dumps({"set": "parallel/s", "action": "show"})
            connection.request("POST", "/.bifolium/edit", request, headers)
            return connection.getresponse().status

    assert status({}) == 200
    for changed in (
        {"X-Bifolium-Token": ""},
        {"X-Bifolium-Token": "é" + token[1:]},
        {"Origin": ""},
        {"Origin": "http://127.0.0.1:1"},
        {"Host": "elsewhere.example", "Origin": "http://elsewhere.example"},
    ):
        assert status(changed) == 403
    assert status({}, '{"set": "parallel/s", "action": "show", "file": "a.xml"}') == 400
    assert status({}, '{"set": "../a", "action": "show"}') == 409


def test_correct_stop_build_and_read(edition, visit):
    edition.write("a.xml", verses(*A))
    edition.write("b.xml", verses(*B))
    edition.write("bifolium.toml", '[[parallel]]\nid = "s"\nversions = ["a.xml", "b.xml"]')
    before = snapshot(edition.source)
    with editing(edition) as url:
        page = visit(url)
        status, rows = page.locator(".bf-editor [role=status]"), page.locator("tr[data-row]")

        def press(keys, message):
            for key in keys.split():
                page.keyboard.press(key)
            expect(status).to_contain_text(message)

        expect(rows.first).to_contain_text("nuit <b> dormoit")
        check_guards(url, page.get_attribute(".bf-editor", "data-token"))
        assert snapshot(edition.source) == before

        page.click("[data-at]:text-is('ventoit')")
        page.click("[data-at]:text-is('souffloit')")
        expect(status).to_have_text("Unlinked “ventoit” and “souffloit”. Saved.")
        press("Enter Shift+ArrowLeft ArrowLeft Enter", "Linked “souffloit” and “fort”")
        page.click("button[value=confirm]")
        expect(page.locator(".bf-editor-count")).to_contain_text("1 of 4 rows confirmed")
        press("ArrowDown j", "Joined rows 3 and 4")
        expect(rows).to_have_count(3)
        press("Control+z", "Undone")
        press("ArrowDown Shift+ArrowRight m ArrowUp Enter", "Moved the segment of b")
        press("n", "Row 3: ")
        press("s", "Split row 3")
        expect(rows).to_have_count(5)
        press("z", "Undone")

        page.click(".bf-editor-mode")
        expect(page.locator("#r3 .tei-l")).to_have_text([A[2], B[2]])
        page.click(".bf-editor-mode")
        expect(page.locator("button[value=undo]")).to_have_attribute("aria-disabled", "false")

        path = edition.source / "alignment.xml"
        path.write_bytes(re.sub(rb'.*n="une \| une".*', b"", path.read_bytes()))
        expect(page.locator("[data-mark=alone]:text-is('une')")).to_have_count(2)

    assert snapshot(edition.source).keys() - before.keys() == {"alignment.xml"}
    assert edition.build(strict=True).ok
    assert not [name for name, data in snapshot(edition.site).items() if b"bf-editor" in data]
    page = visit(edition.site / "parallel/s/index.html")
    page.hover("text=souffloit")
    expect(page.locator(".is-linked")).to_have_text(["fort", "fort", "souffloit"])
    expect(page.locator("#r3 .tei-l")).to_have_text([A[2], B[2]])
    expect(page.locator(".bf-facts")).to_contain_text("word links are partly the editor’s")


def test_editing_is_only_for_this_computer_and_for_a_folder(edition):
    assert run("serve", edition.source, "--edit", "--host", "0.0.0.0").exit_code == 2
    assert run("serve", edition.write("a.xml", verses("a")), "--edit").exit_code == 2

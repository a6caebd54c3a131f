"""Runs the worked examples of the manual, so that they stay true.

Every page of docs/ that has the line `<!-- The examples on this page are tested. -->` is one edition.
To add an example, write one of these on such a page:

- A code block with `title="NAME"` is saved as a file. TEI without a root is put in a `body`, and what
  stands before a line `…` in the header. Witnesses A, B and C are declared if it cites any.
- A `console` block is run: the lines after `$ bifolium …` are all that the command prints.
- A table headed `| TEI | Normalised | Diplomatic |` has one example a row, with `<br>` for a line end.
- A code block after `<!-- page: NAME.xml SELECTOR -->` has a line for each element that the CSS
  selector finds on that document's page. In place of NAME.xml, a path in the site may stand.
- A code block after `<!-- card: NAME.xml WORD -->` is the text of the card that a click on WORD opens.
"""

import re
import shlex
from pathlib import Path

import pytest
from cards import click_word
from editions import Edition, run, squeezed, tei

DOCS = Path(__file__).parent.parent / "docs"
TEXTS = {path.relative_to(DOCS).as_posix(): path.read_text(encoding="utf-8") for path in DOCS.rglob("*.md")}
PAGES = {name: text for name, text in TEXTS.items() if "<!-- The examples on this page are tested." in text}
WITNESSES = '<listWit><witness xml:id="A"/><witness xml:id="B"/><witness xml:id="C"/></listWit>'


def found_in_pages(pattern):
    """The name of the page and the groups of each match."""
    matches = ((name, re.finditer(pattern, PAGES[name], re.DOTALL | re.MULTILINE)) for name in sorted(PAGES))
    return [(name, *match.groups()) for name, found in matches for match in found]


FILES = found_in_pages(r'^```\w+ title="([^"\n]+)"\n(.*?)^```')
COMMANDS = [
    (page, command, output)
    for page, block in found_in_pages(r"^```console\n(.*?)^```")
    for command, _, output in (part.partition("\n") for part in re.split(r"(?m)^\$ ", block)[1:])
]
ROWS = [
    [cell.strip() for cell in row.strip("|").split("|")]
    for _, table in found_in_pages(r"^\| TEI \| Normalised \| Diplomatic \|\n[^\n]+\n((?:\|[^\n]+\n)+)")
    for row in table.splitlines()
]
SHOWN = found_in_pages(r"^<!-- page: (\S+) ([^\n]+) -->\n+```text\n(.*?)^```")
CARDS = found_in_pages(r"^<!-- card: (\S+) ([^\n]+) -->\n+```text\n(.*?)^```")


def whole_file(name, content):
    if not name.endswith(".xml") or content.startswith("<TEI"):
        return content
    header, _, body = content.rpartition("\n…\n")
    if header.startswith("<listWit"):
        return tei(body, name, source=header)
    encoding = f"<encodingDesc>{header}</encodingDesc>" if header else ""
    return tei(body, name, header=encoding, source=WITNESSES if "wit=" in body else "<p/>")


def site_path(name):
    return f"texts/{name.removesuffix('.xml')}/index.html" if name.endswith(".xml") else name


@pytest.fixture(scope="module")
def editions(tmp_path_factory):
    written = {page: Edition(tmp_path_factory.mktemp("examples")) for page in PAGES}
    for page, name, content in FILES:
        written[page].write(name, whole_file(name, content))
    return written


def built(edition):
    if not edition.site.exists():
        assert edition.build().ok
        assert edition.report.warnings == []
    return edition


def test_no_example_is_overlooked():
    written = "".join(TEXTS.values())
    assert len(SHOWN) == written.count("<!-- page:")
    assert len(CARDS) == written.count("<!-- card:")
    assert len({(page, name) for page, name, _ in FILES}) == len(FILES), "two files have one name"
    assert all((COMMANDS, ROWS, SHOWN, CARDS))


@pytest.mark.parametrize(("page", "command", "output"), COMMANDS, ids=[one[1] for one in COMMANDS])
def test_command(editions, monkeypatch, page, command, output):
    monkeypatch.chdir(editions[page].source)
    program, *arguments = shlex.split(command)
    assert program == "bifolium"
    result = run(*arguments)
    assert (result.stderr + result.stdout).strip() == output.strip()


@pytest.mark.parametrize(("markup", "normalised", "diplomatic"), ROWS, ids=[row[0] for row in ROWS])
def test_views(edition, markup, normalised, diplomatic):
    path = edition.write("a.xml", tei(f"<p>{markup.strip('`')}</p>"))
    for view, expected in (("normalised", normalised), ("diplomatic", diplomatic)):
        text = run("convert", path, "--to", "text", "--view", view).stdout
        assert text.strip().replace("\n", "<br>") == expected


@pytest.mark.parametrize(("page", "name", "selector", "lines"), SHOWN, ids=[one[1] for one in SHOWN])
def test_page(editions, visit, page, name, selector, lines):
    shown = visit(built(editions[page]).site / site_path(name), java_script_enabled=False)
    # Elements of SVG have no innerText.
    texts = shown.locator(selector).evaluate_all("all => all.map(one => one.innerText ?? one.textContent)")
    assert list(map(squeezed, texts)) == lines.splitlines()


@pytest.mark.parametrize(("page", "name", "word", "card"), CARDS, ids=[one[2] for one in CARDS])
def test_card(editions, visit, page, name, word, card):
    shown = click_word(visit(built(editions[page]).site / site_path(name)), word)
    # A card is laid out by CSS, which the example imitates with spaces.
    assert "".join(shown.split()) == "".join(card.split())

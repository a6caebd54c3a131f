"""Small editions for tests."""

import os
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from lxml import html
from typer.testing import CliRunner

import bifolium
from bifolium.cli import app

PROJECT = Path(__file__).parent.parent


def need(found, reason):
    """Skip without an outside tool, except in CI, where a skip would hide it."""
    if not found:
        (pytest.fail if os.environ.get("BIFOLIUM_REQUIRE_TOOLS") else pytest.skip)(reason)
    return found


def tei(body, title="Test", header="", source="<p/>", before="", after="", attributes=""):
    """A document on one line. `header` follows fileDesc; `before` and `after` stand around `text`."""
    return (
        f'<TEI xmlns="http://www.tei-c.org/ns/1.0" xmlns:xi="http://www.w3.org/2001/XInclude" {attributes}>'
        f"<teiHeader><fileDesc><titleStmt><title>{title}</title></titleStmt>"
        f"<publicationStmt><p/></publicationStmt><sourceDesc>{source}</sourceDesc></fileDesc>{header}"
        f"</teiHeader>{before}<text><body>{body}</body></text>{after}</TEI>"
    )


def verses(*lines):
    return tei("".join(f"<l>{line}</l>" for line in lines))


def run(*arguments):
    """Run the command in this process; the result has exit_code, stdout and stderr."""
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


def squeezed(text):
    return " ".join(text.split())


def snapshot(folder):
    files = (path for path in Path(folder).rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


class Edition:
    def __init__(self, folder):
        self.source, self.site = folder / "source", folder / "site"
        self.source.mkdir()

    def write(self, name, content):
        path = self.source / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def build(self, **options):
        self.report = bifolium.build(self.source, self.site, **{"jobs": 1} | options)
        return self.report

    def publish(self, document, name="a.xml"):
        """Build with this document, and return its first page."""
        self.write(name, document)
        assert self.build().ok, self.report.errors
        assert self.broken_links() == []
        return self.page(f"texts/{name.rpartition('.')[0]}/index.html")

    def page(self, path):
        return html.document_fromstring((self.site / path).read_text(encoding="utf-8"))

    def text(self, name, *options):
        """The reading text, by `convert`."""
        result = run("convert", self.source / name, "--to", "text", *options)
        assert result.exit_code == 0, result.stderr
        return squeezed(result.stdout)

    def kinds(self):
        return sorted(found.kind for found in self.report.diagnostics)

    def broken_links(self):
        """Links within the site that lead nowhere, and ids that a page has twice."""
        pages = {path.resolve(): self.page(path) for path in self.site.rglob("*.html")}
        ids = {path: page.xpath("//@id") for path, page in pages.items()}
        broken = [f"{path.name}: repeated id" for path, own in ids.items() if len(own) != len(set(own))]
        known = {path: set(own) for path, own in ids.items()}
        for path, page in pages.items():
            for url in map(urlsplit, set(page.xpath("//@href | //@src"))):
                if url.scheme:
                    continue
                target = (path.parent / unquote(url.path)).resolve() if url.path else path
                if not target.is_file() or (url.fragment and unquote(url.fragment) not in known[target]):
                    broken.append(f"{path.name}: {url.geturl()}")
        return broken

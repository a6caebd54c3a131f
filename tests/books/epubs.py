"""Opens an EPUB for tests."""

import zipfile
from io import BytesIO
from urllib.parse import unquote, urlsplit

from editions import run, squeezed
from lxml import etree

NAMESPACES = {
    "h": "http://www.w3.org/1999/xhtml",
    "epub": "http://www.idpf.org/2007/ops",
    "opf": "http://www.idpf.org/2007/opf",
    "dc": "http://purl.org/dc/elements/1.1/",
}


def convert_to_epub(path, *options):
    result = run("convert", path, "--to", "epub", *options)
    assert result.exit_code == 0, result.stderr
    return Epub(result.stdout_bytes, result.stderr)


class Epub:
    def __init__(self, data, messages=""):
        self.data, self.messages, self.archive = data, messages, zipfile.ZipFile(BytesIO(data))
        names = (name for name in self.archive.namelist() if name.startswith("EPUB/"))
        self.files = {name.removeprefix("EPUB/"): self.archive.read(name) for name in names}
        self.css = self.files["book.css"].decode()

    def find(self, name, xpath):
        return etree.fromstring(self.files[name]).xpath(xpath, namespaces=NAMESPACES)

    def texts(self, name, xpath):
        return [squeezed("".join(element.itertext())) for element in self.find(name, xpath)]

    @property
    def text(self):
        """Of all chapters, with the drawn signs, without notes and apparatus."""
        chapters = (name for name in self.files if name.startswith("text-"))
        return " ".join(text for name in chapters for text in self.texts(name, "//*[@class='bf-text']"))

    def broken_links(self):
        pages = [name for name in self.files if name.endswith(".xhtml")]
        ids = {name: self.find(name, "//@id") for name in pages}
        broken = [f"{name}: repeated id" for name in pages if len(ids[name]) != len(set(ids[name]))]
        for name in pages:
            for url in map(urlsplit, self.find(name, "//@href | //@src")):
                target = url.path or name
                is_there = target in self.files and (not url.fragment or unquote(url.fragment) in ids[target])
                broken += [] if url.scheme or is_there else [f"{name}: {url.geturl()}"]
        return broken

"""Collates small witnesses in this process, and reads the result."""

from editions import run, tei
from lxml import etree

from bifolium._access import Access
from bifolium._diagnostics import Diagnostics
from bifolium.formats.recognise import require_source
from bifolium.tei.names import NS
from bifolium.tei.names import tei as tag
from bifolium.tei.prepare.steps import prepare
from bifolium.tei.text.reading import read
from bifolium.tei.text.wordbreak import split_words


def write_witnesses(folder, *bodies, language=""):
    """As A.xml, B.xml and so on. A body without blocks is one paragraph."""
    paths = []
    for siglum, body in zip("ABCDEFGH", bodies, strict=False):
        has_blocks = body.startswith(("<p", "<l", "<div", "<head", "<sp"))
        document = body if body.startswith("<TEI") else tei(body if has_blocks else f"<p>{body}</p>")
        paths.append(folder / f"{siglum}.xml")
        paths[-1].write_text(
            document.replace("<text>", f'<text xml:lang="{language}">') if language else document, "utf-8"
        )
    return paths


def collate_files(folder, *arguments):
    """The root of the result, which is also saved as out/collation.xml, and the messages."""
    output = folder / "out" / "collation.xml"
    result = run("collate", *arguments, "-o", output)
    assert result.exit_code == 0, result.stderr
    return etree.parse(output).getroot(), result.stderr


def collate(folder, *bodies, language=""):
    """The root of the result, from which each witness has been read back."""
    paths = write_witnesses(folder, *bodies, language=language)
    root, _ = collate_files(folder, *paths)
    for path in paths:
        assert words_in(folder / "out" / "collation.xml", path.stem) == words_in(path), path.stem
    return root


def text_in(path, witness=""):
    source = require_source(path, Access(path.parent), Diagnostics())
    prepare(source, witness)
    return "\n".join(read(source.root).lines())


def words_in(path, witness=""):
    return split_words(text_in(path, witness))


def _content(element):
    pieces = [element.text or ""]
    for child in element:
        name = etree.QName(child).localname
        if name == "app":
            pieces.append("".join(map(_content, child.findall(tag("lem")))))
        elif name.endswith(("Start", "End")):
            pieces.append(f" <{name}> ")
        else:
            pieces.append(_content(child) + " / " * (name in ("l", "p")))
        pieces.append(child.tail or "")
    return "".join(pieces)


def entries(root):
    """Each entry, as `lemma A] reading B (type)`. One inside another is indented."""

    def shown(reading):
        kind = ", ".join(filter(None, (reading.get("type"), reading.get("subtype"))))
        words = _content(reading).strip(" /").split()
        return " ".join(
            [*words, *reading.get("wit", "").replace("#", "").split(), *[f"({kind})"] * bool(kind)]
        )

    return [
        "  " * len(app.xpath("ancestor::t:app", namespaces=NS))
        + "".join(f"{shown(lemma)}] " for lemma in app.findall(tag("lem")))
        + "; ".join(map(shown, app.findall(tag("rdg"))))
        for app in root.iter(tag("app"))
    ]

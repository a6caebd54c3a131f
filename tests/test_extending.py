"""The examples of docs/extending.md work."""

import re
from pathlib import Path

from editions import squeezed, verses

from bifolium.formats import recognise
from bifolium.site.phases import plan, read_job

PAGE = (Path(__file__).parent.parent / "docs/extending.md").read_text(encoding="utf-8")
FILES = dict(re.findall(r'(?s)```\w+ title="(.*?)"\n(.*?)```', PAGE))


def defined(file, name):
    exec(FILES[file], names := {})
    return names[name]


def test_the_format(edition, monkeypatch):
    monkeypatch.setattr(recognise, "_TEXT_FORMATS", [defined("src/bifolium/formats/speeches.py", "SPEECHES")])
    edition.write("a.speeches.txt", "MILLER\tCome in.\nExit\n")
    assert edition.text("a.speeches.txt") == "MILLER Come in. Exit"
    assert [(one.kind, one.location.line) for one in edition.build().warnings] == [("speeches", 2)]


def test_the_layer(edition, monkeypatch):
    layer = defined("src/bifolium/site/layers/incipits/layer.py", "IncipitsLayer")
    for module in (plan, read_job):
        monkeypatch.setattr(module, "LAYERS", (*module.LAYERS, layer))
    edition.write("overrides/incipits.html", FILES["templates/incipits.html"])
    page = edition.publish(verses("the old wheel turned slowly round"))
    assert page.xpath("//nav//a[. = 'Incipits']/@href") == ["../../incipits.html"]
    assert "a.xml: the old wheel turned slowly" in squeezed(edition.page("incipits.html").text_content())

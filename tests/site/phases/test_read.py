from collections import Counter

import pytest
from editions import tei, verses

from bifolium.align.texts import version
from bifolium.site.phases import read, read_job

NOTES = tei("", before='<standOff><note target="a.xml#v">On the first verse</note></standOff>')
TEXT = tei('<l xml:id="v">one</l><xi:include href="part.xml"/>')
PART = '<l xmlns="http://www.tei-c.org/ns/1.0">two</l>'


@pytest.fixture
def preparations(monkeypatch):
    counts = Counter()
    prepare = read_job.prepare

    def counted(source, *arguments):
        counts[source.name] += 1
        return prepare(source, *arguments)

    monkeypatch.setattr(read_job, "prepare", counted)
    monkeypatch.setattr(version, "prepare", counted)
    return counts


def test_a_file_is_prepared_once_and_once_more_for_a_parallel_set(edition, preparations):
    files = {
        "a.xml": TEXT,
        "part.xml": PART,
        "notes.xml": NOTES,
        "b.xml": verses("un"),
        "c.xml": verses("uno"),
    }
    for name, content in files.items():
        edition.write(name, content)
    edition.write("bifolium.toml", '[[parallel]]\nversions = ["b.xml", "c.xml"]')
    assert edition.build(strict=True).ok
    assert preparations == {"a.xml": 1, "notes.xml": 1, "b.xml": 2, "c.xml": 2}
    assert "On the first verse" in edition.page("texts/a/index.html").text_content()


def test_a_wrong_order_costs_only_a_second_reading(edition, preparations, monkeypatch):
    monkeypatch.setattr(read, "reading_rounds", lambda files, _: [[name] for name in sorted(files, key=len)])
    for name, content in {"a.xml": TEXT, "part.xml": PART, "notes.xml": NOTES}.items():
        edition.write(name, content)
    assert edition.build(strict=True).ok
    assert preparations["a.xml"] == 2
    assert "On the first verse" in edition.page("texts/a/index.html").text_content()


def test_a_version_may_have_a_hash_in_its_file_name(edition):
    edition.write("ms #1.xml", verses("the old mill"))
    edition.write("b.xml", tei('<div xml:id="d"><l>the olde mill</l></div>'))
    edition.write("bifolium.toml", '[[parallel]]\nid = "s"\nversions = ["ms #1.xml", "b.xml#d"]')
    assert edition.build(strict=True).ok
    assert len(edition.page("parallel/s/index.html").xpath("//*[@data-align]")) == 6
    assert edition.broken_links() == []

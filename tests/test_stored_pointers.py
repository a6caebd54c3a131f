"""Files that Bifolium 0.1 stored for a text whose tokens now have other numbers."""

import re
import shutil
from pathlib import Path

import pytest
from editions import run, tei
from lxml import etree

STORED = Path(__file__).parent / "stored/renumbered"
LAST = [f"a.xml#w{number}" for number in range(23, 35)]


@pytest.fixture
def stored(edition):
    def copy(*names):
        for name in ("a.xml", *names):
            shutil.copy(STORED / name, edition.source)
        return [edition.source / name for name in names]

    return copy


def test_an_alignment_links_the_same_words(stored):
    other, alignment = stored("b.xml", "alignment.xml")
    result = run("align", other.with_name("a.xml"), other, "--using", alignment)
    links = etree.fromstring(result.stdout.encode()).findall(".//{*}linkGrp[@type='words']/{*}link")
    assert all(len(set(link.get("n").split(" | "))) == 1 for link in links)
    assert "wonderful | wonderful" in [link.get("n") for link in links]
    assert [link.get("target").split()[0] for link in links[-11:]] == LAST[:-1]
    assert "2 changed or removed words, from “very”" in result.stderr


@pytest.mark.parametrize("name", ["work", "share"])
def test_renewing_the_forms_moves_the_pointers_with_their_words(stored, edition, name):
    (path,) = stored(f"{name}.xml")
    result = run("convert", path, "--to", name, "--forme")
    leaves = re.findall(r'target="(\S+)" forme="(\S+)"', result.stdout)
    assert [target for target, _ in leaves[-12:]] == LAST
    assert " ".join(form for _, form in leaves[:21]) == (
        "The miller sold the very old mill . Then the baker bought the "
        "wonderful wonderful wonderful house . The red door"
    )
    assert "a.xml#w5, which is not there" in result.stderr
    again = run("convert", edition.write("new.xml", result.stdout), "--to", name, "--forme")
    assert (again.stdout, len(again.stderr.splitlines())) == (result.stdout, 1)


def test_trees_keep_their_words_and_pointers_without_forms_are_reported(stored, edition):
    stored("clauses.xml", "bare.xml")
    for name, word in (("early.xml", "w2"), ("late.xml", "w20")):
        span = f'<standOff><spanGrp><span target="a.xml#{word}">x</span></spanGrp></standOff>'
        edition.write(name, tei("", after=span))

    def reported(kind):
        return {Path(one.location.file).name for one in edition.report.warnings if one.kind == kind}

    assert edition.build().ok
    assert reported("unchecked-word-id") == {"bare.xml", "late.xml"}
    assert reported("stale-forme") == {"clauses.xml"}
    drawn = " ".join(edition.page("texts/a/syntax-1.html").xpath("//figure[last()]//text()"))
    assert re.search(r"The\b.*king.*saw.*the.*queen.*and.*the.*queen.*saw.*the.*king", drawn, re.DOTALL)
    edition.write("bifolium.toml", "word_ids_checked = true")
    assert edition.build().ok
    assert reported("unchecked-word-id") == set()


@pytest.mark.parametrize(
    ("content", "is_reported"),
    [
        ("Ver-<lb/>nunft <choice><abbr>q</abbr><expan>que</expan></choice> l'ami", False),
        ("Ver‑<lb/>nunft", True),
        ('רש"י', True),
        ('<app from="1" to="2"><lem>a</lem></app>', True),
    ],
)
def test_only_markup_that_is_now_cut_otherwise_casts_doubt(edition, content, is_reported):
    tree = '<standOff><div type="t"><S><L target="#w4"/></S></div></standOff>'
    path = edition.write("a.xml", tei(f"<p>{content} b c d</p>", after=tree))
    assert ("Bifolium 0.1" in run("convert", path, "--to", "work", "--forme").stderr) is is_reported

"""The files in stored/formats-0.1 were written by the first release, and must open in every later one."""

import shutil
from pathlib import Path

import pytest
from editions import run
from lxml import etree
from syntax_samples import CONLLU

STORED = Path(__file__).parents[1] / "stored" / "formats-0.1"


def converted(name, to, *options):
    result = run("convert", STORED / name, "--to", to, *options)
    assert (result.exit_code, result.stderr) == (0, "")
    return result.stdout


def test_conllu(convert):
    assert converted("from-conllu.xml", "conllu") == CONLLU
    assert convert(converted("from-conllu.xml", "tei"), "conllu") == CONLLU


def test_tmx():
    root = etree.fromstring(converted("from-tmx.xml", "tmx").encode())
    assert root.xpath("//tu/@tuid | //tuv/@xml:lang | //note/text()") == [
        "greeting-1",
        "en",
        "fr",
        "Une note",
    ]


@pytest.mark.parametrize(
    ("name", "words", "labels"),
    [
        ("from-tiger.xml", "Daran hat er gedacht .", "S VP"),
        ("share.xml", "The wind rose", "NP P S V"),
        (
            "clauses.xml",
            "The wind rose , and it rained .",
            "clause clause sentence subject subject verb verb",
        ),
    ],
)
def test_trees(name, words, labels):
    root = etree.fromstring(converted(name, "tiger").encode())
    assert root.xpath("//t/@word") == words.split()
    assert sorted(root.xpath("(//nt/@cat | //nt/@f | //nt/@n)[. != '--']")) == labels.split()


def test_they_build_without_a_warning(edition):
    shutil.copytree(STORED, edition.source, dirs_exist_ok=True)
    assert edition.build(strict=True).ok

"""What the page calls its rows, and what it says of unrelated versions."""

import random

import pytest
from align.examples import POEM, RESPELT
from editions import run, tei, verses

SET = '[[parallel]]\nid = "s"\nversions = ["a.xml", "b.xml"]\n'


def page_of(edition, a, b):
    edition.write("bifolium.toml", SET)
    edition.write("b.xml", b)
    edition.publish(a)
    return edition.page("parallel/s/index.html")


def lines(texts, first=1):
    return "".join(f'<l n="{number}">{text}</l>' for number, text in enumerate(texts, first))


def paragraphs(texts):
    return "".join(f"<p>{text}</p>" for text in texts)


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (lines([*POEM[:2], POEM[3]], 136), ["136", "137", "+", "138"]),
        (
            f'<div n="5">{lines(POEM[:2])}</div><div n="6">{lines(POEM[2:4])}</div>',
            ["5.1", "5.2", "6.1", "6.2"],
        ),
        (f'<div n="9"><head>{POEM[0]}</head>{paragraphs(POEM[1:4])}</div>', ["9", "9.1", "9.2", "9.3"]),
    ],
)
def test_rows_have_the_first_versions_references_and_keep_their_anchors(edition, body, expected):
    links = page_of(edition, tei(body), verses(*RESPELT[:4])).cssselect(".bf-parallel > tbody > tr > th a")
    assert [link.text or link[0].text for link in links] == expected
    assert [link.get("href") for link in links] == ["#r1", "#r2", "#r3", "#r4"]
    assert [link.getparent().getparent().get("id") for link in links] == ["r1", "r2", "r3", "r4"]


def poem(seed):
    words, chance = " ".join(POEM).split(), random.Random(seed)
    return [" ".join(chance.choices(words, k=6)) for _ in range(30)]


def test_unrelated_versions_are_reported_and_not_linked(edition):
    page = page_of(edition, verses(*poem(1)), verses(*poem(2)))
    assert page.cssselect(".bf-unrelated")[0].text.startswith("b seems to be a different text")
    assert not page.cssselect("[data-align]")
    files = [str(edition.source / name) for name in ("a.xml", "b.xml")]
    assert "b seems to be a different text" in run("align", *files).stderr
    assert run("align", *files, "--related").stderr == ""
    edition.write("bifolium.toml", SET + "related = true\n")
    assert run("align", *files).stderr == ""

"""Doubtful word links look doubtful, and `min_confidence` hides them."""

import re

import pytest
from editions import Edition, run, verses

from bifolium.align.model import WordLink, WordPosition
from bifolium.site.layers.parallel.linked_words import word_marks
from bifolium.tei.marks import DATA_DOUBTFUL

SET = '[[parallel]]\nid = "s"\nversions = ["a.xml", "b.xml"]\n'
PAGE = "parallel/s/index.html"


def with_doubt(folder, setting=""):
    """In the saved alignment, vieil and bon are linked with a confidence of 0.3."""
    edition = Edition(folder)
    a, b = (
        edition.write("a.xml", verses("le vieil roi dort")),
        edition.write("b.xml", verses("le bon roy dort")),
    )
    saved, count = re.subn('(vieil . bon[^>]*cert=")[^"]*', r"\g<1>0.30", run("align", a, b).stdout)
    assert count == 1
    edition.write("alignment.xml", saved)
    edition.write("bifolium.toml", SET + setting)
    edition.build()
    return edition


def test_only_the_words_outside_the_sure_core_of_a_group_are_doubtful():
    a, b, c, d, e = (WordPosition(version, 0, 0) for version in range(5))
    confidences = {(a, b): 0.9, (a, c): 0.5, (a, d): 0.4, (d, e): 0.9}
    marks = word_marks([WordLink(*ends, value, "same") for ends, value in confidences.items()])
    assert {place for place in marks if DATA_DOUBTFUL in marks[place]} == {d, e}


def test_a_doubtful_link_has_a_dashed_frame_and_is_named_in_the_table(tmp_path, visit):
    page = visit(with_doubt(tmp_path).site / PAGE)

    def outline(word):
        return page.locator(f"[data-word]:text-is('{word}')").evaluate(
            "w => getComputedStyle(w).outlineStyle"
        )

    assert "dashed frame" in page.inner_text(".bf-facts")
    page.hover("[data-word]:text-is('roi')")
    assert (outline("roy"), outline("bon")) == ("none", "none")
    page.hover("[data-word]:text-is('vieil')")
    assert (outline("roy"), outline("bon")) == ("none", "dashed")
    page.check("input[name=differences]")
    assert (outline("roy"), outline("bon")) == ("none", "dashed")
    page.click("#r1 th a")
    assert page.locator("tr.is-doubtful td").all_inner_texts()[::3] == ["vieil", "0.30 (computed, doubtful)"]


@pytest.mark.parametrize(("least", "words"), [(0.3, "le vieil roi dort"), (0.5, "le roi dort")])
def test_min_confidence(tmp_path, least, words):
    page = with_doubt(tmp_path, f"min_confidence = {least}").page(PAGE)
    assert page.xpath("//td[@data-version='0']//*[@data-align]/text()") == words.split()
    assert ("dashed frame" in page.text_content()) == ("vieil" in words)


def test_min_confidence_is_no_percentage(tmp_path):
    (error,) = with_doubt(tmp_path, "min_confidence = 50").report.errors
    assert (error.location.line, "from 0 to 1" in error.message) == (4, True)

"""The examples in the manual's pages on customising, used together."""

import re
from pathlib import Path

import pytest
from editions import Edition, tei
from own_rules import texts

PROJECT = Path(__file__).parents[3]
PAGES = "".join(
    (PROJECT / "docs" / name).read_text(encoding="utf-8") for name in ("odd.md", "customising.md")
)
TEXT = tei(
    '<p>At <placeName>Valbrune</placeName>, <date when="1230-05-01">May Day</date>: <seg type="formula">know '
    'all</seg> <supplied reason="lost">men</supplied> <foreign xml:lang="la">et cetera</foreign></p>',
    header='<profileDesc><langUsage><language ident="la">Latin</language></langUsage></profileDesc>',
)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("manual"))
    examples = re.findall(r'^```\w+ title="(.+?)"\n(.*?)^```', PAGES, re.DOTALL | re.MULTILINE)
    assert len(examples) == PAGES.count("```") // 2
    for name, content in examples:
        edition.write(name, content)
    edition.publish(TEXT)
    assert edition.kinds() == []
    return edition


def test_rules_templates_and_settings(built):
    page = built.page("texts/a/index.html")
    assert texts(page, ".restored") == ["men"]
    assert texts(page, ".bf-note > div") == ["In Latin"]
    assert texts(page, "time[datetime='1230-05-01'] > .tei-date") == ["May Day"]
    assert texts(page, "mark.tei-seg") == ["know all"]
    assert texts(page, "footer + aside") == ["Funded by the friends of The Valbrune charters."]
    assert "Charters" in texts(page, ".bf-masthead nav a")
    assert page.get("data-view") == "diplomatic"
    assert (built.site / "robots.txt").read_text().startswith("User-agent")


def test_styles(built, visit):
    page = visit(built.site / "texts/a/index.html")
    assert page.eval_on_selector(".restored", "e => getComputedStyle(e).color") == "rgb(31, 78, 121)"
    assert page.eval_on_selector(".restored", "e => getComputedStyle(e, '::before').content") == '"⟦"'
    assert page.eval_on_selector(".tei-placeName", "e => getComputedStyle(e).fontVariant") == "small-caps"


def test_every_variable_of_the_theme_is_documented():
    theme = (PROJECT / "templates/static/variables.css").read_text(encoding="utf-8")
    assert set(re.findall(r"--bf-[\w-]+", theme)) == set(re.findall(r"--bf-[\w-]+", PAGES))

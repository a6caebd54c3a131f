import pytest

from bifolium._diagnostics import Diagnostics
from bifolium.site.layers.prose.front_matter import split_front_matter


@pytest.mark.parametrize(
    ("opening", "title"),
    [
        ('---\ntitle: "A: b"\ndate: 2026-01-01\ntags:\n  - a\n- b\n---\n', "A: b"),
        ('---\ntitle: "A: b"\ntags:\n- a\n\nauthor: {name: M}\n---\n', "A: b"),
        ("---\n# A comment\nTitle: >\n  A\n  b\n...\n", "A b"),
        ("---\ntitle: 'L''an'\n---\n", "L'an"),
        ("---\ntitle: no\n---\n", "no"),
        ("---\ntitle: [Untitled]\n---\n", "[Untitled]"),
        ("---\ntitle: Rules: part 1\ntags:\n  - a\n---\n", "Rules: part 1"),
        ("---\ntitle: Unclosed\n", "Unclosed"),
        ("---\n---\n", None),
    ],
)
def test_front_matter_is_not_shown(opening, title):
    diagnostics = Diagnostics()
    settings, rest = split_front_matter(f"{opening}\nText\n", "a.md", diagnostics)
    assert (settings.get("title"), rest, list(diagnostics)) == (title, "\nText\n", [])


@pytest.mark.parametrize("text", ["Note: a\n", "---\nA heading\n---\n", "---\n\nNote: a\n\n---\n"])
def test_a_rule_is_no_front_matter(text):
    assert split_front_matter(text, "a.md", Diagnostics()) == ({}, text)


def test_front_matter_that_cannot_be_read_is_reported():
    diagnostics = Diagnostics()
    split_front_matter("---\ntitle: A\nstray words\n---\n", "a.md", diagnostics)
    assert [(one.kind, one.location.line) for one in diagnostics] == [("front-matter", 3)]

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bifolium._css import descendants, references, tokenise, with_decoration_longhands

PIECES = ["a", " ", "\n", "\r\n", "\r", "\f", "\0", "url(", "/*", "*/", "1", *"\\\"'(){}[];:@é"]


@given(st.lists(st.sampled_from(PIECES)).map("".join))
def test_the_tokens_cover_the_text(css):
    assert "".join(css[token.start : token.end] for token in tokenise(css)) == css


def test_nested_tokens_know_their_places():
    css = "a {\r\n  b: f( 'c' ,1rem) }"
    found = [css[token.start : token.end] for token in descendants(tokenise(css)) if not token.is_blank]
    assert found == ["a", css[2:], "b", ":", "f( 'c' ,1rem)", "'c'", ",", "1rem"]


@pytest.mark.parametrize("css", ["(" * 5000, "width: " + "9" * 5000], ids=["deep", "long"])
def test_outsize_css_is_read(css):
    assert tokenise(css)[-1].end == len(css)


@pytest.mark.parametrize(
    ("css", "found"),
    [
        ("a { b: URL( a.png ) }\nc { d: url('b c.png') }", [("a.png", 1), ("b c.png", 2)]),
        ("/* url(a.png) */ a { content: 'url(b.png)' }", []),
        ("a { content: '/*'; b: url(a.png) } /* */", [("a.png", 1)]),
        (r"a { b: url(a\ \(1\).png), url('l\'a.png') }", [("a (1).png", 1), ("l'a.png", 1)]),
        ("@import /* print */ 'a.css'; @import url(b.css); a { content: 'c' }", [("a.css", 1), ("b.css", 1)]),
        ("a { b: image-set('a.png' 1x, url(b.png) 2x) }", [("a.png", 1), ("b.png", 1)]),
        ("a { b: my-url(a.png) } /* url(b.png)", []),
    ],
)
def test_references(css, found):
    assert list(references(css)) == found


def test_a_decoration_with_a_style_or_colour_is_spelt_out():
    css = "color: red; Text-Decoration: underline rgb(0 0 9) overline WAVY 2px; top: 0"
    assert with_decoration_longhands(css) == (
        "color: red; text-decoration-line: underline overline; text-decoration-color: rgb(0 0 9); "
        "text-decoration-style: wavy; text-decoration-thickness: 2px; top: 0"
    )
    for value in ("underline", "none", "", "underline var(--x)", "underline dotted !important"):
        assert with_decoration_longhands(f"text-decoration: {value}") == f"text-decoration: {value}"

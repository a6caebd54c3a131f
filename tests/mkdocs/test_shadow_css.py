import pytest

from bifolium.mkdocs.shadow_css import StyleSheet, font_faces, without_fonts

FACE = "@font-face { font-family: '}'; src: url(../a.woff2?v=1) }"


@pytest.mark.parametrize(
    ("css", "rewritten"),
    [
        (":root { margin: -.5rem calc(2rem) }/* a */", ".bf-root { margin: -8px calc(32px) }"),
        (f"{FACE}a {{ b: url(c\\ d.png) }}", 'a { b: url("../css/c%20d.png") }'),
        ("a { content: '/* :root 1rem url(a) */' } .m-1rem {}", None),
        ("a { b: url(#c), url(/d), url('https://example.org/1rem') }", None),
    ],
)
def test_only_rules_are_rewritten_and_not_strings_or_names(css, rewritten):
    assert without_fonts(StyleSheet("css/a.css", css), "../{}".format) == (rewritten or css)


def test_font_faces():
    sheet = StyleSheet("css/a.css", f"/* @font-face {{}} */ {FACE}")
    assert font_faces(sheet, "../{}".format) == [FACE.replace("../a.woff2?v=1", '"../a.woff2"')]

import pytest

from bifolium.books.epub.properties import for_readers


@pytest.mark.parametrize(
    ("style", "direction", "expected"),
    [
        ({"margin-inline": "1em 2em"}, "rtl", {"margin-right": "1em", "margin-left": "2em"}),
        ({"padding-block-end": "1.2rem"}, "ltr", {"padding-bottom": "1.00em"}),
        ({"border-inline-start": "1px solid red"}, "ltr", {"border-left": "1px solid red"}),
        ({"text-align": "end", "float": "inline-end"}, "rtl", {"text-align": "left", "float": "left"}),
        (
            {"display": "grid", "gap": "1em", "position": "fixed", "direction": "rtl"},
            "ltr",
            {"display": "block"},
        ),
        ({"color": "color-mix(in srgb, red, blue)", "width": "calc(1px)", "min-width": "1lh"}, "ltr", {}),
        ({"color": "rgb(1, 2, 3)", "background": "url(a.png)"}, "ltr", {"color": "rgb(1, 2, 3)"}),
    ],
)
def test_declarations_for_readers(style, direction, expected):
    assert for_readers(style, direction) == expected


def test_the_shorthand_of_an_underline_stands_before_its_longhands():
    style = {"text-decoration-style": "wavy", "text-decoration-line": "underline"}
    assert list(for_readers(style, "ltr")) == ["text-decoration", "text-decoration-style"]

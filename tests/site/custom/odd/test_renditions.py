import pytest

from bifolium._diagnostics import Diagnostics
from bifolium.site.custom.odd.renditions import Renditions
from bifolium.tei.names import add, new_root


@pytest.mark.parametrize(
    ("css", "is_kept"),
    [
        ("content: '}'; /* it's { */ color: red", True),
        (r"font-family: l\'a, b\(", True),
        ("background: url(a/*.png), url(b[.png)", True),
        ("color: red } p { color: blue", False),
        ("width: calc)1em(", False),
        ("a: [(])", False),
        ("color: red /* a", False),
        ("content: 'a", False),
        ("background: url(a.png", False),
    ],
)
def test_css_that_would_spoil_later_rules_is_left_out(css, is_kept):
    model = add(new_root(), "model")
    add(model, "outputRendition", css)
    renditions = Renditions(Diagnostics())
    renditions.add(model, "p")
    assert renditions.css == ([f".bf .odd-p-1.odd-p-1.odd-p-1 {{ {css} }}\n"] if is_kept else [])

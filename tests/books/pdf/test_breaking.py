import pytest
from hypothesis import given
from hypothesis import strategies as st

pytest.importorskip("typst")

from bifolium.books.pdf.flow.model import Mark, Paragraph, Text
from bifolium.books.pdf.flow.styles import Face
from bifolium.books.pdf.layout.breaking import Breaker
from bifolium.books.pdf.layout.opportunities import ParagraphText
from bifolium.books.pdf.layout.pieces import HYPHEN, LINE_END, NOTHING, SPACE, Piece, cut

SIGNS = {SPACE: "_", NOTHING: "|", HYPHEN: "=", LINE_END: "¶"}


def pieces_of(*items, points=None):
    paragraph = Paragraph(items=list(items), hyphenates=bool(points))
    return cut(ParagraphText(paragraph, keeps_isolates=True).with_opportunities(points or {}))


def shown(pieces):
    return "".join("".join(part.text for part in piece.parts) + SIGNS[piece.joint] for piece in pieces)


@pytest.mark.parametrize(
    "text, expected",
    [
        ("  a   b \n c\n\nd ", "a_b¶c¶¶d¶"),
        ("well-known x-ray 3-4", "well-|known_x-ray_3-4¶"),
        ("« oui » ; non", "«\xa0oui\xa0»\xa0;_non¶"),
        ("so\xadft end.\xa0 Next", "so=ft_end._Next¶"),
        ("「日本」語。語", "「日|本」|語。|語¶"),
    ],
)
def test_where_a_line_may_end(text, expected):
    assert shown(pieces_of(Text(text, Face()))) == expected


def test_a_word_is_hyphenated_across_its_markup():
    upright, italic = Face(language="la"), Face(italic=True, language="la")
    items = Text("dom", upright), Mark("id", "x"), Text("inus", italic)
    assert shown(pieces_of(*items, points={("la", "dominus"): [2, 4]})) == "do=mi=nus¶"


def test_arabic_letters_stay_joined_where_the_face_changes():
    assert shown(pieces_of(Text("كت", Face()), Text("اب", Face(bold=True)), Text("ه", Face()))) == (
        "كت\u200d\u200dاب\u200d\u200dه¶"
    )


@given(
    st.lists(st.tuples(st.floats(1, 60), st.sampled_from([SPACE, NOTHING, HYPHEN])), min_size=1, max_size=40),
    st.booleans(),
)
def test_the_lines_hold_each_piece_once_and_none_is_too_long(words, is_justified):
    breaker = Breaker([Piece(width=width, joint=joint, sign_width=3) for width, joint in words], 70, 100)
    for lines in (breaker.best_fit(is_justified), breaker.first_fit()):
        assert [number for line in lines for number in line] == list(range(len(words)))
        for line in lines:
            tightest = breaker.length(line.start, line.stop) - breaker.spaces(line.start, line.stop) / 4
            assert tightest <= (100 if line.start else 70) + 1e-6

from itertools import combinations

from hypothesis import given
from hypothesis import strategies as st

from bifolium.syntax.layout import draw
from bifolium.syntax.layout.arcs import ArcSpan, levels_of
from bifolium.syntax.layout.drawing import LABEL_SIZE, WORD_SIZE, width_of
from bifolium.syntax.model import Analysis, Arc, Node, SyntacticWord

TEXTS = st.sampled_from(["a", "NP", "Wortzusammensetzung", "語"])


def words(forms):
    return [SyntacticWord(form, at, at + 1, (at,)) for at, form in enumerate(forms)]


@st.composite
def trees(draw):
    """Branches cross freely, and some nodes have no word."""
    forms, nodes = draw(st.lists(TEXTS, min_size=1, max_size=8)), []
    for count in range(draw(st.integers(1, 6))):
        labels = draw(st.lists(st.tuples(st.sampled_from(["f", "n", "edge"]), TEXTS), max_size=3))
        nodes.append(Node(draw(st.integers(-1, count - 1)), tags=labels))
    nodes += [Node(draw(st.integers(0, len(nodes) - 1)), word) for word in range(len(forms))]
    return Analysis("", words(forms), nodes, in_text_order=draw(st.booleans()))


@st.composite
def graphs(draw):
    forms = draw(st.lists(TEXTS, min_size=1, max_size=8))
    heads = [draw(st.integers(-1, len(forms) - 1).filter(at.__ne__)) for at in range(len(forms))]
    return Analysis("", words(forms), arcs=[Arc(head, at, draw(TEXTS)) for at, head in enumerate(heads)])


@given(trees() | graphs(), st.booleans())
def test_labels_never_meet_and_stay_inside(analysis, right_to_left):
    drawing = draw(analysis, lambda *_: "", right_to_left)
    boxes = []
    for label in (label for shape in drawing.shapes for label in shape.labels):
        size = WORD_SIZE if label.role == "word" else LABEL_SIZE
        half = width_of(label.text, size) // 2
        boxes.append((label.x - half, label.x + half, label.y - size * 0.8, label.y))
    assert all(
        left >= 0 and right <= drawing.width and 0 <= top < low <= drawing.height
        for left, right, top, low in boxes
    )
    assert not [
        (a, b)
        for a, b in combinations(boxes, 2)
        if a[0] < b[1] and b[0] < a[1] and a[2] < b[3] and b[2] < a[3]
    ]


def test_an_arc_is_above_those_that_it_spans_or_crosses():
    ends = [(0, 1), (2, 1), (0, 2), (1, 3), (3, 4)]
    assert levels_of([ArcSpan(*pair, "", "", "") for pair in ends]) == [1, 1, 2, 3, 1]


def test_right_to_left_text_begins_on_the_right():
    drawing = draw(Analysis("", words("אב"), arcs=[Arc(0, 1, "x")]), lambda *_: "", right_to_left=True)
    placed = sorted(shape.labels[0] for shape in drawing.shapes if shape.kind == "word")
    assert [label.text for label in placed] == ["ב", "א"]

from itertools import combinations, pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bifolium.tei.graphs.drawing import draw
from bifolium.tei.graphs.layout import Size, TooLargeError, lay_out
from bifolium.tei.graphs.model import Edge, Graph, Node, plain_label

SIZE = Size(20, 20)
QUICK = settings(max_examples=30, derandomize=True, deadline=None)


def centres(count, edges):
    return lay_out([SIZE] * count, edges, [0] * len(edges)).centres


def crossings(places, edges):
    lines = [(places[edge.source], places[edge.target]) for edge in edges]
    return sum(
        a[1] == c[1] and (a[0] - c[0]) * (b[0] - d[0]) < 0 for (a, b), (c, d) in combinations(lines, 2)
    )


@QUICK
@given(st.lists(st.integers(0, 99), max_size=20))
def test_a_tree_has_no_crossing_and_keeps_the_order_of_its_children(choices):
    edges = [Edge(choice % child, child) for child, choice in enumerate(choices, 1)]
    places = centres(len(edges) + 1, edges)
    assert crossings(places, edges) == 0
    for parent, (x, y) in enumerate(places):
        children = [places[edge.target] for edge in edges if edge.source == parent]
        assert all(left[0] < right[0] and left[1] == right[1] > y for left, right in pairwise(children))
        assert not children or x == pytest.approx((children[0][0] + children[-1][0]) / 2, abs=8)


def test_branches_are_turned_so_that_contamination_crosses_nothing():
    edges = [Edge(*ends) for ends in ((0, 1), (0, 2), (1, 3), (1, 4), (2, 5), (2, 6))]
    edges.append(Edge(1, 6, is_contamination=True))
    assert crossings(centres(7, edges), edges) == 0


def test_contamination_does_not_turn_descent_upside_down():
    (_, ancestor), (_, copy) = centres(2, [Edge(1, 0, is_contamination=True), Edge(0, 1)])
    assert ancestor < copy


NODES = st.integers(0, 6)
EDGES = st.builds(
    Edge, NODES, NODES, st.sampled_from(["", "label"]), st.booleans(), st.booleans(), st.booleans()
)


@QUICK
@given(st.lists(EDGES, max_size=9))
def test_any_graph_is_drawn_whole_and_no_nodes_overlap(edges):
    drawing = draw(Graph([Node(plain_label(name)) for name in [*"ABCDEF", ""]], edges))
    assert len(drawing.edges) == len(edges)
    assert all(0 < node.x < drawing.width and 0 < node.y < drawing.height for node in drawing.nodes)
    assert all(a.y != b.y or abs(a.x - b.x) > 20 for a, b in combinations(drawing.nodes, 2))


def test_arrows_appear_where_the_page_does_not_give_the_direction():
    def arrows(*edges):
        return [bool(edge.arrow) for edge in draw(Graph([Node([])] * 3, list(edges))).edges]

    assert arrows(Edge(0, 1), Edge(2, 1, is_contamination=True)) == [False, True]
    assert arrows(Edge(0, 1), Edge(1, 0), Edge(1, 2, is_directed=False)) == [True, True, False]


def test_a_huge_graph_is_refused():
    with pytest.raises(TooLargeError):
        centres(2_001, [])

import numpy as np

from bifolium.site.layers.maps.base.geometry import clip_line, clip_ring, simplify


def line(*points):
    return np.array(points, dtype=float)


def test_a_ring_is_cut_and_stays_closed():
    clipped = clip_ring(line((-5, 2), (5, 2), (5, 20), (-5, 20), (-5, 2)), 0, 10)
    assert clipped.tolist() == [[0, 2], [5, 2], [5, 10], [0, 10], [0, 2]]
    assert len(clip_ring(line((20, 20), (30, 20), (30, 30), (20, 20)), 0, 10)) == 0


def test_a_line_that_leaves_and_returns_gives_two_runs():
    runs = clip_line(line((1, 1), (20, 1), (20, 5), (1, 5)), 0, 10)
    assert [run.tolist() for run in runs] == [[[1, 1], [20, 1]], [[20, 5], [1, 5]]]


def test_each_line_keeps_its_ends_and_its_corners():
    lines = [line((0, 0), (5, 0.4), (10, 0), (10, 10)), line((0, 0), (2, 0), (4, 0), (4, 4), (0, 0))]
    assert [one.tolist() for one in simplify(lines, 0.5)] == [
        [[0, 0], [10, 0], [10, 10]],
        [[0, 0], [4, 0], [4, 4], [0, 0]],
    ]

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bifolium.site.layers.maps.grid import grid_lines, scale_bar
from bifolium.site.layers.maps.markers import radius_of
from bifolium.site.layers.maps.picture import draw_overview, first_view
from bifolium.site.layers.maps.places import Place
from bifolium.site.layers.maps.tiles import FINEST_LEVEL, TileSource, wanted_tiles
from bifolium.site.layers.maps.view import View, project

ITALY = [(41.9, 12.5), (45.4, 11.9), (43.8, 11.3), (40.8, 14.3), (45.5, 9.2), (44.5, 11.3)]


def places(points):
    return [Place(project(*point), str(point), "", "", 1, "") for point in points]


def test_the_view_crosses_the_date_line():
    view = first_view(places([(-18, 178), (-14, -172)]), ())
    assert (view.x - 0.5) * 360 == pytest.approx(-177)
    assert view.width * 360 < 25
    assert [(line.angle, line.side) for line in grid_lines(view)[0]][:3] == [
        ("175°", "east"),
        ("180°", ""),
        ("175°", "west"),
    ]


def test_an_outlier_is_named_and_not_drawn_unless_it_is_much_mentioned():
    found = places([*ITALY, (-34.9, 138.6)])
    assert draw_overview(found, first_view(found, ()), None).outside == found[-1:]
    found[-1].mentions = 9
    assert draw_overview(found, first_view(found, ()), None).outside == []


def test_the_editor_may_choose_the_view():
    view = first_view(places(ITALY), (-20, 170, -10, -170))
    assert (view.x, view.width * 360) == (0, pytest.approx(20))


def test_the_scale_bar():
    # At 60°, a degree of longitude is 55.66 km.
    bar = scale_bar(View(0.5, project(60, 0).y, 1 / 360, 1 / 480))
    assert (bar.metres, bar.length) == (10_000, 17.97)


def test_markers_grow_with_the_mentions():
    assert [radius_of(count, 101) for count in (0, 1, 26, 101)] == [2.5, 4, 10, 16]


@given(st.lists(st.tuples(st.floats(-90, 90), st.floats(-180, 180)), min_size=1, max_size=12))
def test_any_places_give_a_picture_that_accounts_for_all(points):
    found = places(points)
    view = first_view(found, ())
    tiles = TileSource("{z} {x} {y}", FINEST_LEVEL, wanted_tiles([place.point for place in found], view))
    picture = draw_overview(found, view, tiles)
    assert sum(1 + marker.others for marker in picture.markers) + picture.outside_count == len(found)
    assert {tuple(map(int, image.url.split())) for image in picture.images + picture.inset} <= tiles.written

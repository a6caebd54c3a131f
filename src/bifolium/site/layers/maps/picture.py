"""All that the template needs to draw one map."""

from collections.abc import Sequence
from itertools import islice

from msgspec import Struct

from bifolium.site.layers.maps.grid import GridLine, ScaleBar, grid_lines, scale_bar
from bifolium.site.layers.maps.markers import Marker, place_markers, radius_of
from bifolium.site.layers.maps.places import Place
from bifolium.site.layers.maps.tiles import Image, TileSource
from bifolium.site.layers.maps.view import (
    Point,
    View,
    fit,
    view_around,
    view_of_bounds,
    width_at,
    without_outliers,
)

_ASPECT, _LOCATOR_ASPECT = 4 / 3, 8 / 5
_LOCATOR_ZOOM = 6
_FEWEST_TO_STAND_FOR_ALL = 20
_WELL_KNOWN = 100
_MOST_NEIGHBOURS = 4
_OWN_RADIUS = 7
_FIRST_ZOOM_WITH_INSET = 8
_INSET_ZOOM, _INSET_LEVEL = 4.2, 2
_MOST_NAMED_OUTSIDE = 8


class Picture(Struct):
    view: View
    images: list[Image]
    markers: list[Marker]
    scale: ScaleBar
    meridians: list[GridLine]
    parallels: list[GridLine]
    background: str
    """"own", "server", or empty if there is none."""
    inset: list[Image]
    """The surroundings of a view that is too near to show where it is."""
    key: list[tuple[int, float]]
    """Some numbers of mentions, with their radii."""
    current: str = ""
    """The URL of the place whose page this is."""
    outside: list[Place] = []
    outside_count: int = 0


def first_view(places: Sequence[Place], bounds: Sequence[float]) -> View:
    if bounds:
        return view_of_bounds(bounds, _ASPECT)
    # A list may serve a larger project, and hold far more places than these texts mention.
    mentioned = [place for place in places if place.mentions]
    chosen = mentioned if len(mentioned) >= _FEWEST_TO_STAND_FOR_ALL else places
    points = without_outliers([place.point for place in chosen], [place.mentions + 1 for place in chosen])
    view = fit(points, _ASPECT)
    # Outliers that cost little room are shown after all.
    whole = fit([place.point for place in places], _ASPECT)
    return whole if whole.width < 1.5 * view.width else view


def locator_view(place: Place, overview: View) -> View:
    return view_around(place.point, min(overview.width, width_at(_LOCATOR_ZOOM)), _LOCATOR_ASPECT)


def draw_overview(places: Sequence[Place], view: View, tiles: TileSource | None) -> Picture:
    """`places` has the most mentioned first."""
    picture = _draw(places, view, places[0].mentions, tiles)
    outside = [place for place in places if not view.contains(place.point)]
    picture.outside, picture.outside_count = outside[:_MOST_NAMED_OUTSIDE], len(outside)
    return picture


def draw_locator(place: Place, places: Sequence[Place], view: View, tiles: TileSource | None) -> Picture:
    """One place and a few well-known neighbours. The script adds the others."""
    well_known = (one for one in places[:_WELL_KNOWN] if one.mentions and one is not place)
    near = (one for one in well_known if view.contains(one.point))
    picture = _draw([place, *islice(near, _MOST_NEIGHBOURS)], view, places[0].mentions, tiles, _OWN_RADIUS)
    picture.current = place.href
    for marker in picture.markers:
        marker.nearby = []
    return picture


def _draw(
    places: Sequence[Place], view: View, most: int, tiles: TileSource | None, first_radius: float = 0
) -> Picture:
    background = "" if tiles is None else "server" if tiles.written is None else "own"
    inset = []
    if tiles and background == "own" and view.zoom >= _FIRST_ZOOM_WITH_INSET:
        around = view_around(Point(view.x, view.y), width_at(_INSET_ZOOM), 1)
        inset = TileSource(tiles.url, _INSET_LEVEL, tiles.written).images(around)
    counts = sorted({1, int(float(f"{most / 5:.0e}")) or 1, most}) if most > 1 else []
    return Picture(
        view,
        tiles.images(view) if tiles else [],
        place_markers(places, view, most, first_radius),
        scale_bar(view),
        *grid_lines(view),
        background,
        inset,
        [(count, radius_of(count, most)) for count in counts],
    )

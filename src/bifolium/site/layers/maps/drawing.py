"""The job that lays out all maps, which takes seconds for thousands of places."""

from collections import defaultdict
from urllib.parse import unquote

from msgspec import Struct

from bifolium.site.engine.jobs import Context, Job
from bifolium.site.layers.maps.picture import Picture, draw_locator, draw_overview, first_view, locator_view
from bifolium.site.layers.maps.places import Place
from bifolium.site.layers.maps.tiles import FINEST_LEVEL, OWN_TILES, TileSource, wanted_tiles


class Maps(Struct):
    tiles: TileSource | None
    overview: Picture
    locators: dict[str, dict[str, Picture]]
    """By the path of an entry's page, then by its anchor."""


class DrawMaps(Job[Maps], frozen=True):
    places: list[Place]
    has_base_map: bool

    def run(self, context: Context) -> Maps:
        settings, tiles = context.config.map, None
        view = first_view(self.places, settings.bounds)
        if settings.tiles:
            tiles = TileSource(settings.tiles, settings.max_zoom)
        elif self.has_base_map:
            points = [place.point for place in self.places]
            tiles = TileSource(OWN_TILES, FINEST_LEVEL, wanted_tiles(points, view))
        locators: defaultdict[str, dict[str, Picture]] = defaultdict(dict)
        for place in (place for place in self.places if place.register):
            path = unquote(place.href.partition("#")[0])
            locators[path][place.anchor] = draw_locator(place, self.places, locator_view(place, view), tiles)
        return Maps(tiles, draw_overview(self.places, view, tiles), locators)

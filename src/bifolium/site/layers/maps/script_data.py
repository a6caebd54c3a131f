"""What the scripts need to move and zoom any map of the site. types/map.d.ts describes it."""

from collections.abc import Sequence
from typing import Any

from bifolium.site.engine.jobs import Context, Job
from bifolium.site.layers.maps.markers import radius_of
from bifolium.site.layers.maps.places import Place
from bifolium.site.layers.maps.tiles import LAST_ZOOM, TileSource
from bifolium.site.layers.maps.view import View
from bifolium.site.render.theme import data_script, theme_for
from bifolium.tei.languages import interface_locale

_NO_LAST_ZOOM = 99


class WriteScriptData(Job[None], frozen=True):
    data: dict[str, Any]

    def run(self, context: Context) -> None:
        texts = {
            key.removeprefix("map."): text
            for key, text in theme_for(context).texts.items()
            if key.startswith(("map.", "mention_count"))
        }
        locale = interface_locale(context.config.language).language
        context.write("map/places.js", data_script("map", self.data | {"texts": texts, "locale": locale}))


def script_data(places: Sequence[Place], whole: View, tiles: TileSource | None) -> dict[str, Any]:
    numbers = {place.href: number for number, place in enumerate(places)}
    rows = [
        {
            "x": place.point.x,
            "y": place.point.y,
            "name": place.name,
            "label": place.label,
            "href": place.href,
            "mentions": place.mentions,
            "within": [numbers[larger] for larger in place.within],
            "radius": radius_of(place.mentions, places[0].mentions),
        }
        for place in places
    ]
    extent = [whole.x, whole.y, whole.width, whole.height]
    return {"places": rows, "whole": extent, "tiles": tiles and _tile_data(tiles)}


def _tile_data(tiles: TileSource) -> dict[str, Any]:
    names = " ".join("-".join(map(str, tile)) for tile in sorted(tiles.written or ()))
    return {
        "url": tiles.url,
        "finestLevel": tiles.finest_level,
        "lastZoom": LAST_ZOOM if names else _NO_LAST_ZOOM,
        "written": names and f" {names} ",
    }

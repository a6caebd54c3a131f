"""Writes the tiles of the base map."""

from importlib.metadata import PackageNotFoundError, distribution
from pathlib import Path

from bifolium.site.engine.jobs import Context, Job
from bifolium.site.layers.maps.tiles import OWN_TILES, TILE_UNITS, Tile, tile_url
from bifolium.site.render.templates import Environment

LICENCE = "map/base/LICENSE.txt"
_PACKAGE = "basemap-data"


def data_version() -> str:
    """Empty if the extra is not installed."""
    try:
        return distribution(_PACKAGE).version
    except PackageNotFoundError:
        return ""


class WriteBaseMap(Job[None], frozen=True):
    tiles: list[Tile]
    version: str

    def cost(self) -> int:
        return 10_000 * len(self.tiles)

    def run(self, context: Context) -> None:
        # Imported late, since it needs NumPy.
        from bifolium.site.layers.maps.base.drawing import TileDrawer

        package = distribution(_PACKAGE)
        drawer = TileDrawer(Path(str(package.locate_file("mpl_toolkits/basemap_data"))))
        # Not the edition's theme, or every change to its CSS would draw all tiles again.
        templates = Environment({})
        for tile in self.tiles:
            image = templates.get_template("maps/tile.svg").render(
                drawer.paths(tile), level=tile[0], size=TILE_UNITS
            )
            context.write(tile_url(OWN_TILES, tile), image)
        # The data's licence asks that its text goes with every copy.
        texts = [
            file.read_text(encoding="utf-8")
            for name in ("COPYING.LESSER", "COPYING")
            for file in package.files or ()
            if file.name == name
        ]
        context.write(
            LICENCE, templates.get_template("maps/licence.txt").render(version=self.version, texts=texts)
        )

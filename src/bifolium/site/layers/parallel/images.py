"""The page images of one version."""

from collections.abc import Sequence

from bifolium.align.texts.version import Version
from bifolium.site.engine.jobs import Context
from bifolium.site.layers.parallel.records import VersionPages
from bifolium.site.model.image_places import fetch_image_places


class VersionImages:
    def __init__(self, context: Context, version: Version, pages: Sequence[VersionPages]) -> None:
        self._version = version
        self._places = [
            fetch_image_places(context, own.image_places.get(fascicle.witness, ""))
            for fascicle, own in zip(version.fascicles, pages, strict=True)
        ]

    def at(self, token: int, html_id: str = "") -> str:
        """As `ImagePlaces.at`, for a token of the whole version."""
        fascicle = self._version.fascicle_of(token)
        return self._places[fascicle].at(token - self._version.offsets[fascicle], html_id)

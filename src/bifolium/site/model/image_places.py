"""Where each token of a file is seen on its page images."""

from bisect import bisect_right
from urllib.parse import quote

from msgspec import Struct

from bifolium.site.engine.jobs import Context


class ImagePlaces(Struct):
    starts: list[int] = []
    """The tokens at which the place changes."""
    hrefs: list[str] = []

    def at(self, token: int, html_id: str = "") -> str:
        """The URL, from the site's root, that opens the token's zone, else its page's image; or nothing.

        `html_id` is that of its verse or paragraph, to which the text is then scrolled.
        """
        position = bisect_right(self.starts, token) - 1
        url = self.hrefs[position] if position >= 0 else ""
        return url.replace("#", f"?at={quote(html_id)}#") if html_id else url


def fetch_image_places(context: Context, key: str) -> ImagePlaces:
    """`key` is a `FileSummary.image_places`. Each witness of an apparatus has its own tokens and summary."""
    return context.fetch(key, ImagePlaces) if key else ImagePlaces()

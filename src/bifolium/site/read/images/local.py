"""An image in the source folder: its size, and the copies of it that pages need."""

import re
from pathlib import Path, PurePosixPath

from bifolium._config_tables import ImageSettings
from bifolium.images.sizes import THUMBNAIL_SIDE
from bifolium.site.model.images import FoundImage, ImageCopy
from bifolium.site.model.paths import href, media_path
from bifolium.site.model.summary import FileSummary
from bifolium.site.read.images.addresses import IMAGES

_SHOWN_TYPES = ("image/avif", "image/gif", "image/jpeg", "image/png", "image/webp")
_SVG_TAG = re.compile(r"<(?:\w+:)?svg\s[^>]*>")
_NUMBER = r"(\d+(?:\.\d+)?)"


class LocalImage:
    def __init__(self, name: str, page: int, summary: FileSummary, settings: ImageSettings) -> None:
        self._name, self._page, self._summary, self._settings = name, page, summary, settings
        self.fault: tuple[str, str] | None = None
        """The kind of a warning, and the words that follow the image's name in it."""

    def describe(self, path: Path, with_thumbnail: bool) -> FoundImage | None:
        """Registers the files to copy and to convert. Only the header is read."""
        suffix, original = path.suffix.lower(), ""
        if suffix in IMAGES:
            self._summary.media[self._name] = media_path(self._name)
            original = href(media_path(self._name))
        if suffix == ".svg":
            return FoundImage(src=original, media_type="image/svg+xml", proportions=_svg_proportions(path))
        # Imported here because only editions with images need Pillow.
        from bifolium.images.header import ImageError, TooLargeError, read_header

        try:
            header = read_header(path, max(self._page, 1), self._settings.max_megapixels)
        except ImageError as error:
            self.fault = error.kind, str(error)
            if not original:
                return None
            # A browser may yet show a damaged image, but a huge one could bring it down.
            return FoundImage(link=original) if isinstance(error, TooLargeError) else FoundImage(src=original)
        if header.has_more_pages and not self._page:
            self.fault = (
                "multi-page-image",
                "has several pages, and the first is shown; name one, as in #page=1",
            )
        image = FoundImage(
            src=original, width=header.width, height=header.height, media_type=header.media_type
        )
        image.box = f"0 0 {header.width} {header.height}"
        if not original or header.media_type not in _SHOWN_TYPES or self._page > 1:
            image.src = self._copy("full", 0, header.copy_suffix)
            image.media_type = "image/png" if header.copy_suffix == ".png" else "image/jpeg"
        longest = max(header.width, header.height)
        if longest > self._settings.screen_size and not header.is_animated:
            image.full = image.src
            image.src = self._copy("screen", self._settings.screen_size, header.copy_suffix)
        if with_thumbnail and longest > THUMBNAIL_SIDE:
            image.thumbnail = self._copy("thumbnail", THUMBNAIL_SIDE, header.copy_suffix)
        return image

    def _copy(self, folder: str, longest: int, suffix: str) -> str:
        original = PurePosixPath(media_path(self._name))
        stem = f"{original.stem}-{self._page}" if self._page > 1 else original.stem
        path = f"{original.parent}/{folder}/{stem}{suffix}"
        self._summary.image_copies.append(ImageCopy(self._name, max(self._page, 1), longest, path))
        return href(path)


def _svg_proportions(path: Path) -> tuple[float, float]:
    try:
        with path.open("rb") as file:
            tag = _SVG_TAG.search(file.read(8192).replace(b"\0", b"").decode("latin-1"))
    except OSError:
        return 0, 0
    written = tag[0] if tag else ""
    width, height = (
        re.search(rf"""\s{name}=["']{_NUMBER}[a-z]*["']""", written) for name in ("width", "height")
    )
    if width and height:
        return float(width[1]), float(height[1])
    box = re.search(rf"""viewBox=["'][^"']*[ ,]{_NUMBER}[ ,]+{_NUMBER}\s*["']""", written)
    return (float(box[1]), float(box[2])) if box else (0, 0)

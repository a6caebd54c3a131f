"""Opening an image, and what its header tells without a pixel being decoded."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from PIL import ExifTags, Image, TiffImagePlugin, UnidentifiedImageError

from bifolium._config_tables import MAX_MEGAPIXELS

# Pillow knows many more, and hands some of them to other programs.
_FORMATS = ("JPEG", "PNG", "TIFF", "JPEG2000", "GIF", "WEBP", "AVIF", "BMP")
_LONGEST_JPEG_SIDE = 65_500
# A larger PNG of a photograph would take tens of megabytes.
_MOST_TRANSPARENT_PIXELS = 4_000_000


class ImageError(Exception):
    """The rest of a sentence that begins with the image's name: the cause, and what to do."""

    kind = "bad-image"


class TooLargeError(ImageError):
    kind = "image-too-large"


class Header(NamedTuple):
    media_type: str
    width: int
    height: int
    """Both of the upright image."""
    copy_suffix: str
    """That of its converted copies: ".png" for line art and small transparent images, else ".jpg"."""
    is_animated: bool
    has_more_pages: bool


@contextmanager
def opened(source: Path | bytes, page: int, max_megapixels: float) -> Iterator[Image.Image]:
    """A page of the image, counted from 1. Any failure to read it, then or later, raises `ImageError`."""
    pillow_limit, Image.MAX_IMAGE_PIXELS = Image.MAX_IMAGE_PIXELS, None
    try:
        file = io.BytesIO(source) if isinstance(source, bytes) else source
        with warnings.catch_warnings(action="ignore"), Image.open(file, formats=_FORMATS) as image:
            _turn_to(image, page)
            _check_size(image, max_megapixels)
            yield image
    except ImageError:
        raise
    except UnidentifiedImageError:
        raise ImageError(_why_unknown(source)) from None
    except MemoryError:
        raise TooLargeError("does not fit in memory; scale it down, or build with --jobs 1") from None
    except Exception as error:
        # Pillow's decoders raise many types of error on a damaged file.
        raise ImageError(f"is damaged ({str(error).replace(';', ',')}); save or copy it again") from None
    finally:
        Image.MAX_IMAGE_PIXELS = pillow_limit


def read_header(source: Path | bytes, page: int = 1, max_megapixels: float = MAX_MEGAPIXELS) -> Header:
    with opened(source, page, max_megapixels) as image:
        width, height = image.size
        if orientation(image) > 4:
            width, height = height, width
        # A camera's JPEG may hold a preview, which Pillow takes for another format.
        media_type = "image/jpeg" if image.format == "MPO" else Image.MIME[image.format or ""]
        is_animated = image.format not in ("TIFF", "MPO") and getattr(image, "is_animated", False)
        return Header(media_type, width, height, copy_suffix(image), is_animated, _has_more_pages(image))


def copy_suffix(image: Image.Image) -> str:
    is_small = image.width * image.height <= _MOST_TRANSPARENT_PIXELS
    return ".png" if image.mode in ("1", "P") or (image.has_transparency_data and is_small) else ".jpg"


def orientation(image: Image.Image) -> int:
    """The EXIF orientation that is still to be applied. Pillow turns a TIFF itself; browsers turn no WebP."""
    # Asking a PNG for EXIF data that its header lacks would decode it.
    if image.format in ("TIFF", "WEBP") or "exif" not in image.info:
        return 1
    value = image.getexif().get(ExifTags.Base.Orientation)
    return value if isinstance(value, int) and 1 <= value <= 8 else 1


def _turn_to(image: Image.Image, page: int) -> None:
    try:
        image.seek(page - 1)
    except EOFError:
        raise ImageError(f"has no page {page}; correct the number") from None


def _check_size(image: Image.Image, max_megapixels: float) -> None:
    size = f"{image.width} by {image.height} pixels"
    if image.width * image.height > max_megapixels * 1_000_000:
        raise TooLargeError(
            f"has {size}, more than the limit of {max_megapixels:g} megapixels; "
            "scale it down, or raise `images.max_megapixels` in bifolium.toml"
        )
    if max(image.size) > _LONGEST_JPEG_SIDE:
        raise TooLargeError(f"has {size}, and no side may exceed {_LONGEST_JPEG_SIDE}; cut it into pieces")


def _has_more_pages(image: Image.Image) -> bool:
    """A preview, or the next level of a pyramid, is no page."""
    if not isinstance(image, TiffImagePlugin.TiffImageFile):
        return False
    area = image.width * image.height
    try:
        image.seek(image.tell() + 1)
    except (EOFError, OSError, SyntaxError, TypeError, ValueError):
        return False
    is_reduced = image.tag_v2.get(ExifTags.Base.NewSubfileType, 0) & 1
    return not is_reduced and 3 * image.width * image.height > area


def _why_unknown(source: Path | bytes) -> str:
    with io.BytesIO(source) if isinstance(source, bytes) else source.open("rb") as file:
        if file.read(40).startswith(b"version https://git-lfs"):
            return "is only a pointer of Git LFS; fetch the images with `git lfs pull`"
    return "is damaged, or is not an image of a kind that can be read; save it again as TIFF, JPEG or PNG"

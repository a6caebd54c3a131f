"""Upright sRGB copies of an image, as JPEG or PNG. They have no metadata, and so always the same bytes."""

import io
import os
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from pathlib import Path
from typing import NamedTuple

from PIL import Image, ImageDraw, ImageFile

from bifolium._config_tables import MAX_MEGAPIXELS
from bifolium.images.colours import in_srgb, on_white
from bifolium.images.header import copy_suffix, opened, orientation
from bifolium.images.sizes import fitted

_FULL_QUALITY, _REDUCED_QUALITY = 90, 82
_TURNS = {
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_90,
}


class Converted(NamedTuple):
    data: bytes
    suffix: str
    """It is ".jpg" or ".png"."""
    width: int
    height: int

    @property
    def media_type(self) -> str:
        return "image/png" if self.suffix == ".png" else "image/jpeg"


def convert_image(
    source: Path | bytes, longest: int = 0, page: int = 1, max_megapixels: float = MAX_MEGAPIXELS
) -> Converted:
    """A copy whose longer side is at most `longest`, unless that is 0. Raises `ImageError`."""
    return convert_to_sizes(source, [longest], page, max_megapixels)[longest]


def convert_to_sizes(
    source: Path | bytes,
    sides: Sequence[int],
    page: int = 1,
    max_megapixels: float = MAX_MEGAPIXELS,
    may_be_cut_off: bool = False,
) -> dict[int, Converted]:
    """As `convert_image` for each of the longer sides, but the image is decoded once."""
    with opened(source, page, max_megapixels) as original:
        suffix, turn, full = copy_suffix(original), _TURNS.get(orientation(original)), original.size
        sizes = {side: fitted(*full, side) for side in sides}
        # A JPEG can be decoded at a fraction of its size, which is several times faster.
        original.draft(None, max(sizes.values()))
        _decode(original, may_be_cut_off)
        image = in_srgb(original) if suffix == ".png" else on_white(in_srgb(original))
        copies = {}
        for side in sorted(sizes, key=sizes.__getitem__, reverse=True):
            image = _resized(image, sizes[side])
            upright = image if turn is None else image.transpose(turn)
            copies[side] = _encoded(
                upright, suffix, _FULL_QUALITY if image.size == full else _REDUCED_QUALITY
            )
        return copies


def crossed_out(width: int, height: int, suffix: str) -> Converted:
    """What stands in for an image that turns out to be damaged."""
    image = Image.new("L", (width, height), 225)
    for diagonal in ((0, 0, width, height), (0, height, width, 0)):
        ImageDraw.Draw(image).line(diagonal, 150, max(1, width // 200))
    return _encoded(image, suffix, _REDUCED_QUALITY)


def _decode(image: Image.Image, may_be_cut_off: bool) -> None:
    before, ImageFile.LOAD_TRUNCATED_IMAGES = ImageFile.LOAD_TRUNCATED_IMAGES, may_be_cut_off
    try:
        with _without_standard_error() if image.format == "TIFF" else nullcontext():
            image.load()
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = before


@contextmanager
def _without_standard_error() -> Iterator[None]:
    """libtiff prints a line for each fault, under a file name of its own, among the diagnostics."""
    with ExitStack() as stack:
        with suppress(OSError), Path(os.devnull).open("wb") as nowhere:
            kept = os.dup(2)
            stack.callback(os.close, kept)
            stack.callback(os.dup2, kept, 2)
            os.dup2(nowhere.fileno(), 2)
        yield


def _resized(image: Image.Image, size: tuple[int, int]) -> Image.Image:
    if image.size == size:
        return image
    # Thin strokes survive only as shades of grey.
    smooth = image.convert("L") if image.mode == "1" else image
    return smooth.resize(size, Image.Resampling.LANCZOS, reducing_gap=2)


def _encoded(image: Image.Image, suffix: str, quality: int) -> Converted:
    file = io.BytesIO()
    image.info = {}
    if suffix == ".png":
        image.save(file, "PNG")
    else:
        # Subsampling would blur the edges of red ink.
        image.save(file, "JPEG", quality=quality, subsampling=0 if quality == _FULL_QUALITY else 2)
    return Converted(file.getvalue(), suffix, image.width, image.height)

"""From any depth and colour space to the 8-bit sRGB that screens assume."""

import io
from contextlib import suppress
from typing import cast

from PIL import ExifTags, Image, ImageCms, ImageOps

_GREY = ("1", "L", "LA", "La")
_WHITE_IS_ZERO = 0


def in_srgb(image: Image.Image) -> Image.Image:
    """In the mode 1, L, LA, RGB or RGBA."""
    if image.mode == "1":
        return image
    profile = image.info.get("icc_profile")
    if image.mode.startswith(("I", "F")):
        image = _in_eight_bits(image)
    mode = "L" if image.mode in _GREY else "RGB"
    alpha = None
    if image.has_transparency_data:
        image = image.convert(f"{mode}A")
        alpha = image.getchannel("A")
    if image.mode not in (mode, "CMYK"):
        image = image.convert(mode)
    if profile:
        # Browsers ignore a damaged or unsuitable profile too.
        with suppress(ImageCms.PyCMSError, OSError):
            own, srgb = ImageCms.ImageCmsProfile(io.BytesIO(profile)), ImageCms.createProfile("sRGB")
            image = ImageCms.profileToProfile(image, own, srgb, outputMode="RGB") or image
    if image.mode != mode:
        image = image.convert(mode)
    if alpha is not None:
        image.putalpha(alpha)
    return image


def on_white(image: Image.Image) -> Image.Image:
    if not image.mode.endswith("A"):
        return image
    paper = Image.new(image.mode[:-1], image.size, "white")
    paper.paste(image.convert(paper.mode), mask=image.getchannel("A"))
    return paper


def _in_eight_bits(image: Image.Image) -> Image.Image:
    """Pillow's own conversion would turn all above 255 white."""
    tags = getattr(image, "tag_v2", {})
    values = image.convert("F")
    if image.mode.startswith("I;16"):
        darkest, lightest = 0.0, 2.0 ** tags.get(ExifTags.Base.BitsPerSample, (16,))[0] - 1
    else:
        # Signed, 32-bit and floating-point samples have no agreed white.
        low, high = cast(tuple[float, float], values.getextrema())
        darkest, lightest = min(low, 0), max(high, 1)
    scale = 255 / (lightest - darkest)
    grey = values.point(lambda value: value * scale + (0.5 - darkest * scale)).convert("L")
    is_negative = tags.get(ExifTags.Base.PhotometricInterpretation) == _WHITE_IS_ZERO
    return ImageOps.invert(grey) if is_negative else grey

import io

import pytest
from images.scans import encoded, only_header
from PIL import Image, ImageCms

from bifolium.images.convert import convert_image, convert_to_sizes
from bifolium.images.header import ImageError, TooLargeError, read_header

RED, WHITE = (200, 30, 30), (255, 255, 255)


def shown(data, **options):
    converted = convert_image(data, **options)
    image = Image.open(io.BytesIO(converted.data))
    assert (image.size, image.get_format_mimetype()) == (converted[2:], converted.media_type)
    assert converted.suffix == read_header(data, options.get("page", 1)).copy_suffix
    return image


def plain(mode, colour):
    return Image.new(mode, (16, 8), colour)


@pytest.mark.parametrize(
    ("image", "kind", "options", "expected"),
    [
        (plain("RGB", RED), "TIFF", {"compression": "tiff_lzw"}, RED),
        (plain("RGB", RED), "JPEG2000", {}, RED),
        (plain("RGB", RED), "JPEG2000", {"no_jp2": True}, RED),
        (plain("I;16", 0x4000), "TIFF", {}, (64,) * 3),
        (plain("I;16B", 0x4000), "TIFF", {}, (64,) * 3),
        (plain("I;16", 0x4000), "JPEG2000", {}, (64,) * 3),
        (plain("I;16", 0x4000), "PNG", {}, (64,) * 3),
        (plain("F", 0.25), "TIFF", {}, (64,) * 3),
        (plain("CMYK", (0, 255, 255, 0)), "TIFF", {}, (255, 0, 0)),
        (plain("RGB", RED).convert("LAB"), "TIFF", {}, RED),
        (plain("1", 1), "TIFF", {"compression": "group4"}, WHITE),
        (plain("RGB", RED).quantize(), "TIFF", {}, RED),
        (plain("RGBA", (*RED, 128)), "TIFF", {}, (*RED, 128)),
        (plain("LA", (64, 128)), "TIFF", {}, (64, 64, 64, 128)),
        (plain("RGB", RED), "TIFF", {"icc_profile": b"damaged"}, RED),
    ],
)
def test_colours_survive(image, kind, options, expected):
    result = shown(encoded(image, kind, **options)).convert("RGBA")
    assert result.getpixel((4, 4)) == pytest.approx((*expected, 255)[:4], abs=4)


def test_a_profile_is_applied_and_left_out():
    srgb = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    red_for_blue = srgb.replace(b"rXYZ", b"?XYZ").replace(b"bXYZ", b"rXYZ").replace(b"?XYZ", b"bXYZ")
    result = shown(encoded(plain("RGB", RED), "TIFF", icc_profile=red_for_blue))
    assert result.getpixel((4, 4)) == pytest.approx(RED[::-1], abs=4)
    assert "icc_profile" not in result.info


def test_a_large_transparent_scan_lies_on_white():
    result = shown(encoded(Image.new("LA", (2100, 2000)), "TIFF"), longest=21)
    assert (result.format, result.size, result.getpixel((4, 4))) == ("JPEG", (21, 20), 255)


@pytest.mark.parametrize("kind", ["TIFF", "JPEG", "PNG"])
@pytest.mark.parametrize(("orientation", "size", "corner"), [(3, (64, 32), (-2, -2)), (6, (32, 64), (-2, 1))])
def test_an_image_is_turned_upright(kind, orientation, size, corner):
    image, exif = Image.new("L", (64, 32), 255), Image.Exif()
    image.paste(0, (0, 0, 16, 16))
    exif[0x112] = orientation
    data = encoded(image, kind, exif=exif)
    assert read_header(data)[1:3] == shown(data).size == size
    half = shown(data, longest=32)
    assert (half.width * 2, half.height * 2) == size
    assert half.getpixel(corner) < 20


def test_pages_are_told_from_the_levels_of_a_pyramid():
    book = encoded(plain("L", 0), "TIFF", save_all=True, append_images=[plain("L", 200)])
    pyramid = encoded(plain("L", 0), "TIFF", save_all=True, append_images=[Image.new("L", (8, 4))])
    assert (read_header(book).has_more_pages, read_header(pyramid).has_more_pages) == (True, False)
    assert shown(book, page=2).getpixel((0, 0)) == 200
    with pytest.raises(ImageError, match="has no page 3"):
        read_header(book, 3)


def test_sizes_keep_the_proportions_and_never_grow():
    copies = convert_to_sizes(encoded(Image.new("1", (300, 100)), "TIFF"), [30, 0, 900])
    assert {side: copy[2:] for side, copy in copies.items()} == {0: (300, 100), 900: (300, 100), 30: (30, 10)}


def test_size_is_refused_from_the_header():
    with pytest.raises(TooLargeError, match="60000 by 50000 pixels, more than the limit of 200 megapixels"):
        convert_image(only_header(60_000, 50_000))
    assert read_header(only_header(60_000, 50_000), max_megapixels=3000).width == 60_000


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "not an image"),
        (b"%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 1 1\n", "not an image"),
        (b"version https://git-lfs.github.com/spec/v1\n", "git lfs pull"),
        (encoded(plain("RGB", RED), "TIFF")[:-100], "is damaged"),
        (encoded(plain("RGB", RED), "JPEG2000")[:-30], "is damaged"),
    ],
    ids=range(5),
)
def test_damage_is_named(data, cause):
    with pytest.raises(ImageError, match=cause):
        convert_image(data)

import pytest

from bifolium.site.read.images.addresses import read_address

HOST = "https://h.example/"


@pytest.mark.parametrize(
    ("written", "src", "information"),
    [
        ("a/id/full/%5E!800,800/0/default.jpg", "", "a/id/info.json"),
        ("a/id/pct:1.5,2,30,40/full/22.5/bitonal.png", "", "a/id/info.json"),
        ("a/id/square/max/!0/gray.jpg?token=1", "", "a/id/info.json?token=1"),
        ("a/id/full/full/0/native", "a/id/full/full/0/native.jpg", "a/id/info.json"),
        ("a/id/full/full/0/bitonal.tif", "a/id/full/full/0/bitonal.jpg", "a/id/info.json"),
        ("a/canvas/info.json?t=1", "a/canvas/full/max/0/default.jpg?t=1", "a/canvas/info.json?t=1"),
        ("iiif/2/scan.jpg", "iiif/2/scan.jpg/full/full/0/default.jpg", "iiif/2/scan.jpg/info.json"),
        ("iiif/3/a%2Fb.tif/", "iiif/3/a%2Fb.tif/full/max/0/default.jpg", "iiif/3/a%2Fb.tif/info.json"),
        ("iip?IIIF=a.tif", "iip?IIIF=a.tif/full/max/0/default.jpg", "iip?IIIF=a.tif/info.json"),
        ("iiif/thumbnails/scan.jpg", "", ""),
        ("paintings/canvas/1.png?raw=true", "", ""),
        ("image?id=4", "", ""),
    ],
)
def test_images_and_their_services(written, src, information):
    found = read_address(HOST + written)
    assert found[:3] == (HOST + (src or written), "", information and HOST + information)


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        ("iiif/book/manifest.json", "manifest"),
        ("iiif/book/manifest", "manifest"),
        ("viewer?manifest=a", "manifest"),
        ("i3f/v20/1/canvas/2", "canvas"),
        ("iiif/book/canvas/p1.json#xywh=1,2,3,4", "canvas"),
        ("scans/1.TIF?a", "not of a kind"),
    ],
)
def test_what_is_no_image(written, cause):
    found = read_address(HOST + written)
    assert (found.src, cause in found.fault) == ("", True)

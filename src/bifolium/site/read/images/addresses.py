"""What the address of a remote image names, as far as its form tells: the build uses no network."""

import re
from pathlib import PurePosixPath
from typing import NamedTuple
from urllib.parse import unquote

IMAGES = frozenset({".avif", ".gif", ".jpeg", ".jpg", ".png", ".svg", ".webp"})
CONVERTED = frozenset({".bmp", ".j2c", ".j2k", ".jp2", ".jpf", ".jpx", ".ptif", ".tif", ".tiff"})
"""Local files of these kinds are converted."""
_NOT_SHOWN = CONVERTED - {".bmp"} | {".djvu", ".eps", ".htm", ".html", ".pdf", ".psd"}

_NUMBER = r"\d*\.?\d+"
_COMMA = "(?:,|%2[Cc])"
# The IIIF Image API, versions 1 to 3. Some servers have all of it in the query.
_REQUEST = re.compile(
    rf"(?P<service>.+)/(?P<region>full|square|(?:pct(?::|%3[Aa]))?{_NUMBER}(?:{_COMMA}{_NUMBER}){{3}})"
    r"/(?P<size>[^/?]+)"
    rf"/(?P<rotation>(?:!|%21)?{_NUMBER})"
    r"/(?:default|native|color|gr[ae]y|bitonal)(?P<format>(?:\.\w+)?)(?P<query>(?:\?.*)?)"
)
_INFORMATION = re.compile(r"(.+)/info\.json(\?.*)?")
_VERSION = re.compile(r"(?i)(?:iiif|iiif/image|i3f)[/_-]?v?([23])(?:\.?\d)?/")
_CANVAS = re.compile(r"(?i)/canvas(?:es)?(?:[/_-]|\d*$)")
_MANIFEST = re.compile(r"(?i)\.json(?:ld)?$|/manifests?(?:/|$)|/presentation/|/collection$")


class RemoteImage(NamedTuple):
    src: str
    """For an `img`; empty if a browser cannot show it."""
    fault: str = ""
    """Why it cannot be shown, and what to do."""
    information: str = ""
    """The URL of its `info.json`, if it may be served by IIIF."""
    region: str = "full"
    rotation: str = "0"
    size: str = ""
    """It is "any" if only a service is named, "full" for its whole image at full size, else empty."""


def read_address(url: str) -> RemoteImage:
    address = url.partition("#")[0]
    path, mark, query = address.partition("?")
    suffix = PurePosixPath(path).suffix.lower()
    if request := read_request(address):
        return request
    if information := _INFORMATION.fullmatch(address):
        return _served(information[1], information[2] or "")
    is_iiif = "iiif" in address.lower()
    if is_iiif or suffix not in IMAGES:
        kind = "canvas" if _CANVAS.search(path) else ""
        if kind or (suffix not in IMAGES and (_MANIFEST.search(path) or "manifest=" in query)):
            remedy = "give the address of the image, or of its info.json"
            remedy = f"save its manifest in the source folder, or {remedy}" if kind else remedy
            return RemoteImage(
                "", f"is a IIIF {kind or 'manifest'}, not an image, and is only linked; {remedy}"
            )
    if query.lower().startswith("iiif="):
        return _served(address, "")
    # An identifier may end like a file's name.
    if (
        is_iiif
        and suffix not in (".htm", ".html", ".pdf")
        and (suffix not in IMAGES or _VERSION.search(path))
    ):
        return _served(path.rstrip("/"), mark + query)
    if suffix in _NOT_SHOWN:
        return RemoteImage(
            "", "is not of a kind that browsers show, and is only linked; add it as JPEG or PNG"
        )
    return RemoteImage(url)


def read_request(address: str) -> RemoteImage | None:
    """None unless it is a request of the IIIF Image API."""
    if not (request := _REQUEST.fullmatch(address)):
        return None
    src = request[0]
    if request["format"].lower() not in IMAGES:
        # Every server must offer JPEG.
        src = f"{src[: request.start('format')]}.jpg{request['query']}"
    region, rotation = unquote(request["region"]), unquote(request["rotation"])
    is_whole = region == "full" and rotation == "0" and request["size"] in ("full", "max")
    information = f"{request['service']}/info.json{request['query']}"
    return RemoteImage(src, "", information, region, rotation, "full" if is_whole else "")


def api_version(service: str) -> int:
    """That of the Image API, if the address shows it; else 0."""
    return int(found[1]) if (found := _VERSION.search(service)) else 0


def _served(service: str, query: str) -> RemoteImage:
    """A server must offer only the full size, which version 2 calls "full", and 2.1 and 3 "max"."""
    size = "full" if api_version(service) == 2 else "max"
    return RemoteImage(
        f"{service}/full/{size}/0/default.jpg{query}", "", f"{service}/info.json{query}", size="any"
    )

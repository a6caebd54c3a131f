"""The files of an EPUB, and their container."""

import zipfile
from collections.abc import Iterable
from io import BytesIO
from typing import NamedTuple

FOLDER = "EPUB"
XHTML = "application/xhtml+xml"

# The earliest that a zip file can state. The time of the build would change the bytes.
_TIME = (1980, 1, 1, 0, 0, 0)
_UNIX = 3


class Resource(NamedTuple):
    path: str
    """From the folder of the package document."""
    media_type: str
    data: bytes
    properties: str = ""

    @property
    def id(self) -> str:
        return self.path.replace("/", "-")


def pack(container: bytes, package: bytes, resources: Iterable[Resource]) -> bytes:
    files = {"META-INF/container.xml": container, f"{FOLDER}/package.opf": package}
    files |= {f"{FOLDER}/{resource.path}": resource.data for resource in resources}
    result = BytesIO()
    with zipfile.ZipFile(result, "w") as archive:
        # Readers recognise the format by this entry, which must be the first and not compressed.
        archive.writestr(_entry("mimetype"), "application/epub+zip", zipfile.ZIP_STORED)
        for path, data in files.items():
            archive.writestr(_entry(path), data, zipfile.ZIP_DEFLATED)
    return result.getvalue()


def _entry(path: str) -> zipfile.ZipInfo:
    entry = zipfile.ZipInfo(path, _TIME)
    entry.create_system, entry.external_attr = _UNIX, 0o100644 << 16
    return entry

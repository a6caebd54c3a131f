"""Small images for tests."""

import io
import struct
import zlib

from PIL import Image


def encoded(image, kind, **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def scan(width=200, height=300, kind="PNG"):
    return encoded(Image.new("L", (width, height), 204), kind)


def only_header(width, height):
    """A PNG that claims this size."""
    data = scan(1, 1)
    chunk = b"IHDR" + struct.pack(">II", width, height) + data[24:29]
    return data[:12] + chunk + struct.pack(">I", zlib.crc32(chunk)) + data[33:]

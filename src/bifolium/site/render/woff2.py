"""Packs a TrueType font as WOFF2 (https://www.w3.org/TR/WOFF2/), with its tables unchanged.

fontTools can do this, but only with Brotli's slowest setting, which would add seconds to every first build.
"""

import struct

_QUALITY = 5
_SPELT_OUT_TAG = 63
# For these two tables, and only for them, version 0 would mean that they are transformed.
_UNTRANSFORMED = {b"glyf": 3 << 6, b"loca": 3 << 6}
_HEADER = struct.Struct(">4s4sIHHIIHH5I")


def woff2(font: bytes) -> bytes:
    import brotli

    tables = _tables(font)
    directory = b"".join(
        bytes([_SPELT_OUT_TAG | _UNTRANSFORMED.get(tag, 0)]) + tag + _base128(len(table))
        for tag, table in tables.items()
    )
    packed: bytes = brotli.compress(b"".join(tables.values()), brotli.MODE_FONT, _QUALITY)
    length = _padded(_HEADER.size + len(directory) + len(packed))
    unpacked_length = 12 + sum(16 + _padded(len(table)) for table in tables.values())
    header = _HEADER.pack(
        b"wOF2", font[:4], length, len(tables), 0, unpacked_length, len(packed), 1, 0, 0, 0, 0, 0, 0
    )
    return (header + directory + packed).ljust(length, b"\0")


def _tables(font: bytes) -> dict[bytes, bytes]:
    """By tag, in order. A signature would not hold for the unpacked font, and is left out."""
    (count,) = struct.unpack_from(">H", font, 4)
    records = sorted(struct.iter_unpack(">4sIII", font[12 : 12 + 16 * count]))
    return {tag: font[start : start + length] for tag, _, start, length in records if tag != b"DSIG"}


def _base128(number: int) -> bytes:
    """Seven bits in each byte. The top bit is set in all but the last."""
    digits = [number & 0x7F]
    while number := number >> 7:
        digits.append(number & 0x7F | 0x80)
    return bytes(reversed(digits))


def _padded(length: int) -> int:
    return length + -length % 4

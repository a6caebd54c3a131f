"""The index's files. search-packing.js unpacks them."""

import re
import sys
import zlib
from array import array
from collections.abc import Iterator, Sequence

import msgspec

from bifolium.site.engine.jobs import Context
from bifolium.site.render.theme import script_json

# The default, 6, takes a third longer and saves 1%.
_LEVEL = 5
_LOW_BITS = bytes(byte & 127 for byte in range(256))
_TOP_BIT = bytes(byte >> 7 for byte in range(256))
_NOT_IN_STRINGS = '\0\n\r"\\'
_UNSAFE_PAIR = re.compile(f"([{re.escape(_NOT_IN_STRINGS)}].)", re.DOTALL)
_SAFE_CHARACTERS = {
    unsafe + chr(following): chr(128 * number + following)
    for number, unsafe in enumerate(_NOT_IN_STRINGS, 1)
    for following in range(128)
}


def write_data(context: Context, name: str, value: object, planes: Sequence[bytes] = ()) -> None:
    script = f'Bifolium.receive({script_json(f"search/{name}")},"{as_text(pack(value, planes))}");\n'
    context.write(f"search/data/{name}.js", script)


def pack(value: object, planes: Sequence[bytes] = ()) -> bytes:
    """The number of planes, a line of JSON, and the planes; deflated. Each piece has its own Huffman code."""
    text = zlib.compressobj(_LEVEL, wbits=-15)
    packed = [text.compress(bytes([len(planes)]))]
    for piece in _json_pieces(value):
        packed += (text.compress(piece), text.flush(zlib.Z_BLOCK))
    packed += (text.compress(b"\n"), text.flush(zlib.Z_FULL_FLUSH))
    # To look for repeats among the numbers would only cost time.
    numbers = zlib.compressobj(wbits=-15, strategy=zlib.Z_RLE)
    for plane in planes:
        packed += (numbers.compress(plane), numbers.flush(zlib.Z_BLOCK))
    return b"".join([*packed, numbers.flush()])


def _json_pieces(value: object) -> Iterator[bytes]:
    """A piece for each member of a tuple."""
    if not value or not isinstance(value, tuple):
        yield msgspec.json.encode(value)
        return
    for position, member in enumerate(value):
        opening, closing = b"," if position else b"[", b"]" if position == len(value) - 1 else b""
        yield opening + msgspec.json.encode(member) + closing


def planes_of(numbers: "array[int]", limit: int) -> list[bytes]:
    """The lowest byte of each number, the second byte of each, and so on, as far as `limit` needs."""
    return _planes(_little_endian(numbers), limit)


def planes_of_steps(numbers: "array[int]", limit: int) -> list[bytes]:
    """The same for the step from each number to the next, modulo the first power of two above `limit`."""
    # One subtraction of long integers takes all steps. A top bit in each place keeps it from borrowing.
    own = _little_endian(numbers)
    top_bits = int.from_bytes(b"\0\0\0\x80" * len(numbers), "little")
    steps = top_bits + int.from_bytes(own, "little") - int.from_bytes(bytes(4) + own[:-4], "little")
    return _planes(steps.to_bytes(len(own), "little"), limit)


def _little_endian(numbers: "array[int]") -> bytes:
    if sys.byteorder == "big":
        numbers = numbers[:]
        numbers.byteswap()
    return numbers.tobytes()


def _planes(numbers: bytes, limit: int) -> list[bytes]:
    whole_bytes, bits = divmod(limit.bit_length(), 8)
    planes = [numbers[place::4] for place in range(whole_bytes)]
    if bits:
        planes.append(numbers[whole_bytes::4].translate(bytes(range(1 << bits)) * (256 >> bits)))
    return planes


def as_text(data: bytes) -> str:
    """Seven bits to a byte of UTF-8, where Base64 has six: each byte's low bits, then the top bits in sevens.

    A character that cannot stand in a script's string is joined with the next into one of two bytes.
    """
    top_bits = sum(
        int.from_bytes(data[place::7].translate(_TOP_BIT), "little") << place for place in range(7)
    )
    sevens = data.translate(_LOW_BITS) + top_bits.to_bytes((len(data) + 6) // 7, "little")
    # The space gives the last character one to be joined with.
    pieces = _UNSAFE_PAIR.split(sevens.decode() + " ")
    pieces[1::2] = [_SAFE_CHARACTERS[pair] for pair in pieces[1::2]]
    return "".join(pieces)

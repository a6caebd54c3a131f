"""The index's files. search-files.js unpacks them."""

import sys
import zlib
from array import array
from base64 import b64encode
from collections.abc import Sequence

import msgspec

from bifolium.site.engine.jobs import Context
from bifolium.site.render.theme import data_script


def write_data(context: Context, name: str, value: object, numbers: Sequence[int] = ()) -> str:
    """Returns the packed data."""
    packed = pack(value, numbers)
    context.write(f"search/data/{name}.js", data_script(f"search/{name}", packed))
    return packed


def pack(value: object, numbers: Sequence[int] = ()) -> str:
    """A line of JSON, then the numbers' lowest bytes, their second bytes and so on; deflated, in Base64."""
    integers = array("i", numbers)
    if sys.byteorder == "big":
        integers.byteswap()
    data = integers.tobytes()
    # Each piece has a code of its own. To look for repeats among the numbers would only cost time.
    text = zlib.compressobj(wbits=-15)
    planes = zlib.compressobj(wbits=-15, strategy=zlib.Z_RLE)
    pieces = [text.compress(msgspec.json.encode(value) + b"\n"), text.flush(zlib.Z_FULL_FLUSH)]
    for place in range(4 if data else 0):
        pieces += (planes.compress(data[place::4]), planes.flush(zlib.Z_BLOCK))
    return b64encode(b"".join([*pieces, planes.flush()])).decode()

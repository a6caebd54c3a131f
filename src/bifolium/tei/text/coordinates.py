"""The content of a `geo` element, as a latitude and a longitude."""

import re
import unicodedata

Coordinates = tuple[float, float]
"""Latitude and longitude, in degrees."""

_NUMBER = r"[-+]?(?:\d+(?:[.,]\d*)?|\.\d+)"
_UNSIGNED = r"\d+(?:[.,]\d+)?"
_ANGLE = rf"([-+]?{_UNSIGNED}) ?°?(?:(?<=°) ?({_UNSIGNED}) ?'(?: ?({_UNSIGNED}) ?\")?)?"
_BETWEEN = r" ?[,;/]? ?"
_HEMISPHERE_LAST = re.compile(rf"{_ANGLE} ?([NSEW]){_BETWEEN}{_ANGLE} ?([NSEW])")
_HEMISPHERE_FIRST = re.compile(rf"([NSEW]) ?{_ANGLE}{_BETWEEN}([NSEW]) ?{_ANGLE}")
_SIGNED_ANGLES = re.compile(rf"{_ANGLE}(?<=[°'\"]){_BETWEEN}{_ANGLE}")
_SIGNS = str.maketrans("−–º′’″”", "--°''\"\"")
_UNREADABLE = 'cannot be read; write latitude and longitude in degrees, such as "48.21 16.37"'


class CoordinatesError(ValueError):
    """Its message gives the cause and the remedy."""


def read_coordinates(text: str, longitude_first: bool = False) -> Coordinates:
    """A line or an area counts as the mean of its points. A third number, the height, is ignored."""
    text = " ".join(unicodedata.normalize("NFKC", text.translate(_SIGNS)).replace("''", '"').split())
    if point := _with_hemispheres(text):
        points = [point]
    else:
        points = [(second, first) if longitude_first else (first, second) for first, second in _pairs(text)]
    for latitude, longitude in points:
        _check_range(latitude, longitude, longitude_first)
    if len(points) == 1:
        return points[0]
    first = points[0][1]
    # Measured from the first point, since an area may cross the date line.
    eastward = sum(_wrapped(longitude - first) for _, longitude in points) / len(points)
    return sum(latitude for latitude, _ in points) / len(points), _wrapped(first + eastward)


def _wrapped(longitude: float) -> float:
    return (longitude + 180) % 360 - 180


def _check_range(latitude: float, longitude: float, longitude_first: bool) -> None:
    if abs(longitude) > 180:
        raise CoordinatesError("has a longitude beyond 180°; correct it")
    if abs(latitude) > 90:
        remedy = "correct it"
        if abs(longitude) <= 90 and abs(latitude) <= 180 and not longitude_first:
            remedy = "write the latitude first, or set `longitude_first = true` under [map]"
        raise CoordinatesError(f"has a latitude beyond 90°; {remedy}")
    if latitude == longitude == 0:
        raise CoordinatesError("is a point in the ocean that usually means unknown; correct it, or empty it")


def _pairs(text: str) -> list[tuple[float, float]]:
    if match := _SIGNED_ANGLES.fullmatch(text):
        return [(_angle(*match.groups()[:3]), _angle(*match.groups()[3:]))]
    words = re.split(r" ?; ?| ?, | ,| ", text)
    # Without full stops, a comma inside one of several words is a decimal comma.
    if "." in text or len(words) == 1:
        groups = [word.split(",") for word in words]
        if len(groups) > 1 and all(len(group) == 3 for group in groups):
            groups = [group[:2] for group in groups]
        words = [word for group in groups for word in group]
        if "." not in text and len(words) > 2:
            whole, fractions = words[::2], words[1::2]
            words = list(map(",".join, zip(whole, fractions, strict=True))) if len(words) == 4 else []
    if len(words) == 3:
        words = words[:2] if re.fullmatch(f"{_NUMBER}[mz]?", words[2]) else []
    if not words or len(words) % 2 or not all(re.fullmatch(_NUMBER, word) for word in words):
        raise CoordinatesError(_UNREADABLE)
    # Several pairs of whole numbers are more likely degrees, minutes and seconds than an area.
    if len(words) > 2 and sum(word.lstrip("+-").isdigit() for word in words) > len(words) / 2:
        raise CoordinatesError(_UNREADABLE)
    numbers = list(map(_number, words))
    return list(zip(numbers[::2], numbers[1::2], strict=True))


def _with_hemispheres(text: str) -> Coordinates | None:
    if match := _HEMISPHERE_LAST.fullmatch(text):
        parts = [(match[4], match.groups()[:3]), (match[8], match.groups()[4:7])]
    elif match := _HEMISPHERE_FIRST.fullmatch(text):
        parts = [(match[1], match.groups()[1:4]), (match[5], match.groups()[5:])]
    else:
        return None
    angles = {side in "NS": _angle(*angle) * (-1 if side in "SW" else 1) for side, angle in parts}
    if len(angles) < 2 or "-" in text:
        raise CoordinatesError(_UNREADABLE)
    return angles[True], angles[False]


def _angle(degrees: str, minutes: str | None, seconds: str | None) -> float:
    parts = [_number(part or "0") for part in (minutes, seconds)]
    if max(parts) > 60:
        raise CoordinatesError(_UNREADABLE)
    size = abs(_number(degrees)) + parts[0] / 60 + parts[1] / 3600
    return -size if degrees.startswith("-") else size


def _number(text: str) -> float:
    return float(text.replace(",", "."))

"""The form of a name that an index shows and sorts by, such as "Gogh, Vincent van"."""

from bifolium.tei.marks import ITEMISED, is_aside
from bifolium.tei.names import Element, tags, tei
from bifolium.tei.text.reading import BOUNDARY, plain_text, read

_NAMES = tags("persName name")


def filed_form(name: Element) -> str:
    """The name with its leading part first. Empty if its markup names no such part."""
    if len(name) == 1 and name[0].tag in _NAMES and not (name.text or "").strip():
        name = name[0]
    parts = [part for part in name if not is_aside(part)]
    leading = _leading_parts(parts)
    if not leading:
        return ""
    if name.get(ITEMISED):
        others = [part for part in parts if part not in leading]
        # "Gogh, Vincent van", in whichever order the parts are encoded.
        others.sort(key=lambda part: part.tag == tei("nameLink"))
        return _joined(" ".join(map(plain_text, leading)), " ".join(map(plain_text, others)))
    reading = read(name)
    text, start, end = reading.text, reading.span(leading[0])[0], reading.span(leading[-1])[1]
    if not text[:start].strip():
        return ""
    return _joined(text[start:end], text[:start], text[end:])


def _leading_parts(parts: list[Element]) -> list[Element]:
    numbered = [part for part in parts if part.get("sort", "").strip().isdecimal()]
    if numbered:
        return [min(numbered, key=lambda part: float(part.get("sort", "")))]
    return [part for part in parts if part.tag == tei("surname") and plain_text(part)]


def without_title(name: Element) -> str:
    """For a name that begins with a `roleName`, such as "Walter, Abbot"; else empty."""
    if not len(name) or name[0].tag != tei("roleName") or (name.text or "").strip():
        return ""
    title = plain_text(name[0])
    rest = " ".join(map(plain_text, name[1:])) if name.get(ITEMISED) else plain_text(name).removeprefix(title)
    # "Duke of York" has no name to stand before its title.
    return _joined(rest, title) if rest.strip() and not rest.strip()[0].islower() else ""


def stated_order(name: Element) -> str:
    """The parts that have `@sort`, in that order."""
    numbered = [part for part in name.iterdescendants() if part.get("sort", "").strip().isdecimal()]
    numbered.sort(key=lambda part: float(part.get("sort", "")))
    return ", ".join(map(plain_text, numbered))


def _joined(*pieces: str) -> str:
    tidy = (" ".join(piece.replace(BOUNDARY, " ").split()).strip(", ") for piece in pieces)
    return ", ".join(filter(None, tidy)).replace(", (", " (")

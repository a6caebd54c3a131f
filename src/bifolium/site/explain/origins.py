"""Describes one origin of a field: where it is, and what it gives in a collection."""

import re
from collections import Counter

from bifolium._wording import counted, shortened
from bifolium.site.model.catalogue import FILE_NAME, Item
from bifolium.tei.metadata.origins import PREVAILING_LANGUAGE, TRUST
from bifolium.tei.metadata.values import Value

_LONGEST_EXAMPLE = 60
_PREDICATE = re.compile(r"\[[^\[\]]*\]")
_SIMPLE_PREDICATE = re.compile(r"\[(@[\w:-]+(?:='[^']*')?|[2-9])\]")


def place_of(xpath: str) -> str:
    """The last two steps, without the conditions that only a program needs."""
    if xpath == PREVAILING_LANGUAGE.xpath:
        return "@xml:lang of most of the text"
    if xpath == FILE_NAME:
        return "The file name"
    path = _SIMPLE_PREDICATE.sub(r"{\1}", xpath)
    while _PREDICATE.search(path):
        path = _PREDICATE.sub("", path)
    path = re.sub(r"[()]|^(ancestor-or-)?self::[^/]*/", "", path).replace("descendant::", "/")
    path = re.sub(r"(/+\*)+/", "//", f"TEI/{path}").replace("{", "[").replace("}", "]")
    last_steps = re.search(r"[^/]+/+[^/]+$", path)
    place = last_steps[0] if last_steps else path
    return f"The words of {place}" if TRUST.get(xpath) == "words" else place


def values_at(items: list[Item], field: str, xpath: str) -> Counter[str]:
    found = (item.candidates.get(field, {}).get(xpath) for item in items)
    return Counter(", ".join(map(_words, values)) for values in found if values)


def summary(values: Counter[str]) -> str:
    if not values:
        return "No document has it."
    total, (commonest, count) = values.total(), values.most_common(1)[0]
    if len(values) == 1:
        return f"It is {quoted(commonest)} in {counted(total, 'document')}."
    example = f"; {count:,} have {quoted(commonest)}" if count > 1 else f", such as {quoted(commonest)}"
    return f"{total:,} documents have {len(values):,} different values there{example}."


def quoted(text: str) -> str:
    return f"“{shortened(text, _LONGEST_EXAMPLE)}”"


def _words(value: Value) -> str:
    return (value.dating and (value.dating.when or value.dating.words)) or value.text or value.key

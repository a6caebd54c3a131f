"""The text of a TEI label as lines of styled runs, which is all that SVG can show of its markup."""

import re
import textwrap
from itertools import groupby

from bifolium.tei.graphs.model import Label, Run, plain_label
from bifolium.tei.marks import CLASS
from bifolium.tei.names import Element, tei
from bifolium.tei.text.reading import BOUNDARY, read

_LINE_LENGTH = 24
_STYLES = {
    **dict.fromkeys(("rend-italic", "rend-italics", "rend-it", "rend-i"), "italic"),
    **dict.fromkeys(("rend-sup", "rend-super", "rend-superscript"), "sup"),
    **dict.fromkeys(("rend-sub", "rend-subscript"), "sub"),
}


def wrapped(text: str) -> Label:
    lines = textwrap.wrap(text, _LINE_LENGTH, break_long_words=False)
    return [line for text in lines for line in plain_label(text)]


def read_label(label: Element) -> Label:
    """Renditions must have been marked."""
    reading = read(label)
    styles = [""] * len(reading.text)
    breaks = set()
    for element in label.iter():
        start, end = reading.spans.get(element, (0, 0))
        for name in element.get(CLASS, "").split():
            if name in _STYLES:
                styles[start:end] = [_STYLES[name]] * (end - start)
        if element.tag == tei("lb") and element.get("break") != "no":
            breaks.add(start)
    lines: Label = []
    text = reading.text.replace(BOUNDARY, " ")
    for start, end in zip([0, *sorted(breaks)], [*sorted(breaks), len(text)], strict=True):
        line = text[start:end]
        positions = range(end - len(line.lstrip()), start + len(line.rstrip()))
        runs = [
            Run(re.sub(r"[ \t\n]+", " ", "".join(text[position] for position in group)), style)
            for style, group in groupby(positions, styles.__getitem__)
        ]
        if len(runs) == 1 and not runs[0].style:
            lines += wrapped(runs[0].text)
        elif runs:
            lines.append(runs)
    return lines

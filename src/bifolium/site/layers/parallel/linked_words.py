"""Which words light up together on the pages, and which of them are in doubt."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from bifolium.align.model import WordLink, WordPosition
from bifolium.align.texts.alignment import Alignment
from bifolium.align.texts.rows import components
from bifolium.tei.marks import DATA_ALIGN, DATA_DOUBTFUL

# A link below this is more likely wrong than right. differences.js has the same limit.
DOUBTFUL = 0.5


def _shown(link: WordLink) -> float:
    """Rounded as on the pages and in an export, so that a saved alignment looks the same."""
    return round(link.confidence, 2)


def without_unsure_links(alignment: Alignment, least: float) -> Alignment:
    """The editor's own links stay, whatever their certainty."""
    links = [link for link in alignment.links if _shown(link) >= least or link in alignment.editors_links]
    return replace(alignment, links=links)


def word_marks(links: Sequence[WordLink]) -> dict[WordPosition, dict[str, str]]:
    """The attributes of each linked word. It is doubtful unless sure links join it to its group's core."""
    groups = components((link.a, link.b) for link in links)
    numbers = {leader: number for number, leader in enumerate(dict.fromkeys(groups.values()), 1)}
    parts = components((link.a, link.b) for link in links if _shown(link) >= DOUBTFUL)
    cores: dict[WordPosition, WordPosition] = {}
    for part, _ in Counter(parts.values()).most_common():
        cores.setdefault(groups[part], part)
    marks = {place: {DATA_ALIGN: str(numbers[leader])} for place, leader in groups.items()}
    for place, leader in groups.items():
        if place not in parts or parts[place] != cores[leader]:
            marks[place][DATA_DOUBTFUL] = ""
    return marks

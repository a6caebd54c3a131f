"""Counts the elements that no rule renders, and warns once of each kind."""

from collections import Counter

from bifolium.tei.census import Census
from bifolium.tei.elements import KNOWN
from bifolium.tei.load.source import Source
from bifolium.tei.marks import ASIDE, MATH
from bifolium.tei.names import BF, local_name, tei

_FOREIGN_WITH_RULES = ("{http://www.w3.org/1998/Math/MathML}", "{http://www.w3.org/2000/svg}", f"{{{BF}}}")


def unknown_elements(source: Source, census: Census) -> dict[str, int]:
    unknown = {tag for tag in census.tags - KNOWN if not tag.startswith(_FOREIGN_WITH_RULES)}
    counts: Counter[str] = Counter()
    for element in census.named(*unknown):
        if not any(
            node.get(ASIDE) == "silent" or node.get(MATH) or local_name(node) == "egXML"
            for node in (element, *element.iterancestors())
        ):
            name = local_name(element)
            if not counts[name]:
                shown = f"{element.prefix}:{name}" if element.prefix and element.tag != tei(name) else name
                message = f"<{shown}> has no rendering rule and keeps only its text; style .tei-{name} in CSS"
                source.warn(element, "unknown-element", message)
            counts[name] += 1
    return dict(counts)

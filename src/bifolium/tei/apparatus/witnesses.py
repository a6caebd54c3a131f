"""The witnesses of an apparatus."""

import re
from collections import Counter
from typing import NamedTuple

from bifolium.tei.apparatus.readings import sigla
from bifolium.tei.elements import READINGS
from bifolium.tei.load.source import Source
from bifolium.tei.marks import CALL
from bifolium.tei.names import XML_ID, Element, tags, tei

_GROUPS = tags("witness listWit")
_CITING = READINGS | tags("witDetail")


class Witness(NamedTuple):
    id: str
    siglum: str
    cited_as: tuple[str, ...]
    """The ids by which a reading may cite it, closest first: its own, its groups', then its hands'."""


def witness_declarations(source: Source) -> list[Element]:
    """The witnesses and groups of this file, and of the files that its readings point into."""
    roots = [source.root, *source.files_named_by(READINGS, "wit").values()]
    return [element for root in roots for element in root.iter(*_GROUPS)]


def declared_id(declaration: Element) -> str:
    return declaration.get(XML_ID) or declaration.get("n", "")


def listed_members(group: Element) -> list[str]:
    """The members that a family lists in `@corresp` instead of containing them."""
    names = [name.rpartition("#")[2] for name in group.get("corresp", "").split()]
    return names if len(names) > 1 else []


def declared_witnesses(source: Source) -> list[Witness]:
    declared = witness_declarations(source)
    families = [one for one in declared if listed_members(one)]
    found = {}
    for element in declared:
        if element.tag == tei("witness") and (name := declared_id(element)):
            related = [family for family in families if name in listed_members(family)]
            related += [*element.iterancestors(*_GROUPS), *element.iterdescendants(tei("witness"))]
            found[name] = Witness(
                name, siglum(element), (name, *filter(None, (k.get(XML_ID) for k in related)))
            )
    return list(found.values())


def list_witnesses(source: Source) -> list[Witness]:
    """Declared witnesses in their order, then those that only readings name."""
    found = {witness.id: witness for witness in declared_witnesses(source)}
    groups = {group.get(XML_ID) for group in witness_declarations(source)}
    for name in cited_witnesses(source.root):
        if name not in found and name not in groups:
            found[name] = Witness(name, name, (name,))
    return list(found.values())


def readable_witnesses(source: Source, document: Element) -> dict[str, str]:
    """The sigla, by id, of the witnesses whose text the document's apparatus reports."""
    # An apparatus that is only a table of pointers has no text to give.
    entries = sum(app.get(CALL) is not None for app in document.iter(tei("app")))
    if not entries:
        return {}
    cited = Counter(name for reading in document.iter(*_CITING) for name in sigla(reading))
    declared = {declared_id(one): one for one in witness_declarations(source)}
    groups = {
        name
        for name, one in declared.items()
        if name in cited and (one.tag == tei("listWit") or listed_members(one))
    }

    def is_collated(witness: Witness) -> bool:
        # A siglum that no list declares and few entries cite is a passing reference to some book.
        enough = 1 if witness.id in declared else entries / 10
        return cited[witness.id] >= enough or bool(groups.intersection(witness.cited_as))

    return {witness.id: witness.siglum for witness in filter(is_collated, list_witnesses(source))}


def cited_witnesses(root: Element) -> dict[str, None]:
    return dict.fromkeys(name for reading in root.iter(*_CITING) for name in sigla(reading))


def stated_sigla(entry: Element) -> list[Element]:
    """The `abbr` and `idno` elements of type siglum. A person's may be inside `persName`."""
    holders = (entry, *entry.iterchildren(tei("persName")))
    found = (node for holder in holders for node in holder.iterchildren(*tags("abbr idno")))
    return [node for node in found if node.get("type") == "siglum"]


def marked_up_sigla(source: Source) -> dict[str, list[tuple[str, str]]]:
    """By id, each siglum with raised or lowered letters: its pieces, each with "sup", "sub" or ""."""
    found = {}
    for witness in witness_declarations(source):
        for stated in stated_sigla(witness)[:1]:
            pieces = [(stated.text or "", "")]
            for child in stated:
                pieces += [("".join(child.itertext()), _position(child)), (child.tail or "", "")]
            if any(position for _, position in pieces):
                found[witness.get(XML_ID) or witness.get("n", "")] = [one for one in pieces if one[0].strip()]
    return found


def _position(element: Element) -> str:
    look = " ".join(element.get(name, "") for name in ("rend", "rendition", "style")).lower()
    return next((position for position in ("sup", "sub") if position in look), "")


def siglum(witness: Element) -> str:
    stated = stated_sigla(witness)
    text = "".join(stated[0].itertext()).strip() if stated else ""
    number = witness.get("n", "")
    return text or (number if not number.isdigit() else "") or witness.get(XML_ID, number)


def siglum_key(name: str) -> tuple[list[tuple[int, str]], str]:
    """Sorts P2 before P10."""
    parts = re.split(r"([0-9]{1,18})", name.casefold())
    # The leading zero of a majuscule, such as 01, sets it apart from the minuscule 1.
    keys = [
        (int(part) - 10**18 * part.startswith("0"), "") if index % 2 else (0, part)
        for index, part in enumerate(parts)
    ]
    return keys, name

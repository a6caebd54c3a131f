"""Which sigla of an apparatus are witnesses to compare, and which are groups, hands or editions."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from bifolium._config_tables import AgreementSettings
from bifolium.collate.stemma.matrix import Remark
from bifolium.tei.apparatus.readings import sigla
from bifolium.tei.apparatus.witnesses import (
    Witness,
    declared_id,
    list_witnesses,
    listed_members,
    siglum_key,
    witness_declarations,
)
from bifolium.tei.load.source import Source
from bifolium.tei.names import XML_ID, Element, tags, tei

_FIRST_HAND = re.compile(r"[-_.]?(\*|a\.?c\.?|ante\w*|txt|vid)|[-_.](pr|t)", re.IGNORECASE)
_CORRECTOR = re.compile(r"[-_.]?(p\.?c\.?|corr|mg|marg|s\.?l\.?|post\w*)\d*|[-_.]c\d*", re.IGNORECASE)
# These also end ordinary sigla, such as Pc and P2, so they count only where no list declares the whole.
_LIKE_FIRST_HAND, _LIKE_CORRECTOR = re.compile(r"[TVfr]"), re.compile(r"[cC]\d?|[¹²³]")
_SAYS_FIRST_HAND = re.compile(
    r"before correction|ante corr|uncorrected|avant correction|vor (der )?Korr", re.I
)
_EDITION = re.compile(r"edition|editor|editio\b|print|conject|emend", re.IGNORECASE)
_LONGEST_SUFFIX = 8


class Compared(NamedTuple):
    id: str
    siglum: str
    names: tuple[str, ...]
    """The sigla that speak of it alone: those of its first hand, then its own."""
    groups: tuple[str, ...]
    """The sigla that it falls under where it is not named, the closest first."""
    states: tuple[str, ...]
    """Its own siglum, and those of its correctors."""


class Selection:
    """Sorts the sigla. `entries` has the readings and details of each entry.

    A computed apparatus has the witnesses that the editor gave, whatever their sigla look like.
    """

    def __init__(
        self,
        source: Source,
        entries: Sequence[Sequence[Element]],
        settings: AgreementSettings,
        is_computed: bool,
    ) -> None:
        self._source, self._settings, self._is_computed = source, settings, is_computed
        self._known = {witness.id: witness for witness in list_witnesses(source) if witness.id}
        self._declared = {declared_id(one): one for one in witness_declarations(source)}
        self._entry_count = len(entries)
        self._citing: defaultdict[str, set[Element]] = defaultdict(set)
        for readings in entries:
            for reading in readings:
                for name in sigla(reading):
                    self._citing[name].add(reading)
        self._hands = {name: owner for name in self._known if (owner := self._owner_of(name))}
        self._groups = {name for name in self._declared if self._is_group(name)}
        self.left_out: defaultdict[str, list[str]] = defaultdict(list)
        """Sigla, by the kind of remark that gives the reason."""
        self.unknown = [
            name for name in (*settings.witnesses, *settings.without) if not self._named_in_setting(name)
        ]
        """The names in the settings that are no witness's."""

    def choose(self, is_negative: bool) -> tuple[list[Compared], list[Remark]]:
        wanted = {one for name in self._settings.witnesses for one in self._named_in_setting(name)}
        unwanted = {one for name in self._settings.without for one in self._named_in_setting(name)}
        reasons = {name: self._reason_against(name) for name in self._known}
        if self._is_computed or sum(not reason for reason in reasons.values()) < 2:
            # The witnesses of a modern work are all editions.
            reasons = {name: "" if reason == "edition" else reason for name, reason in reasons.items()}
        uncited = [name for name, reason in reasons.items() if reason == "uncited"]
        # A negative apparatus never names the witness that its text follows.
        are_bases = is_negative and len(uncited) <= max(1, list(reasons.values()).count("") // 3)
        chosen, bases = [], []
        for name in sorted(self._known, key=lambda name: siglum_key(self.exported_name(name))):
            reason = reasons[name]
            if name in unwanted or (wanted and name not in wanted):
                reason = reason or "setting"
            elif wanted:
                reason = ""
            elif reason == "uncited" and are_bases:
                reason = ""
                bases.append(self._known[name].siglum)
            if reason:
                self.left_out[reason].append(self._known[name].siglum)
            else:
                chosen.append(self._compared(self._known[name]))
        return chosen, [Remark("never_named", tuple(bases))] if bases else []

    def exported_name(self, name: str) -> str:
        """The editor knows a computed witness by its siglum, of which the id may be an altered form."""
        return self._known[name].siglum if self._is_computed else name

    def _named_in_setting(self, name: str) -> list[str]:
        if name.lstrip("#") in self._known:
            return [name.lstrip("#")]
        return [witness.id for witness in self._known.values() if witness.siglum == name]

    def _reason_against(self, name: str) -> str:
        witness = self._compared(self._known[name])
        count = sum(len(self._citing[one]) for one in (*witness.names, *witness.groups))
        if name in self._hands:
            return "hand"
        if name in self._groups:
            return "group"
        if not count and not (self._is_computed and not self._entry_count):
            return "uncited"
        if (described := self._source.ids.get(name)) is not None and name not in self._declared:
            is_manuscript = described.tag in tags("msDesc msPart msFrag object")
            return "" if is_manuscript else "edition"
        if name not in self._declared and len(self._declared) > 1 and count < self._entry_count / 10:
            return "occasional"
        return "edition" if name in self._declared and _is_edition(self._declared[name]) else ""

    def _compared(self, witness: Witness) -> Compared:
        first_hands = [
            name for name, (owner, is_first) in self._hands.items() if owner == witness.id and is_first
        ]
        element = self._declared.get(witness.id)
        inner = set() if element is None else {one.get(XML_ID) for one in element.iter()}
        groups = [name for name in witness.cited_as if name in self._groups and name not in inner]
        # A corrector leaves the text as it is wherever he is not named.
        owner = self._hands[witness.id][:1] if witness.id in self._hands else ()
        correctors = [name for name, hand in self._hands.items() if hand == (witness.id, False)]
        names = (*first_hands, witness.id)
        return Compared(witness.id, witness.siglum, names, (*owner, *groups), (witness.id, *correctors))

    def _owner_of(self, name: str) -> tuple[str, bool] | None:
        """The manuscript of which this is a hand or a state, and whether it is the text as first written."""
        element = self._declared.get(name)
        says_first = element is not None and bool(_SAYS_FIRST_HAND.search(_own_description(element)))
        outer = None if element is None else next(element.iterancestors(tei("witness")), None)
        if self._is_computed or (says_first and outer is not None):
            return None if outer is None else (declared_id(outer), says_first)
        for cut in range(len(name) - 1, max(len(name) - _LONGEST_SUFFIX, 1) - 1, -1):
            owner, suffix = name[:cut], name[cut:]
            if owner not in self._known or (element is not None and owner not in self._declared):
                continue
            is_loose = element is None and (owner in self._declared or not self._declared)
            if (
                says_first
                or _FIRST_HAND.fullmatch(suffix)
                or (is_loose and _LIKE_FIRST_HAND.fullmatch(suffix))
            ):
                return owner, True
            is_inside = outer is self._declared.get(owner) and outer is not None
            if (
                _CORRECTOR.fullmatch(suffix)
                or (is_loose and _LIKE_CORRECTOR.fullmatch(suffix))
                or (is_inside and len(self._citing[name]) < len(self._citing[owner]) / 2)
            ):
                return owner, False
        return None

    def _is_group(self, name: str) -> bool:
        """A manuscript may hold its copies. Unlike a family, it then shares readings with them by name."""
        element = self._declared[name]
        if element.tag == tei("listWit") or (listed_members(element) and self._lists_witnesses(element)):
            return True
        inner = [declared_id(one) for one in element.iterdescendants(tei("witness"))]
        members = [one for one in inner if one not in self._hands]
        citing_members = {reading for member in members for reading in self._citing[member]}
        if not self._citing[name]:
            return bool(members)
        return bool(citing_members) and citing_members.isdisjoint(self._citing[name])

    def _lists_witnesses(self, family: Element) -> bool:
        return any(member in self._known for member in listed_members(family))


def _own_description(witness: Element) -> str:
    parts = [witness.text or ""]
    for child in witness:
        parts += ["" if child.tag == tei("listWit") else "".join(child.itertext()), child.tail or ""]
    return " ".join("".join(parts).split())[:80]


def _is_edition(witness: Element) -> bool:
    lists = list(witness.iterancestors(*tags("listWit")))
    words = [one.get(name, "") for one in (witness, *lists) for name in ("type", "ana")]
    for one in lists:
        title = f"{one.get(XML_ID, '')} {one.findtext(tei('head'), '')}"
        # Such as "Manuscripts and editions", or "Witnesses of this edition".
        if not re.search(r"manus|codic|handschr|witness|sigl|this|t[ée]moin", title, re.IGNORECASE):
            words.append(title)
    return bool(_EDITION.search(" ".join(words)))

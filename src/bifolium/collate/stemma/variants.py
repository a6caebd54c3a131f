"""Which readings of an entry are the same variant of substance, and which tell nothing."""

import re
from collections.abc import Sequence

from lxml import etree
from rapidfuzz.distance import Indel

from bifolium._spelling import Folding
from bifolium.tei.apparatus.readings import RESUMES, STOPS, has_type, only_says_omitted, readings_of
from bifolium.tei.marks import BASE
from bifolium.tei.names import XML_ID, Element, tags, tei
from bifolium.tei.text.reading import plain_text

SPELLING_TYPES = ("orth", "spelling", "graphi", "defective", "itacis", "accent", "punct", "abbr", "nomsac")
"""The beginnings of the types that count as agreement, unless the settings give others."""

_UNKNOWN_TYPES = ("lac", "ambig", "illeg", "unread", "overlap")
_SUBVARIANTS = ("subvariant", "subreading")
_WITHOUT_WORDS = tags("ptr figure graphic formula notatedMusic g space")
# By how much another reading must be more alike, before a spelling is taken for its and not the lemma's.
_CLEARLY_CLOSER = 0.2
_fold = Folding().fold


class Variants:
    """The readings of one entry, sorted into variants."""

    def __init__(
        self, app: Element, lemma: str | None, spelling_types: Sequence[str], is_computed: bool
    ) -> None:
        """`lemma` has the words of the text, if the entry does not hold them. They go by the key `app`."""
        self._app, self._types = app, tuple(one.lower() for one in spelling_types)
        self.words = {} if lemma is None else {app: lemma}
        for reading in readings_of(app):
            self.words[reading] = "" if only_says_omitted(reading) else plain_text(reading)
        self.lemma = next(
            (one for one in self.words if one is app or one.get(BASE) or one.tag == tei("lem")), None
        )
        known = [reading for reading in self.words if reading is app or not self._is_unknown(reading)]
        self._substantial = [one for one in known if one is self.lemma or not self._is_spelling(one)]
        first_with: dict[tuple[str, bytes], Element] = {}
        self.heads: dict[Element, Element] = {}
        """For each reading that is known, the one that stands for its variant."""
        for reading in self._substantial:
            self.heads[reading] = first_with.setdefault(self._identity(reading), reading)
        for reading in known:
            if reading not in self.heads:
                # A computed apparatus puts the spellings of a variant in entries of their own.
                head = self.lemma if is_computed and self.lemma is not None else self._spelt_by(reading)
                self.heads[reading] = self.heads.get(head, head)
                if head is reading:
                    self._substantial.append(reading)

    def _is_unknown(self, reading: Element) -> bool:
        words = self.words[reading]
        markers = [one for one in reading.iterchildren(*STOPS, *RESUMES) if not one.get("wit")]
        if has_type(reading, *_UNKNOWN_TYPES) and not (markers and words):
            return True
        if not words:
            gaps = [gap for gap in reading.iter(tei("gap")) if not gap.get("reason", "").startswith("om")]
            return bool(markers or gaps)
        # A witness that breaks off within the lemma does not omit the rest.
        is_part = any(words in other and words != other for other in self.words.values())
        return bool(markers) and is_part and reading is not self.lemma

    def _holders(self, reading: Element) -> list[Element]:
        """The reading, its groups and its entry."""
        holders = [reading]
        for ancestor in reading.iterancestors() if reading is not self._app else ():
            holders.append(ancestor)
            if ancestor is self._app:
                break
        return holders

    def _is_spelling(self, reading: Element) -> bool:
        if not self._types:
            return False
        group = reading.getparent()
        in_subvariants = group is not None and group.tag == tei("rdgGrp") and has_type(group, *_SUBVARIANTS)
        if has_type(reading, *_SUBVARIANTS) or (in_subvariants and reading is not _head_of(group)):
            return True
        for holder in self._holders(reading):
            if holder.tag == tei("rdgGrp") and holder.find(tei("lem")) is reading:
                continue
            labels = " ".join(holder.get(name, "") for name in ("type", "subtype", "cause", "ana"))
            if any(label.rpartition("#")[2].startswith(self._types) for label in labels.lower().split()):
                return True
        return False

    def _identity(self, reading: Element) -> tuple[str, bytes]:
        """Readings with the same words are one variant, such as a lemma that is repeated as a reading."""
        words, group = self.words[reading], reading.getparent()
        if reading is self._app or words:
            return words, b""
        if (sign := next(reading.iter(*_WITHOUT_WORDS), None)) is None:
            return "", b"moved" if has_type(reading, "transp") else b""
        is_grouped_pointer = sign.tag == tei("ptr") and group is not None and group is not self._app
        return "", etree.tostring(
            group if is_grouped_pointer and group is not None else sign, with_tail=False
        )

    def _spelt_by(self, spelling: Element) -> Element:
        """The reading of which this one is another spelling."""
        pointers = {one.rpartition("#")[2] for one in spelling.get("corresp", "").split()}
        # The Editio Critica Maior names the spellings of reading b: bo, bf, bf1.
        number = re.sub(r"(?<=.)[fo]\d*$", "", spelling.get("n", ""))
        readings = [one for one in self._substantial if one is not self._app]
        for reading in readings:
            if reading.get(XML_ID) in pointers or (number and reading.get("n") == number):
                return reading
        for group in self._holders(spelling)[1:-1]:
            if inside := [one for one in readings if group in self._holders(one)]:
                return self._closest(spelling, inside)
        return self._closest(spelling, self._substantial) if self._substantial else spelling

    def _closest(self, spelling: Element, readings: Sequence[Element]) -> Element:
        key = _fold(self.words[spelling])

        def likeness(reading: Element) -> float:
            similarity = Indel.normalized_similarity(key, _fold(self.words[reading]))
            return similarity + (similarity == 1) + _CLEARLY_CLOSER * (reading is self.lemma)

        return max(readings, key=likeness)


def _head_of(group: Element | None) -> Element | None:
    readings = [] if group is None else list(readings_of(group))
    return next(iter([one for one in readings if one.tag == tei("lem")] or readings), None)

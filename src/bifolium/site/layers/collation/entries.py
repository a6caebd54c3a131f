"""Finds the entry of the computed apparatus that reports a difference."""

from bisect import bisect_left
from collections import defaultdict
from typing import NamedTuple

from bifolium.site.layers.collation.records import Verdict
from bifolium.tei.apparatus.readings import readings_of, sigla
from bifolium.tei.marks import BASE, CALL
from bifolium.tei.names import Element, tei
from bifolium.tei.text.tokens import Tokens


class Entry(NamedTuple):
    start: int
    stop: int
    """The words of the base that are its lemma."""
    call: str


class Entries:
    def __init__(self, tokens: Tokens) -> None:
        """`tokens` are those of the prepared collation."""
        self.word_tokens = [index for index, is_word in enumerate(tokens.is_word) if is_word]
        self.all: dict[Element, Entry] = {}
        self._by_witness: defaultdict[str, list[Entry]] = defaultdict(list)
        for app in tokens.reading.root.iter(tei("app")):
            if call := app.get(CALL):
                own = tokens.of(app)
                start, stop = (bisect_left(self.word_tokens, end) for end in (own.start, own.stop))
                self.all[app] = entry = Entry(start, stop, call)
                variants = (one for one in readings_of(app) if one.get("type") and not one.get(BASE))
                for name in {name for variant in variants for name in sigla(variant)}:
                    self._by_witness[name].append(entry)

    def reporting(self, witness: str, verdict: Verdict, word: int | None = None) -> str:
        """Its `CALL`, or nothing. `word` is one of the base, since an omission may take many entries."""
        # A witness's own entries do not overlap, so their ends are in order too.
        entries = self._by_witness[witness]
        start = verdict.start if word is None else word
        first = bisect_left(entries, start, key=lambda entry: entry.stop)
        near = [entry for entry in entries[first : first + 3] if entry.start <= start]
        if verdict.start == verdict.stop:
            near.sort(key=lambda entry: entry.start < entry.stop)
        else:
            near = [entry for entry in near if start < entry.stop]
        return near[0].call if near else ""

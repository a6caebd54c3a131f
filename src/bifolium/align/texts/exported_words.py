"""Finds the words of an exported alignment again, in a text that may have changed since."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby

from rapidfuzz.distance import Levenshtein

from bifolium.align.texts.version import Version
from bifolium.tei.load.source import Pointer, Source
from bifolium.tei.names import Element, tei
from bifolium.tei.text.relocating import regrouped

# A shorter segment may recur by chance.
_LEAST_MOVED = 3


def exported_form(form: str) -> str:
    return "_".join(form.split())


def _matches(old: list[str], new: list[str]) -> Iterator[tuple[range, range]]:
    """The words that are the same, and between them those that were only joined or divided."""
    i = j = 0
    for block in Levenshtein.editops(old, new).as_matching_blocks():
        for before, after in regrouped(old[i : block.a], new[j : block.b]):
            yield range(i + before.start, i + before.stop), range(j + after.start, j + after.stop)
        i, j = block.a + block.size, block.b + block.size
        for a, b in zip(range(block.a, i), range(block.b, j), strict=True):
            yield range(a, a + 1), range(b, b + 1)


def _moved(lost: list[list[str]], new: list[str], taken: set[int]) -> Iterator[tuple[int, range]]:
    """The lost segments that stand, word for word, at just one place among the words not `taken`."""
    starts = defaultdict(list)
    for at in range(len(new)):
        if at not in taken:
            starts[tuple(new[at : at + _LEAST_MOVED])].append(at)
    for number, forms in enumerate(lost):
        places = [
            range(at, at + len(forms))
            for at in starts[tuple(forms[:_LEAST_MOVED])]
            if new[at : at + len(forms)] == forms and taken.isdisjoint(range(at, at + len(forms)))
        ]
        if len(places) == 1 and len(forms) >= _LEAST_MOVED:
            taken.update(places[0])
            yield number, places[0]


class ExportedWords:
    """The export lists each word's id with its form, since ids are positions and shift with any edit."""

    def __init__(self, version: Version, source: Source, group: Element) -> None:
        self._version = version
        pointers = {span: source.pointers(span, "target") for span in group.iter(tei("span"))}
        distinct = {pointer for own in pointers.values() for pointer in own}
        # Files that have become one each had their own w1.
        self._is_merged = len(set(map(version.id_at, distinct))) < len(distinct)
        old: dict[str, str] = {}
        spans: dict[str, Element] = {}
        for span, own in pointers.items():
            ids, forms = list(map(self.name_of, own)), (span.text or "").split()
            if len(ids) == len(forms):
                old.update(zip(ids, forms, strict=True))
                spans.update(dict.fromkeys(ids, span))
        tokens = version.tokens
        words = [index for index in version.extent if tokens.is_word[index]]
        new = [exported_form(tokens.forms[index]) for index in words]
        now = {tokens.id(index): form for index, form in zip(words, new, strict=True)}
        self.has_changed = any(now.get(name) != form for name, form in old.items())
        self.tokens: dict[str, list[int]] = {}
        """Where each exported id is now, if the text has changed; no token if its word is gone."""
        self.carried_over: set[str] = set()
        """The second halves of words that now belong wholly to the segment before."""
        if not self.has_changed:
            return
        ids = list(old)
        self.tokens = {name: [] for name in ids}
        taken: set[int] = set()
        for before, after in _matches(list(old.values()), new):
            taken.update(after)
            for name in (ids[at] for at in before):
                self.tokens[name] = words[after.start : after.stop]
                if spans[name] is not spans[ids[before[0]]]:
                    self.carried_over.add(name)
        segments = (list(names) for _, names in groupby(ids, spans.__getitem__))
        gone = [names for names in segments if not any(self.tokens[name] for name in names)]
        for number, place in _moved([[old[name] for name in names] for names in gone], new, taken):
            self.tokens.update((name, [words[at]]) for name, at in zip(gone[number], place, strict=True))
        lost = [old[name] for name, found in self.tokens.items() if not found]
        detail = (
            f"{len(lost)} changed or removed words, from “{lost[0]}”, lose their links"
            if lost
            else "no link is lost"
        )
        message = (
            f"the text of {version.name} or its division into words has changed since this alignment was "
            f"exported; the other words were found again and {detail}; to keep your corrections and renew "
            "the file, run `bifolium align` with --using and this file"
        )
        source.warn(group, "stale-alignment", message)

    def name_of(self, pointer: Pointer) -> str:
        """The word's key in `tokens`."""
        return str(pointer) if self._is_merged else self._version.id_at(pointer)

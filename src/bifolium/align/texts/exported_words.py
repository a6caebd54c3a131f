"""Finds the words of an exported alignment again, in a text that may have changed since."""

from collections.abc import Iterator

from rapidfuzz.distance import Levenshtein

from bifolium.align.texts.version import Version
from bifolium.tei.load.source import Source
from bifolium.tei.names import Element, tei
from bifolium.tei.text.relocating import regrouped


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


class ExportedWords:
    """The export lists each word's id with its form, since ids are positions and shift with any edit."""

    def __init__(self, version: Version, source: Source, group: Element) -> None:
        old: dict[str, str] = {}
        spans: dict[str, Element] = {}
        for span in group.iter(tei("span")):
            ids, forms = (
                [version.id_at(pointer) for pointer in source.pointers(span, "target")],
                (span.text or "").split(),
            )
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
        for before, after in _matches(list(old.values()), new):
            for name in (ids[at] for at in before):
                self.tokens[name] = words[after.start : after.stop]
                if spans[name] is not spans[ids[before[0]]]:
                    self.carried_over.add(name)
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

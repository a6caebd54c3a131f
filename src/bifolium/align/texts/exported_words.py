"""Finds the words of an exported alignment again, in a text that may have changed since."""

from rapidfuzz.distance import Levenshtein

from bifolium.align.texts.version import Version
from bifolium.tei.load.source import Source
from bifolium.tei.names import Element, tei


def exported_form(form: str) -> str:
    return "_".join(form.split())


class ExportedWords:
    """The export lists each word's id with its form, since ids are positions and shift with any edit."""

    def __init__(self, version: Version, source: Source, group: Element) -> None:
        old: dict[str, str] = {}
        for span in group.iter(tei("span")):
            ids, forms = (
                [pointer.fragment for pointer in source.pointers(span, "target")],
                (span.text or "").split(),
            )
            if len(ids) == len(forms):
                old.update(zip(ids, forms, strict=True))
        tokens = version.tokens
        words = [index for index in version.extent if tokens.is_word[index]]
        new = [exported_form(tokens.forms[index]) for index in words]
        now = {tokens.id(index): form for index, form in zip(words, new, strict=True)}
        self.has_changed = any(now.get(name) != form for name, form in old.items())
        self.tokens: dict[str, int | None] = {}
        """Where each exported id is now, if the text has changed; None if its word is gone."""
        if not self.has_changed:
            return
        ids = list(old)
        self.tokens = dict.fromkeys(ids)
        for block in Levenshtein.editops(list(old.values()), new).as_matching_blocks():
            self.tokens.update(
                zip(ids[block.a : block.a + block.size], words[block.b : block.b + block.size], strict=True)
            )
        lost = [old[name] for name, token in self.tokens.items() if token is None]
        detail = (
            f"{len(lost)} changed or removed words, from “{lost[0]}”, lose their links"
            if lost
            else "no link is lost"
        )
        message = (
            f"the text of {version.name} has changed since this alignment was exported; the other words were "
            f"found again and {detail}; to keep your corrections and renew the file, "
            "run `bifolium align` with --using and this file"
        )
        source.warn(group, "stale-alignment", message)

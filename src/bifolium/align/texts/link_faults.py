"""Warnings about slips in an editor's links."""

from collections.abc import Mapping, Sequence

from bifolium.align.texts.ranges import RangeFinder, TokenRange
from bifolium.align.texts.version import Version
from bifolium.tei.load.source import Pointer, Source
from bifolium.tei.names import Element

Ends = Mapping[Pointer, list[TokenRange]]
"""What each pointer of a link leads to."""


def check_own_link(
    source: Source, link: Element, ends: Ends, versions: Sequence[Version], finder: RangeFinder
) -> None:
    """A link outside an export may serve another set or purpose, so only clear slips are reported."""
    found = [one for own in ends.values() for one in own]
    group = link.getparent()
    is_declared = group is not None and group.get("type") in ("alignment", "translation")
    is_across = len({one.version for one in found}) > 1
    if not found or not (is_declared or is_across):
        return
    # A passage, unlike a word, may well consist of punctuation.
    has_word = any(one.is_word for one in found)
    for pointer, own in ends.items():
        if (own and has_word) or (not pointer.fragment and finder.versions_in(pointer.file)):
            report_end(source, link, pointer, own, versions)
    if len(ends) > 1 and all(ends.values()) and all(one.is_word for one in found):
        if is_across:
            check_reminder(source, link, [_form(one, versions) for one in found])
        else:
            report_one_version(source, link, versions[found[0].version])


def report_end(
    source: Source, link: Element, pointer: Pointer, found: list[TokenRange], versions: Sequence[Version]
) -> bool:
    """Report an end that has no id or names only punctuation, and say whether it was such."""
    if not pointer.fragment:
        reason = "names no word or passage; write FILE#ID, with no space in it"
    elif found and not any(versions[one.version].tokens.is_word[t] for one in found for t in one.tokens):
        reason = f"is the punctuation mark “{_form(found[0], versions)}”; give the id of a word"
    else:
        return False
    source.warn_pointer(link, "target", pointer, "unusable-link", reason)
    return True


def report_one_version(source: Source, link: Element, version: Version) -> None:
    message = (
        f"this link names only words of {version.name}, so it is not used; name a word of another version"
    )
    source.warn(link, "unusable-link", message)


def check_reminder(source: Source, link: Element, *spellings: list[str]) -> None:
    """`@n` repeats the linked words, as `a | b`. It must agree with one of their `spellings`."""

    def words(texts: list[str]) -> set[str]:
        return set(" ".join(texts).replace("|", " ").replace("_", " ").casefold().split())

    reminder = link.get("n", "")
    if "|" not in reminder or reminder == " | ".join(spellings[0]):
        return
    if not any(words([reminder]) <= words(forms) for forms in spellings):
        message = (
            f"@n says “{reminder}”, but @target links “{' | '.join(spellings[0])}”, and that is used; "
            "correct the one that is wrong"
        )
        source.warn(link, "link-contradicts-n", message)


def _form(found: TokenRange, versions: Sequence[Version]) -> str:
    return " ".join(versions[found.version].tokens.forms[token] for token in found.tokens)

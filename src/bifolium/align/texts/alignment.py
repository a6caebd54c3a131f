"""Aligns whole versions. The editor's decisions take precedence; the rest is stored or computed."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from bifolium.align.model import AlignOptions, Row, WordLink, WordPosition
from bifolium.align.multi.unrelated import unrelated_message, unrelated_versions
from bifolium.align.multi.versions import align_rows, link_words, order_rows
from bifolium.align.segments.divisions import Divisions
from bifolium.align.texts.decisions import Decisions, SegmentPosition, row_numbers, segments_of
from bifolium.align.texts.editorial import EditorialAlignment
from bifolium.align.texts.ranges import Correspondence
from bifolium.align.texts.rows import (
    Words,
    divide,
    finest,
    given_rows,
    is_coarse,
    refined,
    segments_in,
    with_new_segments,
)
from bifolium.align.texts.segmenting import division_starts
from bifolium.align.texts.stated_links import StatedLinks
from bifolium.align.texts.stored_versions import StoredFile, has_only_rows
from bifolium.align.texts.version import Version


@dataclass
class Alignment:
    versions: Sequence[Version]
    rows: list[Row]
    links: list[WordLink]
    editors_rows: int
    """How many of the rows the editor gave."""
    editors_links: frozenset[WordLink]
    has_editors_sections: bool
    """Whether computed rows lie inside divisions that the editor paired."""
    decisions: Decisions
    files: Sequence[StoredFile]
    """The alignment files that it was read from."""
    has_only_rows: bool = False
    """Whether no word links were computed, now or for its files."""


def align_versions(
    versions: Sequence[Version], editorial: EditorialAlignment, options: AlignOptions, renew: bool = False
) -> Alignment:
    """With `renew`, words that were changed or added in stored rows get links too."""
    passages, overruled = _passages(editorial)
    new_words: list[set[int]] = [set() for _ in versions]
    for number, version in enumerate(versions):
        new_words[number].update(*(file.new_words.get(number, ()) for file in editorial.files))
        own = [one.tokens for passage in passages for one in passage.ranges if one.version == number]
        divide(version, own, new_words[number])
    words = [version.for_aligner() for version in versions]
    divisions = [division_starts(version.tokens, version.segments) for version in versions]

    def segments(correspondences: Sequence[Correspondence], role: str) -> frozenset[SegmentPosition]:
        return frozenset(s for one in correspondences if one.role == role for s in segments_in(one, versions))

    by_hand, confirmed = segments(passages, "arranged"), segments(editorial.marks, "confirmed")
    decisions = Decisions(
        arranged=segments(editorial.marks, "arranged")
        | segments([p for p in passages if not is_coarse(p)], "own"),
        confirmed=confirmed - by_hand,
        kept=segments(editorial.marks, "kept") | (confirmed & by_hand),
    )
    rows_only = [file for file in editorial.files if has_only_rows(file.source)]
    gains_links = options.word_links and bool(rows_only) and rows_only == editorial.files
    if gains_links:
        decisions = _reopened(decisions, decisions.confirmed | decisions.kept)
        if confirmed:
            message = (
                "this alignment was saved without word links, which are now computed; the rows that you "
                "confirmed stay as they are, but need confirming again with their links"
            )
            rows_only[0].source.warn(rows_only[0].listed[0].group, "stale-alignment", message)
    changed = {(v, versions[v].segment_of(token)) for v, own in enumerate(new_words) for token in own}
    if reworded := decisions.confirmed & changed:
        decisions = _reopened(decisions, reworded)
        _report_reworded(editorial.marks, reworded, versions)
    given = given_rows([one for one in passages if not is_coarse(one)], versions)
    sections = given_rows(list(filter(is_coarse, passages)), versions)
    inside = [row for section in sections for row in refined(section, words, divisions, options)]
    alone = set(given_rows([one for one in passages if one.is_unmatched], versions))
    rows = _completed(given + inside, alone, words, divisions, editorial.settled, decisions, options)
    _report_overruled(overruled, rows, versions)
    if not options.related and not any(map(decisions.includes_row, rows)):
        for number in unrelated_versions(rows):
            message = unrelated_message(versions[number].label, "set `related = true` or use --related")
            versions[number].source.warn(versions[number].scope, "unrelated", message)

    # The computed links of a row that was changed by hand are computed again.
    outdated = by_hand - decisions.kept
    settled = {
        (v, segment) for row in given for v in editorial.settled for segment in row.cells[v]
    } - outdated
    if gains_links:
        settled = set()

    def settled_in(word: WordPosition) -> bool | None:
        is_new = renew and versions[word.version].token_at(word) in new_words[word.version]
        return True if word[:2] in settled and not is_new else None

    stated = StatedLinks(editorial.correspondences, versions, options, outdated)
    stated.report_crossing(rows)
    is_complete = len(settled) == sum(map(len, words)) and not (renew and any(new_words))
    links = stated.completed([] if is_complete else link_words(words, rows, options), settled_in)
    decisions = replace(decisions, linked=stated.linked(links, decisions), unlinked=stated.unlinked)
    return Alignment(
        versions,
        rows,
        links,
        sum(map(decisions.includes_row, rows)),
        frozenset(filter(decisions.includes_link, links)),
        bool(inside),
        decisions,
        editorial.files,
        not options.word_links and rows_only == editorial.files,
    )


def _reopened(decisions: Decisions, segments: frozenset[SegmentPosition]) -> Decisions:
    """Their rows are still the editor's, but have words or links that nobody has checked."""
    return replace(
        decisions,
        arranged=decisions.arranged | segments,
        confirmed=decisions.confirmed - segments,
        kept=decisions.kept - segments,
    )


def _report_reworded(
    marks: list[Correspondence], reworded: frozenset[SegmentPosition], versions: Sequence[Version]
) -> None:
    for mark in marks:
        if (
            mark.role == "confirmed"
            and mark.link is not None
            and reworded.intersection(segments_in(mark, versions))
        ):
            message = "the words of this confirmed row have changed; check it, and confirm it again"
            versions[0].source.warn(mark.link, "stale-alignment", message)


def _passages(editorial: EditorialAlignment) -> tuple[list[Correspondence], list[Correspondence]]:
    """The statements that make rows, and those that a decision in the alignment file overrules."""
    decided = {
        (one.version, token)
        for mark in editorial.marks
        if mark.role != "kept"
        for one in mark.ranges
        for token in one.tokens
    }
    used, overruled = [], []
    for passage in editorial.correspondences:
        if passage.of_words:
            continue
        tokens = ((one.version, token) for one in passage.ranges for token in one.tokens)
        if decided and passage.role == "own" and not decided.isdisjoint(tokens):
            overruled.append(passage)
        else:
            used.append(passage)
    return finest(used), overruled


def _completed(
    fixed: list[Row],
    alone: set[Row],
    words: Words,
    divisions: Sequence[Divisions],
    stored: set[int],
    decisions: Decisions,
    options: AlignOptions,
) -> list[Row]:
    """Add first what the `stored` versions have gained, and then the other versions."""
    decided = decisions.arranged | decisions.confirmed
    closed = alone | {row for row in fixed if not decided.isdisjoint(segments_of(row))}
    if stored:
        present = stored | {version for row in fixed for version, _ in segments_of(row)}
        fixed = with_new_segments(fixed, {version: words[version] for version in present}, closed, options)
    if sum(len(cell) for row in fixed for cell in row.cells) == sum(map(len, words)):
        return order_rows(fixed)
    cells = {row.cells for row in alone}
    return align_rows(words, options, fixed, {row for row in fixed if row.cells in cells}, divisions)


def _report_overruled(passages: list[Correspondence], rows: list[Row], versions: Sequence[Version]) -> None:
    numbers = row_numbers(rows) if passages else {}
    for passage in passages:
        is_divided = len({numbers[one] for one in segments_in(passage, versions)}) > 1
        if (
            passage.link is not None
            and is_divided
            and all(
                len(set(map(versions[one.version].segment_of, one.tokens))) == 1 for one in passage.ranges
            )
        ):
            message = (
                "this link is not used, because a decision in the alignment file puts its passages in "
                "different rows; delete it, or change the rows there"
            )
            versions[0].source.warn(passage.link, "unusable-link", message)

"""Carries out one correction on the rows, and says what it did."""

from collections.abc import Iterable, Sequence
from functools import partial

from bifolium.align.model import AlignOptions, WordPosition
from bifolium.align.texts.correcting import words
from bifolium.align.texts.correcting.rows import DividedLinkError, confirm, rearrange, second_half
from bifolium.align.texts.decisions import LinkedRow, SegmentPosition, segments_of
from bifolium.align.texts.stated_links import form_of, kind_of
from bifolium.align.texts.version import Version
from bifolium.cli.serve.editor.messages import RefusalError, Request, Word

Rows = Sequence[LinkedRow]


def row_of(word: Word, rows: Rows) -> int:
    return next(number for number, one in enumerate(rows) if word[1] in one.row.cells[word[0]])


class Corrector:
    def __init__(self, versions: Sequence[Version], options: AlignOptions) -> None:
        self._versions, self._options = versions, options
        self._kind_of = partial(kind_of, versions=versions, options=options)
        self.words = [version.for_aligner() for version in versions]

    def corrected(self, rows: Rows, request: Request) -> tuple[Rows, str]:
        word = self._position(request.word)
        number = row_of(word, rows)
        match request.action:
            case "link" | "unlink":
                row, message = self._relinked(rows[number], word, request)
            case "unlink-all":
                return self._unlinked_from_all(rows, word)
            case "confirm" | "unconfirm":
                row = confirm(rows[number], request.action == "confirm")
                message = f"{'Confirmed' if row.is_confirmed else 'Reopened'} row {number + 1}."
            case _:
                return self._rearranged(rows, number, word, request)
        return [*rows[:number], row, *rows[number + 1 :]], message

    def _position(self, word: Word | None) -> WordPosition:
        try:
            if word is not None:
                form_of(position := WordPosition(*word), self._versions)
                return position
        except IndexError:
            pass
        raise RefusalError("Choose a word first.")

    def _quoted(self, *positions: WordPosition) -> str:
        return " and ".join(f"“{form_of(word, self._versions)}”" for word in positions)

    def _relinked(self, row: LinkedRow, word: WordPosition, request: Request) -> tuple[LinkedRow, str]:
        partner = self._position(request.partner)
        if partner.version == word.version or partner[:2] not in segments_of(row.row):
            raise RefusalError("A link joins words of two versions in one row.")
        if request.action == "link":
            new, message = words.link(row, word, partner, self._kind_of), "Linked {}."
            taken_back = row.decisions.unlinked - new.decisions.unlinked
        else:
            new, message = words.unlink(row, word, partner), "Unlinked {}."
            taken_back = row.decisions.linked - new.decisions.linked
        others = [self._quoted(*pair) for pair in sorted(taken_back) if set(pair) != {word, partner}]
        remark = f" That takes back what you decided on {'; '.join(others)}." if others else ""
        return new, message.format(self._quoted(word, partner)) + remark

    def _unlinked_from_all(self, rows: Rows, word: WordPosition) -> tuple[Rows, str]:
        # A link that leaves its row is held by another row.
        new = [
            words.unlink_from_all(row, word, self._kind_of)
            if any(word in (link.a, link.b) for link in row.links)
            else row
            for row in rows
        ]
        if new == list(rows):
            raise RefusalError(f"{self._quoted(word)} has no link.")
        return new, f"Unlinked {self._quoted(word)} from its partners."

    def _rearranged(self, rows: Rows, number: int, word: WordPosition, request: Request) -> tuple[Rows, str]:
        own, segment = set(segments_of(rows[number].row)), word[:2]
        name = f"the segment of {self._versions[word.version].label}"
        parts: Iterable[set[SegmentPosition]]
        if request.action in ("join", "move"):
            other = number + 1 if request.action == "join" else request.row
            if other is None or other == number or other >= len(rows):
                raise RefusalError("There is no other row there.")
            theirs, changed = set(segments_of(rows[other].row)), [number, other]
            if request.action == "join":
                parts, message = [own | theirs], f"Joined rows {number + 1} and {other + 1}."
            else:
                parts, message = [own - {segment}, theirs | {segment}], f"Moved {name}."
        else:
            is_split = request.action == "split"
            leaving, changed = second_half(rows[number], segment) if is_split else {segment}, [number]
            if leaving == own:
                raise RefusalError("There is nothing to part it from in this row.")
            parts = [own - leaving, leaving]
            message = f"Split row {number + 1}." if is_split else f"Gave {name} a row of its own."
        try:
            new = rearrange(rows, changed, parts, self.words, self._options)
        except DividedLinkError as error:
            raise RefusalError(
                f"You linked {self._quoted(*error.pair)}, and this would part them. Unlink them first."
            ) from None
        was_confirmed = any(rows[one].decisions.confirmed for one in changed)
        return new, message + (
            " What you had confirmed here needs confirming again." if was_confirmed else ""
        )

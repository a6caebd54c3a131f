"""One set while it is being corrected: its rows, their earlier states, and its file."""

import secrets
from itertools import count, islice
from pathlib import Path
from typing import NamedTuple

from bifolium._access import Access, matches
from bifolium._diagnostics import Diagnostics, InputError
from bifolium.align.texts.correcting.doubt import Doubts
from bifolium.align.texts.decisions import linked_rows, segments_of
from bifolium.align.texts.writing import AlignmentWriter
from bifolium.cli.serve.editor.alignment_file import AlignmentFile, obstacles
from bifolium.cli.serve.editor.corrections import Corrector, Rows, row_of
from bifolium.cli.serve.editor.messages import Answer, EditedSet, Outcome, RefusalError, Request, View, Word
from bifolium.cli.serve.editor.view import Table
from bifolium.formats.parallel import align_set, options_for
from bifolium.site.engine.jobs import file_stamp

_MOST_OBSTACLES, _MOST_UNDONE, _ROWS_ABOVE = 8, 500, 3


class _Step(NamedTuple):
    """The rows on the other side of a correction, and what that correction was."""

    rows: Rows
    outcome: Outcome


class Session:
    def __init__(self, edited: EditedSet) -> None:
        folder, config = edited.folder, edited.config
        access, diagnostics = (
            Access(folder, config.allow, config.catalog, config.xpaths(folder)),
            Diagnostics(),
        )
        self.edited = edited
        self._stamps: dict[Path, str] = {}
        access.consult = self._note_input
        # Read first, so that a change made during the alignment is not taken for the original.
        contents = {name: access.read(access.path_of(name)) for name in edited.alignments}
        options = options_for(edited.set, config.folding, access, diagnostics)
        alignment = align_set(edited.set, edited.alignments, options, access, diagnostics, renew=True)
        self.name = alignment.files[0].source.name if alignment.files else _free_name(folder, edited.new_name)
        self.file = AlignmentFile(access.path_of(self.name), contents.get(self.name))
        self.obstacles = list(islice(obstacles(alignment, diagnostics), _MOST_OBSTACLES))
        if not alignment.files:
            self.obstacles += [
                f"{name} cannot be read, and may be this set’s alignment." for name in edited.unreadable
            ]
            if any(matches(self.name, pattern) for pattern in config.exclude):
                self.obstacles.append(
                    f"A build would not read {self.name}; change `exclude` in bifolium.toml."
                )
        self._stamps.pop(self.file.path, None)
        self.rows: Rows = linked_rows(alignment.rows, alignment.links, alignment.decisions)
        self._corrector, self._table = Corrector(alignment.versions, options), Table(alignment.versions)
        self._doubts = Doubts(self.rows, self._corrector.words)
        self._writer = AlignmentWriter(alignment)
        # This prepares the lines of all rows, so that the first correction is as quick as the others.
        self._writer.write(self.rows)
        self._done: list[_Step] = []
        self._undone: list[_Step] = []
        self._revision = secrets.token_hex(8)
        self.saves = 0

    def _note_input(self, path: Path) -> None:
        self._stamps.setdefault(path.resolve(), file_stamp(path))

    def changed_input(self) -> str:
        """The name of a text or another input that has changed since it was read, if any."""
        return next((path.name for path, stamp in self._stamps.items() if file_stamp(path) != stamp), "")

    def answer(self, request: Request) -> Answer:
        try:
            outcome, is_refused = self._carry_out(request), False
        except RefusalError as refusal:
            outcome, is_refused = Outcome(str(refusal)), True
        except InputError as error:
            # A saved alignment opens without the set's model, but a changed row needs it.
            outcome, is_refused = Outcome(f"Not saved: {error.diagnostic.message}."), True
        return Answer(outcome, self._view(request, outcome.word), is_refused, self.obstacles)

    def _carry_out(self, request: Request) -> Outcome:
        if not self.rows:
            raise RefusalError("These versions have no text.")
        if request.action == "show":
            row = None if request.row is None else self.rows[min(request.row, len(self.rows) - 1)].row
            return Outcome(word=None if row is None else (*segments_of(row)[0], 0))
        if request.action == "next-doubtful":
            return self._next_doubtful(request)
        if self.obstacles:
            raise RefusalError("Not saved: something would be lost. See the note above the rows.")
        if request.revision != self._revision:
            raise RefusalError("Not saved: the alignment was changed elsewhere. This is how it is now.")
        if changed := self.changed_input():
            raise RefusalError(f"Not saved: {changed} has changed. The page reloads when it has been built.")
        if request.action == "undo":
            return self._restore(self._done, self._undone, "undo", "Undone")
        if request.action == "redo":
            return self._restore(self._undone, self._done, "redo", "Redone")
        rows, message = self._corrector.corrected(self.rows, request)
        step = _Step(self.rows, Outcome(message, request.partner or request.word))
        self._save(rows)
        self._done, self._undone = [*self._done[-_MOST_UNDONE:], step], []
        return step.outcome

    def _restore(self, source: list[_Step], target: list[_Step], verb: str, done: str) -> Outcome:
        if not source:
            raise RefusalError(f"There is nothing to {verb}.")
        current, (rows, outcome) = self.rows, source[-1]
        self._save(rows)
        source.pop()
        target.append(_Step(current, outcome))
        return Outcome(f"{done}: {outcome.message}", outcome.word)

    def _save(self, rows: Rows) -> None:
        self.file.save(self._writer.write(rows))
        self.rows, self._revision = rows, secrets.token_hex(8)
        self.saves += 1

    def _next_doubtful(self, request: Request) -> Outcome:
        """The unconfirmed rows from the least sure on; the sure ones only when no doubtful one is left."""
        doubts = self._doubts.of(self.rows, request.hidden)
        open_rows = [number for number, row in enumerate(self.rows) if not row.is_confirmed]
        if not open_rows:
            return Outcome("Every row is confirmed.")
        ranked = sorted(
            ((doubts[number].score, *segments_of(self.rows[number].row)[0]), number)
            for number in [number for number in open_rows if doubts[number].is_doubtful] or open_rows
        )
        after = request.after
        rank, number = next((one for one in ranked if after is None or one[0] > after), ranked[0])
        doubt, cells = doubts[number], self.rows[number].row.cells
        message = (
            f"Row {number + 1}: {self._table.reason(doubt)}."
            if doubt.is_doubtful
            else f"No doubtful row is left. Row {number + 1} is not confirmed yet."
        )
        return Outcome(message, (doubt.version, cells[doubt.version][0], 0), rank)

    def _view(self, request: Request, word: Word | None) -> View:
        rows, page_length = self.rows, self._table.page_length
        start = min(request.start, max(len(rows) - 1, 0))
        stop = start + page_length(rows[start:])
        if word is not None:
            number = row_of(word, rows)
            # The rows next to the cursor's must be in sight, since it may be joined with them.
            if max(number - 1, 0) < start or min(number + 1, len(rows) - 1) >= stop:
                start = max(number - _ROWS_ABOVE, 0)
                stop = start + page_length(rows[start:])
        doubts = self._doubts.of(rows, request.hidden)
        confirmed = [row.is_confirmed for row in rows]
        return View(
            self._table.html(rows, doubts, range(start, stop)),
            self._revision,
            start,
            stop,
            start - page_length(rows[:start][::-1]),
            len(rows),
            sum(confirmed),
            sum(doubt.is_doubtful and not done for doubt, done in zip(doubts, confirmed, strict=True)),
            bool(self._done),
            bool(self._undone),
        )


def _free_name(folder: Path, stem: str) -> str:
    names = (f"{stem}-{number}.xml" if number > 1 else f"{stem}.xml" for number in count(1))
    return next(name for name in names if not (folder / name).is_symlink() and not (folder / name).exists())

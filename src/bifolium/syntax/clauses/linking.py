"""Building clauses from chunks, with the "ping-pong" between a subject and its distant verb.

A clause that meets a subordinator before its verb waits on a stack (ping). The next verb that has no
clause of its own comes back to it (pong).
"""

from dataclasses import dataclass, field
from typing import Final

from bifolium.syntax.clauses.candidates import free_nouns, is_determined
from bifolium.syntax.clauses.chunks import Chunk
from bifolium.syntax.clauses.cuts import Expectation, find_cut
from bifolium.syntax.clauses.sentence import TaggedSentence
from bifolium.syntax.clauses.subjects import find_subject
from bifolium.syntax.clauses.words import OPENERS

# Few sentences nest deeper. The bound keeps the time linear and lets callers recurse over the result.
MAX_DEPTH: Final = 12


@dataclass(slots=True, eq=False)
class ClauseDraft:
    """A clause while it is being read."""

    parent: "ClauseDraft | None"
    antecedent: Chunk | None = None
    has_subject: bool = False
    before: list[Chunk] = field(default_factory=list)
    verb: Chunk | None = None
    after: list[Chunk] = field(default_factory=list)
    subject: Chunk | None = None


def link(sentence: TaggedSentence, chunks: list[Chunk]) -> list[ClauseDraft]:
    """The clause of each token."""
    owners = _ClauseLinker(sentence).run(chunks)
    for draft in set(owners):
        if draft.verb:
            draft.subject = find_subject(sentence, draft.before, draft.verb, draft.after, draft.antecedent)
    return owners


class _ClauseLinker:
    def __init__(self, sentence: TaggedSentence) -> None:
        self._sentence = sentence
        self._open = [ClauseDraft(None)]  # The clause being read, after those around it.
        self._owners: list[ClauseDraft] = []

    def run(self, chunks: list[Chunk]) -> list[ClauseDraft]:
        pending: list[Chunk] = []
        for chunk in chunks:
            kind = chunk.kind
            if kind == "verb":
                self._take_verb(pending, chunk)
            elif kind in OPENERS:
                self._open_subordinate(pending, chunk)
            elif kind == "stop":
                self._close([*pending, chunk])
            else:
                pending.append(chunk)
                continue
            pending = []
        self._close(pending)
        owners = self._owners
        return owners + (owners[-1:] or self._open) * (self._sentence.length - len(owners))

    def _add(self, chunks: list[Chunk]) -> None:
        if not chunks:
            return
        draft = self._open[-1]
        self._owners += [draft] * (chunks[-1].stop - len(self._owners))
        if draft.verb:
            draft.after += chunks
        else:
            draft.before += chunks

    def _close(self, chunks: list[Chunk]) -> None:
        if (
            self._owners
            and all(chunk.kind in {"stop", "quote"} for chunk in chunks)
            and not self._open[0].before
        ):
            # The quotation mark after a full stop is no clause.
            self._owners += self._owners[-1:] * (chunks[-1].stop - len(self._owners) if chunks else 0)
        else:
            self._add(chunks)
        self._open = [ClauseDraft(None)]

    def _open_subordinate(self, pending: list[Chunk], opener: Chunk) -> None:
        antecedent = next(
            (chunk for chunk in reversed(pending) if chunk.kind not in {"comma", "quote"}), None
        )
        if self._open[-1].verb and opener.kind == "relative":
            pending = self._resume_at_subject(pending)
        current = self._open[-1]
        current.has_subject |= not current.verb and bool(free_nouns(self._sentence, pending))
        self._add(pending)
        if len(self._open) >= MAX_DEPTH:
            self._open.pop()
        draft = ClauseDraft(self._open[-1], antecedent)
        draft.has_subject = opener.kind == "relative" and antecedent is not None
        self._open.append(draft)
        self._add([opener])

    def _resume_at_subject(self, pending: list[Chunk]) -> list[Chunk]:
        """Go back to the main clause if its subject stands here: "when he came, the man who..."."""
        depth = self._waiting()
        if depth is not None and not self._open[depth].has_subject:
            for place, chunk in enumerate(pending[1:], 1):
                if pending[place - 1].kind == "comma" and is_determined(self._sentence, chunk):
                    self._add(pending[:place])
                    del self._open[depth + 1 :]
                    return pending[place:]
        return pending

    def _waiting(self) -> int | None:
        """The depth of the nearest open clause that has no verb yet."""
        return next((at for at in reversed(range(len(self._open))) if self._open[at].verb is None), None)

    def _take_verb(self, pending: list[Chunk], verb: Chunk) -> None:
        if self._open[-1].verb:
            depth = self._waiting()
            expected: Expectation = None
            if depth is not None:
                expected = "verb" if self._open[depth].has_subject else "clause"
            cut = find_cut(self._sentence, pending, verb, expected)
            self._add(pending[:cut])
            pending = pending[cut:]
            if depth is not None and not (pending and pending[0].kind == "coordinator"):
                del self._open[depth + 1 :]
            elif pending and pending[0].kind == "coordinator":
                self._open[-1] = ClauseDraft(self._open[-1].parent)
            else:
                self._open = [ClauseDraft(None)]
        self._add([*pending, verb])
        self._open[-1].verb = self._open[-1].before.pop()

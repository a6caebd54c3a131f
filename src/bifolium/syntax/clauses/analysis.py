"""The steps of the analysis of one sentence, in order."""

from collections.abc import Sequence
from itertools import groupby
from typing import Final

from bifolium.syntax.clauses.chunks import Chunk, find_chunks
from bifolium.syntax.clauses.clause import Clause
from bifolium.syntax.clauses.evidence import weigh_verbs
from bifolium.syntax.clauses.language import Language
from bifolium.syntax.clauses.linking import ClauseDraft, link
from bifolium.syntax.clauses.protoclauses import find_verbs
from bifolium.syntax.clauses.roles import mark_roles
from bifolium.syntax.clauses.sentence import TaggedSentence

_OPENING: Final = frozenset("([")
_CLOSING: Final = frozenset(")]")


def analyse(tokens: Sequence[str], language: Language) -> list[Clause]:
    """The clauses of one sentence, in the order of their first tokens. Each token is in exactly one."""
    parentheses = _parentheses(tokens)
    if not parentheses:
        return _clauses(_read(tokens, range(len(tokens)), language))
    # Text in brackets is analysed separately, so that the words around it become adjacent.
    inside = {position for parenthesis in parentheses for position in parenthesis}
    outside = [position for position in range(len(tokens)) if position not in inside]
    owners = dict(zip(outside, _read(tokens, outside, language), strict=True))
    for parenthesis in parentheses:
        around = owners.get(parenthesis.start - 1) or owners[outside[0]]
        drafts = _read(tokens, parenthesis[1:-1], language)
        if any(draft.verb for draft in drafts):
            own = set(drafts)
            for draft in own:
                draft.parent = draft.parent if draft.parent in own else around
            owners.update(zip(parenthesis, [drafts[0], *drafts, drafts[-1]], strict=True))
        else:
            owners.update(dict.fromkeys(parenthesis, around))
    return _clauses([owners[position] for position in range(len(tokens))])


def _parentheses(tokens: Sequence[str]) -> list[range]:
    """The outermost pairs of brackets, unless they hold the whole sentence."""
    if _OPENING.isdisjoint(tokens):
        return []
    parentheses: list[range] = []
    depth = start = 0
    for position, token in enumerate(tokens):
        if token in _OPENING:
            start = start if depth else position
            depth += 1
        elif token in _CLOSING and depth:
            depth -= 1
            if not depth:
                # Brackets that touch are merged, so that each pair follows a word of the sentence.
                touching = parentheses and parentheses[-1].stop == start
                parentheses.append(range(parentheses.pop().start if touching else start, position + 1))
    return [] if parentheses == [range(len(tokens))] else parentheses


def _read(tokens: Sequence[str], positions: Sequence[int], language: Language) -> list[ClauseDraft]:
    """The clause of each of the tokens at `positions`."""
    sentence = TaggedSentence([tokens[position] for position in positions], language)
    mark_roles(sentence)
    find_verbs(sentence, weigh_verbs(sentence))
    owners = link(sentence, find_chunks(sentence))
    if len(positions) < len(tokens):
        for draft in set(owners):
            draft.subject, draft.verb = _placed(draft.subject, positions), _placed(draft.verb, positions)
    return owners


def _placed(chunk: Chunk | None, positions: Sequence[int]) -> Chunk | None:
    """Map a chunk to positions in the whole sentence. If brackets split it, keep the part with its head."""
    if chunk is None:
        return None
    offset = positions[chunk.head] - chunk.head
    kept = [index + offset for index in range(chunk.start, chunk.stop) if positions[index] == index + offset]
    return Chunk(chunk.kind, kept[0], kept[-1] + 1, chunk.head + offset)


def _clauses(owners: Sequence[ClauseDraft]) -> list[Clause]:
    ranges: dict[ClauseDraft, list[range]] = {}
    start = 0
    for draft, run in groupby(owners):
        stop = start + len(list(run))
        ranges.setdefault(draft, []).append(range(start, stop))
        start = stop
    places: dict[ClauseDraft | None, int] = {draft: place for place, draft in enumerate(ranges)}
    return [
        Clause(tuple(held), places.get(draft.parent), _span(draft.subject), _span(draft.verb))
        for draft, held in ranges.items()
    ]


def _span(chunk: Chunk | None) -> range | None:
    return range(chunk.start, chunk.stop) if chunk else None

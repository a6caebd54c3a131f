"""Follows the pointers of stand-off analyses to the words of a text."""

from collections import Counter
from collections.abc import Iterable, Iterator

import msgspec

from bifolium._diagnostics import Diagnostics, Location
from bifolium.syntax.drafts import ANYWHERE, Draft, DraftArc, WordPointer
from bifolium.syntax.inline import nested_phrases
from bifolium.syntax.markup import compared, id_of, text_of
from bifolium.syntax.model import Analysis, Arc, Node, SyntacticWord
from bifolium.syntax.stored_words import StoredWords
from bifolium.syntax.text import AnalysedText
from bifolium.tei.elements import TOKENS
from bifolium.tei.names import Element
from bifolium.tei.prepare.renumbering import renumbering_of

_Dependency = tuple[SyntacticWord | None, SyntacticWord, DraftArc]
"""The head, which a root lacks, and the dependent."""


def file_meant(draft: Draft) -> str:
    """The file that most of the pointers name."""
    files = Counter(target.file for target in (*draft.targets, draft.sentence) if target)
    return files.most_common(1)[0][0] if files else ""


def is_about(draft: Draft, text: AnalysedText) -> bool:
    file = file_meant(draft)
    if file != ANYWHERE:
        return file == text.source.name or file in text.source.absorbed
    # Every text has a token "w1", so such an id only counts with its `forme`.
    targets = [target for target in (*draft.targets, draft.sentence) if target]
    known = sum(
        target.id in text.ids
        or (
            target.forme is not None
            and (word := text.find(target.id)) is not None
            and word.form == target.forme
        )
        for target in targets
    )
    has_forms = any(target.forme is not None for target in targets)
    if 2 * known < len(targets) and has_forms and renumbering_of(text.source, text.tokens).places:
        known = sum(map(StoredWords(text, targets, draft.location.file).is_found, targets))
    return 2 * known >= len(targets)


def analyses_of(text: AnalysedText, drafts: Iterable[Draft]) -> list[Analysis]:
    """The analyses from the drafts, which must point into this text, and from its inline markup."""
    listed = list(drafts)
    groups: dict[tuple[str, str], list[WordPointer]] = {}
    files = {text.source.name, *text.source.absorbed, ANYWHERE}
    for draft in listed:
        groups.setdefault(_group(draft), []).extend(one for one in draft.targets if one.file in files)
    stored = {key: StoredWords(text, targets, key[0]) for key, targets in groups.items()}
    for (file, scheme), words in stored.items():
        if words.has_moved:
            message = (
                f"the words of {text.source.name} have other numbers than when this analysis was made, "
                "and were found again by their forme; renew them with `bifolium convert --forme`"
            )
            text.source.diagnostics.warn(Location(file, groups[file, scheme][0].line), "stale-forme", message)
    found = [one for draft in listed for one in _Anchoring(text, draft, stored[_group(draft)]).analyses()]
    return [*found, *nested_phrases(text)]


def _group(draft: Draft) -> tuple[str, str]:
    return draft.location.file, draft.analysis.scheme


class _Anchoring:
    def __init__(self, text: AnalysedText, draft: Draft, stored: StoredWords) -> None:
        self._text, self._draft, self._stored = text, draft, stored
        self._files = {text.source.name, *text.source.absorbed, ANYWHERE}

    def analyses(self) -> Iterator[Analysis]:
        if self._draft.arcs:
            yield from self._dependencies()
            return
        tree = self._tree()
        if tree.words and (self._draft.sentence or any(node.word < 0 for node in tree.nodes)):
            yield tree

    def _warn(self, target: WordPointer, kind: str, message: str) -> None:
        self._text.source.diagnostics.warn(Location(self._draft.location.file, target.line), kind, message)

    def _word(self, target: WordPointer) -> SyntacticWord | None:
        text = self._text
        tokens = self._stored.tokens_of(target) if target.file in self._files else None
        if tokens is not None and not tokens:
            message = f'forme="{target.forme}" is no longer at {target.id} or near it; correct the pointer'
            self._warn(target, "stale-forme", message)
            return None
        if tokens and self._stored.is_found(target):
            return text.word_over(tokens)
        word = text.find(target.id) if target.file in self._files else None
        word = text.word_over(tokens) if tokens else word
        if word is None:
            shown = f"#{target.id}" if target.file in self._files else f"{target.file}#{target.id}"
            message = f"the analysis points to {shown}, which is not in {text.source.name}; correct it"
            self._warn(target, "dangling-pointer", message)
        elif target.forme is not None and target.forme != word.form:
            element = text.element(word)
            forms = (word.form, word.form if element is None else text_of(element))
            if compared(target.forme) not in map(compared, forms):
                message = (
                    f'forme="{target.forme}", but {word.id} now reads "{word.form}"; '
                    "check the pointer, then renew the forms with `bifolium convert --forme`"
                )
                self._warn(target, "stale-forme", message)
        return word

    def _tree(self) -> Analysis:
        draft, text = self._draft, self._text
        drawn = draft.analysis
        words = {at: drawn.words[node.word] for at, node in enumerate(drawn.nodes) if node.word >= 0}
        # A word that is not found stays after the one before it.
        end = -1
        for at, target in draft.leaves.items():
            missing = SyntacticWord(target.forme or f"#{target.id}", 0, 0, (end, end, at))
            words[at] = self._word(target) or missing
            end = words[at].place[1]
        whole = draft.sentence and self._word(draft.sentence)
        if not whole and all(word.place[0] < 0 for word in words.values()):
            return Analysis(drawn.scheme)
        held = range(whole.start, whole.stop) if whole else range(0)
        if drawn.words:
            self._match_labels(words, held)
        element = text.element(whole) if whole else None
        listed = text.words_in(held if drawn.in_text_order else range(0), element, words.values())
        positions = {word.place: position for position, word in enumerate(listed)}
        nodes = [
            msgspec.structs.replace(node, word=positions[words[at].place]) if at in words else node
            for at, node in enumerate(drawn.nodes)
        ]
        used = {node.word for node in nodes}
        nodes += [Node(word=position) for position in range(len(listed)) if position not in used]
        tree = msgspec.structs.replace(drawn, words=listed, nodes=nodes, sentence=whole.id if whole else "")
        tree.links = [*drawn.links, *self._links(tree)]
        return tree

    def _match_labels(self, words: dict[int, SyntacticWord], held: range) -> None:
        """The leaves of an `eTree` may only spell the words of the sentence that it points to."""
        free = [self._text.word_at(index) for index in held]
        for at, word in words.items():
            if at not in self._draft.leaves:
                same = next((one for one in free if one.form.casefold() == word.form.casefold()), None)
                if same is not None:
                    words[at] = same
                    free.remove(same)

    def _links(self, tree: Analysis) -> Iterator[Arc]:
        positions = {tree.words[node.word].id: at for at, node in enumerate(tree.nodes) if node.word >= 0}
        positions |= {target.id: at for at, target in self._draft.leaves.items() if self._stored.has_moved}
        positions |= {node.key.rpartition("#")[2]: at for at, node in enumerate(tree.nodes) if node.key}
        for link in self._draft.links:
            missing = next((end for end in (link.head, link.dependent) if end.id not in positions), None)
            if missing is None:
                yield Arc(positions[link.head.id], positions[link.dependent.id], *link[2:])
            else:
                message = f"the edge leads to #{missing.id}, which is not in this sentence; correct it"
                self._warn(missing, "dangling-pointer", message)

    def _dependencies(self) -> Iterator[Analysis]:
        """One group of links may serve many sentences."""
        text = self._text
        sentences: dict[Element | None, list[_Dependency]] = {}
        for arc in self._draft.arcs:
            head, dependent = self._word(arc.head), self._word(arc.dependent)
            if head and dependent:
                above = text.element(head)
                is_root = above is not None and above.tag not in TOKENS and _holds(head, dependent)
                found = (None if is_root else head, dependent, arc)
                sentences.setdefault(text.sentence_of(dependent), []).append(found)
        for sentence, arcs in sentences.items():
            for part in _separate(arcs) if sentence is None else [arcs]:
                known = [word for head, dependent, _ in part for word in (head, dependent) if word]
                held = range(0) if sentence is None else text.tokens.of(sentence)
                words = text.words_in(held, sentence, known)
                at = {word.place: position for position, word in enumerate(words)}
                yield msgspec.structs.replace(
                    self._draft.analysis,
                    words=words,
                    arcs=[
                        Arc(at[head.place] if head else -1, at[own.place], *arc[2:])
                        for head, own, arc in part
                    ],
                    sentence="" if sentence is None else id_of(sentence),
                )


def _holds(outer: SyntacticWord, inner: SyntacticWord) -> bool:
    return outer.place[0] <= inner.place[0] <= outer.place[1]


def _separate(
    arcs: list[_Dependency],
) -> list[list[_Dependency]]:
    """Where no `s` marks the sentences, split the arcs wherever none spans the gap between two words."""
    parts: list[list[_Dependency]] = []
    reach: tuple[int, ...] = ()
    spans = [(sorted([(arc[0] or arc[1]).place, arc[1].place]), arc) for arc in arcs]
    for (first, last), arc in sorted(spans, key=lambda span: span[0]):
        if first > reach:
            parts.append([])
        parts[-1].append(arc)
        reach = max(reach, last)
    return parts


def warn_textless(location: Location, file: str, diagnostics: Diagnostics) -> None:
    """Warn that the text of an analysis was not found."""
    if not file:
        message = "this tree points to no word; give it an <L> for each, or remove it"
    elif file == ANYWHERE:
        message = (
            'no text has the words that this analysis points to; name its file, as in target="text.xml#w1"'
        )
    else:
        message = f"the analysis points into {file}, which is not in the edition; correct it, or add the file"
    diagnostics.warn(location, "dangling-pointer", message)

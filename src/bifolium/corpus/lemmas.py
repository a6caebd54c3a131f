"""The lemmas of each token, from all its annotations."""

from collections.abc import Iterator, Sequence
from itertools import chain

from bifolium.corpus.annotations import Annotations, read_annotations
from bifolium.tei.load.source import Source
from bifolium.tei.text.tokens import Tokens


def token_lemmas(
    source: Source, tokens: Tokens, companions: Sequence[Source] = ()
) -> Iterator[tuple[int, list[str]]]:
    """Each token that has lemmas, with them: most have one, a contraction several.

    The lemma of a passage, such as "put up", goes to those of its words that have none of their own.
    """
    annotations = read_annotations(source, tokens, companions)
    stand_off: dict[int, list[str]] = {}
    shared: dict[int, list[str]] = {}
    for annotation in annotations.others:
        if lemma := annotation.description.lemma:
            found = shared if annotation.is_passage else stand_off
            for index in chain.from_iterable(annotation.stretches):
                if lemma not in found.setdefault(index, []):
                    found[index].append(lemma)
    for index, own in _inline_lemmas(annotations):
        if stand_off or shared:
            shared.pop(index, None)
            own += [lemma for lemma in stand_off.pop(index, ()) if lemma not in own]
        yield index, own
    yield from (shared | stand_off).items()


def _inline_lemmas(annotations: Annotations) -> Iterator[tuple[int, list[str]]]:
    token, own = -1, list[str]()
    for index, (_, _, lemma, _, _) in zip(annotations.tokens, annotations.descriptions, strict=True):
        if lemma and index != token:
            if own:
                yield token, own
            token, own = index, [lemma]
        elif lemma and lemma not in own:
            own.append(lemma)
    if own:
        yield token, own

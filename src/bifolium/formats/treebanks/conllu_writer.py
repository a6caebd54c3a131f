"""Writes the sentences of a TEI text, with their dependencies if they have any, as CoNLL-U."""

from collections.abc import Iterator
from itertools import groupby

from bifolium.formats.interface import ConvertOptions
from bifolium.formats.treebanks.texts import AnalysedTexts
from bifolium.syntax.markup import CONLLU, id_of
from bifolium.syntax.model import Analysis, SyntacticWord
from bifolium.syntax.sentences import gather
from bifolium.syntax.text import AnalysedText
from bifolium.tei.load.source import Source
from bifolium.tei.names import Element, tei

_UNIVERSAL = frozenset(
    [
        "ADJ",
        "ADP",
        "ADV",
        "AUX",
        "CCONJ",
        "DET",
        "INTJ",
        "NOUN",
        "NUM",
        "PART",
        "PRON",
        "PROPN",
        "PUNCT",
        "SCONJ",
        "SYM",
        "VERB",
        "X",
    ]
)


def write_conllu(source: Source, options: ConvertOptions) -> str:
    lines: list[str] = []
    number = 0
    for text, analyses in AnalysedTexts(source, options.open_other).analysed():
        for sentence in _sentences(text, analyses, source):
            number += 1
            lines += [*_comments(text, sentence, number), *_rows(text, sentence), ""]
    return "".join(f"{line}\n" for line in lines)


def _sentences(text: AnalysedText, analyses: list[Analysis], source: Source) -> list[Analysis]:
    """One analysis of each sentence, words alone for any other `s`, and blocks if there are neither."""
    chosen = []
    for sentence in gather(text, analyses):
        first = next((one for one in sentence.analyses if one.arcs), sentence.analyses[0])
        chosen.append(first)
        for left in (one for one in sentence.analyses if one is not first or not one.arcs):
            what = "the rival dependencies" if left.arcs else "the constituents"
            message = f'CoNLL-U has no place for {what} of "{left.scheme}"; --to tiger keeps them'
            source.warn(source.root, "not-carried", message)
    free = [True] * len(text.tokens)
    for token in (token for analysis in chosen for token in analysis.tokens()):
        free[token] = False
    for element in text.source.root.iter(tei("s")):
        if (held := text.tokens.of(element)) and all(free[held.start : held.stop]):
            chosen.append(Analysis("", text.words_in(held, element), sentence=id_of(element)))
            free[held.start : held.stop] = [False] * len(held)
    if not chosen:
        return [Analysis("", text.words_in(block)) for block in text.blocks()]
    if left_out := [token for token, is_free in enumerate(free) if is_free and text.tokens.is_word[token]]:
        message = f"words in no sentence are left out, from here on: {len(left_out):,}; put them in an <s>"
        source.warn(text.tokens.element_at(left_out[0]), "not-carried", message)
    return sorted(chosen, key=lambda analysis: analysis.words[0].place)


def _comments(text: AnalysedText, sentence: Analysis, number: int) -> list[str]:
    element = text.ids.get(sentence.sentence)
    if element is not None and (kept := element.get(f"{{{CONLLU}}}comments")) is not None:
        return [line for line in kept.split("\n") if line]
    tokens = sentence.tokens()
    written = "".join(text.tokens.forms[at] + " " * text.is_spaced(at) for at in tokens).strip()
    plain = written or " ".join(word.form for word in sentence.words)
    return [f"# sent_id = {sentence.sentence or number}", f"# text = {plain}"]


def _is_empty(element: Element | None) -> bool:
    return element is not None and element.get("type") == "empty"


def _rows(text: AnalysedText, sentence: Analysis) -> Iterator[str]:
    ids, words, empties = {-1: "0"}, 0, 0
    elements = [text.element(word) for word in sentence.words]
    for position, element in enumerate(elements):
        words, empties = (words, empties + 1) if _is_empty(element) else (words + 1, 0)
        ids[position] = f"{words}.{empties}" if empties else str(words)
    basic: dict[int, tuple[str, str]] = {}
    further: dict[int, list[str]] = {}
    for arc in sentence.arcs:
        if arc.is_secondary or arc.dependent in basic:
            further.setdefault(arc.dependent, []).append(f"{ids[arc.head]}:{arc.label or 'dep'}")
        else:
            basic[arc.dependent] = (ids[arc.head], arc.label)
    for (start, stop), grouped in groupby(enumerate(sentence.words), lambda one: (one[1].start, one[1].stop)):
        group = list(grouped)
        is_multiword = len(group) > 1 and stop > start
        if is_multiword:
            whole = text.word_at(start)
            yield _row(text, whole, f"{ids[group[0][0]]}-{ids[group[-1][0]]}", ("", ""), [], ends_token=True)
        for position, word in group:
            arcs = (basic.get(position, ("", "")), further.get(position, []))
            yield _row(text, word, ids[position], *arcs, ends_token=stop > start and not is_multiword)


def _row(
    text: AnalysedText,
    word: SyntacticWord,
    number: str,
    basic: tuple[str, str],
    further: list[str],
    ends_token: bool,
) -> str:
    element = text.element(word)
    own = {} if element is None else dict(element.attrib)

    def kept(name: str) -> str:
        return own.get(f"{{{CONLLU}}}{name}", "")

    sentence = None if element is None else text.sentence_of(word)
    was_conllu = sentence is not None and sentence.get(f"{{{CONLLU}}}comments") is not None
    upos, xpos, features = word.pos, kept("xpos"), own.get("msd", "")
    if not was_conllu:
        if features.lower().startswith("upostag="):
            xpos, features = own.get("pos", ""), features.partition("|")[2]
        if upos not in _UNIVERSAL:
            upos, xpos = "", upos
        if "=" not in features:
            xpos, features = ".".join(filter(None, (xpos, features))), ""
        xpos = xpos or own.get("ana", "").replace("#", ":").rpartition(":")[2]
        features = "|".join(sorted(features.split("|"), key=str.lower))
    is_joined = ends_token and not was_conllu and not text.is_spaced(word.stop - 1)
    cells = (
        *(
            number,
            (was_conllu and element is not None and element.text) or word.form,
            own.get("lemma", ""),
            upos,
            xpos,
            features,
        ),
        *(basic[0] or kept("head"), basic[1] or kept("deprel"), "|".join(further) or kept("deps")),
        kept("misc") or "SpaceAfter=No" * is_joined,
    )
    return "\t".join(cell.replace("\t", " ").replace("\n", " ") or "_" for cell in cells)

"""Scores of the clause analyser on subject-verb pairs, and of its language diagnosis.

Usage: BIFOLIUM_CORPORA=FOLDER python benchmarks/syntax/clauses_quality.py
FOLDER/clauses/CODE.jsonl holds one sentence a line:
{"text": ..., "pairs": [{"subject": [0, 2], "verb": [3, 8]}]}.
"""

import json
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from statistics import fmean

from bifolium._diagnostics import Diagnostics
from bifolium.syntax.clauses import Language, Languages, UnsupportedLanguageError, load_languages
from bifolium.syntax.clauses.plaintext import Pair, analyse_text
from bifolium.tei.text.wordbreak import split_tokens

Gold = tuple[str, list[Pair]]
LONGEST_SUBJECT, LONGEST_VERB = 8, 6
PASSAGE_SENTENCES = 10


def read_gold(code: str) -> list[Gold]:
    folder = os.environ.get("BIFOLIUM_CORPORA") or sys.exit("Set BIFOLIUM_CORPORA to the folder of corpora.")
    with (Path(folder) / "clauses" / f"{code}.jsonl").open(encoding="utf-8") as lines:
        return [(record["text"], record["pairs"]) for record in map(json.loads, lines)]


def lengths(text: str, pair: Pair) -> tuple[int, int]:
    return len(text[slice(*pair["subject"])].split()), len(text[slice(*pair["verb"])].split())


def is_right(text: str, found: Pair, gold: Pair) -> bool:
    """A gold pair is two words; each must lie in its chunk, and the chunks must be short."""
    subject_words, verb_words = lengths(text, found)
    spans = ((found["subject"], gold["subject"]), (found["verb"], gold["verb"]))
    inside = all(chunk[0] <= word[0] and word[1] <= chunk[1] for chunk, word in spans)
    return inside and subject_words <= LONGEST_SUBJECT and verb_words <= LONGEST_VERB


def score(sentences: Sequence[Gold], language: Language) -> tuple[float, ...]:
    """Precision, recall and F1 in percent, then the mean words of a subject and of a verb chunk."""
    right, sizes = 0, []
    for text, gold in sentences:
        for found in analyse_text(text, language)["pairs"]:
            # Verb chunks never overlap, so no gold pair is matched twice.
            right += any(is_right(text, found, pair) for pair in gold)
            sizes.append(lengths(text, found))
    expected = sum(len(gold) for _, gold in sentences)
    rates = (right / len(sizes), right / expected, 2 * right / (len(sizes) + expected))
    return *(100 * rate for rate in rates), *(fmean(column) for column in zip(*sizes, strict=True))


def diagnosed(sentences: Sequence[Gold], languages: Languages) -> list[str | None]:
    codes: list[str | None] = []
    for start in range(0, len(sentences) - PASSAGE_SENTENCES + 1, PASSAGE_SENTENCES):
        passage = " ".join(text for text, _ in sentences[start : start + PASSAGE_SENTENCES])
        try:
            codes.append(languages.diagnose(split_tokens(passage)).code)
        except UnsupportedLanguageError:
            codes.append(None)
    return codes


def main() -> None:
    languages = load_languages(Diagnostics())
    print("language entries  F1 even  F1 odd       P       R      F1 subject    verb  diagnosis")
    for language in languages:
        gold = read_gold(language.code)
        # Sentences are numbered from 1. The rules were tuned on the even ones only.
        halves = [score(half, language)[2] for half in (gold[1::2], gold[::2])]
        figures = "".join(f"{figure:8.1f}" for figure in (*halves, *score(gold, language)))
        codes = diagnosed(gold, languages)
        print(f"{language.code:8} {language.size:7} {figures}  {codes.count(language.code)}/{len(codes)}")


if __name__ == "__main__":
    main()

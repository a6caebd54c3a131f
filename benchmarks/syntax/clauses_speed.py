"""Words a second of the clause analyser, in CPU time, from text to records.

Usage: BIFOLIUM_CORPORA=FOLDER python benchmarks/syntax/clauses_speed.py
Each run starts with no word in the cache. Words are counted between spaces.
"""

import re
import time
from collections.abc import Sequence
from itertools import cycle, islice

from clauses_quality import read_gold

from bifolium._diagnostics import Diagnostics
from bifolium.syntax.clauses import load_languages
from bifolium.syntax.clauses.plaintext import analyse_text

RUNS = 3


def words_a_second(code: str, sentences: Sequence[str]) -> float:
    seconds = []
    for _ in range(RUNS):
        language = load_languages(Diagnostics()).by_code(code)
        start = time.process_time()
        for sentence in sentences:
            analyse_text(sentence, language)
        seconds.append(time.process_time() - start)
    return sum(len(sentence.split()) for sentence in sentences) / min(seconds)


def one_sentence(sentences: Sequence[str], words: int) -> list[str]:
    """The corpus without its stops, to show that the time is linear in the length of a sentence."""
    return [" ".join(islice(cycle(re.sub(r"[.;:!?…¿¡]", " ", " ".join(sentences)).split()), words))]


def main() -> None:
    print("language      corpus  5,000-word sentence  50,000-word sentence")
    for language in load_languages(Diagnostics()):
        sentences = [text for text, _ in read_gold(language.code)]
        cases = (sentences, one_sentence(sentences, 5000), one_sentence(sentences, 50_000))
        corpus, short, long = (words_a_second(language.code, case) for case in cases)
        print(f"{language.code:8} {corpus:11,.0f} {short:20,.0f} {long:21,.0f}")


if __name__ == "__main__":
    main()

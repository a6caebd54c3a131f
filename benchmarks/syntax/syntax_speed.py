"""Time, memory and page weight for a generated treebank.

Usage: python benchmarks/syntax/syntax_speed.py [SENTENCES]
Sentences have 5 to 35 words and random projective trees. The build runs in one process, with no cache.
"""

import random
import resource
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import bifolium

RELATIONS = ("nsubj", "obj", "obl", "det", "case", "amod", "advmod", "nmod", "conj", "punct")


def heads(chance: random.Random, first: int, last: int, head: int) -> Iterator[tuple[int, int]]:
    if first <= last:
        word = chance.randint(first, last)
        yield from heads(chance, first, word - 1, word)
        yield word, head
        yield from heads(chance, word + 1, last, word)


def treebank(sentences: int) -> str:
    chance = random.Random(1)
    forms = ["".join(chance.choices("aeioulmnrst", k=chance.randint(2, 9))) for _ in range(5000)]
    lines = []
    for number in range(sentences):
        lines.append(f"# sent_id = {number}")
        for word, head in heads(chance, 1, chance.randint(5, 35), 0):
            form, relation = chance.choice(forms), chance.choice(RELATIONS) if head else "root"
            lines.append(f"{word}\t{form}\t{form}\tNOUN\t_\t_\t{head}\t{relation}\t_\t_")
        lines.append("")
    return "\n".join(lines) + "\n"


def main() -> None:
    sentences = int(sys.argv[1]) if sys.argv[1:] else 10_000
    with tempfile.TemporaryDirectory() as folder:
        source, site = Path(folder, "bank.conllu"), Path(folder, "site")
        source.write_text(treebank(sentences), encoding="utf-8")
        start = time.process_time()
        report = bifolium.build(source, site, jobs=1, cache=False)
        seconds, memory = time.process_time() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        print(f"{sentences:,} sentences, {report.words:,} words: {seconds:.0f} s of CPU, {memory >> 10} MB")
        kinds = {
            "text": "texts/*/[0-9]*.html",
            "analyses": "texts/*/syntax-*.html",
            "indexes": "syntax/**/*.html",
        }
        for kind, pattern in kinds.items():
            sizes = [path.stat().st_size for path in site.glob(pattern)]
            print(f"{kind:9}{len(sizes):6,} pages, heaviest {max(sizes, default=0) // 1000} kB")
        print(f"whole site {sum(path.stat().st_size for path in site.rglob('*')) // 10**6} MB")


if __name__ == "__main__":
    main()

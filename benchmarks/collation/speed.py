"""CPU time of `bifolium collate`: on the files given, or on made-up texts of growing length.

Usage: python benchmarks/collation/speed.py [BASE OTHER...]
"""

import random
import resource
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from bifolium.tei.names import add
from bifolium.tei.skeleton import new_document, serialise

_LENGTHS = (5_000, 20_000, 80_000)


def seconds(files: list[Path]) -> float:
    def used() -> float:
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    before = used()
    subprocess.run(
        [sys.executable, "-m", "bifolium", "collate", *files], stdout=subprocess.DEVNULL, check=True
    )
    return used() - before


def tradition(length: int, folder: Path) -> list[Path]:
    """Three witnesses, each one paragraph without punctuation. A copy changes one word in twenty."""
    chance = random.Random(length)
    vocabulary = ["".join(chance.choices("abcdefghiklmnoprstu", k=chance.randint(2, 9))) for _ in range(5000)]
    base = chance.choices(vocabulary, [1 / rank for rank in range(1, len(vocabulary) + 1)], k=length)

    def copied(word: str) -> str:
        changes = ("", f"{word} {chance.choice(vocabulary)}", chance.choice(vocabulary), word.title())
        return chance.choice(changes) if chance.random() < 0.05 else word

    paths = []
    for siglum in "ABC":
        root, body = new_document(siglum)
        add(body, "p", " ".join(base if siglum == "A" else map(copied, base)))
        paths.append(folder / f"{siglum}.xml")
        paths[-1].write_bytes(serialise(root))
    return paths


if __name__ == "__main__":
    if sys.argv[1:]:
        print(f"{seconds(list(map(Path, sys.argv[1:]))):.1f} s")
    for words in () if sys.argv[1:] else _LENGTHS:
        with TemporaryDirectory() as scratch:
            print(f"{words:,} words: {seconds(tradition(words, Path(scratch))):.1f} s", flush=True)

"""The speed of `bifolium tokenize`. Usage: python benchmarks/tokenize_speed.py FILE..."""

import sys
import time
from pathlib import Path

from bifolium._access import Access
from bifolium._diagnostics import Diagnostics
from bifolium.formats.recognise import require_source
from bifolium.tei.tokenizing.rewriting import tokenised


def main(paths: list[Path]) -> None:
    started, tokens = time.process_time(), 0
    for path in paths:
        data = path.read_bytes()
        result = tokenised(data, path, Access(path.parent), require_source, Diagnostics())
        tokens += result.count(b"xml:id=") - data.count(b"xml:id=")
    seconds = time.process_time() - started
    print(f"{tokens:,} tokens in {seconds:.1f} s of CPU: {tokens / seconds:,.0f} a second")


if __name__ == "__main__":
    main(list(map(Path, sys.argv[1:])))

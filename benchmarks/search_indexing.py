"""The CPU time that the search index takes in a build of the Escher letters: cold, after an edit, unchanged.

Usage: BIFOLIUM_CORPORA=FOLDER python benchmarks/search_indexing.py
"""

import os
import shutil
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any
from unittest.mock import patch

from search_queries import index_size, letters

import bifolium
from bifolium.site.layers.search.layer import SearchLayer
from bifolium.site.layers.search.pages import WriteSearchPages
from bifolium.site.layers.search.volume import WriteVolume

nanoseconds: Counter[str] = Counter()


def timed(name: str, work: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(work)
    def measured(*arguments: object) -> object:
        start = time.process_time_ns()
        result = work(*arguments)
        nanoseconds[name] += time.process_time_ns() - start
        return result

    return measured


def report(label: str, source: Path, site: Path) -> None:
    nanoseconds.clear()
    timed("build", lambda: bifolium.build(source, site, jobs=1))()
    print(f"{label:12}" + "".join(f"{nanoseconds[name] / 1e9:12.2f}" for name in ("words", "index", "build")))


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        patch.dict(os.environ, BIFOLIUM_CACHE=str(Path(folder, "cache"))),
        patch.object(SearchLayer, "collect", timed("words", SearchLayer.collect)),
        patch.object(SearchLayer, "render", timed("index", SearchLayer.render)),
        patch.object(WriteVolume, "run", timed("index", WriteVolume.run)),
        patch.object(WriteSearchPages, "run", timed("index", WriteSearchPages.run)),
    ):
        source, site = Path(folder, "source"), Path(folder, "site")
        shutil.copytree(letters()[0].parent, source, copy_function=shutil.copyfile)
        print(f"{'seconds':12}{'collecting':>12}{'indexing':>12}{'whole build':>12}")
        report("cold", source, site)
        for letter in (letters()[0], letters()[-1]):
            (source / letter.name).write_bytes(letter.read_bytes().replace(b"</p>", b" one more</p>"))
            report("one edit", source, site)
        report("unchanged", source, site)
        print(index_size(site))


if __name__ == "__main__":
    main()

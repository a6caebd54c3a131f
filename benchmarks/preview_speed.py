"""How long `bifolium serve` takes from a saved file to the news of the build.

Usage: python benchmarks/preview_speed.py FOLDER FILE, where FILE is a TEI file's path within FOLDER.
"""

import shutil
import statistics
import sys
import tempfile
import time
from pathlib import Path

from bifolium.cli.serve.watching import saves
from bifolium.site.engine.temporary import temporary_site
from bifolium.site.pipeline import BuildOptions, build_site

EDITS = 5


def main(folder: Path, name: str) -> None:
    with tempfile.TemporaryDirectory() as scratch, temporary_site() as site:
        source = Path(shutil.copytree(folder, Path(scratch, "source")))
        watch = saves(source)
        next(watch)
        report = build_site(source, site, BuildOptions())
        elapsed, used = [], []
        for _ in range(EDITS):
            before, end, after = (source / name).read_bytes().rpartition(b"</p>")
            started, cpu = time.perf_counter(), time.process_time()
            (source / name).write_bytes(before + b" more" + end + after)
            next(watch)
            assert build_site(source, site, BuildOptions()).published
            elapsed.append(time.perf_counter() - started)
            used.append(time.process_time() - cpu)
    print(f"{report.documents} documents, {report.words} words; median of {EDITS} edits:")
    print(f"{statistics.median(elapsed):.2f} s, {statistics.median(used):.2f} s of CPU in the main process")


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2])

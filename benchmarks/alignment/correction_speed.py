"""How long a correction takes in `bifolium serve --edit`, from the request to the rows that answer it.

Usage: python benchmarks/alignment/correction_speed.py FOLDER VERSION VERSION...
Each version is a file in FOLDER.
This includes saving the file. The browser's time for drawing the rows is not measured.
"""

import gc
import random
import shutil
import statistics
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

import msgspec

from bifolium._config import Config
from bifolium._config_tables import ParallelSet
from bifolium.cli.serve.editor.messages import EditedSet, Request
from bifolium.cli.serve.editor.session import Session

ROWS = 10
ACTIONS = ("link", "unlink", "confirm", "next-doubtful", "set-apart", "undo", "join", "split", "move")


def main(folder: Path, versions: list[str]) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(shutil.copytree(folder, Path(scratch, "source"), copy_function=shutil.copyfile))
        source.chmod(0o700)
        started = time.process_time()
        session = Session(EditedSet(source, Config(), ParallelSet(tuple(versions)), [], "alignment"))
        print(f"{len(session.rows)} rows, opened in {time.process_time() - started:.1f} s of CPU")
        gc.freeze()  # As the server does.
        view = session.answer(Request("", "show")).view
        assert view is not None
        print(f"{view.doubtful} rows are doubtful")
        times = defaultdict(list)
        shared = [one.row.cells for one in session.rows[:-5] if all(one.row.cells[:2])]
        for cells in random.Random(1).sample(shared, ROWS):
            word, partner = (0, cells[0][-1], 0), (1, cells[1][-1], 0)
            for action in ACTIONS:
                assert view is not None
                row = next(n for n, one in enumerate(session.rows) if word[1] in one.row.cells[0])
                request = Request("", action, view.revision, row, word=word, partner=partner, row=row + 1)  # type: ignore[arg-type]
                clock, cpu = time.perf_counter(), time.process_time()
                answer = session.answer(request)
                msgspec.json.encode(answer)
                times[action].append((time.perf_counter() - clock, time.process_time() - cpu))
                assert not answer.is_refused, answer.outcome.message
                view = answer.view
        print(f"The file has {session.file.path.stat().st_size / 1e6:.1f} MB. Median and longest of {ROWS}:")
    for action, measured in times.items():
        elapsed, used = (
            f"{statistics.median(own):.2f} {max(own):.2f} s" for own in zip(*measured, strict=True)
        )
        print(f"{action:14} {elapsed}; CPU {used}")


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:])

"""Worker processes."""

import multiprocessing
import os
import signal
import sys
import threading
import types
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import contextmanager
from typing import Any

from bifolium._memory import collect_garbage_rarely
from bifolium.site.engine.jobs import Job, Outcome, Settings, execute

# Starting workers takes about as long as this much work.
_MIN_COST_FOR_WORKERS = {"fork": 15_000, "spawn": 400_000}
_BATCH_COST = 150_000


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Workers:
    def __init__(self, count: int | None) -> None:
        # Windows can wait for at most 61 processes.
        self._count = min(count or available_cores(), 60)
        self._pool: ProcessPoolExecutor | None = None

    def run(self, jobs: Sequence[Job[Any]], settings: Settings) -> Iterator[tuple[int, Outcome]]:
        """The position and outcome of each job, in no particular order."""
        costs = [job.cost() for job in jobs]
        is_small = sum(costs) - max(costs, default=0) < _MIN_COST_FOR_WORKERS[_start_method()]
        if self._count == 1 or (self._pool is None and is_small):
            yield from ((position, execute(job, settings)) for position, job in enumerate(jobs))
            return
        futures: list[tuple[list[int], Future[list[Outcome]]]] = []
        self._pool = self._pool or ProcessPoolExecutor(
            self._count, multiprocessing.get_context(_start_method()), _initialise_worker
        )
        with _without_main_module(), _postponing_interrupts():
            for batch in _batches(costs):
                futures.append((batch, self._pool.submit(_execute_all, [jobs[i] for i in batch], settings)))
        for batch, future in futures:
            yield from zip(batch, future.result(), strict=True)

    def warm_up(self, job: Job[Any], settings: Settings) -> None:
        """Give each worker that is already there this job, and wait for none. It only fills their caches."""
        if self._pool is not None:
            with _without_main_module(), _postponing_interrupts():
                for _ in range(self._count):
                    self._pool.submit(execute, job, settings)

    def close(self) -> None:
        """Kill the workers. After a failure their results are not needed, and after success they are idle."""
        if self._pool is not None:
            processes = list((self._pool._processes or {}).values())
            for process in processes:
                process.kill()
            self._pool.shutdown(cancel_futures=True)
            self._pool = None


def _start_method() -> str:
    """Forking saves each worker the imports, but is unsafe with Saxon, with threads and on macOS."""
    is_safe = sys.platform == "linux" and "saxonche" not in sys.modules and threading.active_count() == 1
    return "fork" if is_safe else "spawn"


def _batches(costs: Sequence[int]) -> Iterator[list[int]]:
    batch: list[int] = []
    total = 0
    for position in sorted(range(len(costs)), key=lambda position: -costs[position]):
        batch.append(position)
        total += costs[position]
        if total >= _BATCH_COST:
            yield batch
            batch, total = [], 0
    if batch:
        yield batch


def _execute_all(jobs: Sequence[Job[Any]], settings: Settings) -> list[Outcome]:
    return [execute(job, settings) for job in jobs]


@contextmanager
def _without_main_module() -> Iterator[None]:
    """Spawn would run the caller's script again in every worker, unless it guards itself."""
    main = sys.modules["__main__"]
    sys.modules["__main__"] = types.ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = main


@contextmanager
def _postponing_interrupts() -> Iterator[None]:
    """Python's fork hooks would swallow Ctrl-C, and a worker that is still starting would die of it."""
    if sys.platform == "win32" or threading.current_thread() is not threading.main_thread():
        yield
        return
    interrupts: list[int] = []
    # The mask is for the workers, which inherit it; another thread here may still take the signal.
    handler = signal.signal(signal.SIGINT, lambda number, _: interrupts.append(number))
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
    if interrupts:
        signal.raise_signal(signal.SIGINT)


def _initialise_worker() -> None:
    # The workers already use all cores, so NumPy's threads would only slow them down.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    collect_garbage_rarely()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    if (parent := multiprocessing.parent_process()) is not None:
        parent.join()
        os._exit(1)

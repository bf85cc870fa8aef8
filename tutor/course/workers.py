"""Spreads work over all the cores. Workers only compute: every file is written by the process that started them."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from functools import partial
from typing import Any, Generic, TypeVar

from tutor.errors import InputError

Shared = TypeVar("Shared")
Item = TypeVar("Item")
Result = TypeVar("Result")

# In a worker, what all its tasks have in common.
_shared: list[Any] = []
# Fewer tasks than this are done sooner than workers are started.
_WORTH_SHARING = 4
_INTERRUPTED = 130
# Forking spares each worker the imports, but is safe only on Linux.
START_METHOD = "fork" if sys.platform == "linux" else "spawn"


def cores() -> int:
    count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    # Windows takes no more than 61 workers.
    return min(count, 60)


@contextmanager
def interruptible(advice: str) -> Iterator[None]:
    """For a command: Ctrl-C, or a request to end, unwinds the work so that no partial file is left."""
    # numpy's own threads would only fight the workers for the cores.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    on_main = threading.current_thread() is threading.main_thread()
    before = signal.signal(signal.SIGTERM, signal.default_int_handler) if on_main else None
    try:
        yield
    except KeyboardInterrupt:
        print(f"\nStopped. No file is half-written. {advice}", file=sys.stderr)
        sys.exit(_INTERRUPTED)
    finally:
        if before is not None:
            signal.signal(signal.SIGTERM, before)


class Workers(Generic[Shared]):
    """Use it in a `with` block. `shared` must survive pickling, since Windows and macOS start workers afresh."""

    def __init__(self, shared: Shared, jobs: int | None = None, progress: bool = False) -> None:
        self.shared, self.jobs, self.progress = shared, jobs or cores(), progress
        self._pool: ProcessPoolExecutor | None = None

    def __enter__(self) -> "Workers[Shared]":
        return self

    def __exit__(self, *_: object) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)

    def map(
        self, task: Callable[[Shared, Item], Result], items: Sequence[Item], label: str, slow: bool = False
    ) -> Iterator[Result]:
        """The results in order. Quick tasks travel in batches; `slow` ones go singly, so that Ctrl-C is heard soon."""
        if self.jobs == 1 or (len(items) < _WORTH_SHARING and not self._pool):
            results: Iterator[Result] = (task(self.shared, item) for item in items)
        else:
            if self._pool is None:
                context = multiprocessing.get_context(START_METHOD)
                self._pool = ProcessPoolExecutor(self.jobs, context, _begin, (self.shared,))
            batch = 1 if slow else max(1, min(5, len(items) // (4 * self.jobs)))
            results = self._pool.map(partial(_run, task), items, chunksize=batch)
        try:
            yield from _with_bar(results, len(items), label) if self.progress and items else results
        except BrokenProcessPool:
            fix = "Run the command again with --jobs 1, which needs less memory."
            raise InputError("The system stopped one of Tutor's processes.", fix) from None


def _with_bar(results: Iterator[Result], total: int, label: str) -> Iterator[Result]:
    from tqdm import tqdm

    # Its monitor is a thread, and a process with threads cannot be forked safely.
    tqdm.monitor_interval = 0
    yield from tqdm(results, label, total, leave=False, bar_format="{l_bar}{bar}| {n}/{total}, {remaining} left")


def _begin(shared: object) -> None:
    _shared[:] = [shared]
    # The collector would otherwise go through, and so copy, all that the parent had loaded.
    gc.freeze()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _run(task: Callable[[Any, Item], Result], item: Item) -> Result:
    result = task(_shared[0], item)
    # A trace is full of cycles. Freeing it now, while it is in the cache, is quicker than freeing many later.
    gc.collect(0)
    return result

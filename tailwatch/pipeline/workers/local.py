"""Workers in this process, or on the local cores."""

import atexit
import gc
import logging
import math
import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError, Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from itertools import islice
from pathlib import Path
from typing import Any

from tailwatch.config.settings import Compute
from tailwatch.errors import TailwatchError
from tailwatch.pipeline.workers.base import Result, Unit
from tailwatch.waiting import wait_in_slices

log = logging.getLogger(__name__)

_RESTARTS = 2
_MOST_ON_WINDOWS = 61  # ProcessPoolExecutor refuses more there
CGROUP = Path("/sys/fs/cgroup")
_QUOTA_FILES = ("cpu.max",), ("cpu/cpu.cfs_quota_us", "cpu/cpu.cfs_period_us")  # v2, then v1


def local_cores(compute: Compute) -> int:
    if compute.workers != "auto":
        return compute.workers
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(filter(None, (cores, _cpu_quota())), default=1)


def _cpu_quota() -> int | None:
    """The cores that a container may keep busy. It sees all of the host's."""
    for files in _QUOTA_FILES:
        with suppress(OSError, ValueError):  # no quota is written "max", or -1
            quota, period = map(int, " ".join((CGROUP / one).read_text() for one in files).split())
            return math.ceil(quota / period) if quota > 0 else None
    return None


class InProcess:
    count = 1

    def map(self, work: Callable[[Unit], Result], units: Iterable[Unit]) -> Iterator[Result]:
        return map(work, units)

    def preparing(self, work: Callable[[], None]) -> AbstractContextManager[None]:
        return nullcontext()  # with no core to spare, starting early saves nothing

    def close(self) -> None:
        """There is nothing to stop."""


class LocalPool:
    def __init__(self, count: int) -> None:
        self.count = min(count, _MOST_ON_WINDOWS) if sys.platform == "win32" else count
        self._restarts = 0
        self._pool = self._new_pool()

    def map(self, work: Callable[[Unit], Result], units: Iterable[Unit]) -> Iterator[Result]:
        waiting = iter(units)
        in_flight: deque[tuple[Unit, Future[Result]]] = deque()
        while True:
            for unit in islice(waiting, 4 * self.count - len(in_flight)):
                in_flight.append((unit, self._submit(work, unit)))
            if not in_flight:
                return
            try:
                result = _result(in_flight[0][1])
            except BrokenProcessPool:
                self._restart()
                in_flight = deque((unit, self._submit(work, unit)) for unit, _ in in_flight)
                continue
            in_flight.popleft()
            yield result

    @contextmanager
    def preparing(self, work: Callable[[], None]) -> Iterator[None]:
        prepared = self._submit(work)
        yield
        with suppress(BrokenProcessPool, CancelledError):  # the next unit will meet a dead pool too
            _result(prepared)

    def close(self) -> None:
        self._pool.shutdown(cancel_futures=True)

    def _submit(self, work: Callable[..., Result], *arguments: Any) -> Future[Result]:
        try:
            with _holding_ctrl_c():
                return self._pool.submit(work, *arguments)
        except BrokenProcessPool as error:
            failed: Future[Result] = Future()
            failed.set_exception(error)
            return failed

    def _restart(self) -> None:
        self._restarts += 1
        if self._restarts > _RESTARTS:
            raise TailwatchError(
                "worker processes keep dying, perhaps for lack of memory. Finished work is "
                "stored: run again, with fewer compute.workers if need be."
            ) from None
        log.warning("A worker process died. Its work will be done again.")
        self.close()
        self._pool = self._new_pool()

    def _new_pool(self) -> ProcessPoolExecutor:
        # Forked workers would inherit the writer's lock and its connections.
        context = multiprocessing.get_context("spawn")
        return ProcessPoolExecutor(self.count, context, initializer=_follow_parent)


def _result(future: Future[Result]) -> Result:
    done = threading.Event()
    future.add_done_callback(lambda _: done.set())
    wait_in_slices(done.wait)
    return future.result()


@contextmanager
def _holding_ctrl_c() -> Iterator[None]:
    """A worker started here inherits the mask, so Ctrl-C cannot break into its imports."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _follow_parent() -> None:
    """Leave Ctrl-C to the parent, and die with it however it dies."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(100_000, 50)  # as in the parent: imports make many objects and few cycles
    atexit.register(gc.freeze)  # or the run would wait while each worker walks all its objects
    parent = multiprocessing.parent_process()
    assert parent is not None

    def exit_after_parent() -> None:
        parent.join()
        os._exit(1)

    threading.Thread(target=exit_after_parent, daemon=True).start()

"""Where claims are judged: here, in local processes, or on a Dask cluster. One interface."""

from __future__ import annotations

import multiprocessing
import os
import queue
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Mapping
from concurrent import futures
from contextlib import contextmanager
from functools import partial
from typing import TypeVar

from liealg import LieError, __version__
from verification.judging.settings import Settings
from verification.sweeps import cluster
from verification.sweeps.cluster import WorkersLostError

Item = TypeVar("Item")
Value = TypeVar("Value")
_POLL_SECONDS = 1
_MOST_DIGITS = 100_000  # Python's default is too few to print the numbers that a claim may hold


def _task(
    function: Callable[[Item, Settings], Value], settings: Settings, version: str, item: Item
) -> Value:
    if version != __version__:
        raise LieError(f"a worker has liealg {__version__}, and this is {version}")
    if 0 < getattr(sys, "get_int_max_str_digits", int)() < _MOST_DIGITS:
        sys.set_int_max_str_digits(_MOST_DIGITS)
    return function(item, settings)


def _start_worker() -> None:
    """Leave Ctrl-C to the parent, and end when it ends, however that happens."""

    def follow_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=follow_parent, daemon=True).start()


@contextmanager
def _processes(jobs: int) -> Iterator[futures.Executor]:
    others = set(multiprocessing.active_children())
    pool = futures.ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), _start_worker)
    try:
        yield pool
    except BaseException as error:
        for worker in set(multiprocessing.active_children()) - others:
            worker.terminate()
        if isinstance(error, futures.BrokenExecutor):
            raise WorkersLostError("a worker process died, perhaps for lack of memory") from None
        raise
    finally:
        pool.shutdown(cancel_futures=True)


class Workers:
    """Runs tasks wherever the executor is. `check` raises if they can no longer finish."""

    def __init__(
        self, executor: futures.Executor | None = None, check: Callable[[], None] = lambda: None
    ) -> None:
        self._executor, self._check = executor, check

    def results(
        self,
        function: Callable[[Item, Settings], Value],
        items: Mapping[int, Item],
        settings: Settings,
    ) -> Iterator[tuple[int, Value]]:
        """Each item's number and value, in the order in which they finish."""
        task = partial(_task, function, settings, __version__)
        if self._executor is None:
            yield from ((k, task(item)) for k, item in items.items())
            return
        finished: queue.SimpleQueue[tuple[int, futures.Future[Value]]] = queue.SimpleQueue()

        def announce(k: int, future: futures.Future[Value]) -> None:
            finished.put((k, future))

        for k, item in items.items():
            self._executor.submit(task, item).add_done_callback(partial(announce, k))
        waiting = len(items)
        while waiting:
            try:
                k, future = finished.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                self._check()
            else:
                waiting -= 1
                yield k, future.result()


@contextmanager
def open_workers(jobs: int, scheduler: str | None) -> Iterator[Workers]:
    if scheduler is not None:
        with cluster.connect(scheduler) as (executor, check):
            yield Workers(executor, check)
    elif jobs > 1:
        with _processes(jobs) as executor:
            yield Workers(executor)
    else:
        yield Workers()

"""Where claims are judged: here, in local processes, or on a Dask cluster. One interface."""

from __future__ import annotations

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Generator, Iterator, Mapping
from concurrent import futures
from contextlib import contextmanager

from liealg import LieError, __version__
from verification.claims.model import Claim
from verification.judging.judge import Settings, judge
from verification.judging.results import Result

_CONNECT_SECONDS = 10
_MOST_DIGITS = 100_000  # Python's default is too few to print the numbers that a claim may hold


def _task(claim: Claim, settings: Settings, version: str) -> Result:
    if version != __version__:
        raise LieError(f"a worker has liealg {__version__}, and this is {version}")
    if 0 < getattr(sys, "get_int_max_str_digits", int)() < _MOST_DIGITS:
        sys.set_int_max_str_digits(_MOST_DIGITS)
    return judge(claim, settings)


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
            raise LieError("a worker process died, perhaps for lack of memory") from None
        raise
    finally:
        pool.shutdown()


@contextmanager
def _cluster(address: str) -> Iterator[futures.Executor]:
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise LieError(
            '--scheduler needs Dask: pip install "dask[distributed]", or ".[cluster]"'
        ) from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise LieError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    with client:
        try:
            yield client.get_executor(pure=False)
        except (KilledWorker, futures.CancelledError, ImportError, RuntimeError) as error:
            raise LieError(
                f"the cluster could not finish; is liealg on its workers? {error!r}"
            ) from None


def results(
    claims: Mapping[int, Claim], settings: Settings, jobs: int = 1, scheduler: str | None = None
) -> Generator[tuple[int, Result], None, None]:
    """Each claim's number and result, in the order in which they finish."""
    if not claims or (jobs == 1 and scheduler is None):
        yield from ((k, _task(claim, settings, __version__)) for k, claim in claims.items())
        return
    with (
        _processes(min(jobs, len(claims))) if scheduler is None else _cluster(scheduler) as executor
    ):
        pending = {
            executor.submit(_task, claim, settings, __version__): k for k, claim in claims.items()
        }
        for future in futures.as_completed(pending):
            yield pending[future], future.result()

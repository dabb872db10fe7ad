"""The limit on work. Costly functions estimate their work first and call `require`."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from liealg.errors import LieError, TooLargeError, shown
from liealg.exact import as_integer

__all__ = ["current_limit", "max_work", "require"]

# A step is one weight through the array kernels: a few tens of nanoseconds.
DEFAULT_MAX_WORK = 2 * 10**10
_limit: ContextVar[int | None] = ContextVar("max_work", default=None)


def read_limit(limit: int | float | str) -> int:
    """A number of steps, written as 5000000 or 5e6."""
    if not isinstance(limit, (float, str)):
        return as_integer(limit, "the work limit", 1)
    if re.fullmatch(r"\d{1,99}(\.\d+)?([eE]\+?\d{1,2})?", str(limit)) and float(limit) >= 1:
        return int(float(limit))
    raise LieError(f"the work limit must be a positive number such as 1e12, not {shown(limit)}")


def current_limit(default: int = DEFAULT_MAX_WORK) -> int:
    """The limit set by `max_work`, else by LIEALG_MAX_WORK, else the default."""
    return _limit.get() or read_limit(os.environ.get("LIEALG_MAX_WORK") or default)


@contextmanager
def max_work(limit: int | float | str) -> Iterator[None]:
    """Set the work limit, in steps, for the body of a `with` statement."""
    token = _limit.set(read_limit(limit))
    try:
        yield
    finally:
        _limit.reset(token)


def require(steps: int, task: str) -> None:
    """Refuse the task if its estimated number of steps is past the limit."""
    limit = current_limit()
    if steps > limit:
        raise TooLargeError(
            f"{task} would take about {_rounded(steps)} steps, and the limit is "
            f"{_rounded(limit)}; raise it with --max-work, LIEALG_MAX_WORK or liealg.max_work()"
        )


def _rounded(number: int) -> str:
    exponent = int(math.log10(number))
    return f"{number / 10**exponent:.1f}e{exponent}"

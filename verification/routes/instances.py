"""Judging a family by its members."""

from __future__ import annotations

from collections.abc import Callable

from verification.claims.expressions import Statement
from verification.routes.protocol import DISAGREES, UNDECIDED, Outcome


def first_failure(
    statement: Statement, holds: Callable[[Statement], bool], count: int
) -> Outcome | None:
    assert statement.parameter
    for n in range(statement.start, statement.start + count):
        try:
            if not holds(statement.at({statement.parameter: n})):
                return Outcome(DISAGREES, f"fails at {statement.parameter} = {n}")
        except ZeroDivisionError:  # the statement says nothing at this n
            continue
    return None


def sampled(statement: Statement, holds: Callable[[Statement], bool]) -> Outcome:
    """A few members can refute a family, but never prove it."""
    note = f"the first three values of {statement.parameter} agree, which is no proof"
    return first_failure(statement, holds, 3) or Outcome(UNDECIDED, note)

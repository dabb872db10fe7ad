"""Judging a family by its members."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from verification.claims.expressions import Statement
from verification.routes.evaluator import Evaluator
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


def judge_or_sample(ring: Evaluator[Any], statement: Statement, seed: int) -> Outcome:
    """Judge a statement. Of a family, try a few members: they can refute it, but never prove it."""
    if not statement.parameter:
        return ring.judge(statement, seed)
    note = f"the first three values of {statement.parameter} agree, which is no proof"
    return first_failure(statement, ring.holds, 3) or Outcome(UNDECIDED, note)

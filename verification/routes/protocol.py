"""What a route is. A user's own route needs nothing but this."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Protocol

from liealg import LieAlgebra
from verification.claims.expressions import Statement

AGREES, DISAGREES, UNDECIDED, UNREADABLE = "agrees", "disagrees", "undecided", "unreadable"


@dataclass(frozen=True)
class Outcome:
    """One route's answer.

    `verdict` is "agrees", "disagrees" or "undecided"; a referee may also be "missing",
    "timed out" or "failed". `certainty` is set for an agreement that rests on a random choice:
    it is wrong with probability at most 2^-certainty.
    """

    verdict: str
    note: str = ""
    certainty: int | None = None


class NotApplicable(Exception):
    """The route has nothing to say about this kind of statement."""


class Route(Protocol):
    """A way to decide statements. It may also have `rests_on(g)`: see `foundation`."""

    name: str

    def judge(self, statement: Statement, seed: int) -> Outcome | None:
        """The outcome, or None if the route does not apply."""


def foundation(route: Route, g: LieAlgebra) -> str:
    """Routes with one foundation share a computation, and count as one."""
    return route.rests_on(g) if hasattr(route, "rests_on") else route.name


def verdict_of(holds: bool) -> str:
    return AGREES if holds else DISAGREES

"""What a route is. A user's own route needs nothing but this."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto
from typing import Protocol

from verification.claims.expressions import Statement

AGREES, DISAGREES, UNDECIDED, UNREADABLE = "agrees", "disagrees", "undecided", "unreadable"


@dataclass(frozen=True)
class Outcome:
    """One route's answer.

    `verdict` is "agrees", "disagrees" or "undecided"; a referee may also be "missing",
    "timed out" or "failed". `certainty` is set for an agreement that rests on a random choice:
    it is wrong with probability at most 2^-certainty. `is_too_large` marks an "undecided" that
    a higher limit on work might change.

    >>> Outcome("undecided", "only the dimensions were compared").verdict
    'undecided'
    """

    verdict: str
    note: str = ""
    certainty: int | None = None
    is_too_large: bool = False


class NotApplicable(Exception):
    """The route has nothing to say about this kind of statement.

    >>> class Idle:
    ...     name = "idle"
    ...     def judge(self, statement, seed):
    ...         raise NotApplicable
    >>> "idle" in check_text("2 = 2", "A1", routes=[Idle()]).results[0].routes
    False
    """


class Route(Protocol):
    """A way to decide statements. It may also have `rests_on(algebra)`: see `foundations_of`.

    >>> class Shy:
    ...     name = "shy"
    ...     def judge(self, statement, seed):
    ...         return Outcome("undecided")
    >>> check_text("2 = 2", "A1", routes=[Shy()]).results[0].routes["shy"]
    'undecided'
    """

    name: str

    def judge(self, statement: Statement, seed: int) -> Outcome | None:
        """The outcome, or None if the route does not apply.

        >>> from verification.routes.weyl import WeylRoute
        >>> from verification.claims.typecheck import read_statement
        >>> statement = read_statement(LieAlgebra("A1"), "[1]^2 = [2] + 1")
        >>> WeylRoute().judge(statement, 0).verdict
        'agrees'
        """


class Role(Enum):
    """What a route does once two independent ones have decided."""

    MAIN = auto()  # it is asked as before
    EXTRA = auto()  # it is asked if it is cheap
    RESERVE = auto()  # it is not asked


class BuiltInRoute:
    """A route that tells the judge when to ask it, what it costs, and what it rests on."""

    name: str

    def judge(self, statement: Statement, seed: int) -> Outcome | None:
        raise NotImplementedError

    def role(self, statement: Statement, is_generated: bool) -> Role:
        return Role.MAIN

    def cost(self, statement: Statement) -> int:
        """Steps that it foresees. Work that shows only on the way is counted on the way."""
        return 0

    def expansion(self, statement: Statement, basis: str) -> Mapping[tuple[int, ...], object]:
        """What it finds for the left side, term by term, if it can do more than test an identity.

        The basis is "irreps", "z" for monomials, "P" for eigenfunctions, or "number".
        """
        raise NotApplicable

    def foundations(self, statement: Statement) -> set[str]:
        """The computations behind its verdict. Routes that share one count as one route."""
        return {self.name}


def foundations_of(route: Route, statement: Statement) -> set[str]:
    """A user's route rests on itself, unless `rests_on(algebra)` names another."""
    if isinstance(route, BuiltInRoute):
        return route.foundations(statement)
    return {route.rests_on(statement.algebra) if hasattr(route, "rests_on") else route.name}


def verdict_of(holds: bool) -> str:
    return AGREES if holds else DISAGREES

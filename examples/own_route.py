"""A route of your own: the centre of the group acts on both sides of a true statement alike.

    liealg-verify check examples/e6-article.claims --route examples/own_route.py:CentreRoute

It counts dimensions in each congruency class. That can refute a claim, such as one with a
conjugate in the wrong place, but it can never prove one, so it never says "agrees".
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from fractions import Fraction

from verification import Evaluator, Outcome, Statement

ByClass = dict[tuple[Fraction, ...], Fraction]  # a weight modulo the roots -> a dimension


class DimensionsByClass(Evaluator[ByClass]):
    def irrep(self, top: tuple[int, ...]) -> ByClass:
        congruency = tuple(c % 1 for c in self.g.root_coordinates(top))
        return {congruency: Fraction(self.g.irrep(top).dimension)}

    def combine(self, parts: Iterable[tuple[Fraction, ByClass]]) -> ByClass:
        total: ByClass = defaultdict(Fraction)
        for factor, part in parts:
            for congruency, dimension in part.items():
                total[congruency] += factor * dimension
        return total

    def multiply(self, first: ByClass, second: ByClass) -> ByClass:
        return self.combine(
            (a, {tuple((x + y) % 1 for x, y in zip(m, n)): b})
            for m, a in first.items()
            for n, b in second.items()
        )

    def is_zero(self, value: ByClass) -> bool:
        return not any(value.values())


class CentreRoute:
    name = "centre"

    def judge(self, statement: Statement, seed: int) -> Outcome | None:
        if statement.parameter or statement.couplings:
            return None
        if DimensionsByClass(statement.algebra).holds(statement):
            return Outcome("undecided", "each class balances, which is no proof")
        return Outcome("disagrees", "the dimensions differ in some congruency class")

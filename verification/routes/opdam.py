"""Opdam's closed formula for an eigenfunction's value at the identity: dim(P[...])."""

from __future__ import annotations

from fractions import Fraction

from liealg import PoleError
from liealg.limits import spend
from verification.claims.expressions import Indexed, Statement
from verification.routes.evaluator import Couplings, Vector, Weight
from verification.routes.protocol import BuiltInRoute, Outcome
from verification.routes.weyl import Dimensions


class _Values(Dimensions):
    def indexed_P(self, top: Weight, couplings: Couplings) -> list[Fraction]:
        g, value = self.g, Fraction(1)
        spend((sum(top) * len(g.positive_roots)) ** 2, "Opdam's formula")
        simple = [couplings[g.form(root, root) < 2] for root in g.cartan_matrix]
        for root in g.positive_root_labels:
            length = g.form(root, root)
            coroot = [2 * g.form(unit, root) / length for unit in g.fundamental_weights]
            start = Fraction(sum(kappa * c for kappa, c in zip(simple, coroot)))
            for step in range(int(sum(label * c for label, c in zip(top, coroot)))):
                if start + step == 0:
                    raise PoleError("Opdam's formula has a vanishing denominator at this coupling")
                value *= (start + couplings[length < 2] + step) / (start + step)
        return [value]


class OpdamRoute(BuiltInRoute):
    name = "opdam"

    def foundations(self, statement: Statement) -> set[str]:
        return {"weyl"}  # it shares the dimension formula

    def expansion(self, statement: Statement, basis: str) -> Vector:
        return _Values(statement.algebra).expansion(statement, basis)

    def judge(self, statement: Statement, seed: int) -> Outcome | None:
        # One value cannot confirm a polynomial, so only statements about that value are judged.
        if statement.is_numeric and any(
            isinstance(n, Indexed) and n.letter == "P" for n in statement.nodes()
        ):
            return _Values(statement.algebra).judge(statement, seed)
        return None

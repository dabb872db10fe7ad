"""The torus route: the second route at general κ, and for counts of weights and invariants."""

from __future__ import annotations

from verification.claims.expressions import Statement
from verification.routes import costs, leading_orbits
from verification.routes.evaluator import Vector
from verification.routes.orbit_sums import OrbitRing, steps_per_weight
from verification.routes.plethysms import shared_foundation
from verification.routes.protocol import BuiltInRoute, Outcome, Role


class TorusRoute(BuiltInRoute):
    name = "torus"

    def role(self, statement: Statement, is_generated: bool) -> Role:
        return Role.EXTRA if statement.is_deformed else Role.RESERVE

    def cost(self, statement: Statement) -> int:
        weights = costs.of_weights(
            statement.nodes(), lambda v: steps_per_weight(v.algebra, v.labels)
        )
        return costs.of_monomials(statement, 3000) + weights

    def foundations(self, statement: Statement) -> set[str]:
        return {self.name} | shared_foundation(statement)

    def expansion(self, statement: Statement, basis: str) -> Vector:
        return OrbitRing(statement.algebra).expansion(statement, basis)

    def judge(self, statement: Statement, seed: int) -> Outcome:
        if statement.is_deformed and (outcome := leading_orbits.prove(statement, seed)):
            return outcome
        return OrbitRing(statement.algebra).judge_or_sample(statement, seed)

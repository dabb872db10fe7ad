"""What routes that compute in the basis of irreps have in common: Freudenthal and the referees."""

from __future__ import annotations

from fractions import Fraction

from verification.routes.evaluator import Couplings, Vector, VectorEvaluator, Weight
from verification.routes.protocol import NotApplicable


class IrrepBasis(VectorEvaluator):
    def irrep(self, top: Weight) -> Vector:
        return {top: 1}

    def _energy(self, top: Weight) -> Fraction:
        return 2 * self.g.form(top, [label + 2 for label in top])

    def indexed_a(self, indices: Weight, couplings: Couplings) -> Vector:
        """From L(z_j z_k) = Σ N ε χ at κ=1."""
        first, second = (self.g.fundamental_weights[j - 1] for j in indices)
        own = self._energy(first) + self._energy(second)
        series = self.multiply({first: 1}, {second: 1})
        return self.combine(((self._energy(w) - own) / 2, {w: n}) for w, n in series.items())

    def indexed_b(self, indices: Weight, couplings: Couplings) -> Vector:
        top = self.g.fundamental_weights[indices[0] - 1]
        return self.combine([(self._energy(top), self.indexed_P(top, couplings))])

    def indexed_P(self, top: Weight, couplings: Couplings) -> Vector:
        if couplings != (1, 1):
            raise NotApplicable
        return {top: 1}

    def call_invariants(self, value: Vector, _: None) -> Fraction:
        return Fraction(value.get((0,) * self.g.rank, 0))

    def call_inner(self, first: Vector, second: Vector, _: None) -> Fraction:
        return Fraction(sum(count * second.get(top, 0) for top, count in first.items()))

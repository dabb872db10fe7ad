"""Deriving the operator L = Σ a_jk ∂_j∂_k + Σ b_j ∂_j from the quadratic series.

Applying L at κ=1 to z_j z_k = Σ N χ_μ gives 2 a_jk = Σ N (ε_μ - ε_j - ε_k) χ_μ. Each is derived
on first use, and needs only pairs of lower height. Everything here is multiplied by `scale`,
which makes it an integer.
"""

from __future__ import annotations

from collections.abc import Callable
from operator import add, mul
from threading import Lock

import numpy as np
from cachetools import LRUCache, cachedmethod

from liealg.calogero.polynomials import Monomials, Polynomial
from liealg.characters import freudenthal, klimyk
from liealg.exact import combine, divide
from liealg.roots.arrays import Terms, Weight
from liealg.roots.system import RootSystem


class Coefficients:
    """The part of the operator that does not depend on the couplings.

    `series(j, k)` gives z_j z_k as a sum of irreps, and `character(μ)` an irrep as a polynomial.
    """

    def __init__(
        self,
        system: RootSystem,
        series: Callable[[int, int], Terms],
        character: Callable[[Weight], Polynomial],
    ) -> None:
        self.system, self._series, self._character = system, series, character
        self.monomials = Monomials(system)
        self._gram, self.scale = system.gram
        # The nodes of each root length, long first.
        self.node_classes = [
            [i for i in system.nodes if system.lengths[i] == length]
            for length in sorted(set(system.lengths), reverse=True)
        ]
        self._second: dict[tuple[int, int], Polynomial] = {}
        self._drifts: dict[int, list[Polynomial]] = {}
        self._lock = Lock()
        self._rows: LRUCache[int, Polynomial] = LRUCache(10**6, lambda row: len(row) + 4)

    def energy_parts(self, weight: Weight) -> tuple[int, ...]:
        """2(λ,λ), and then the coefficient of each coupling in the energy."""
        pairings = [sum(map(mul, row, weight)) for row in self._gram]
        linear = (4 * sum(pairings[i] for i in nodes) for nodes in self.node_classes)
        return 2 * sum(map(mul, pairings, weight)), *linear

    def second(self, j: int, k: int) -> Polynomial:
        """2 a_jk."""
        pair = min(j, k), max(j, k)
        if pair not in self._second:
            self._second[pair] = self._derive_second(*pair)
        return self._second[pair]

    def _derive_second(self, j: int, k: int) -> Polynomial:
        first, second = self.system.fundamental(j), self.system.fundamental(k)
        top = tuple(map(add, first, second))
        highest = sum(self.energy_parts(top))
        # The top character is z_j z_k minus the others, so it is never needed itself.
        lower = [
            (count * (sum(self.energy_parts(mu)) - highest), self._character(mu))
            for mu, count in self._series(j, k).items()
            if mu != top
        ]
        leading = highest - sum(self.energy_parts(first)) - sum(self.energy_parts(second))
        return combine([(leading, {self.monomials.key(top): 1}), *lower])

    @cachedmethod(lambda self: self._rows, lock=lambda self: self._lock)
    def lowering(self, key: int) -> Polynomial:
        """Σ a_jk ∂_j∂_k on a monomial, without the term that keeps it."""
        variables = self.monomials.variables
        present = [(j, n) for j, n in enumerate(self.monomials.exponents(key)) if n]
        row: Polynomial = {}
        for place, (j, n) in enumerate(present):
            for k, other in present[place:]:
                if times := n * (n - 1) // 2 if j == k else n * other:
                    rest = key - variables[j] - variables[k]
                    for monomial, value in self.second(j, k).items():
                        monomial += rest
                        row[monomial] = row.get(monomial, 0) + times * value
        row.pop(key, None)
        return row

    def drifts(self, j: int) -> list[Polynomial]:
        """The coefficient of each coupling in b_j."""
        if j not in self._drifts:
            # At κ=1/2 the operator is ∂_k a_jk ∂_j, since the Jacobian of the z_j is Weyl's
            # denominator. With b_j = ε_j z_j at κ=1, that fixes b_j for equal couplings.
            variables = self.monomials.variables
            parts = [(2 * sum(self.energy_parts(self.system.fundamental(j))), {variables[j]: 1})]
            for k in self.system.nodes:
                for key, value in self.second(j, k).items():
                    if exponent := self.monomials.exponents(key)[k]:
                        parts.append((-exponent, {key - variables[k]: value}))
            short = [self._short_drift(j)] if len(self.node_classes) > 1 else []
            self._drifts[j] = [combine(parts + [(-1, part) for part in short]), *short]
        return self._drifts[j]

    def _short_drift(self, j: int) -> Polynomial:
        """2 Σ (1+e^-α)/(1-e^-α) ∂_α z_j over the short positive roots, from the weights of z_j."""
        system = self.system
        weights = freudenthal.dominant_multiplicities(system, system.fundamental(j))
        short = [k for k, length in enumerate(system.root_lengths) if length < 2]
        orbit_sums = dict.fromkeys(weights, 0)
        for start in weights:
            for k in short:
                weight, times = start, 2
                while count := weights.get(system.to_dominant(weight)):
                    orbit_sums[start] += (
                        times * count * int(np.dot(system.root_pairings[k], weight))
                    )
                    weight, times = tuple(map(add, weight, system.root_labels[k])), 4
        scaled = {weight: divide(total * self.scale, 6) for weight, total in orbit_sums.items()}
        series = klimyk.decompose(system, scaled)
        return combine((count, self._character(mu)) for mu, count in series.items())

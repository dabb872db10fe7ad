"""The operator at given couplings: its action, its eigenfunctions, and their series."""

from __future__ import annotations

import heapq
from collections.abc import Callable, Sequence
from threading import Lock
from typing import Any, cast

from cachetools import LRUCache, cachedmethod

from liealg.calogero import factored
from liealg.calogero.coefficients import Coefficients
from liealg.calogero.factored import Factored, Scalar
from liealg.calogero.monomial_series import MonomialSeries, slot_bytes
from liealg.calogero.polynomials import Polynomial
from liealg.exact import combine, divide
from liealg.roots.arrays import Weight
from liealg.roots.dominant import dominant_below


class Operator:
    """The couplings must be symbols or non-negative, so that a lower weight has a lower energy.

    Energies and the action are multiplied by `coefficients.scale`.
    """

    def __init__(self, coefficients: Coefficients, couplings: Sequence[Scalar]) -> None:
        self.coefficients, self.couplings = coefficients, couplings
        self._monomials = coefficients.monomials
        self._is_unit = all(coupling == 1 for coupling in couplings)
        self._divide: Any = divide if self._is_unit else factored.quotient
        self._lower_first: dict[int, Polynomial] = {}
        self._lock = Lock()
        self._series: LRUCache[int, MonomialSeries] = LRUCache(3)
        self._energies: LRUCache[int, Scalar] = LRUCache(2**16)
        self._is_symbolic = any(isinstance(coupling, Factored) for coupling in couplings)
        self._known: LRUCache[int, Polynomial] = LRUCache(
            20_000 if self._is_symbolic else 2 * 10**6, len
        )

    @cachedmethod(lambda self: self._energies, lock=lambda self: self._lock)
    def energy(self, key: int) -> Scalar:
        return self.energy_of(self._monomials.exponents(key))

    def energy_of(self, weight: Weight) -> Scalar:
        constant, *linear = self.coefficients.energy_parts(weight)
        return sum((c * part for c, part in zip(self.couplings, linear)), constant)

    def first(self, j: int) -> Polynomial:
        """b_j."""
        variable = self._monomials.variables[j]
        return combine([(self.energy(variable), {variable: 1}), (1, self._first_below_top(j))])

    def _first_below_top(self, j: int) -> Polynomial:
        if self._is_unit:
            return {}
        if j not in self._lower_first:
            terms = combine(zip((c - 1 for c in self.couplings), self.coefficients.drifts(j)))
            terms.pop(self._monomials.variables[j], None)
            self._lower_first[j] = terms
        return self._lower_first[j]

    def _lowering(self, key: int) -> Polynomial:
        """L on a monomial, without the term that keeps it."""
        row = self.coefficients.lowering(key)
        if self._is_unit:
            return row
        parts = [(1, row)]
        for j, n in enumerate(self._monomials.exponents(key)):
            if n:
                rest = key - self._monomials.variables[j]
                parts.append(
                    (n, {rest + k: value for k, value in self._first_below_top(j).items()})
                )
        return combine(parts)

    @cachedmethod(lambda self: self._known, lock=lambda self: self._lock)
    def eigenfunction(self, top: int) -> Polynomial:
        """The article's first method: solve for the coefficients by falling height."""
        if self._is_symbolic:
            return self._symbolic_eigenfunction(top)
        energy = self.energy(top)
        result: Polynomial = {}
        pending: Polynomial = {top: 1}
        heap = [-top]
        while heap:
            key = -heapq.heappop(heap)
            if total := pending.pop(key):
                value = result[key] = self._divide(
                    total, energy - self.energy(key) if result else 1
                )
                for lower, entry in self._lowering(key).items():
                    if lower in pending:
                        pending[lower] += value * entry
                    else:
                        pending[lower] = value * entry
                        heapq.heappush(heap, -lower)
        return result

    def _symbolic_eigenfunction(self, top: int) -> Polynomial:
        """The same, but rational functions are costly to add, so each sum waits until complete."""
        result: Polynomial = {}
        pending: dict[int, list[tuple[Scalar, Scalar]]] = {top: [(1, 1)]}
        while pending:
            key = max(pending)
            if total := factored.dot(pending.pop(key)):
                value = result[key] = total / (self.energy(top) - self.energy(key) if result else 1)
                for lower, entry in self._lowering(key).items():
                    pending.setdefault(lower, []).append((value, entry))
        return result

    def projection(self, top: int) -> Polynomial:
        """The article's second method: apply (L - ε)/(ε_top - ε) for each lower eigenvalue."""
        weights = dominant_below(self.coefficients.system, self._monomials.exponents(top))
        parts = self.coefficients.energy_parts
        # Equal eigenvalues need one factor only; a repeat that this misses does no harm.
        lower = {sum(parts(w)) if self._is_unit else parts(w): w for w in weights[1:]}
        result: Polynomial = {top: 1}
        for energy in map(self.energy_of, lower.values()):
            shifted = {key: value * (self.energy(key) - energy) for key, value in result.items()}
            image = combine([(1, shifted), *((v, self._lowering(k)) for k, v in result.items())])
            gap = self.energy(top) - energy
            result = {key: factored.quotient(value, gap) for key, value in image.items()}
        return result

    def expand(self, polynomial: Polynomial) -> Polynomial:
        """The coefficients of the eigenfunctions, by taking off leading terms."""
        if not self._is_symbolic:
            return self._expand_numbers(polynomial)
        pending: dict[int, list[tuple[Scalar, Scalar]]] = {
            key: [(1, c)] for key, c in polynomial.items()
        }
        series = {}
        while pending:
            top = max(pending)
            if coefficient := factored.simplified(factored.dot(pending[top])):
                series[top], opposite = coefficient, -coefficient
                for key, value in self.eigenfunction(top).items():
                    pending.setdefault(key, []).append((opposite, value))
            del pending[top]
        return series

    def _expand_numbers(self, polynomial: Polynomial) -> Polynomial:
        rest, series = dict(polynomial), {}
        while rest:
            top = max(rest)
            if coefficient := rest[top]:
                series[top] = coefficient
                for key, value in self.eigenfunction(top).items():
                    rest[key] = rest.get(key, 0) - coefficient * value
            del rest[top]
        return series

    def monomial_series(self, top: int) -> Polynomial:
        """`expand` of one monomial at κ=1, where nearly every lower character occurs."""
        energy = cast(Callable[[int], int], self.energy)
        width = slot_bytes(self.coefficients, top, energy(top))
        with self._lock:
            if width not in self._series:
                self._series[width] = MonomialSeries(self.coefficients, energy, width)
            table = self._series[width]
        return table(top)

"""Root systems, derived from a Cartan matrix in any node order.

Weights are Dynkin labels, with a rational charge at each U(1) node. Long roots have squared
length 2 in each simple factor, and the form ignores charges.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cached_property, lru_cache
from operator import mul
from typing import Any

import numpy as np

from liealg.exact import divide
from liealg.roots.arrays import Array, Weight, wide_type
from liealg.roots.graphs import Matrix, dynkin_graph, recognise, submatrix
from liealg.roots.types import U1


class RootSystem:
    """Get one from `root_system`, which shares them. Nodes count from 0."""

    def __init__(self, cartan: Matrix) -> None:
        self.cartan = cartan
        self.rank = len(cartan)
        self.factors = recognise(cartan)
        self.simple_factors = tuple(factor for factor in self.factors if factor.kind != U1)
        self.nodes = tuple(i for i in range(self.rank) if cartan[i][i])
        self.neighbours = tuple(
            tuple((j, -entry) for j, entry in enumerate(row) if entry < 0) for row in cartan
        )
        # Selects the labels that are not charges; a slice does so without a copy.
        self.simple_rows = slice(None) if len(self.nodes) == self.rank else list(self.nodes)
        self.zero = (0,) * self.rank
        self.rho = tuple(int(i in self.nodes) for i in range(self.rank))
        self._hash = hash(cartan)

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, RootSystem) and self.cartan == other.cartan)

    def __reduce__(self) -> tuple[Any, ...]:
        return root_system, (self.cartan,)

    def subsystem(self, nodes: Sequence[int]) -> RootSystem:
        return root_system(submatrix(self.cartan, nodes))

    def fundamental(self, node: int) -> Weight:
        return self.zero[:node] + (1,) + self.zero[node + 1 :]

    @cached_property
    def lengths(self) -> tuple[Fraction, ...]:
        """The squared length of each simple root."""
        lengths = [Fraction(0)] * self.rank
        for kind, nodes in self.simple_factors:
            for number, length in dynkin_graph(kind).nodes(data="length"):
                lengths[nodes[number - 1]] = length
        return tuple(lengths)

    @cached_property
    def _root_table(self) -> dict[Weight, tuple[Weight, Fraction]]:
        table = {self.fundamental(i): (self.cartan[i], self.lengths[i]) for i in self.nodes}
        queue = list(table)
        for root in queue:
            labels, length = table[root]
            for i, label in enumerate(labels):
                if label < 0:
                    higher = root[:i] + (root[i] - label,) + root[i + 1 :]
                    if higher not in table:
                        table[higher] = (self.reflect(labels, i), length)
                        queue.append(higher)
        order = sorted(table, key=lambda root: (-sum(root), root), reverse=True)
        return {root: table[root] for root in order}

    @cached_property
    def positive_roots(self) -> tuple[Weight, ...]:
        """In the basis of simple roots, by rising height."""
        return tuple(self._root_table)

    @cached_property
    def root_labels(self) -> tuple[Weight, ...]:
        """The positive roots in Dynkin labels."""
        return tuple(labels for labels, _ in self._root_table.values())

    @cached_property
    def root_lengths(self) -> tuple[Fraction, ...]:
        return tuple(length for _, length in self._root_table.values())

    @cached_property
    def root_pairings(self) -> Array:
        """Row α holds 6(λ_i, α) for each fundamental weight λ_i; the 6 clears denominators."""
        roots = np.array(self.positive_roots, np.int64).reshape(-1, self.rank)
        return roots * np.array([int(3 * length) for length in self.lengths])

    @cached_property
    def coroots(self) -> Array:
        """Row α holds the positive coroot α^∨ in the basis of simple coroots."""
        thrice_lengths = np.array([int(3 * length) for length in self.root_lengths], np.int64)
        return self.root_pairings // thrice_lengths[:, None]

    @cached_property
    def gram(self) -> tuple[Matrix, int]:
        """The products (λ_i, λ_j), as integer numerators and their common denominator."""
        # In each factor, the sum over α > 0 of (μ,α)(ν,α) is (μ,ν) times the dual Coxeter number.
        sums = (self.root_pairings.T @ self.root_pairings).tolist()
        entries = {}
        for _, nodes in self.simple_factors:
            dual_coxeter = 1 + int(self.coroots[self.highest_root_index(nodes[0])].sum())
            for i in nodes:
                entries.update({(i, j): Fraction(sums[i][j], 36 * dual_coxeter) for j in nodes})
        scale = math.lcm(*(entry.denominator for entry in entries.values()))
        size = range(self.rank)
        return tuple(tuple(int(scale * entries.get((i, j), 0)) for j in size) for i in size), scale

    def highest_root_index(self, node: int) -> int:
        """Where the highest root of the node's factor stands among the positive roots."""
        return int(self.root_pairings[:, node].nonzero()[0][-1])

    def form(self, first: Sequence[int], second: Sequence[int]) -> Fraction:
        rows, scale = self.gram
        total = sum(a * sum(map(mul, row, second)) for a, row in zip(first, rows) if a)
        return Fraction(total, scale)

    @cached_property
    def inverse_cartan(self) -> tuple[Matrix, int]:
        """Row j dotted with a weight is its coefficient of α_j, times the denominator given."""
        rows, scale = self.gram
        factors = [int(2 / length) if length else 0 for length in self.lengths]
        return tuple(tuple(f * a for a in row) for f, row in zip(factors, rows)), scale

    def root_coordinates(self, weight: Sequence[int]) -> tuple[Fraction, ...]:
        rows, scale = self.inverse_cartan
        return tuple(Fraction(sum(map(mul, row, weight)), scale) for row in rows)

    @cached_property
    def heights(self) -> Weight:
        """Twice the height of each fundamental weight."""
        return tuple(self.coroots.sum(axis=0).tolist())

    def height(self, weight: Sequence[int]) -> int:
        """Twice the sum of the weight's coefficients in the simple roots."""
        return sum(map(mul, self.heights, weight))

    def by_falling_height(self, weights: Iterable[Weight]) -> list[Weight]:
        return sorted(weights, key=lambda weight: (self.height(weight), weight), reverse=True)

    @cached_property
    def _label_bounds(self) -> Weight:
        return tuple(self.coroots.max(axis=0, initial=1).tolist())

    def label_bound(self, weights: Iterable[Sequence[int]]) -> int:
        """No Weyl conjugate of these weights has a label larger than this in absolute value."""
        bounds = self._label_bounds
        return max((sum(map(mul, bounds, map(abs, weight))) for weight in weights), default=0)

    def reflect(self, weight: Sequence[int], node: int) -> Weight:
        labels = list(weight)
        for j, bond in self.neighbours[node]:
            labels[j] += bond * labels[node]
        labels[node] = -labels[node]
        return tuple(labels)

    def to_dominant(self, weight: Sequence[int]) -> Weight:
        """The dominant weight in the Weyl orbit."""
        labels = list(weight)
        pending = [i for i in self.nodes if labels[i] < 0]
        while pending:
            i = pending.pop()
            if labels[i] < 0:
                for j, bond in self.neighbours[i]:
                    labels[j] += bond * labels[i]
                    pending.append(j)
                labels[i] = -labels[i]
        return tuple(labels)

    def dual(self, weight: Sequence[int]) -> Weight:
        return self.to_dominant([-label for label in weight])

    def orbit_size(self, dominant: Sequence[int]) -> int:
        return _orbit_size(self, tuple(map(bool, dominant)))

    def dimension(self, highest: Weight) -> int:
        """Weyl's dimension formula."""
        return _dimension(self, highest)

    @cached_property
    def _rho_pairings(self) -> Array:
        return self.coroots.sum(axis=1)

    def _ratio_over_roots(self, increments: Array) -> int:
        moved = increments.nonzero()[0]
        below = self._rho_pairings[moved]
        above = increments[moved] + below.astype(increments.dtype)
        return divide(math.prod(above.tolist()), math.prod(below.tolist()))


@lru_cache(maxsize=1024)
def root_system(cartan: Matrix) -> RootSystem:
    return RootSystem(cartan)


@lru_cache(maxsize=2**16)
def _dimension(system: RootSystem, highest: Weight) -> int:
    support = [i for i in system.nodes if highest[i]]
    dtype = wide_type(6 * (sum(highest[i] for i in support) + system.rank))
    labels = np.array([highest[i] for i in support], dtype)
    return system._ratio_over_roots(system.coroots[:, support].astype(dtype) @ labels)


@lru_cache(maxsize=2**14)
def _orbit_size(system: RootSystem, support: tuple[bool, ...]) -> int:
    # The order of a Weyl group is the product of (height + 1)/height over its positive roots.
    moved = system.coroots[:, np.array(support)].any(axis=1)
    return system._ratio_over_roots(np.asarray(moved, np.int64))

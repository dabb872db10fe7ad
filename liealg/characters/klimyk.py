"""Tensor products by the Brauer-Klimyk formula.

χ_λ times a Weyl-invariant sum Σ m(μ) e^μ is Σ m(μ) χ_{λ+μ}, where a χ whose weight is not
dominant is reflected about -ρ, with a sign, or vanishes on a wall.
"""

from __future__ import annotations

from collections.abc import Iterable
from operator import add
from threading import Lock

import numpy as np
from cachetools import LRUCache, cached

from liealg.characters import freudenthal
from liealg.limits import spend
from liealg.roots.arrays import (
    Tally,
    Terms,
    Weight,
    block_width,
    integer_type,
    to_columns,
)
from liealg.roots.dominant import join_parts, simple_parts
from liealg.roots.system import RootSystem
from liealg.roots.weyl_group import Block, orbit_blocks, straighten

STEPS_PER_PRODUCT = 10_000  # the fixed cost of one call to the array kernel
_KEPT_ORBITS = 20_000


def count_weights(system: RootSystem, dominant: Iterable[Weight]) -> int:
    return sum(map(system.orbit_size, dominant))


def steps_per_weight(system: RootSystem) -> int:
    return max(1, system.rank // 4)


def _orbits(system: RootSystem, dominant: tuple[Weight, ...]) -> Iterable[Block]:
    dtype = integer_type(system.label_bound(dominant))
    return orbit_blocks(system, to_columns(dominant, system.rank, dtype))


def _size(blocks: list[Block]) -> int:
    return 4096 + sum(weights.size for weights, _ in blocks)


@cached(LRUCache(maxsize=2**24, getsizeof=_size), lock=Lock())
def _kept_orbits(system: RootSystem, dominant: tuple[Weight, ...]) -> list[Block]:
    return list(_orbits(system, dominant))


def multiply_by_orbits(system: RootSystem, terms: Terms, dominant: Terms) -> Terms:
    """A sum of irreps times a sum of Weyl orbits, as a sum of irreps."""
    if not terms or not dominant:
        return {}
    sizes = list(map(system.orbit_size, dominant))
    spend(STEPS_PER_PRODUCT + len(terms) * sum(sizes) * steps_per_weight(system), "this product")
    # Every label is a coroot paired with λ+ρ+μ, and every sum is part of this total.
    label_type = integer_type(sum(map(system.label_bound, (terms, dominant, [system.rho]))))
    mass = sum(size * abs(count) for size, count in zip(sizes, dominant.values()))
    copies = sum(map(abs, terms.values()))
    tally = Tally(list(dominant.values()), sum(sizes) * copies, mass * copies)

    rho = np.array(system.rho, label_type)[:, None]
    shifts = to_columns(terms, system.rank, label_type) + rho
    counts = np.array(list(terms.values()), tally.limbs.dtype)[:, None]
    signed = np.concatenate((tally.limbs, -tally.limbs))
    orbits = _kept_orbits if sum(sizes) <= _KEPT_ORBITS else _orbits
    for weights, orbit_index in orbits(system, tuple(dominant)):
        weights = weights.astype(label_type, copy=False)
        step = max(1, block_width(system.rank) // len(orbit_index))
        for start in range(0, len(counts), step):
            block = shifts[:, start : start + step, None] + weights[:, None, :]
            for highest, position, odd in straighten(system, block.reshape(system.rank, -1)):
                term = position // len(orbit_index)
                row = orbit_index.take(position - term * len(orbit_index)) + odd * len(sizes)
                values = signed.take(row, axis=0) * counts.take(start + term, axis=0)
                tally.add(highest - rho, values)
    return tally.terms()


def decompose(system: RootSystem, dominant: Terms) -> Terms:
    """A sum of Weyl orbits as a sum of irreps."""
    return multiply_by_orbits(system, {system.zero: 1}, dominant)


def multiply(system: RootSystem, first: Terms, second: Terms) -> Terms:
    """The product of two sums of irreps."""
    if not first or not second:
        return {}
    if len(system.simple_factors) > 1 and len(first) == len(second) == 1:
        ((m, a),), ((n, b),) = first.items(), second.items()
        parts = (
            multiply(part, {left: 1}, {right: 1})
            for (part, left), (_, right) in zip(simple_parts(system, m), simple_parts(system, n))
        )
        joined = join_parts(system, tuple(map(add, m, n)), parts)
        return {weight: a * b * count for weight, count in joined.items()}
    small, large = sorted(
        (first, second), key=lambda terms: system.dimension(max(terms, key=system.height))
    )
    return multiply_by_orbits(system, large, freudenthal.dominant_character(system, small))

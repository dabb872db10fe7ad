"""Sparse polynomials as dicts whose keys are exponent vectors packed into one integer.

Multiplying monomials adds their keys. The height stands in the top bits, so that the largest
key is a monomial of greatest height.
"""

from __future__ import annotations

from operator import mul
from typing import Any

from liealg.errors import TooLargeError
from liealg.roots.arrays import Weight
from liealg.roots.system import RootSystem

Polynomial = dict[int, Any]
BITS = 24
MASK = (1 << BITS) - 1


class Monomials:
    """The packing for the variables z_1..z_r of one root system."""

    def __init__(self, system: RootSystem) -> None:
        self._system = system
        self._shifts = [BITS * j for j in reversed(range(system.rank))]
        self.variables = [
            (height << BITS * system.rank) + (1 << shift)
            for height, shift in zip(system.heights, self._shifts)
        ]

    def key(self, exponents: Weight) -> int:
        # No exponent of a lower monomial exceeds the height.
        if self._system.height(exponents) > MASK // 2:
            raise TooLargeError(f"the polynomial of {list(exponents)} has too high a degree")
        return sum(map(mul, exponents, self.variables))

    def exponents(self, key: int) -> Weight:
        return tuple([key >> shift & MASK for shift in self._shifts])


def multiply(first: Polynomial, second: Polynomial) -> Polynomial:
    product: Polynomial = {}
    for key, value in first.items():
        for other, factor in second.items():
            product[key + other] = product.get(key + other, 0) + value * factor
    return {key: value for key, value in product.items() if value}

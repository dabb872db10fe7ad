"""Rational functions of one or two couplings whose denominators are products of linear forms.

The recursion only ever divides by a difference of energies, which is linear in the couplings.
So cancelling is trial division by known factors, and no polynomial gcd is needed.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from liealg.calogero.polynomials import BITS, MASK, Polynomial, multiply
from liealg.exact import combine

SYMBOL_KEYS = (1 << BITS, 1)
Linear = tuple[tuple[int, int], ...]  # (key, coefficient), leading first, primitive, positive


def _quotient(polynomial: Polynomial, linear: Linear) -> Polynomial | None:
    """The exact quotient, if there is one. By Gauss's lemma it has integer coefficients."""
    (lead, lead_coefficient), *tail = linear
    rest, quotient = dict(polynomial), {}
    while rest:
        key = max(rest)
        factor, remainder = divmod(rest.pop(key), lead_coefficient)
        if remainder or (factor and not (key // lead) & MASK):
            return None
        if factor:
            quotient[key - lead] = factor
            for other, coefficient in tail:
                place = key - lead + other
                rest[place] = rest.get(place, 0) - factor * coefficient
    return quotient


class Factored:
    """numerator / (unit · Π factor^power). It mixes with int and Fraction."""

    __slots__ = ("factors", "numerator", "unit")

    def __init__(
        self, numerator: Polynomial, unit: int = 1, factors: Counter[Linear] | None = None
    ) -> None:
        self.numerator, self.unit, self.factors = numerator, unit, factors or Counter()

    @staticmethod
    def of(value: Scalar) -> Factored:
        if isinstance(value, Factored):
            return value
        return Factored({0: value.numerator} if value else {}, value.denominator)

    def __bool__(self) -> bool:
        return bool(self.numerator)

    def _over(self, factors: Counter[Linear]) -> Polynomial:
        numerator = self.numerator
        for linear in (factors - self.factors).elements():
            numerator = multiply(dict(linear), numerator)
        return numerator

    def __add__(self, value: Scalar) -> Factored:
        if not value:
            return self
        other = Factored.of(value)
        unit, factors = math.lcm(self.unit, other.unit), self.factors | other.factors
        parts = ((unit // part.unit, part._over(factors)) for part in (self, other))
        return Factored(combine(parts), unit, factors)

    def __mul__(self, value: Scalar) -> Factored:
        other = Factored.of(value)
        factors = self.factors + other.factors if other.factors else self.factors
        return Factored(multiply(other.numerator, self.numerator), self.unit * other.unit, factors)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Factored:
        return self * -1

    def __sub__(self, other: Scalar) -> Factored:
        return self + -other

    def __rsub__(self, other: Scalar) -> Factored:
        return -self + other

    def __truediv__(self, value: Scalar) -> Factored:
        """Division by a number or a linear form."""
        other = Factored.of(value)
        terms = sorted(other.numerator.items(), reverse=True)
        content = math.gcd(*other.numerator.values()) * (1 if terms[0][1] > 0 else -1)
        linear = tuple((key, coefficient // content) for key, coefficient in terms)
        inverse = Factored.of(Fraction(other.unit, content))
        inverse.factors = Counter([linear] if terms[0][0] else [])
        return (self * inverse).cancelled()

    def cancelled(self) -> Factored:
        numerator, factors = self.numerator, self.factors.copy()
        for linear in self.factors:
            while factors[linear] and (quotient := _quotient(numerator, linear)) is not None:
                numerator = quotient
                factors[linear] -= 1
        common = math.gcd(self.unit, *numerator.values())
        numerator = {key: coefficient // common for key, coefficient in numerator.items()}
        return Factored(numerator, self.unit // common, +factors)

    def denominator(self) -> Polynomial:
        return Factored({0: self.unit})._over(self.factors)


Scalar = int | Fraction | Factored


def degrees(key: int) -> tuple[int, int]:
    return key >> BITS, key & MASK


def evaluate(polynomial: Polynomial, values: Sequence[Scalar]) -> Any:
    total: Any = 0
    for key, term in polynomial.items():
        for value, degree in zip(values, degrees(key)):
            for _ in range(degree):
                term = term * value
        total += term
    return total


def quotient(numerator: Scalar, denominator: Scalar) -> Scalar:
    if isinstance(numerator, Factored) or isinstance(denominator, Factored):
        return Factored.of(numerator) / denominator
    return Fraction(numerator, denominator)


def simplified(value: Scalar) -> Scalar:
    return value.cancelled() if isinstance(value, Factored) else value

"""Rational functions of one or two couplings whose denominators are products of linear forms.

The recursion only ever divides by a difference of energies, which is linear in the couplings.
So cancelling is trial division by known factors, and no polynomial gcd is needed.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import reduce
from operator import or_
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


def _at_probe(polynomial: Iterable[tuple[int, int]]) -> int:
    """The value at a point far from the usual roots."""
    return sum(c << 61 * (key >> BITS) + 29 * (key & MASK) for key, c in polynomial)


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
        # A factor's value divides the numerator's, which is a much quicker test than dividing.
        probe = _at_probe(numerator.items()) if factors else 0
        for linear in self.factors:
            while (
                factors[linear]
                and probe % (_at_probe(linear) or 1) == 0
                and (quotient := _quotient(numerator, linear)) is not None
            ):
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


def _size(polynomial: Iterable[int]) -> int:
    return sum(map(abs, polynomial))


def dot(pairs: Sequence[tuple[Scalar, Scalar]]) -> Factored:
    """The sum of the products, over one denominator.

    The symbols are given the values of large powers of 2, so that each polynomial is one integer
    whose digits are its coefficients (Kronecker's substitution).
    """
    terms = [(Factored.of(a), Factored.of(b)) for a, b in pairs if a and b]
    denominators = [a.factors + b.factors for a, b in terms]
    common: Counter[Linear] = reduce(or_, denominators, Counter())
    unit = math.lcm(*(a.unit * b.unit for a, b in terms))
    # The sum of a product's coefficients, without signs, is at most the product of those sums.
    largest = unit * sum(
        _size(a.numerator.values()) * _size(b.numerator.values()) for a, b in terms
    )
    largest *= math.prod(_size(c for _, c in linear) for linear in common.elements())
    bits = largest.bit_length() + 1
    # The degree in the second symbol stays below the stride.
    stride = 1 + sum(power for linear, power in common.items() if SYMBOL_KEYS[1] in dict(linear))
    stride += sum(
        max((key & MASK for pair in terms for key in pair[k].numerator), default=0) for k in (0, 1)
    )

    def packed(polynomial: Iterable[tuple[int, int]]) -> int:
        return sum(c << bits * ((key >> BITS) * stride + (key & MASK)) for key, c in polynomial)

    values, total = {linear: packed(linear) for linear in common}, 0
    for (a, b), own in zip(terms, denominators):
        missing = math.prod(
            value ** (common[f] - own[f]) for f, value in values.items() if common[f] > own[f]
        )
        total += (
            packed(a.numerator.items())
            * packed(b.numerator.items())
            * missing
            * (unit // (a.unit * b.unit))
        )
    numerator, half, place = {}, 1 << (bits - 1), 0
    while total:
        total, digit = (total + half) >> bits, ((total + half) & (2 * half - 1)) - half
        if digit:
            numerator[(place // stride << BITS) + place % stride] = digit
        place += 1
    return Factored(numerator, unit, common)

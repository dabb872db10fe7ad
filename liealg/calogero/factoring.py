"""Factoring the coefficients for display. Nearly all their factors are linear and small."""

from __future__ import annotations

import math
from fractions import Fraction
from functools import lru_cache
from typing import Any

Factors = tuple[Fraction, list[tuple[Any, int]]]
# Bounds on the coefficients of the linear factors that are tried, round by round. A denominator
# has no other factors, so the search goes on for longer there.
_ABOVE, _BELOW = (12, 36), (12, 48, 512)
_LARGEST_FULLY_FACTORED = 4  # the degree of a remainder; a longer one all but never splits
_PROBE = 2**31 - 1


def to_fraction(number: Any) -> Fraction:
    return Fraction(int(number.numerator), int(number.denominator))


def _divided(coefficients: list[int], a: int, b: int) -> list[int] | None:
    """The quotient by a·k + b, if it is exact. The leading coefficient comes first."""
    quotient, carry = [], 0
    for coefficient in coefficients[:-1]:
        term, remainder = divmod(coefficient - carry, a)
        if remainder:
            return None
        quotient.append(term)
        carry = term * b
    return quotient if coefficients[-1] == carry else None


def _candidates(coefficients: list[int], bound: int) -> list[tuple[int, int]]:
    """A factor's coefficients divide the first and the last, and its value divides the value."""
    value = 0
    for coefficient in coefficients:
        value = value * _PROBE + coefficient
    last = next(c for c in reversed(coefficients) if c)
    leads, ends = (
        [d for d in range(1, min(bound, abs(c)) + 1) if c % d == 0] for c in (coefficients[0], last)
    )
    pairs = [(1, 0), *((a, sign * b) for a in leads for b in ends for sign in (1, -1))]
    return [(a, b) for a, b in pairs if value % (a * _PROBE + b) == 0 and math.gcd(a, b) == 1]


def _in_one_symbol(polynomial: Any, bounds: tuple[int, ...]) -> Factors:
    ring, dense = polynomial.ring, list(map(to_fraction, polynomial.to_dense()))
    content = Fraction(
        math.gcd(*(c.numerator for c in dense)), math.lcm(*(c.denominator for c in dense))
    )
    content *= 1 if dense[0] > 0 else -1
    rest, powers = [int(c / content) for c in dense], dict[tuple[int, ...], int]()
    for bound in bounds:
        for a, b in _candidates(rest, bound) if len(rest) > 2 else ():
            while len(rest) > 1 and (quotient := _divided(rest, a, b)):
                rest, powers[a, b] = quotient, powers.get((a, b), 0) + 1
    if 2 < len(rest) <= _LARGEST_FULLY_FACTORED + 1:
        for factor, power in ring.from_list(rest).factor_list()[1]:
            powers[tuple(map(int, factor.to_dense()))] = power
    elif len(rest) > 1:
        powers[tuple(rest)] = 1
    order = sorted(powers, key=lambda factor: (len(factor), powers[factor], factor))  # as sympy's
    return content, [(ring.from_list(list(factor)), powers[factor]) for factor in order]


@lru_cache(maxsize=2**14)
def _factor_list(polynomial: Any, bounds: tuple[int, ...]) -> Factors:
    if polynomial.ring.ngens == 1 and polynomial:
        return _in_one_symbol(polynomial, bounds)
    constant, factors = polynomial.factor_list()
    return to_fraction(constant), factors


def factors_of(element: Any) -> Factors:
    """A rational function as a constant times powers of polynomials."""
    above, rising = _factor_list(element.numer, _ABOVE)
    below, falling = _factor_list(element.denom, _BELOW)
    return above / below, rising + [(factor, -power) for factor, power in falling]

"""Determinants modulo a power of a prime, for Weyl's formula."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from functools import lru_cache

_DIRECT = 3  # the last rows are expanded directly
_LARGEST_SHARED = 10  # larger matrices have too few rows in common to be worth keeping
_KEPT_ROWS = 2**17


def _determinant(rows: list[list[int]], prime: int, modulus: int) -> tuple[int, int]:
    """Modulo a power of the prime, as a numerator and a unit: inverting is the costly step."""
    numerator = denominator = 1
    while len(rows) > 1:
        best, common = 0, 1
        if rows[0][0] % prime == 0:  # take the entry that the prime divides least
            common, best = min((math.gcd(row[0], modulus), k) for k, row in enumerate(rows))
            if common == modulus:
                return 0, 1
        pivot, *tail = rows.pop(best)
        unit = pivot // common
        numerator = (-1) ** best * numerator * pivot % modulus
        denominator = denominator * pow(unit, len(rows), modulus) % modulus
        factors = [row[0] // common for row in rows]
        rows = [
            [(unit * a - factor * b) % modulus for a, b in zip(row[1:], tail)]
            for factor, row in zip(factors, rows)
        ]
    return numerator * rows[0][0] % modulus, denominator


def add_fractions(fractions: Iterable[tuple[int, int]], modulus: int) -> tuple[int, int]:
    numerator, denominator = 0, 1
    for a, b in fractions:
        numerator, denominator = (
            (numerator * b + a * denominator) % modulus,
            denominator * b % modulus,
        )
    return numerator, denominator


class Determinants:
    """The determinants whose rows come from one table, in which a row is named by an exponent.

    Elimination starts with the first rows, which many weights have in common. So its steps are
    kept: for E8 that leaves a twentieth of the arithmetic.
    """

    def __init__(self, row: Callable[[int], list[int]], prime: int, modulus: int) -> None:
        self._row, self._prime, self._modulus = row, prime, modulus
        self._reduced = lru_cache(maxsize=_KEPT_ROWS)(self._reduce)
        self._eliminated = lru_cache(maxsize=_KEPT_ROWS // 4)(self._eliminate)

    def _reduce(self, used: tuple[int, ...], exponent: int) -> list[int]:
        """What is left of a row once the rows `used` have cleared its first entries."""
        if not used:
            return self._row(exponent)
        (factor, *rest), modulus = self._reduced(used[:-1], exponent), self._modulus
        return [(a - factor * b) % modulus for a, b in zip(rest, self._eliminated(used)[1])]

    def _eliminate(self, used: tuple[int, ...]) -> tuple[int, list[int]]:
        """The product of the pivots of these rows, and the last row over its pivot.

        The product is 0 if a pivot cannot be inverted.
        """
        if not used:
            return 1, []
        before, modulus = self._eliminated(used[:-1])[0], self._modulus
        pivot, *rest = self._reduced(used[:-1], used[-1]) if before else [0]
        if pivot % self._prime == 0:
            return 0, []
        inverse = pow(pivot, -1, modulus)
        return before * pivot % modulus, [a * inverse % modulus for a in rest]

    def __call__(self, exponents: tuple[int, ...]) -> tuple[int, int]:
        """The determinant of these rows, as a numerator and a unit."""
        shared = exponents[:-_DIRECT]
        if _DIRECT <= len(exponents) <= _LARGEST_SHARED and (pivots := self._eliminated(shared)[0]):
            (a, b, c), (d, e, f), (g, h, i) = [
                self._reduced(shared, x) for x in exponents[-_DIRECT:]
            ]
            return pivots * (a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g)), 1
        return _determinant([self._reduced((), x) for x in exponents], self._prime, self._modulus)

"""Weyl's character formula, exactly, at points of the torus over a finite field.

For a classical type the alternating sum is a determinant (two in type D). For an exceptional
type it is a signed sum of those over the cosets of a classical subalgebra of equal rank.
Nothing here uses weight multiplicities, products or the array kernels.

A point lies in the subgroup of prime order q modulo the prime p, and is kept as logarithms, so
that rational weights make sense. To differentiate, or where the denominator vanishes, the
point is moved by (1+p)^v and the work is done modulo a power of p.
"""

from __future__ import annotations

import random
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache, partial
from operator import mul
from typing import Any, NamedTuple

import numpy as np

from liealg.characters.determinants import Determinants, add_fractions
from liealg.errors import InconsistencyError
from liealg.exact import divide
from liealg.limits import spend
from liealg.roots.arrays import Array, Weight, wide_type
from liealg.roots.diagrams import extended_basis
from liealg.roots.graphs import Factor, recognise, standard_matrix
from liealg.roots.system import root_system
from liealg.roots.types import SimpleType

ORDER_BITS = 160
# A row is x^e + sign·x^-e. Type D has an even and an odd determinant, and B and C only the odd.
_SIGNS = {"A": [0], "D": [1, -1]}
Vector = list[Fraction]


class Field(NamedTuple):
    prime: int
    order: int
    generator: int


@lru_cache(maxsize=16)
def seeded_field(seed: int) -> Field:
    from sympy import isprime, nextprime

    order = int(nextprime(random.Random(f"field {seed}").getrandbits(ORDER_BITS) + 2**ORDER_BITS))
    prime = 2 * order + 1
    while not isprime(prime) or pow(2, prime // order, prime) == 1:
        prime += 2 * order
    return Field(prime, order, pow(2, prime // order, prime))


def _dot(first: Sequence[Any], second: Sequence[Any]) -> Any:
    return sum(map(mul, first, second))


def residue(number: Fraction | int, modulus: int) -> int:
    return number.numerator * pow(number.denominator, -1, modulus) % modulus


class _Cosets(NamedTuple):
    """A classical subsystem of full rank, and the shortest coset representatives."""

    factors: tuple[Factor, ...]
    roots: list[Weight]
    signed_coroots: list[tuple[int, tuple[Weight, ...]]]


@lru_cache(maxsize=64)
def _cosets(kind: SimpleType) -> _Cosets:
    system = root_system(standard_matrix(kind))
    roots, coroots = extended_basis(system)
    if kind.letter in "ABCD":
        return _Cosets((Factor(kind, system.nodes),), roots[1:], [(1, tuple(coroots[1:]))])
    options = []
    for removed in range(1, kind.rank + 1):
        kept = [i for i in range(kind.rank + 1) if i != removed]
        part = root_system(tuple(tuple(_dot(roots[i], coroots[j]) for j in kept) for i in kept))
        if all(factor.kind.letter in "ABCD" for factor in part.factors):
            options.append((part.orbit_size(part.rho), removed, kept, part.cartan))
    _, removed, kept, cartan = max(options)

    def reflected(coroot: Weight, i: int) -> Weight:
        return coroot[:i] + (coroot[i] - _dot(system.cartan[i], coroot),) + coroot[i + 1 :]

    # A coset is known by where it takes the subsystem's simple coroots: to positive ones. The
    # first is found by reflecting a weight that is positive on them into the dominant chamber.
    start = tuple(coroots[i] for i in kept)
    inside = [1] * kind.rank
    inside[removed - 1] = -2 * system.height(system.rho)
    while min(inside) < 0:
        node = inside.index(min(inside))
        inside = list(system.reflect(inside, node))
        start = tuple(reflected(coroot, node) for coroot in start)
    found, signs = [start], {start: 1}
    for images in found:
        for node in system.nodes:
            moved = tuple(reflected(coroot, node) for coroot in images)
            if moved not in signs and min(map(min, moved)) >= 0:
                signs[moved] = -signs[images]
                found.append(moved)
    return _Cosets(recognise(cartan), [roots[i] for i in kept], [(s, c) for c, s in signs.items()])


def _orthogonal_values(letter: str, on_roots: Vector) -> Vector:
    """A linear form on Bourbaki's ε_i, from its values on the simple roots."""
    if letter == "A":
        last, steps = -_dot(range(1, len(on_roots) + 1), on_roots) / (len(on_roots) + 1), on_roots
    elif letter == "D":
        last, steps = (on_roots[-1] - on_roots[-2]) / 2, on_roots[:-1]
    else:
        last, steps = on_roots[-1] / (2 if letter == "C" else 1), on_roots[:-1]
    return _partial_sums(last, steps)


def _doubled_coordinates(letter: str, labels: list[int]) -> list[int]:
    """Twice the coordinates of a weight in the ε_i."""
    if letter == "A":
        return _partial_sums(0, [2 * a for a in labels])
    last = labels[-1] - labels[-2] if letter == "D" else labels[-1] * (2 if letter == "C" else 1)
    return _partial_sums(last, [2 * a for a in labels[:-1]])


def _partial_sums(last: Any, steps: Sequence[Any]) -> list[Any]:
    values = [last]
    for step in reversed(steps):
        values.append(values[-1] + step)
    return values[::-1]


@lru_cache(maxsize=64)
def _exponent_matrices(kind: SimpleType) -> list[Array]:
    """For each classical factor and each coset: from labels to exponents, the least first."""
    cosets = _cosets(kind)

    def matrix(letter: str, coroots: list[Weight]) -> list[tuple[int, ...]]:
        columns = (_doubled_coordinates(letter, list(labels))[::-1] for labels in zip(*coroots))
        return list(zip(*columns))

    return [
        np.array(
            [matrix(letter, [coroots[i] for i in nodes]) for _, coroots in cosets.signed_coroots]
        )
        for (letter, _), nodes in cosets.factors
    ]


class _Alternant:
    """The alternating sum of one simple factor at one point, up to a constant."""

    def __init__(
        self, kind: SimpleType, field: Field, logs: Weight, direction: Weight, precision: int
    ) -> None:
        self._kind, self._cosets = kind, _cosets(kind)
        self._prime, self.modulus = field.prime, field.prime**precision
        generator = pow(field.generator, field.prime ** (precision - 1), self.modulus)
        self._square_roots = []  # of e^{ε_i}, for each classical factor
        for (letter, _), nodes in self._cosets.factors:
            logarithms, slopes = (
                _orthogonal_values(
                    letter, [Fraction(_dot(self._cosets.roots[i], v)) for i in nodes]
                )
                for v in (logs, direction)
            )
            self._square_roots.append([
                pow(generator, residue(a / 2, field.order), self.modulus)
                * pow(1 + field.prime, residue(v / 2, self.modulus), self.modulus)
                for a, v in zip(logarithms, slopes)
            ])  # fmt: skip
        self._determinants = [
            [
                Determinants(partial(self._row, k, sign), self._prime, self.modulus)
                for sign in _SIGNS.get(letter, [-1])
            ]
            for k, ((letter, _), _) in enumerate(self._cosets.factors)
        ]

    def _row(self, factor: int, sign: int, exponent: int) -> list[int]:
        powers = [pow(x, exponent, self.modulus) for x in self._square_roots[factor]]
        return [x + sign * pow(x, -1, self.modulus) for x in powers] if sign else powers

    def _coset_term(self, sign: int, exponents: Sequence[list[int]]) -> tuple[int, int]:
        numerator, denominator = sign, 1
        for determinants, row in zip(self._determinants, exponents):
            least, *others = row
            # Only in type D can the least be negative: that turns the sign of the odd determinant.
            # If it is 0, that determinant has a row of zeros.
            terms = [
                determinant((abs(least), *others))
                for determinant in determinants[: 2 if least else 1]
            ]
            if least < 0:
                terms[1] = -terms[1][0], terms[1][1]
            a, b = add_fractions(terms, self.modulus)
            numerator, denominator = numerator * a, denominator * b
        return numerator, denominator

    def __call__(self, weight: Weight) -> int:
        """For a weight with positive labels."""
        matrices = _exponent_matrices(self._kind)
        largest = max(int(np.abs(matrix).max()) for matrix in matrices)
        column = np.array(weight, wide_type(largest * sum(weight)))
        exponents = zip(*((matrix @ column).tolist() for matrix in matrices))
        signs = (sign for sign, _ in self._cosets.signed_coroots)
        numerator, denominator = add_fractions(
            map(self._coset_term, signs, exponents), self.modulus
        )
        return numerator * pow(denominator, -1, self.modulus) % self.modulus


class _Quotient:
    """Weyl's quotient for one simple factor, modulo p^digits."""

    def __init__(
        self, kind: SimpleType, field: Field, logs: Weight, direction: Weight, digits: int
    ) -> None:
        system = root_system(standard_matrix(kind))
        zeros = sum(_dot(root, logs) % field.order == 0 for root in system.root_labels)
        cost = len(_cosets(kind).signed_coroots) * kind.rank**3 * (digits + zeros) ** 2
        self._steps = 2 * cost
        spend(10 * cost, f"Weyl's formula for {kind} at this point")
        self._alternant = _Alternant(kind, field, logs, direction, digits + zeros)
        self._vanishing, self._modulus = field.prime**zeros, field.prime**digits
        denominator = divide(self._alternant(system.rho), self._vanishing)
        if denominator % field.prime == 0:
            raise InconsistencyError("Weyl's denominator vanishes at a regular point")
        self._inverse = pow(denominator, -1, self._modulus)
        self.value = lru_cache(maxsize=2**14)(self._compute)

    def _compute(self, top: Weight) -> int:
        spend(self._steps, "Weyl's formula for this character")
        numerator = divide(self._alternant(tuple(a + 1 for a in top)), self._vanishing)
        return numerator * self._inverse % self._modulus


quotient_at = lru_cache(maxsize=128)(_Quotient)

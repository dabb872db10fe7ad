"""Step 6, the equation of dimensions in its q-analogue, which gives one equation for each q.

    dim_q μ = Π [⟨μ+ρ, α^∨⟩]_q / [⟨ρ, α^∨⟩]_q  over the positive roots,    [n]_q = q^n - q^-n.

It is a ring homomorphism, so Σ N_μ dim_q μ = dim_q m · dim_q n. The equations are solved modulo
primes. A multiplicity that they fix modulo a number larger than its range is fixed exactly.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count
from math import isqrt

import numpy as np

from liealg.dynkin_method.bounds import Bounds, Equation
from liealg.errors import InconsistencyError
from liealg.roots.arrays import Array, Weight

MOST_UNKNOWNS = 400
_LARGEST_PAIRING = 10**4
_SPARE_EQUATIONS = 8


def _primes() -> Iterator[int]:
    """Below 2^31, so that the product of two residues fits 64 bits."""
    for candidate in count(2**31 - 1, -2):
        if (candidate % np.arange(3, isqrt(candidate) + 1, 2)).all():
            yield candidate


def _numerators(pairings: Array, points: int, prime: int) -> Array:
    """Π [pairing]_q for each row of pairings, as a column with an entry for q = 2, 3, ..."""
    bases = range(2, 2 + points)
    step = np.array([bases, [pow(q, -1, prime) for q in bases]], np.int64)
    powers, brackets = np.ones_like(step), [np.zeros(points, np.int64)]
    for _ in range(int(pairings.max())):
        powers = powers * step % prime
        brackets.append((powers[0] - powers[1]) % prime)
    table, products = np.array(brackets), np.ones((len(pairings), points), np.int64)
    for by_root in pairings.T:
        products = products * table[by_root] % prime
    return products.T


def _pairings(bounds: Bounds, weights: list[Weight]) -> Array:
    return (np.array(weights, np.int64) + 1) @ bounds.system.coroots.T


def _equations(
    bounds: Bounds, unknowns: list[Weight], relations: list[Equation], prime: int
) -> Array:
    """One row for each equation, with its right side last. The denominators are cleared."""
    known = {mu: n for mu, n in bounds.least.items() if n and mu not in set(unknowns)}
    weights = [bounds.system.zero, bounds.m, bounds.n, *known, *unknowns]
    values = _numerators(_pairings(bounds, weights), len(unknowns) + _SPARE_EQUATIONS, prime)
    denominator, first, second = values[:, :3].T
    columns = values[:, 3:] * denominator[:, None] % prime
    right = first * second % prime
    for column, multiplicity in zip(columns.T, known.values()):
        right = (right - column * (multiplicity % prime)) % prime
    rows = [
        [*(coefficients.get(mu, 0) % prime for mu in unknowns), total % prime]
        for coefficients, total in relations
    ]
    return np.vstack([np.column_stack([columns[:, len(known) :], right]), *rows])


def _solved(rows: Array, prime: int) -> tuple[dict[int, int], int]:
    """By Gauss-Jordan elimination: the residue of each unknown that is fixed, and the rank."""
    pivots: list[int] = []
    for column in range(rows.shape[1]):
        top = len(pivots)
        if not len(below := rows[top:, column].nonzero()[0]):
            continue
        if column == rows.shape[1] - 1:
            raise InconsistencyError("the equations of q-dimensions have no solution")
        rows[[top, top + below[0]]] = rows[[top + below[0], top]]
        pivot = rows[top] * pow(int(rows[top, column]), -1, prime) % prime
        rows = (rows - np.outer(rows[:, column], pivot)) % prime
        rows[top] = pivot
        pivots.append(column)
    alone = np.count_nonzero(rows[:, :-1], axis=1) == 1
    return {column: int(rows[k, -1]) for k, column in enumerate(pivots) if alone[k]}, len(pivots)


def _mirror_relations(bounds: Bounds) -> list[Equation]:
    """Conjugate irreps have equal q-dimensions, but a symmetry of the product may tie them."""
    pairs = {frozenset(pair) for pair in bounds.mirror_images() if pair[0] != pair[1]}
    equations = (
        Equation(dict(zip(sorted(pair), (1, -1))), 0) for pair in sorted(pairs, key=sorted)
    )
    return [e for e in map(bounds.unknown_part, equations) if e.coefficients]


def apply(bounds: Bounds) -> None:
    unknowns = bounds.open()
    if len(unknowns) > MOST_UNKNOWNS or bounds.system.label_bound([bounds.top]) > _LARGEST_PAIRING:
        return
    relations = [e for e in map(bounds.unknown_part, bounds.equations) if e.coefficients]
    relations += _mirror_relations(bounds)
    widest = max(bounds.most[mu] - bounds.least[mu] for mu in unknowns)
    values, modulus = dict.fromkeys(range(len(unknowns)), 0), 1
    for prime in _primes():
        residues, rank = _solved(_equations(bounds, unknowns, relations, prime), prime)
        inverse = pow(modulus, -1, prime)  # for the Chinese remainder theorem
        values = {
            k: value + modulus * ((residues[k] - value) * inverse % prime)
            for k, value in values.items()
            if k in residues
        }
        modulus *= prime
        if modulus > widest or not values:
            break
    for k, value in values.items():
        mu = unknowns[k]
        multiplicity = bounds.least[mu] + (value - bounds.least[mu]) % modulus
        bounds.tighten(mu, multiplicity, multiplicity, "solved")
    helped = ", with the relations above and the product's symmetries," if relations else ""
    bounds.close_step(
        "q-dimensions",
        "In the dimension formula, put q^n - q^-n for each factor n. The result still adds and "
        "multiplies as dimensions do, so each q gives a linear equation for the "
        f"{len(unknowns)} unknowns. Those for q = 2 to {len(unknowns) + _SPARE_EQUATIONS + 1}"
        f"{helped} have rank {rank}, and fix {len(values)} of them modulo {modulus}. No range is "
        "that wide, so each is fixed exactly.",
    )

"""The torus route's proof of a family at any coupling: Σ F_i P[λ_i + n·slope] = 0, for fixed F_i.

At κ ≥ 0 the eigenfunctions are orthogonal, so F P_λ holds only those P_μ for which μ is at least
λ plus the lowest weight of F. The sum therefore vanishes if its orbits down to that floor do, and
their number does not grow with n. Each comes from the operator's recursion, never from a formula.

Once the growing labels exceed twice the depth of the floor, the recursion is the same for every
n, and so rational in it. The members before that are tried one by one, and the rest at a random n.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from operator import add, mul, sub
from typing import NamedTuple

from liealg import LieAlgebra
from liealg.limits import require, spend
from verification.claims import extent
from verification.claims.expressions import (
    Indexed,
    Node,
    Number,
    Product,
    Statement,
    Sum,
    base_and_slope,
    is_varying,
    labels_of,
    substitute,
    walk,
)
from verification.routes import members
from verification.routes.evaluator import Couplings, Vector, Weight
from verification.routes.orbit_sums import OrbitRing, energy_of, paired_roots
from verification.routes.protocol import AGREES, NotApplicable, Outcome

Coordinates = tuple[Fraction, ...]  # of a weight, in the simple roots
_STEPS_PER_ROOT = 1000


class _Term(NamedTuple):
    factor: Vector
    top: Weight


def _varies(node: Node) -> bool:
    return any(map(is_varying, walk(node)))


def _summands(node: Node) -> Iterator[tuple[Product, Indexed]]:
    """Each varying eigenfunction with what multiplies it, if the node is linear in them."""
    if isinstance(node, Indexed) and is_varying(node):
        yield Product((("", Number(1)),)), node
    elif isinstance(node, Sum):
        for sign, term in node.terms:
            for factor, varying in _summands(term):
                yield Product((*factor.factors, ("", Number(sign)))), varying
    elif isinstance(node, Product) and sum(_varies(part) for _, part in node.factors) == 1:
        fixed = tuple(pair for pair in node.factors if not _varies(pair[1]))
        for factor, varying in _summands(next(part for _, part in node.factors if _varies(part))):
            yield Product(factor.factors + fixed), varying
    elif node != Number(0):
        raise NotApplicable


def _window(g: LieAlgebra, top: Weight, floor: Coordinates) -> list[Weight]:
    """The dominant weights from top down to the floor, the highest first.

    Each dominant weight below another is reached from it by positive roots, through dominant
    weights (Stembridge).
    """
    room = {top: tuple(math.floor(a - b) for a, b in zip(g.root_coordinates(top), floor))}
    queue = [top] if min(room[top]) >= 0 else []
    for weight in queue:
        spend(_STEPS_PER_ROOT * len(g.positive_roots), "proving this family")
        for root, labels in zip(g.positive_roots, g.positive_root_labels):
            lower = tuple(map(sub, weight, labels))
            if min(lower) >= 0 and lower not in room:
                room[lower] = tuple(map(sub, room[weight], root))
                if min(room[lower]) >= 0:
                    queue.append(lower)
    return sorted(queue, key=lambda weight: sum(room[weight]), reverse=True)


def _leading(g: LieAlgebra, top: Weight, floor: Coordinates, couplings: Couplings) -> Vector:
    """The coefficients of the orbits in an eigenfunction, down to the floor."""
    found, energy = {top: Fraction(1)}, energy_of(g, top, couplings)
    for weight in _window(g, top, floor)[1:]:
        total = Fraction(0)
        for root, pairings, is_short in paired_roots(g):
            above = tuple(map(add, weight, root))
            while (coefficient := found.get(g.to_dominant(above))) is not None:
                total += couplings[is_short] * sum(map(mul, pairings, above)) * coefficient
                above = tuple(map(add, above, root))
        found[weight] = Fraction(2, 3) * total / (energy - energy_of(g, weight, couplings))
    return found


def _floor(g: LieAlgebra, terms: list[_Term]) -> Coordinates:
    lowest = (
        g.root_coordinates(tuple(map(sub, top, g.to_dominant([-a for a in weight]))))
        for factor, top in terms
        for weight in factor
    )
    return tuple(map(min, zip(*lowest)))


def _vanishes(g: LieAlgebra, terms: list[_Term], couplings: Couplings) -> bool:
    floor, total = _floor(g, terms), dict[Weight, Fraction]()
    for factor, top in terms:
        for highest, coefficient in factor.items():
            deeper = tuple(map(sub, floor, g.root_coordinates(highest)))
            leading, orbit = _leading(g, top, deeper, couplings), g.orbit(highest)
            for mu in _window(g, tuple(map(add, top, highest)), floor):
                spend(_STEPS_PER_ROOT * len(orbit), "proving this family")
                parts = (leading.get(g.to_dominant(tuple(map(sub, mu, nu))), 0) for nu in orbit)
                total[mu] = total.get(mu, 0) + coefficient * sum(parts)
    return not any(total.values())


def _first_stable(g: LieAlgebra, terms: list[_Term], slope: Weight, n: int) -> int:
    """From the terms at one n: where no weight above the floor can meet a growing label's wall."""
    floor, firsts = _floor(g, terms), [0]
    for factor, top in terms:
        for highest in factor:
            depths = map(sub, g.root_coordinates(tuple(map(add, top, highest))), floor)
            for label, depth, growth in zip(top, depths, slope):
                if growth:
                    firsts.append(n + math.ceil((2 * depth + 1 - label) / growth))
    return max(firsts)


def prove(statement: Statement, seed: int) -> Outcome | None:
    """None if the statement is not a family of this form."""
    g, parameter = statement.algebra, statement.parameter
    if parameter is None:
        return None
    try:
        summands = list(_summands(Sum(((1, statement.left), (-1, statement.right)))))
    except NotApplicable:
        return None
    ring, values = OrbitRing(g), extent.random_values(statement, seed)
    given = (substitute(varying, values) for _, varying in summands)
    all_couplings = {ring.couplings(node) for node in given if isinstance(node, Indexed)}
    slopes = {base_and_slope(varying)[1] for _, varying in summands}
    if len(slopes) != 1 or len(all_couplings) != 1 or min(map(min, all_couplings)) < 0:
        return None
    (slope,), (couplings,) = slopes, all_couplings

    def terms_of(member: Statement) -> list[_Term]:
        assert isinstance(member.left, Sum)
        pairs = (term.factors for _, term in member.left.terms if isinstance(term, Product))
        return [
            _Term(ring.element(factor), labels_of(varying)) for (_, factor), (_, varying) in pairs
        ]

    # The same sum, with each varying factor last, so that it can be found in a member.
    paired = Sum(tuple((1, Product((("", factor), ("", varying)))) for factor, varying in summands))
    family = replace(statement, left=paired, right=Number(0))
    stable = _first_stable(g, terms_of(family.at(values)), slope, values[parameter])
    count = max(stable - statement.start, 1)
    require(count * _STEPS_PER_ROOT * len(g.positive_roots), "proving this family")
    points = [*members.first(statement, count, seed), values]
    failure = members.refutation(
        family, lambda member: _vanishes(g, terms_of(member), couplings), points
    )
    return failure or Outcome(AGREES, "", extent.SYMBOL_BITS - 24)

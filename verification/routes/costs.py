"""Estimates for a whole statement, so that a route is refused before its small steps add up."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from liealg.limits import current_limit
from verification.claims.expressions import (
    Irrep,
    Node,
    Power,
    Product,
    Statement,
    children,
    is_varying,
)


def _is_power_of_irrep(node: Node) -> bool:
    return isinstance(node.base if isinstance(node, Power) else node, Irrep)


def of_monomials(statement: Statement, steps: int) -> int:
    """In a long polynomial, each monomial has about as many terms as there are monomials."""
    products = (node for node in statement.nodes() if isinstance(node, Product))
    monomials = sum(sum(map(_is_power_of_irrep, children(node))) > 1 for node in products)
    return steps * monomials**2


def of_weights(nodes: Iterable[Node], steps_per_weight: Callable[[Irrep], int]) -> int:
    """For work on each dominant weight of each irrep here. The count stops once it is too large."""
    irreps = {n.labels: n for n in nodes if isinstance(n, Irrep)}
    total, limit = 0, current_limit()
    for irrep in irreps.values():
        if total <= limit and not is_varying(irrep):
            total += irrep.algebra.estimate_dominant_below(irrep.labels) * steps_per_weight(irrep)
    return total

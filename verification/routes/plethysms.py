"""sym, alt and plethysm, for the routes that have only Adams operations."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction

from liealg.limits import spend
from verification.claims.expressions import Call, Statement
from verification.routes.evaluator import Evaluator, V


def schur(ring: Evaluator[V], power_sum: Callable[[int], V], partition: Sequence[int]) -> V:
    """A Schur function from the power sums, by Newton's identities and Jacobi-Trudi.

    It defines sym, alt and plethysm for routes that have only Adams operations. liealg itself
    computes plethysms from the characters of the symmetric group.
    """
    sign = 1
    if partition and len(partition) > partition[0]:
        partition, sign = [sum(a > k for a in partition) for k in range(partition[0])], -1
    size = len(partition)
    degree = partition[0] + size - 1 if partition else 0
    spend(300 * (degree**2 + size * 2**size), "this plethysm")
    sums, basic = [power_sum(k + 1) for k in range(degree)], [ring.one()]
    for k in range(1, degree + 1):
        products = (
            (Fraction(sign**i, k), ring.multiply(sums[i], basic[k - 1 - i])) for i in range(k)
        )
        basic.append(ring.combine(products))
    minors: dict[frozenset[int], V] = {frozenset(): ring.one()}
    for row, part in enumerate(partition):
        terms: dict[frozenset[int], list[tuple[Fraction, V]]] = {}
        for used, minor in minors.items():
            for column in set(range(max(0, row - part), size)) - used:
                parity = Fraction(-1) ** sum(other > column for other in used)
                product = ring.multiply(minor, basic[part - row + column])
                terms.setdefault(used | {column}, []).append((parity, product))
        minors = {used: ring.combine(parts) for used, parts in terms.items()}
    return minors[frozenset(range(size))]


def partition_of(node: Call) -> tuple[int, ...] | None:
    """The partition of a call to sym, alt or plethysm."""
    if node.function in ("sym", "alt"):
        return (1,) * node.detail if node.function == "alt" or not node.detail else (node.detail,)
    return node.detail if node.function == "plethysm" else None


def shared_foundation(statement: Statement) -> set[str]:
    """Routes that call `schur` count as one on a statement that needs it."""
    calls = (node for node in statement.nodes() if isinstance(node, Call))
    return {"schur"} if any(partition_of(call) is not None for call in calls) else set()

"""The numbers attached to an irrep, and the list of irreps up to a dimension."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from liealg.exact import divide
from liealg.roots.arrays import Weight
from liealg.roots.graphs import Factor
from liealg.roots.system import RootSystem


def casimir(system: RootSystem, top: Weight) -> Fraction:
    return system.form(top, [a + 2 * b for a, b in zip(top, system.rho)])


def dynkin_index(system: RootSystem, factor: Factor, top: Weight) -> int:
    """The index under one simple factor: 1 for the defining representation of SU(n)."""
    part = system.subsystem(factor.nodes)
    total = system.dimension(top) * casimir(part, tuple(top[i] for i in factor.nodes))
    return divide(total.numerator, total.denominator * (part.rank + 2 * len(part.positive_roots)))


def congruency_class(system: RootSystem, factor: Factor, top: Weight) -> tuple[int, ...]:
    """The class modulo the root lattice in Lemire and Patera's form: a pair in type D."""
    (letter, rank), nodes = factor
    first, last = nodes[0], nodes[-1]
    by_rank = {6: [(first, 3)], 7: [(last, 2)]}
    tests = {"A": [(last, rank + 1)], "B": [(first, 2)], "C": [(last, 2)]}
    tests |= {"D": [(first, 2), (last, 4)], "E": by_rank.get(rank, [(first, 1)])}
    coordinates = system.root_coordinates(top)
    return tuple(
        int(coordinates[i] * order) % order for i, order in tests.get(letter, [(first, 1)])
    )


def indicator(system: RootSystem, top: Weight) -> int:
    """The Frobenius-Schur indicator: 1 if real, 0 if complex, -1 if quaternionic."""
    return 0 if system.dual(top) != top else 1 - 2 * (int(system.height(top)) % 2)


def weights_up_to(system: RootSystem, largest: int) -> Iterator[Weight]:
    """The uncharged highest weights of dimension at most `largest`, in no set order."""
    # The dimension grows with each label, so a branch ends at its first weight that is too large.
    stack = [(system.zero, system.nodes)]
    while stack:
        top, nodes = stack.pop()
        yield top
        raised = {i: top[:i] + (top[i] + 1,) + top[i + 1 :] for i in nodes}
        fitting = tuple(i for i in nodes if system.dimension(raised[i]) <= largest)
        stack += [(raised[i], fitting[k:]) for k, i in enumerate(fitting)]

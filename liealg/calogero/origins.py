"""Where each algebra's operator comes from, and the operators already built."""

from __future__ import annotations

from functools import lru_cache

from liealg.calogero import e6
from liealg.calogero.coefficients import Coefficients
from liealg.calogero.couplings import Coupling, as_scalars
from liealg.calogero.operator import Operator
from liealg.characters import klimyk
from liealg.roots.system import RootSystem


def follows_article(system: RootSystem) -> bool:
    return system.factors[0].kind == ("E", 6)


@lru_cache(maxsize=4)
def character_operator(system: RootSystem) -> Operator:
    """The operator at κ=1. Outside E6 it supplies its own lower characters as it is derived."""
    if follows_article(system):
        coefficients = e6.coefficients(system)
    else:
        coefficients = Coefficients(
            system,
            lambda j, k: klimyk.multiply(
                system, {system.fundamental(j): 1}, {system.fundamental(k): 1}
            ),
            lambda top: operator.eigenfunction(coefficients.monomials.key(top)),
        )
    operator: Operator = Operator(coefficients, [1] * len(coefficients.node_classes))
    return operator


@lru_cache(maxsize=4)
def operator_at(system: RootSystem, couplings: tuple[Coupling, ...]) -> Operator:
    if set(couplings) == {1}:
        return character_operator(system)
    return Operator(character_operator(system).coefficients, as_scalars(couplings))

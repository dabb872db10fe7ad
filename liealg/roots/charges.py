"""Rational charges. The array kernels take integers, so they work in a smaller unit of charge."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from liealg.roots.arrays import Terms, Weight
from liealg.roots.system import RootSystem


def plain(number: Any) -> Any:
    """An int if the number is whole, and otherwise the Fraction."""
    return number.numerator if number.denominator == 1 else number


def denominator(system: RootSystem, *weights: Iterable[Sequence[Any]]) -> int | None:
    """The least common one of the charges; None if they are ints already."""
    places = [i for i in range(system.rank) if i not in system.nodes]
    if not places:
        return None
    found = {
        w[i].denominator
        for group in weights
        for w in group
        for i in places
        if type(w[i]) is not int
    }
    return math.lcm(*found) if found else None


def scaled_weight(system: RootSystem, weight: Sequence[Any], factor: int | Fraction) -> Weight:
    return tuple(a if is_label else plain(a * factor) for a, is_label in zip(weight, system.rho))


def scaled(system: RootSystem, terms: Terms, factor: int | Fraction) -> Terms:
    return {scaled_weight(system, weight, factor): count for weight, count in terms.items()}

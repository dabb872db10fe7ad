"""The dominant weights below a given one: listing them, and estimating their number first."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import lru_cache
from itertools import product

import numpy as np

from liealg.limits import spend
from liealg.roots.arrays import Array, Weight, to_weights
from liealg.roots.system import RootSystem

_SAMPLE = 2000
_STEPS_PER_LISTED_WEIGHT = 300


def _extend(slack: Array, cost: Array) -> tuple[Array, Array]:
    """Every way to give one more label: the partial weight that it extends, and the label."""
    counts = (slack // cost).min(axis=0) + 1
    parent = np.arange(len(counts)).repeat(counts)
    return parent, np.arange(len(parent)) - (counts.cumsum() - counts)[parent]


def dominant_columns(system: RootSystem, top: Weight) -> tuple[Array, Array]:
    """For a simple system, the dominant weights μ ≤ top, and the heights of top - μ, rising.

    The inverse Cartan matrix is positive, so each label is bounded by the slack that the
    earlier ones leave in the root coordinates of top - μ. The caller has checked the count
    against the work limit, which keeps every number here far inside 64 bits.
    """
    rows, scale = system.inverse_cartan
    inverse = np.array(rows)
    slack = inverse @ np.array(top)[:, None]
    choices = []
    for node in range(system.rank):
        cost = inverse[:, node, None]
        parent, label = _extend(slack, cost)
        slack = slack[:, parent] - cost * label
        choices.append((parent, label))
    index = (~(slack % scale).any(axis=0)).nonzero()[0]
    depth = slack[:, index].sum(axis=0) // scale
    order = depth.argsort(kind="stable")
    index = index[order]
    columns = np.empty((system.rank, len(index)), np.int64)
    for node, (parent, label) in reversed(list(enumerate(choices))):
        columns[node] = label[index]
        index = parent[index]
    return columns, depth[order]


@lru_cache(maxsize=4096)
def _estimate_simple(system: RootSystem, top: Weight) -> int:
    rows, scale = system.inverse_cartan
    budget = [sum(a * b for a, b in zip(row, top)) for row in rows]
    box = math.prod(min(b // a for a, b in zip(column, budget)) + 1 for column in zip(*rows))
    if box <= 16:  # too few to be worth counting
        return box
    if max(top) > 10**6:
        shrink = max(top) // 10**5
        return _estimate_simple(system, tuple(a // shrink for a in top)) * shrink**system.rank
    # The walk of dominant_columns, thinned to an evenly spaced sample at each label.
    inverse = np.array(rows)
    slack = np.array(budget)[:, None]
    numerator = denominator = 1
    for node in range(system.rank):
        cost = inverse[:, node, None]
        counts = (slack // cost).min(axis=0) + 1
        ends = counts.cumsum()
        total = int(ends[-1])
        kept = min(total, _SAMPLE)
        picks = (2 * np.arange(kept) + 1) * total // (2 * kept)
        parent = ends.searchsorted(picks, side="right")
        slack = slack[:, parent] - cost * (picks - (ends - counts)[parent])
        numerator, denominator = numerator * total, denominator * kept
    congruent = max(1, int((~(slack % scale).any(axis=0)).sum()))
    return congruent * numerator // denominator


def estimate_dominant(system: RootSystem, top: Weight) -> int:
    """About how many dominant weights lie below top. It takes milliseconds at any size."""
    return math.prod(_estimate_simple(*part) for part in simple_parts(system, top))


def simple_parts(system: RootSystem, weight: Weight) -> list[tuple[RootSystem, Weight]]:
    """Each simple factor's system, and the weight's labels there."""
    if len(system.factors) == len(system.simple_factors) == 1:
        return [(system, weight)]
    return [
        (system.subsystem(sorted(nodes)), tuple(weight[i] for i in sorted(nodes)))
        for _, nodes in system.simple_factors
    ]


def join_parts(
    system: RootSystem, charges: Weight, parts: Iterable[dict[Weight, int]]
) -> dict[Weight, int]:
    """The outer product of one sum for each of `simple_parts`, with the charges of a weight."""
    if len(system.factors) == len(system.simple_factors) == 1:
        return next(iter(parts))
    places = [i for _, nodes in system.simple_factors for i in sorted(nodes)]
    sums = [part.items() for part in parts]
    spend(math.prod(map(len, sums)) * _STEPS_PER_LISTED_WEIGHT, "combining the simple factors")
    joined = {}
    labels = list(charges)
    for choice in product(*sums):
        for place, label in zip(places, (a for weight, _ in choice for a in weight)):
            labels[place] = label
        joined[tuple(labels)] = math.prod(value for _, value in choice)
    return joined


def dominant_below(system: RootSystem, top: Weight) -> list[Weight]:
    """The dominant weights that differ from top by a sum of positive roots, by falling height."""
    steps = estimate_dominant(system, top) * _STEPS_PER_LISTED_WEIGHT
    spend(steps, f"listing the dominant weights below {list(top)}")
    parts = (
        dict.fromkeys(to_weights(dominant_columns(*part)[0]), 1)
        for part in simple_parts(system, top)
    )
    return system.by_falling_height(join_parts(system, top, parts))

"""Weight multiplicities by Freudenthal's formula, on dominant weights, a height at a time.

The string sum T(μ,α) = Σ_{k≥0} m(μ+kα)(μ+kα,α) is Weyl-invariant, and
    T(μ,α) = m(μ)(μ,α) + T(μ+α,α),      (|λ+ρ|² - |μ+ρ|²) m(μ) = 2 Σ_{α>0} T(μ+α,α).
So each pair (μ,α) costs one look-up. One root stands for each orbit of the stabiliser of μ
(Moody and Patera).
"""

from __future__ import annotations

from functools import lru_cache
from threading import Lock

import numpy as np
from cachetools import LRUCache, cached

from liealg.errors import InconsistencyError
from liealg.exact import combine
from liealg.limits import spend
from liealg.roots.arrays import (
    INT64_MAX,
    Array,
    Terms,
    Weight,
    block_width,
    integer_type,
    pack,
    to_weights,
)
from liealg.roots.dominant import dominant_columns, estimate_dominant, join_parts, simple_parts
from liealg.roots.system import RootSystem
from liealg.roots.weyl_group import raise_at

_STEPS_PER_PAIR = 150  # counts the memory that a string sum holds, as well as its time
_STEPS_PER_WEIGHT = 3000


@lru_cache(maxsize=64)
def _root_tables(system: RootSystem) -> tuple[Array, Array]:
    """The positive roots as columns, and the index of each one's image under each reflection."""
    index = {labels: k for k, labels in enumerate(system.root_labels)}
    images = np.tile(np.arange(len(index), dtype=np.int16), (system.rank, 1))
    columns = np.array(system.root_labels, np.int8).T.copy()
    for node, k in zip(*(part.tolist() for part in (columns < 0).nonzero())):
        higher = index[system.reflect(system.root_labels[k], node)]
        images[node, k], images[node, higher] = higher, k
    return columns, images


def _orbit_leaders(system: RootSystem, walls: Array) -> Array:
    """For each pattern of zero labels, the highest root in each root's stabiliser orbit."""
    roots, images = _root_tables(system)
    leaders = np.tile(np.arange(roots.shape[1]), (walls.shape[1], 1))
    for node in system.nodes:
        lower = (roots[node] < 0).nonzero()[0]
        leaders[walls[node].nonzero()[0][:, None], lower] = images[node, lower]
    for _ in range(roots.shape[1].bit_length()):
        leaders = np.take_along_axis(leaders, leaders, axis=1)
    return leaders


class _Pairs:
    """The pairs (μ,α), in the order of the weights, each linked to the pair (μ+α,α)."""

    def __init__(self, system: RootSystem, weights: Array) -> None:
        self._system, self._weights = system, weights
        walls = weights == 0
        _, first, self._pattern = np.unique(
            pack(walls, [2] * system.rank), return_index=True, return_inverse=True
        )
        leaders = _orbit_leaders(system, walls[:, first])
        patterns, roots = leaders.shape
        flat = leaders + roots * np.arange(patterns)[:, None]
        self._sizes = np.bincount(flat.ravel(), minlength=flat.size).reshape(leaders.shape)
        self._leads = self._sizes > 0
        self._slots = np.take_along_axis(self._leads.cumsum(axis=1) - 1, leaders, axis=1)
        self.counts = self._leads.sum(axis=1)[self._pattern]
        self.starts = np.concatenate(([0], self.counts.cumsum()))

        # Adding a root and reflecting cannot pass the bound, and one past the largest is absent.
        self._absent = weights.max(axis=1)[:, None] + 1
        self._spans = (self._absent[:, 0] + 1).tolist()
        keys = pack(weights, self._spans)
        self._key_order = keys.argsort()
        self._keys = keys[self._key_order]

        step = max(1, block_width(system.rank) // int(self.counts.max()))
        blocks = [self._block(start, start + step) for start in range(0, len(keys), step)]
        self.links, self.orbit_sizes, self.pairings = map(np.concatenate, zip(*blocks))

    def _block(self, start: int, stop: int) -> tuple[Array, Array, Array]:
        pattern, weights = self._pattern[start:stop], self._weights[:, start:stop]
        leads = self._leads[pattern]
        root = leads.nonzero()[1]
        pairings = (weights.T @ self._system.root_pairings.T)[leads]
        roots, _ = _root_tables(self._system)
        shifted = weights.repeat(self.counts[start:stop], axis=1) + roots.take(root, axis=1)
        sizes = self._sizes[pattern][leads].astype(np.int16)
        return self._locate(*self._reflect_together(shifted, root)), sizes, pairings

    def _reflect_together(self, columns: Array, root: Array) -> tuple[Array, Array]:
        _, images = _root_tables(self._system)
        active = (columns.min(axis=0) < 0).nonzero()[0]
        while len(active):
            part, part_root = columns.take(active, axis=1), root[active]
            for node in self._system.nodes:
                moved = raise_at(self._system, part, node).nonzero()[0]
                part_root[moved] = images[node].take(part_root[moved])
            for row, new_row in zip(columns, part):
                row[active] = new_row
            root[active] = part_root
            active = active[part.min(axis=0) < 0]
        return columns, root

    def _locate(self, columns: Array, root: Array) -> Array:
        """The number of each pair, or -1 where the weight is not a weight of the irrep."""
        keys = pack(np.minimum(columns, self._absent), self._spans)
        place = np.minimum(self._keys.searchsorted(keys), len(self._keys) - 1)
        weight = self._key_order[place]
        pair = self.starts[weight] + self._slots[self._pattern[weight], root]
        return np.where(self._keys[place] == keys, pair, -1)


def _simple_multiplicities(system: RootSystem, top: Weight) -> Terms:
    weights, depth = dominant_columns(system, top)
    if len(depth) == 1:
        return {top: 1}
    gram, scale = system.gram
    shifted = weights + 1
    norms = (shifted * (np.array(gram) @ shifted)).sum(axis=0)
    gaps = 3 * (norms[0] - norms) // scale  # 3, since the pairings are scaled by 6
    pairs = _Pairs(system, weights.astype(integer_type(system.label_bound([top]) + 4)))

    sums = np.zeros(len(pairs.links) + 1, np.int64)  # the last entry stays 0, for link -1
    sums[: pairs.counts[0]] = pairs.pairings[: pairs.counts[0]]
    roots, largest_pairing = len(system.positive_roots), int(pairs.pairings.max())
    largest_sum = largest_pairing
    multiplicities = [1]
    edges = [*((depth[1:] != depth[:-1]).nonzero()[0] + 1).tolist(), len(depth)]
    for start, stop in zip(edges, edges[1:]):
        span = slice(pairs.starts[start], pairs.starts[stop])
        # A total is at most roots·largest_sum; a new sum adds a multiplicity times a pairing.
        growth = roots * (largest_pairing // int(gaps[start:stop].min()) + 1) + 1
        if sums.dtype != object and largest_sum * growth > INT64_MAX:
            sums = sums.astype(object)
        above = sums[pairs.links[span]]
        totals = np.add.reduceat(
            above * pairs.orbit_sizes[span], pairs.starts[start:stop] - span.start
        )
        level = totals // gaps[start:stop]
        if (level * gaps[start:stop] != totals).any():
            raise InconsistencyError(f"Freudenthal's formula is inexact below {list(top)}")
        sums[span] = above + level.repeat(pairs.counts[start:stop]) * pairs.pairings[span]
        if sums.dtype != object:
            largest_sum = max(largest_sum, int(sums[span].max()))
        multiplicities += level.tolist()
    return dict(zip(to_weights(weights), multiplicities))


@cached(LRUCache(maxsize=300_000, getsizeof=len), lock=Lock())
def dominant_multiplicities(system: RootSystem, top: Weight) -> Terms:
    """The dominant weights of an irrep with their multiplicities. Callers must not change it."""
    parts = simple_parts(system, top)
    for part, labels in parts:
        # A stabiliser has few orbits on the roots when the rank is high and the labels few.
        pairs = min(len(part.positive_roots), (part.label_bound([labels]) + 2) ** 2)
        steps = estimate_dominant(part, labels) * (pairs * _STEPS_PER_PAIR + _STEPS_PER_WEIGHT)
        spend(steps, f"finding the multiplicities of {list(top)}")
    return join_parts(system, top, (_simple_multiplicities(*part) for part in parts))


def dominant_character(system: RootSystem, terms: Terms) -> Terms:
    """The dominant weights of a sum of irreps, with their multiplicities."""
    return combine((count, dominant_multiplicities(system, top)) for top, count in terms.items())

"""Every semisimple subalgebra, up to linear equivalence, by chains of maximal ones.

Subalgebras are taken by falling dimension, so every chain to one is seen before it is expanded.
Of those chains the one that leaves most U(1)s is kept: they span a torus of its centraliser.
"""

from __future__ import annotations

import heapq
from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations
from operator import add, mul

from liealg.limits import spend
from liealg.roots.arrays import Weight
from liealg.roots.graphs import Matrix, standard_matrix
from liealg.roots.system import RootSystem, root_system
from liealg.roots.types import SimpleType
from liealg.subalgebras import classical
from liealg.subalgebras.maximal import maximal_subalgebras
from liealg.subalgebras.placements import Block, Kinds, Placement, key_of, labellings, placement_of

MOST_CHAINED_RANK = 8  # above it, chains are too many
_STEPS_PER_STEP = 20_000
_STEPS_PER_TYPE = 2000


@lru_cache(maxsize=2**14)
def _size(kinds: Kinds) -> tuple[int, int]:
    """The dimension and the rank."""
    rank = sum(kind.rank for kind in kinds)
    roots = sum(len(root_system(standard_matrix(kind)).positive_roots) for kind in kinds)
    return rank + 2 * roots, rank


@lru_cache(maxsize=256)
def _maximal(kind: SimpleType) -> list[Placement]:
    """Those of a simple algebra, in its own coroots: one for each class."""
    spend(_STEPS_PER_STEP * kind.rank**3, f"listing the maximal subalgebras of {kind}")
    system = root_system(standard_matrix(kind))
    found: dict[tuple[Block, ...], Placement] = {}
    for option in maximal_subalgebras(kind):
        placement = placement_of(option.system.factors, option.projection)
        found.setdefault(key_of(system, placement), placement)
    return list(found.values())


@lru_cache(maxsize=2**16)
def _may_contain(kinds: Kinds, wanted: Kinds) -> bool:
    """Whether the types alone allow a chain from the one to the other."""
    if any(a < b for a, b in zip(_size(kinds), _size(wanted))):
        return False
    if kinds == wanted or not wanted:
        return True
    spend(_STEPS_PER_TYPE * len(kinds), "looking for chains of subalgebras")
    for k, kind in enumerate(kinds):
        rest = kinds[:k] + kinds[k + 1 :]
        parts = {(), *(part.kinds for part in _maximal(kind))}
        if any(_may_contain(tuple(sorted(rest + part)), wanted) for part in sorted(parts)):
            return True
    return False


def _within(block: Block, columns: Matrix) -> Matrix:
    """Coroots of a factor, given in its own simple coroots, as coroots of the large algebra."""
    rows = list(zip(*block.columns))
    return tuple(tuple(sum(map(mul, column, row)) for row in rows) for column in columns)


def _sum(first: Weight, second: Weight) -> Weight:
    return tuple(map(add, first, second))


def steps(placement: Placement, wanted: Kinds | None) -> Iterator[Placement]:
    """One factor gives way to a maximal subalgebra, or two equal ones to a diagonal."""
    blocks, charges, chain = placement

    def leads_on(kinds: list[SimpleType]) -> bool:
        return wanted is None or _may_contain(tuple(sorted(kinds)), wanted)

    def step(new: tuple[Block, ...], more: Matrix = ()) -> Placement:
        spend(_STEPS_PER_STEP, "following chains of subalgebras")
        return Placement(new, charges + more, (*chain, tuple(block.kind for block in new)))

    for k, block in enumerate(blocks):
        before, after = blocks[:k], blocks[k + 1 :]
        for part in _maximal(block.kind):
            if leads_on([other.kind for other in before + part.blocks + after]):
                inner = tuple(Block(kind, _within(block, columns)) for kind, columns in part.blocks)
                yield step(before + inner + after, _within(block, part.charges))
    for i, j in combinations(range(len(blocks)), 2):
        others = tuple(block for k, block in enumerate(blocks) if k not in (i, j))
        if blocks[i].kind == blocks[j].kind and leads_on([b.kind for b in (blocks[i], *others)]):
            for columns in labellings(blocks[j]):
                yield step(
                    (Block(blocks[i].kind, tuple(map(_sum, blocks[i].columns, columns))), *others)
                )


def whole(large: RootSystem) -> Placement:
    identity = tuple(map(large.fundamental, range(large.rank)))
    return placement_of(large.factors, identity)


def search(large: RootSystem, wanted: Kinds | None) -> Iterator[Placement]:
    """Each subalgebra that is, or may contain, one of the wanted type; with None, every one."""
    top = whole(large)
    best = {key_of(large, top): top}
    queue = [(0, key) for key in best]
    while queue:
        yield (placement := best[heapq.heappop(queue)[1]])
        for step in steps(placement, wanted) if placement.kinds != wanted else ():
            key = key_of(large, step)
            if key not in best:
                heapq.heappush(queue, (-_size(step.kinds)[0], key))
            if key not in best or _merit(step) > _merit(best[key]):
                best[key] = step


def _merit(placement: Placement) -> tuple[int, int]:
    return len(placement.charges), -len(placement.chain)


@lru_cache(maxsize=128)
def by_chains(large: RootSystem, wanted: Kinds | None) -> list[Placement]:
    return [found for found in search(large, wanted) if wanted is None or found.kinds == wanted]


_by_representations = lru_cache(maxsize=32)(classical.classes)


def classes(large: RootSystem, wanted: Kinds | None) -> list[Placement]:
    """The subalgebras of one type, or of every type. The algebra itself is among them."""
    if wanted and large.rank > MOST_CHAINED_RANK and classical.is_classical(large):
        return _by_representations(large, wanted)
    return by_chains(large, wanted)


def chain_to(large: RootSystem, placement: Placement) -> tuple[Kinds, ...] | None:
    """The types along a chain of maximal subalgebras that ends in this one, if there is one."""
    key, top = key_of(large, placement), whole(large)
    if placement.kinds == top.kinds:
        return ()
    near = (step for step in steps(top, placement.kinds) if step.kinds == placement.kinds)
    if any(key_of(large, step) == key for step in near):
        return (placement.kinds,)
    found = by_chains(large, placement.kinds)
    return next((option.chain for option in found if key_of(large, option) == key), None)

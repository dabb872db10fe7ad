"""Subalgebras of su(N), so(N) and sp(N) as representations of dimension N with the right form.

This needs no chains, so it serves at any rank.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate
from operator import add, sub

from liealg.characters import irreps
from liealg.exact import divide
from liealg.limits import spend
from liealg.roots.arrays import Terms, Weight
from liealg.roots.graphs import Factor, cartan_matrix, numbered_factors
from liealg.roots.system import RootSystem, root_system
from liealg.roots.types import U1
from liealg.subalgebras.maximal import all_weights
from liealg.subalgebras.placements import Kinds, Placement, key_of, placement_of

_STEPS_PER_NODE = 5000


def is_classical(large: RootSystem) -> bool:
    return len(large.factors) == 1 and large.factors[0].kind.letter in "ABCD"


def defining_weight(large: RootSystem) -> Weight:
    return large.fundamental(large.factors[0].nodes[0])


def _sum(first: Weight, second: Weight) -> Weight:
    return tuple(map(add, first, second))


def _half(weight: Sequence[int]) -> Weight:
    return tuple(divide(label, 2) for label in weight)


def placements_of(
    large: RootSystem, small: RootSystem, factors: Sequence[Factor], terms: Terms
) -> list[Placement]:
    """The subalgebras under which the defining irrep is this sum: none, one, or in type D two.

    The charges must be even, so that a spinor's are whole.
    """
    (letter, rank), nodes = large.factors[0]
    form = irreps.indicator(large, defining_weight(large))
    size = sum(count * small.dimension(top) for top, count in terms.items())
    if size != large.dimension(defining_weight(large)) or min(terms.values()) < 0:
        return []
    for top, count in terms.items():
        is_unpaired = form * irreps.indicator(small, top) < 0 and count % 2
        if is_unpaired or (form and terms.get(small.dual(top)) != count):
            return []
    spend(_STEPS_PER_NODE * size, "listing the subalgebras of a classical algebra")
    # The greatest weights are the images of ε_1, ε_2, ..., whose sums are the fundamental weights.
    epsilons = sorted(Counter(all_weights(small, terms)).elements(), reverse=True)
    sums = list(accumulate(epsilons, _sum))
    if any(sums[-1]):  # a U(1) with a trace
        return []
    options = [sums[:rank]]
    if letter == "B":
        options = [[*sums[: rank - 1], _half(sums[rank - 1])]]
    elif letter == "D":
        spinors = [_half(list(map(sub, sums[rank - 2], epsilons[rank - 1]))), _half(sums[rank - 1])]
        options = [sums[: rank - 2] + spinors, sums[: rank - 2] + spinors[::-1]]
    found = (
        placement_of(factors, tuple(rows[nodes.index(i)] for i in range(rank))) for rows in options
    )
    return [option for option in found if all(any(block.columns[0]) for block in option.blocks)]


def _summands(small: RootSystem, size: int, form: int) -> list[tuple[Weight, ...]]:
    """The least sums that have the form: an irrep that has it, or an irrep with its dual."""
    tops = sorted(
        irreps.weights_up_to(small, size), key=lambda top: (small.dimension(top), top), reverse=True
    )
    found: list[tuple[Weight, ...]] = []
    for top in tops:
        if not form or irreps.indicator(small, top) == form:
            found.append((top,))
        elif top >= small.dual(top):
            found.append((top, small.dual(top)))
    return found


def _fillings(sizes: Sequence[int], room: int, start: int = 0) -> Iterator[tuple[int, ...]]:
    """Each way to fill the room exactly, as the places of the sizes used."""
    spend(20 * (len(sizes) - start), "listing the subalgebras of a classical algebra")
    if not room:
        yield ()
    for k in range(start, len(sizes)):
        if sizes[k] <= room:
            yield from ((k, *rest) for rest in _fillings(sizes, room - sizes[k], k))


def _charged(small: RootSystem, tops: list[Weight], form: int) -> tuple[int, Terms]:
    """The sum with as many U(1)s as can commute with it, and their number."""
    pairs: list[dict[int, int]] = []  # for each U(1), the charge of the summands that have one
    if not form:
        sizes = list(map(small.dimension, tops))
        pairs = [{k: 2 * sizes[k + 1], k + 1: -2 * sizes[k]} for k in range(len(tops) - 1)]
    waiting: dict[Weight, list[int]] = {}
    for k, top in enumerate(tops if form else ()):
        if partners := waiting.get(small.dual(top)):
            pairs.append({partners.pop(): 2, k: -2})
        else:
            waiting.setdefault(top, []).append(k)
    return len(pairs), Counter(
        (*top, *(pair.get(k, 0) for pair in pairs)) for k, top in enumerate(tops)
    )


def classes(large: RootSystem, wanted: Kinds) -> list[Placement]:
    top = defining_weight(large)
    size, form = large.dimension(top), irreps.indicator(large, top)
    small = root_system(cartan_matrix(numbered_factors(wanted, "bourbaki")))
    summands = _summands(small, size, form)
    found: dict[object, Placement] = {}
    for filling in _fillings([sum(map(small.dimension, parts)) for parts in summands], size):
        count, terms = _charged(small, [part for k in filling for part in summands[k]], form)
        factors = numbered_factors([*wanted, *[U1] * count], "bourbaki")
        for placement in placements_of(large, root_system(cartan_matrix(factors)), factors, terms):
            found.setdefault(key_of(large, placement), placement)
    return list(found.values())

"""Setting one subalgebra against printed branchings: which labelling and charges come nearest."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple

from liealg.characters.restriction import project, restrict
from liealg.limits import spend
from liealg.roots import charges
from liealg.roots.arrays import Terms, Weight
from liealg.roots.graphs import Factor, Matrix, isomorphisms, standard_matrix
from liealg.roots.system import RootSystem
from liealg.roots.types import U1, SimpleType
from liealg.subalgebras import classical
from liealg.subalgebras.charge_maps import Charges, charge_map
from liealg.subalgebras.placements import Placement

# An irrep of a simple factor as the print shows it: two that it does not tell apart are equal.
Spelling = Callable[[SimpleType, Weight], Hashable]
Labelling = tuple[tuple[int, tuple[int, ...]], ...]  # each printed factor's block and symmetry
_MOST_NEAR_LABELLINGS = 24
_STEPS_PER_PIECE = 100


class Printed(NamedTuple):
    """That a representation of the large algebra restricts to this sum."""

    character: Terms
    restriction: Terms


class Found(NamedTuple):
    """`changes` counts the terms by which this projection's branchings differ from the print."""

    changes: int
    projection: Matrix


class _Piece(NamedTuple):
    statement: int
    labels: tuple[Weight, ...]
    charges: Charges
    copies: int
    dimension: int


def _canonical_nodes(factor: Factor) -> list[int]:
    order = isomorphisms(standard_matrix(factor.kind.canonical), standard_matrix(factor.kind))[0]
    return [factor.nodes[i] for i in order]


def _pieces(system: RootSystem, factors: Sequence[Factor], sums: Sequence[Terms]) -> list[_Piece]:
    simple = [_canonical_nodes(factor) for factor in factors if factor.kind != U1]
    charged = [factor.nodes[0] for factor in factors if factor.kind == U1]
    return [
        _Piece(
            k,
            tuple(tuple(top[i] for i in nodes) for nodes in simple),
            tuple(top[i] for i in charged),
            n,
            system.dimension(top),
        )
        for k, terms in enumerate(sums)
        for top, n in terms.items()
    ]


def _difference(first: Counter[Any], second: Counter[Any]) -> int:
    return sum(abs(first[key] - second[key]) for key in first.keys() | second.keys())


class Fitting:
    """`factors` are those of the printed subalgebra, whose root system is `small`."""

    def __init__(
        self,
        large: RootSystem,
        small: RootSystem,
        factors: Sequence[Factor],
        printed: Sequence[Printed],
        spelling: Spelling,
    ) -> None:
        self._large, self._small, self._factors = large, small, factors
        self._printed, self._spelling = printed, spelling
        self._kinds = [kind.canonical for kind, _ in factors if kind != U1]
        self._charges = len(factors) - len(self._kinds)
        self._pieces = _pieces(small, factors, [entry.restriction for entry in printed])
        self._as_printed: Labelling = tuple(
            (k, tuple(range(kind.rank))) for k, kind in enumerate(self._kinds)
        )
        self._printed_sizes = [
            self._sizes(self._pieces, self._as_printed[:k]) for k in range(len(self._kinds) + 1)
        ]

    def _group(self, piece: _Piece, labelling: Labelling) -> Hashable:
        irreps = (tuple(piece.labels[block][i] for i in symmetry) for block, symmetry in labelling)
        return piece.statement, *map(self._spelling, self._kinds, irreps)

    def _sizes(self, pieces: list[_Piece], labelling: Labelling) -> Counter[Hashable]:
        """How many dimensions each irrep of the first few factors takes up."""
        spend(_STEPS_PER_PIECE * (len(pieces) + 10) * (len(labelling) + 1), "matching a branching")
        sizes: Counter[Hashable] = Counter()
        for piece in pieces:
            sizes[self._group(piece, labelling)] += piece.copies * piece.dimension
        return sizes

    def _counted(
        self, pieces: list[_Piece], labelling: Labelling
    ) -> Counter[tuple[Hashable, Charges]]:
        counts: Counter[tuple[Hashable, Charges]] = Counter()
        for piece in pieces:
            counts[self._group(piece, labelling), piece.charges] += piece.copies
        return counts

    def _labellings(
        self, placement: Placement, pieces: list[_Piece], is_exact: bool
    ) -> Iterator[tuple[int, Labelling]]:
        """Each that matches the print but for charges; or each that is no worse than the last."""
        bound: int | None = 0 if is_exact else None

        def extend(labelling: Labelling) -> Iterator[tuple[int, Labelling]]:
            nonlocal bound
            # More factors only tell more pieces apart, so the distance never falls.
            distance = _difference(
                self._sizes(pieces, labelling), self._printed_sizes[len(labelling)]
            )
            if bound is not None and distance > bound:
                return
            if len(labelling) == len(self._kinds):
                bound = distance
                yield distance, labelling
                return
            kind, used = self._kinds[len(labelling)], {block for block, _ in labelling}
            for k, block in enumerate(placement.blocks):
                if block.kind == kind and k not in used:
                    for symmetry in isomorphisms(standard_matrix(kind), standard_matrix(kind)):
                        yield from extend((*labelling, (k, symmetry)))

        return extend(())

    def _projection(
        self, placement: Placement, labelling: Labelling, images: list[Charges]
    ) -> Matrix:
        columns: dict[int, Weight] = {}
        simple = (factor for factor in self._factors if factor.kind != U1)
        for factor, (block, symmetry) in zip(simple, labelling):
            columns.update(
                zip(
                    _canonical_nodes(factor), (placement.blocks[block].columns[i] for i in symmetry)
                )
            )
        for k, factor in enumerate(factor for factor in self._factors if factor.kind == U1):
            columns[factor.nodes[0]] = project([image[k] for image in images], placement.charges)
        return tuple(zip(*(columns[i] for i in range(self._small.rank))))

    def _with_charges(
        self, placement: Placement, pieces: list[_Piece], labelling: Labelling, slack: int
    ) -> Found | None:
        ours, printed = (
            self._counted(pieces, labelling),
            self._counted(self._pieces, self._as_printed),
        )
        count, wanted = len(placement.charges), self._charges
        images: list[Charges] | None = [()] * count
        if wanted:
            images = charge_map(ours, printed, (count, wanted), slack)
        if images is None and slack:  # nothing comes near, so our own first U(1)s are kept
            images = [tuple(int(i == k) for k in range(wanted)) for i in range(count)]
        if images is None:
            return None
        mapped: Counter[tuple[Hashable, Charges]] = Counter()
        for (group, own), copies in ours.items():
            mapped[group, project(own, tuple(images))] += copies
        return Found(_difference(mapped, printed), self._projection(placement, labelling, images))

    def best(self, placement: Placement, is_exact: bool) -> Found | None:
        """A labelling that gives the print, or, unless `is_exact`, the one that comes nearest."""
        if len(placement.charges) < self._charges:
            return None
        if not self._charges:
            placement = placement._replace(charges=())
        system, projection, _ = placement.subalgebra("chain")
        sums = [
            restrict(self._large, system, projection, entry.character) for entry in self._printed
        ]
        pieces = _pieces(system, placement.factors, sums)
        labellings = self._labellings(placement, pieces, is_exact)
        if is_exact:
            found = (
                self._with_charges(placement, pieces, labelling, 0) for _, labelling in labellings
            )
            return next((option for option in found if option and not option.changes), None)
        nearest = sorted(islice(labellings, 20 * _MOST_NEAR_LABELLINGS), key=lambda pair: pair[0])
        found = (
            self._with_charges(placement, pieces, labelling, 4)
            for _, labelling in nearest[:_MOST_NEAR_LABELLINGS]
        )
        return min(filter(None, found), key=lambda option: option.changes, default=None)

    def by_defining_irrep(self) -> list[Placement] | None:
        """In a classical algebra, the defining irrep's branching is the embedding itself.

        If the print has it, these are all the subalgebras that can fit. Otherwise None.
        """
        if not classical.is_classical(self._large):
            return None
        defining = {classical.defining_weight(self._large): 1}
        claimed = next((e.restriction for e in self._printed if e.character == defining), None)
        if claimed is None:
            return None
        even = charges.scaled(
            self._small, claimed, 2 * (charges.denominator(self._small, claimed) or 1)
        )
        return classical.placements_of(self._large, self._small, self._factors, even)

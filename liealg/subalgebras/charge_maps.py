"""The linear map that takes the charges of a branching to those that someone printed.

The pieces fall into groups, each of one irrep of the simple factors. A basis is chosen among
their charges, and each basis piece is given, in turn, every charge printed in its group.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from operator import mul
from typing import Any

from liealg.limits import spend

Charges = tuple[Any, ...]
Pieces = Mapping[tuple[Hashable, Charges], int]  # how many there are, by group and charges
_STEPS_PER_PIECE = 500


class _Span:
    """Independent vectors, with the coordinates of others in them."""

    def __init__(self) -> None:
        self._rows: list[tuple[int, list[Fraction], list[Fraction]]] = []

    def __len__(self) -> int:
        return len(self._rows)

    def _reduced(self, vector: Charges) -> tuple[list[Fraction], list[Fraction]]:
        rest, used = list(map(Fraction, vector)), [Fraction(0)] * len(self)
        for pivot, row, origin in self._rows:
            if factor := rest[pivot] / row[pivot]:
                rest = [a - factor * b for a, b in zip(rest, row)]
                used[: len(origin)] = [a + factor * b for a, b in zip(used, origin)]
        return rest, used

    def add(self, vector: Charges) -> bool:
        """Take the vector in, if it is independent."""
        rest, used = self._reduced(vector)
        if any(rest):
            pivot = next(i for i, a in enumerate(rest) if a)
            self._rows.append((pivot, rest, [-a for a in used] + [Fraction(1)]))
        return any(rest)

    def coordinates(self, vector: Charges) -> list[Fraction] | None:
        rest, used = self._reduced(vector)
        return None if any(rest) else used


def rank_of(vectors: Sequence[Charges]) -> int:
    span = _Span()
    return sum(map(span.add, vectors))


def _units(size: int) -> list[Charges]:
    return [tuple(int(i == j) for j in range(size)) for i in range(size)]


def _image(coordinates: Sequence[Any], images: Sequence[Charges], size: int) -> Charges:
    return tuple(sum(map(mul, coordinates, (image[k] for image in images))) for k in range(size))


def _completed(
    basis: list[Charges], images: list[Charges], sizes: tuple[int, int]
) -> list[Charges] | None:
    """The image of each U(1), if the map can be made onto: the printed U(1)s must be distinct."""
    ours, theirs = _Span(), _Span()
    for vector, image in zip(basis, images):
        ours.add(vector)
        theirs.add(image)
    images = list(images)
    for unit in _units(sizes[0]):
        if ours.add(unit):
            images.append(next(filter(theirs.add, _units(sizes[1])), (0,) * sizes[1]))
    if len(theirs) < sizes[1]:
        return None
    return [_image(ours.coordinates(unit) or (), images, sizes[1]) for unit in _units(sizes[0])]


class _Search:
    def __init__(self, pieces: Pieces, printed: Pieces, sizes: tuple[int, int], slack: int) -> None:
        self._pieces, self._printed, self._sizes, self._slack = pieces, printed, sizes, slack
        self._choices: dict[Hashable, list[Charges]] = {}
        for group, charges in printed:
            self._choices.setdefault(group, []).append(charges)
        self.best: list[Charges] | None = None

    def run(self, left_out: tuple[Hashable, Charges] | None) -> list[tuple[Hashable, Charges]]:
        """Search with a basis that lacks one piece, perhaps the misprint. Returns the basis."""
        usable = [piece for piece in self._pieces if piece[0] in self._choices]
        usable.sort(key=lambda piece: (piece == left_out, len(self._choices[piece[0]])))
        spend(20 * _STEPS_PER_PIECE * len(usable), "fitting the charges")
        span = _Span()
        self._basis = [piece for piece in usable if span.add(piece[1])]
        # Each piece is tested as soon as the basis pieces that it depends on have their charges.
        self._levels: list[list[tuple[Hashable, list[Fraction], int]]] = [
            [] for _ in range(len(span) + 1)
        ]
        for group, charges in usable:
            coordinates = span.coordinates(charges) or []
            level = max((k + 1 for k, a in enumerate(coordinates) if a), default=0)
            self._levels[level].append((group, coordinates, self._pieces[group, charges]))
        self._extend([], Counter(self._printed), 0)
        return self._basis

    def _extend(self, images: list[Charges], unused: Counter[Any], misses: int) -> None:
        level, unused = self._levels[len(images)], unused.copy()
        spend(_STEPS_PER_PIECE * (len(level) + 4), "fitting the charges")
        for group, coordinates, count in level:
            piece = group, _image(coordinates, images, self._sizes[1])
            matched = min(count, max(unused[piece], 0))
            unused[piece] -= matched
            misses += count - matched
            if misses > self._slack:
                return
        if len(images) < len(self._basis):
            for image in self._choices[self._basis[len(images)][0]]:
                if misses <= self._slack:
                    self._extend([*images, image], unused, misses)
        elif found := _completed([charges for _, charges in self._basis], images, self._sizes):
            self.best, self._slack = found, misses - 1


def charge_map(
    pieces: Pieces, printed: Pieces, sizes: tuple[int, int], slack: int
) -> list[Charges] | None:
    """The printed charges of each of our U(1)s, with the fewest pieces amiss, and at most `slack`.

    `sizes` has the numbers of our U(1)s and of the printed ones. With no slack, the search is
    complete.
    """
    search = _Search(pieces, printed, sizes, slack)
    basis = search.run(None)
    for piece in basis if slack else ():
        search.run(piece)
    return search.best

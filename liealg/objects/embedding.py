"""`Embedding`: a subalgebra, and how weights restrict to it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from liealg.characters import restriction
from liealg.errors import InconsistencyError, LieError
from liealg.objects.character import Character
from liealg.roots.graphs import Matrix
from liealg.subalgebras.search import telling_weights

if TYPE_CHECKING:
    from liealg.objects.algebra import LieAlgebra


@dataclass(frozen=True)
class Embedding:
    """A subalgebra, and how weights restrict to it.

    Row i of `projection` is fundamental weight i in the subalgebra's labels. `kind` is "Levi",
    "regular", "special", "chain" or "given".

    >>> from liealg import LieAlgebra
    >>> print(LieAlgebra("G2").embedding("SU(3)"))
    A2 (regular): 7 = 3 + 3bar + 1
    """

    algebra: LieAlgebra
    subalgebra: LieAlgebra
    projection: Matrix
    kind: str

    def restrict(self, character: Character) -> Character:
        terms = self.algebra.character(character)._terms
        large, small = self.algebra._system, self.subalgebra._system
        restricted = restriction.restrict(large, small, self.projection, terms)
        if min(restricted.values(), default=0) < 0 <= min(terms.values()):
            error = LieError if self.kind == "given" else InconsistencyError
            raise error("the projection is not an embedding: it gives negative multiplicities")
        return Character(self.subalgebra, restricted)

    def _splittings(self) -> list[tuple[Character, Character]]:
        g = self.algebra
        return [(v, self.restrict(v)) for v in map(g.irrep, telling_weights(g._system, g.factors))]

    def __str__(self) -> str:
        splits = "; ".join(f"{v.by_name()} = {part.by_name()}" for v, part in self._splittings())
        return f"{self.subalgebra} ({self.kind}): {splits}"

"""The Clebsch-Gordan series of a monomial at κ=1, with no eigenfunction.

Write z^m = Σ N[m, μ] χ_μ. The operator takes z^m to ε_m z^m plus lower monomials z^l, with
coefficients L[m, l], and multiplies each χ_μ by ε_μ. So for μ below m,

    (ε_m - ε_μ) N[m, μ] = - Σ L[m, l] N[l, μ].

A series is kept as one integer, with a slot for each μ, so that the sum over l is quick.
"""

from __future__ import annotations

from collections.abc import Callable
from threading import Lock

from liealg.calogero.coefficients import Coefficients
from liealg.calogero.polynomials import Polynomial
from liealg.errors import InconsistencyError
from liealg.exact import divide
from liealg.roots.dominant import dominant_below

MOST_SLOTS = 4000  # memory grows with the square of this


def slot_bytes(coefficients: Coefficients, top: int, energy: int) -> int:
    """Room for an energy times the dimension of any monomial that is no higher than top."""
    system = coefficients.system
    height = system.height(coefficients.monomials.exponents(top))
    bits = max(
        height * system.dimension(system.fundamental(j)).bit_length() // system.heights[j] + 1
        for j in system.nodes
    )
    return 8 * ((bits + energy.bit_length()) // 64 + 1)


class MonomialSeries:
    """The series found so far, in slots of `width` bytes."""

    def __init__(
        self, coefficients: Coefficients, energy: Callable[[int], int], width: int
    ) -> None:
        self._coefficients, self._energy, self._width = coefficients, energy, width
        self._keys: list[int] = []  # the weight of each slot, as its monomial
        self._energies: list[int] = []
        self._packed: dict[int, int] = {}
        self._lock = Lock()

    def _unpacked(self, packed: int) -> list[int]:
        width, size = self._width, self._width * len(self._keys)
        if packed < 0 or packed.bit_length() > 8 * size:
            raise InconsistencyError("the operator gives a series with a negative multiplicity")
        data = packed.to_bytes(size, "little")
        return [int.from_bytes(data[at : at + width], "little") for at in range(0, size, width)]

    def _add(self, key: int) -> None:
        energy, lowering = self._energy(key), self._coefficients.lowering(key)
        totals = self._unpacked(
            -sum(entry * self._packed[lower] for lower, entry in lowering.items() if entry)
        )
        counts = [
            total and divide(total, energy - lower) for total, lower in zip(totals, self._energies)
        ]
        slots = (count.to_bytes(self._width, "little") for count in [*counts, 1])
        self._packed[key] = int.from_bytes(b"".join(slots), "little")
        self._keys.append(key)
        self._energies.append(energy)

    def __call__(self, top: int) -> Polynomial:
        system, monomials = self._coefficients.system, self._coefficients.monomials
        below = list(map(monomials.key, reversed(dominant_below(system, monomials.exponents(top)))))
        with self._lock:
            if len(self._packed.keys() | below) > MOST_SLOTS:
                self._keys, self._energies, self._packed = [], [], {}
            for key in below:
                if key not in self._packed:
                    self._add(key)
            counts = dict(zip(self._keys, self._unpacked(self._packed[top])))
        return {key: counts[key] for key in reversed(below) if counts[key]}

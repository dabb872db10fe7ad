"""The article's own route for E6: Dynkin's series, then the characters, then the operator.

Nothing here uses the weight multiplicities or Brauer-Klimyk products of E6, so the operator's
results are independent of them.
"""

from __future__ import annotations

from liealg.calogero.coefficients import Coefficients
from liealg.calogero.polynomials import Monomials, Polynomial, multiply
from liealg.dynkin_method import derivation
from liealg.errors import InconsistencyError
from liealg.exact import combine
from liealg.roots.arrays import Terms, Weight
from liealg.roots.system import RootSystem


def coefficients(system: RootSystem) -> Coefficients:
    monomials = Monomials(system)
    characters: dict[Weight, Polynomial] = {}

    def series(m: Weight, n: Weight) -> Terms:
        if (terms := derivation.series(system, m, n)) is None:
            raise InconsistencyError(f"Dynkin's method left {list(m)} x {list(n)} undecided")
        return terms

    def character(top: Weight) -> Polynomial:
        """Solve a series for its top term. A few of these series are cubic."""
        if sum(top) <= 1:
            return {monomials.key(top): 1}
        if top not in characters:
            m = min((system.fundamental(i) for i in system.nodes if top[i]), key=system.height)
            n = tuple(a - b for a, b in zip(top, m))
            lower = [(-count, character(mu)) for mu, count in series(m, n).items() if mu != top]
            characters[top] = combine([(1, multiply(character(m), character(n))), *lower])
        return characters[top]

    return Coefficients(
        system, lambda j, k: series(system.fundamental(j), system.fundamental(k)), character
    )

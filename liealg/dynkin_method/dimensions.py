"""Step 4, the Diophantine equation of dimensions, solved within the bounds."""

from __future__ import annotations

import math
from collections.abc import Sequence

from liealg.dynkin_method.bounds import Bounds, Equation, equation_text
from liealg.errors import InconsistencyError
from liealg.roots.arrays import Terms, Weight

MOST_VISITS = 40_000  # of one unknown in one equation
Ranges = dict[Weight, tuple[int, int]]


class _Search:
    """Splits ranges in two, after narrowing each by what the others leave for it."""

    def __init__(self, equations: Sequence[Equation]) -> None:
        self._equations = equations
        self.visits = 0

    def narrow(self, ranges: Ranges) -> bool:
        """Narrow in place; False if no solution is left."""
        changed = True
        while changed and self.visits <= MOST_VISITS:
            changed = False
            for coefficients, total in self._equations:
                self.visits += len(coefficients)
                terms = [(mu, c, *ranges[mu]) for mu, c in coefficients.items()]
                spare = total - sum(c * least for _, c, least, _ in terms)
                excess = sum(c * most for _, c, _, most in terms) - total
                step = math.gcd(*(c for _, c, least, most in terms if least < most))
                if spare < 0 or excess < 0 or (step and spare % step):
                    return False
                for mu, c, least, most in terms:
                    ranges[mu] = max(least, most - excess // c), min(most, least + spare // c)
                    if ranges[mu][0] > ranges[mu][1]:
                        return False
                    changed |= ranges[mu] != (least, most)
        return True

    def solutions(self, ranges: Ranges) -> list[Terms] | None:
        found, stack = [], [dict(ranges)]
        while stack:
            ranges = stack.pop()
            feasible = self.narrow(ranges)
            if self.visits > MOST_VISITS:
                return None
            widths = [(most - least, mu) for mu, (least, most) in ranges.items() if least < most]
            if feasible and not widths:
                found.append({mu: least for mu, (least, _) in ranges.items()})
            elif feasible:
                _, mu = min(widths)
                middle = sum(ranges[mu]) // 2
                stack += [ranges | {mu: (middle + 1, ranges[mu][1])}]
                stack += [ranges | {mu: (ranges[mu][0], middle)}]
        return found


def solutions(equations: Sequence[Equation], ranges: Ranges) -> list[Terms] | None:
    """Every solution within the ranges, or None if the search reaches its limit first."""
    return _Search(equations).solutions(ranges)


def apply(bounds: Bounds) -> None:
    balance = bounds.unknown_part(Equation(bounds.dimensions, bounds.total))
    relations = [e for e in map(bounds.unknown_part, bounds.equations) if e.coefficients]
    equations = [*relations, balance]
    ranges = {mu: (bounds.least[mu], bounds.most[mu]) for mu in bounds.open()}
    found = solutions(equations, ranges)
    if found is None:
        outcome = "too many cases to search, but each term must fit in what the others leave"
        _Search(equations).narrow(ranges)
    elif not found:
        raise InconsistencyError(f"no solution of {equation_text(balance)} is within the bounds")
    else:
        outcome = "one solution" if len(found) == 1 else f"{len(found)} solutions"
        ranges = {mu: (min(s[mu] for s in found), max(s[mu] for s in found)) for mu in ranges}
    for mu, (least, most) in ranges.items():
        bounds.tighten(mu, least, most, "in every solution" if len(found or ()) != 1 else "solved")
    bounds.close_step(
        "Dimensions",
        f"The dimensions must add up to {bounds.total}, so {equation_text(balance)}. Within the "
        f"bounds{', and with the relations above,' if relations else ''} this has {outcome}.",
    )

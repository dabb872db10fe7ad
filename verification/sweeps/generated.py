"""The claims of a cross-validation: one route computes each, and the others judge it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations_with_replacement
from typing import Any

from liealg import Character, LieAlgebra, LieError
from liealg.calogero import CalogeroSutherland
from liealg.notation import labels_text
from verification.claims.model import Claim

MOST_CLAIMS = 200_000
_LARGEST_SAMPLE = 10_000  # the operations are tried on representations up to this dimension
_MOST_SAMPLE_DEGREE = 3
Subject = tuple[
    str, str, str, str
]  # kind, left side, the route that makes it, form of the right side


def _operator_subjects(g: LieAlgebra, order: int, cs: CalogeroSutherland) -> Iterator[Subject]:
    nodes, kappa = range(1, g.rank + 1), cs.kappa_text
    choices = [c for n in range(1, order + 1) for c in combinations_with_replacement(nodes, n)]
    for choice in choices:
        top = labels_text(choice.count(j) for j in nodes)
        symbol = cs.eigenfunction_symbol(top)
        yield "characters" if kappa == "1" else "eigenfunctions", symbol, "calogero", "z"
        if kappa != "1":
            yield "values at 1", f"dim({symbol})", "calogero", "number"
            yield "limits, kappa 0", f"orbit{top}", "calogero", f"limit 0 {kappa}"
            yield "limits, kappa 1", f"chi{top}", "calogero", f"limit 1 {kappa}"
    for choice in choices[g.rank :]:
        if kappa == "1":
            powers = ((j, choice.count(j)) for j in sorted(set(choice)))
            left = " ".join(f"z{j}" + f"^{n}" * (n > 1) for j, n in powers)
        else:
            left = " ".join(cs.eigenfunction_symbol(g.fundamental_weights[j - 1]) for j in choice)
        yield f"series of {len(choice)}", left, "calogero", "chi" if kappa == "1" else "P"
    for j, k in combinations_with_replacement(nodes, 2):
        yield "a[j,k]", f"a[{j},{k}]", "calogero", "z"
    for j in nodes:
        yield "b[j]", f"b[{j}{f'; {kappa}' * (kappa != '1')}]", "calogero", "z"


def _smallest(g: LieAlgebra) -> Character:
    return min(map(g.irrep, g.fundamental_weights), key=lambda v: v.dimension)


def _toolbox_subjects(g: LieAlgebra, order: int) -> Iterator[Subject]:
    small = _smallest(g)
    samples = [v for v in dict.fromkeys([small, g.adjoint()]) if v.dimension <= _LARGEST_SAMPLE]
    for v in samples:
        for function in ("dim", "casimir", "index", "indicator"):
            yield "irrep data", f"{function}({v})", "weyl", "number"
        yield "duals, powers", f"dual({v})", "freudenthal", "labels"
    for n in range(2, min(order, _MOST_SAMPLE_DEGREE) + 1):
        for v in samples:
            for left in (f"invariants({v}^{n})", f"inner({v}^{n}, {small} x {v})"):
                yield "invariants", left, "freudenthal", "number"
            powers = [f"{function}({v}, {n})" for function in ("sym", "alt", "adams")]
            for left in powers + [f"plethysm({v}, [{n - 1},1])"]:
                yield "duals, powers", left, "freudenthal", "labels"


def _branching_claims(g: LieAlgebra) -> list[Claim]:
    template = Claim(g.spec, g.numbering, "", "branchings", made_by="freudenthal", form="labels")
    try:
        names = [embedding.subalgebra.name for embedding in g.maximal_subalgebras()]
    except Exception as error:  # listing them uses multiplicities, which are on trial here
        return [replace(template, text="the maximal subalgebras", problem=repr(error))]
    targets = (f"{name}#{names[: k + 1].count(name)}" for k, name in enumerate(names))
    return [replace(template, text=f'branch({_smallest(g)}, "{target}")') for target in targets]


def cross_claims(g: LieAlgebra, order: int, kappa: Any) -> list[Claim]:
    cs = CalogeroSutherland(g, kappa)
    if order < 1 or order > 1000 or math.comb(order + g.rank, order) > MOST_CLAIMS:
        raise LieError(
            f"the order must be from 1 to 1000, and give at most {MOST_CLAIMS} characters"
        )
    subjects = list(_operator_subjects(g, order, cs))
    if cs.kappa_text == "1":
        subjects += _toolbox_subjects(g, order)
    claims = [
        Claim(g.spec, g.numbering, left, kind, made_by=made_by, form=form)
        for kind, left, made_by, form in subjects
    ]
    return claims + (_branching_claims(g) if cs.kappa_text == "1" and g.rank <= 16 else [])

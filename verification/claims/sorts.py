"""The first half of typing: what an expression is made of, before its numerals have a meaning."""

from __future__ import annotations

from enum import IntEnum
from fractions import Fraction
from typing import Any

from lark import Token

from liealg import LieAlgebra
from verification.claims.expressions import NUMBER_VALUED
from verification.claims.syntax import keyword, rational


class Sort(IntEnum):
    """Each outweighs those before it: an expression has the greatest sort among its parts."""

    NUMERALS = 0  # 3 + 8
    SYMBOLS = 1  # 2 n + 3
    TENSORS = 2  # 3 x 8
    COUNTS = 3  # dim(3) x 8
    IRREPS = 4  # 3bar + 8
    EIGENFUNCTIONS = 5  # chi[1,0], P[1,0; k] and orbit[1,0]
    VARIABLES = 6  # z1, a[1,2] and b[1]


_LEAVES = {"number": Sort.NUMERALS, "symbol": Sort.SYMBOLS, "variable": Sort.VARIABLES}


def is_circle(g: LieAlgebra) -> bool:
    """Whether the algebra is a lone U(1), whose irreps are named by a charge alone."""
    return g.rank == 1 and not g.is_simple


def charge_in(tree: Any, g: LieAlgebra) -> Fraction | None:
    """In a lone U(1), the charge that brackets such as (2) or (-1/3) name."""
    if tree.data != "group" or not is_circle(g):
        return None
    return rational(tree.children[0])


def sort_of(tree: Any, g: LieAlgebra) -> Sort:
    if isinstance(tree, Token):
        return Sort.TENSORS if tree in ("x", "X") else Sort.NUMERALS
    if tree.data in _LEAVES:
        return _LEAVES[tree.data]
    if tree.data == "call":
        return Sort.COUNTS if keyword(tree.children[0]) in NUMBER_VALUED else Sort.IRREPS
    if tree.data == "indexed":
        return Sort.VARIABLES if keyword(tree.children[0]) in ("a", "b") else Sort.EIGENFUNCTIONS
    if tree.data in ("name", "list") or charge_in(tree, g) is not None:
        return Sort.IRREPS
    # It is asked again at each level of brackets. Only a lone U(1) changes the answer.
    known = vars(tree).setdefault("sorts", {})
    if is_circle(g) not in known:
        known[is_circle(g)] = max(sort_of(part, g) for part in tree.children)
    return known[is_circle(g)]

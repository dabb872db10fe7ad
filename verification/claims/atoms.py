"""Labels, variables and indexed symbols, read in a given algebra."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from liealg import LieAlgebra, LieError
from verification.claims.expressions import Call, Indexed, Irrep, Label, Node, walk
from verification.claims.syntax import entries_of, integer, keyword, label_or_charge


def _node_number(g: LieAlgebra, value: int) -> int:
    if not 1 <= value <= g.rank:
        raise LieError(f"the nodes of {g} run from 1 to {g.rank}, not {value}")
    return value


def variable(g: LieAlgebra, text: str) -> Irrep:
    node = _node_number(g, int(text.lstrip("zZ_")))
    return Irrep(g.fundamental_weights[node - 1], "z", g)


def labels(g: LieAlgebra, entries: list[Any], dominant: bool = True) -> tuple[Any, ...]:
    if len(entries) == 1 < g.rank and entries[0].data == "number":  # run together, as in [100]
        found = [Label(int(digit), 0, "") for digit in entries[0].children[0]]
    else:
        found = list(map(label_or_charge, entries))
    check = g.highest_weight if dominant else g.weight
    check(tuple(label.slope or label.offset for label in found))  # their signs for large n
    if any(label.slope < 0 for label in found):
        raise LieError("a label or charge must not fall as the parameter grows")
    return tuple(label if label.slope else label.offset for label in found)


def fixed_labels(g: LieAlgebra, entries: list[Any], dominant: bool = True) -> tuple[int, ...]:
    found = labels(g, entries, dominant)
    if any(isinstance(label, Label) for label in found):
        raise LieError("only the labels of an irrep or an eigenfunction may hold a parameter")
    return found


def _couplings(g: LieAlgebra, given: list[Any], number: Callable[[Any], Node]) -> tuple[Node, ...]:
    if len(given) == 4:
        by_length = {keyword(given[0]): given[1], keyword(given[2]): given[3]}
        if len(by_length) != 2 or g.factors[0].kind.letter in "ADE":
            raise LieError(f"{g} does not take these couplings")
        given = [by_length["long"], by_length["short"]]
    nodes = tuple(map(number, given))
    if any(isinstance(part, (Irrep, Indexed, Call)) for part in walk(*nodes)):
        raise LieError("a coupling must be a number or a symbol")
    return nodes


def indexed(g: LieAlgebra, tree: Any, number: Callable[[Any], Node]) -> Node:
    """chi[...], orbit[...], P[...], a[...] or b[...]. `number` types a coupling."""
    head, *entries = tree.children
    letter = keyword(head).replace("p", "P")
    given = entries.pop().children if getattr(entries[-1], "data", "") == "couplings" else []
    entries = entries_of(entries)
    if given and letter not in ("b", "P"):
        raise LieError(f"{letter}[...] takes no coupling")
    if letter == "chi":
        return Irrep(labels(g, entries), "chi", g)
    if letter == "orbit":
        return Indexed(letter, fixed_labels(g, entries), g)
    g.require_simple(f"{letter}[...]")
    if letter == "P":
        if not given:
            raise LieError("an eigenfunction needs its coupling, as in P[1,0; 1/2]")
        return Indexed(letter, labels(g, entries), g, _couplings(g, given, number))
    if len(entries) != (2 if letter == "a" else 1):
        raise LieError("the operator's coefficients are written a[j,k] and b[j]")
    indices = tuple(_node_number(g, integer(entry)) for entry in entries)
    return Indexed(letter, indices, g, _couplings(g, given, number))

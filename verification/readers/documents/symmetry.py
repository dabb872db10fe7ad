"""The marks s and a in a square, as in 3 ⊗ 3 = 6_s + 3bar_a. Each asserts something more."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from itertools import groupby

from liealg import LieAlgebra
from verification.readers.documents.items import Item, flat
from verification.readers.documents.translation import SYMMETRY_MARKS


def _split(items: list[Item], signs: tuple[str, ...]) -> list[list[Item]]:
    groups = groupby(items, lambda item: item.text in signs)
    return [list(group) for is_sign, group in groups if not is_sign]


def _square_root(items: list[Item]) -> list[Item] | None:
    """The V of V ⊗ V or of V^{⊗2}."""
    if len(items) == 1 and flat(items[0].sup) in ("2", r"\otimes2"):
        return [replace(items[0], sup=[])]
    factors = _split(items, (r"\otimes", r"\times"))
    is_sum = any(item.text in ("+", "-", r"\oplus") for item in items)
    return factors[0] if len(factors) == 2 and factors[0] == factors[1] and not is_sum else None


def _function(g: LieAlgebra, summand: list[Item]) -> str:
    """The function, sym or alt, that a summand is marked with, if any."""
    last, mark = summand[-1], flat(summand[-1].sub)
    is_triality = mark == "s" and last.text.isdigit() and "D4" in g.name.split("x")
    return "" if is_triality else SYMMETRY_MARKS.get(mark, "")


def implied(
    g: LieAlgebra, square: list[Item], series: list[Item], write: Callable[[list[Item]], str]
) -> list[str]:
    """The claims that the marks in the series make. `write` gives items in the claims grammar."""
    if (root := _square_root(square)) is None or any(item.text == "-" for item in series):
        return []
    parts: dict[str, list[str]] = {}
    for summand in _split(series, ("+", r"\oplus")):
        parts.setdefault(_function(g, summand), []).append(write(summand))
    unmarked = parts.pop("", [])
    powers = {
        f"{function}({write(root)}, 2)": " + ".join(terms) for function, terms in parts.items()
    }
    if not unmarked:
        return [f"{power} = {terms}" for power, terms in powers.items()]
    # Where only some terms are marked, as in 27 + 8_s + 8_a + ..., those that share no irrep
    # with the rest must be all that their part has of that irrep.
    rest = " + ".join(unmarked)
    return [
        f"inner({power} - ({terms}), {terms}) = 0"
        for power, terms in powers.items()
        if not set(terms.split(" + ")) & set(rest.split(" + "))
    ]

"""Questions about a syntax tree that need no algebra."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from lark import Token, Tree

from verification.claims.expressions import NUMBER_VALUED
from verification.claims.parsing import ClaimError

MOST_EXPONENT = 1000


def error_at(tree: Any, message: str) -> ClaimError:
    while isinstance(tree, Tree):
        tree = tree.children[0]
    return ClaimError(message, tree.start_pos)


def bare(tree: Any) -> Any:
    """The tree without the sums, products and powers that have one part."""
    while tree.data in ("sum", "product", "power") and len(tree.children) == 1:
        tree = tree.children[0]
    return tree


def keyword(token: Any) -> str:
    return token.rstrip("([= ").lower().replace("χ", "chi")


def atoms(tree: Any) -> Iterator[Any]:
    """The operands and operators of an expression, without entering brackets or calls."""
    stack = [tree]
    while stack:
        part = stack.pop()
        if isinstance(part, Tree) and part.data in ("sum", "product", "power"):
            stack += part.children
        else:
            yield part


def kinds_in(*trees: Any) -> set[str]:
    """Which of z, chi, irrep, count and symbol the expressions hold."""
    kinds = set()
    for atom in (atom for tree in trees for atom in atoms(tree)):
        if isinstance(atom, Token):
            kinds |= {"irrep"} if atom.type == "OPERATOR" and atom in "xX" else set()
        elif atom.data == "call":
            kinds.add("count" if keyword(atom.children[0]) in NUMBER_VALUED else "irrep")
        elif atom.data == "indexed":
            kinds.add("z" if keyword(atom.children[0]) in ("a", "b") else "chi")
        elif atom.data != "number":
            kinds.add({"variable": "z", "symbol": "symbol"}.get(atom.data, "irrep"))
    return kinds


def linear_label(tree: Any) -> tuple[int, int, str]:
    """A label as (offset, slope, symbol)."""
    tree = bare(tree)
    if tree.data == "number":
        return int(tree.children[0]), 0, ""
    if tree.data == "symbol":
        return 0, 1, str(tree.children[0])
    if tree.data not in ("sum", "product") or "/" in tree.children:
        raise error_at(tree, "expected an integer, or a label such as n-1")
    is_sum = tree.data == "sum"
    offset, slope, symbol, sign = int(not is_sum), 0, "", 1
    for part in tree.children:
        if isinstance(part, Token):
            sign = -1 if part == "-" else 1
            continue
        a, b, name = linear_label(part)
        if name and symbol and (name != symbol or not is_sum):
            raise error_at(part, "a label must be linear in one parameter")
        if is_sum:
            offset, slope = offset + sign * a, slope + sign * b
        else:
            offset, slope = offset * a, offset * b + slope * a
        symbol = symbol or name
    return offset, slope, symbol


def integer(tree: Any) -> int:
    offset, _, symbol = linear_label(tree)
    if symbol:
        raise error_at(tree, f"expected an integer, not {symbol}")
    return offset


def list_entries(tree: Any) -> list[Any]:
    tree = bare(tree)
    if tree.data != "list":
        raise error_at(tree, "expected a list in square brackets")
    return tree.children


def bounded_exponent(tree: Any, value: int, least: int = 0) -> int:
    if not least <= value <= MOST_EXPONENT:
        raise error_at(tree, f"an exponent or degree must be from {least} to {MOST_EXPONENT}")
    return value

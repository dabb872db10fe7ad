"""The expression tree of a claim. Every reader translates into it, and every route judges it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from liealg import LieAlgebra
from liealg.notation import sum_text

NUMBER_VALUED = frozenset({"dim", "invariants", "inner", "mult", "casimir", "index", "indicator"})


class Label(NamedTuple):
    """A Dynkin label that grows with a parameter: offset + slope·symbol."""

    offset: int
    slope: int
    symbol: str

    def __str__(self) -> str:
        terms = [(self.slope, self.symbol), (self.offset, "")]
        return sum_text(term for term in terms if term[0]).replace(" ", "")


@dataclass(frozen=True, slots=True)
class Number:
    value: int


@dataclass(frozen=True, slots=True)
class Symbol:
    name: str


@dataclass(frozen=True, slots=True)
class Irrep:
    """`style` is how it was written: "labels", "chi", "z" or "name"."""

    labels: tuple[Any, ...]
    style: str = "labels"
    name: str = ""


@dataclass(frozen=True, slots=True)
class Sum:
    """Terms with their signs, 1 or -1."""

    terms: tuple[tuple[int, Node], ...]


@dataclass(frozen=True, slots=True)
class Product:
    """Factors, each with the operator before it: "", "*", "x" or "/"."""

    factors: tuple[tuple[str, Node], ...]


@dataclass(frozen=True, slots=True)
class Power:
    base: Node
    exponent: int


@dataclass(frozen=True, slots=True)
class Indexed:
    """a[j,k], b[j], P[labels] or orbit[labels]. The couplings are long, then short."""

    letter: str
    indices: tuple[int, ...]
    couplings: tuple[Node, ...] = ()


@dataclass(frozen=True, slots=True)
class Call:
    """A function of representations of `algebra`.

    `detail` is a degree, a partition, a weight or an `Embedding`, if the function takes one.
    """

    function: str
    arguments: tuple[Node, ...]
    algebra: LieAlgebra
    detail: Any = None


Node = Number | Symbol | Irrep | Sum | Product | Power | Indexed | Call


def children(node: Node) -> tuple[Node, ...]:
    match node:
        case Sum(pairs) | Product(pairs):
            return tuple(child for _, child in pairs)
        case Power(base):
            return (base,)
        case Indexed(couplings=nodes) | Call(arguments=nodes):
            return nodes
    return ()


def walk(*nodes: Node) -> Iterator[Node]:
    stack = list(nodes)
    while stack:
        yield (node := stack.pop())
        stack += children(node)


def is_number_valued(node: Node) -> bool:
    if isinstance(node, Call):
        return node.function in NUMBER_VALUED
    return not isinstance(node, (Irrep, Indexed)) and all(map(is_number_valued, children(node)))


def is_varying(node: Node) -> bool:
    return isinstance(node, Irrep) and any(isinstance(a, Label) for a in node.labels)


def substitute(node: Node, values: Mapping[str, int]) -> Node:
    match node:
        case Symbol(name):
            return Number(values[name])
        case Irrep(labels) if is_varying(node):
            fixed = (
                a if isinstance(a, int) else a.offset + a.slope * values[a.symbol] for a in labels
            )
            return replace(node, labels=tuple(fixed))
        case Sum(terms):
            return Sum(tuple((sign, substitute(term, values)) for sign, term in terms))
        case Product(factors):
            return Product(tuple((op, substitute(factor, values)) for op, factor in factors))
        case Power(base, exponent):
            return Power(substitute(base, values), exponent)
        case Indexed(couplings=nodes):
            return replace(node, couplings=tuple(substitute(c, values) for c in nodes))
        case Call(arguments=nodes):
            return replace(node, arguments=tuple(substitute(a, values) for a in nodes))
    return node


@dataclass(frozen=True)
class Statement:
    """left = right, in the character ring of `algebra` (after a branching, of the subalgebra).

    A family holds for every value of `parameter` from `start`, and any statement holds for
    every value of its symbolic `couplings`. `doubt` says why it must not count as agreeing.
    """

    algebra: LieAlgebra
    left: Node
    right: Node
    parameter: str | None = None
    start: int = 0
    couplings: tuple[str, ...] = ()
    doubt: str = ""

    def nodes(self) -> Iterator[Node]:
        """Every node of both sides."""
        return walk(self.left, self.right)

    def at(self, values: Mapping[str, int]) -> Statement:
        """The statement with a number for each of its symbols."""
        if not values:
            return self
        return Statement(
            self.algebra, substitute(self.left, values), substitute(self.right, values)
        )

"""From a syntax tree to a statement about an algebra: names, labels, and what a number means.

A bare number is an irrep's name, unless it multiplies what follows or stands in a fraction, in
a polynomial in the z_j, or in an equation between numbers. docs/claims.md states the rule.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Any

from lark import Token, Tree

from liealg import Embedding, LieAlgebra, LieError, UnknownNameError
from verification.claims import extent, parsing
from verification.claims.expressions import (
    NUMBER_VALUED,
    Call,
    Indexed,
    Irrep,
    Label,
    Node,
    Number,
    Power,
    Product,
    Statement,
    Sum,
    Symbol,
    is_number_valued,
    walk,
)
from verification.claims.parsing import ClaimError
from verification.claims.syntax import (
    atoms,
    bare,
    bounded_exponent,
    error_at,
    integer,
    keyword,
    kinds_in,
    linear_label,
    list_entries,
)

_DETAILS = {"sym": "a degree", "alt": "a degree", "adams": "a degree", "plethysm": "a partition"}
_DETAILS |= {"mult": "a weight", "inner": "a second one", "branch": "a subalgebra in quotes"}


@lru_cache(maxsize=256)
def algebra_of(spec: str, numbering: str) -> LieAlgebra:
    return LieAlgebra(spec, numbering)


@lru_cache(maxsize=256)
def _embedding(g: LieAlgebra, numbering: str, target: str, projection: Any) -> Embedding:
    return g.embedding(target, projection)


def _branching(g: LieAlgebra, call: Any) -> tuple[_Scope, Embedding]:
    _, *arguments = call.children
    target = bare(arguments[1]) if 2 <= len(arguments) <= 3 else None
    if target is None or target.data != "name" or target.children[0].type != "STRING":
        raise error_at(call, 'expected branch(representation, "subalgebra"), then perhaps a matrix')
    rows = list_entries(arguments[2]) if len(arguments) == 3 else None
    projection = tuple(tuple(map(integer, list_entries(row))) for row in rows) if rows else None
    inner = _Scope(g, arguments[:1], is_argument=True)
    return inner, _embedding(inner.ring, g.numbering, target.children[0].strip('"'), projection)


def _branch_calls(trees: list[Any]) -> Iterator[Any]:
    """The branchings that decide which ring the expressions live in."""
    for atom in (atom for tree in trees for atom in atoms(tree)):
        if isinstance(atom, Tree) and atom.data == "call":
            function = keyword(atom.children[0])
            if function == "branch":
                yield atom
            elif function not in NUMBER_VALUED:
                yield from _branch_calls(atom.children[1:2])


class _Scope:
    """The sides of a statement, or the arguments of a call: one ring, one rule for numbers."""

    def __init__(
        self,
        g: LieAlgebra,
        trees: list[Any],
        is_argument: bool = False,
        outer: _Scope | None = None,
    ) -> None:
        self._g, self._is_argument = g, is_argument
        self._branchings: dict[int, tuple[_Scope, Embedding]] = (
            outer._branchings if outer else {id(c): _branching(g, c) for c in _branch_calls(trees)}
        )
        rings = {embedding.subalgebra for _, embedding in self._branchings.values()}
        if len(rings) > 1:
            raise error_at(trees[0], "the branchings lead to different subalgebras")
        self.ring: LieAlgebra = rings.pop() if rings else g
        self._kinds = kinds_in(*trees)
        self._uses_names = False
        self._unknown: list[str] = []
        self.nodes = [self._side(tree) for tree in trees]
        self.doubt = self._unknown[0] if self._unknown and self._uses_names else ""

    def _side(self, tree: Any) -> Node:
        self._whole_side = bare(tree)
        self._has_z = "z" in kinds_in(tree)
        return self._node(tree, "count" in self._kinds and self._kinds <= {"count", "symbol"})

    def _node(self, tree: Any, is_scalar: bool, is_operand: bool = False) -> Node:
        tree = bare(tree)
        try:
            if tree.data == "number":
                return self._number(str(tree.children[0]), is_scalar, is_operand)
            if tree.data == "power":
                exponent = bounded_exponent(tree.children[1], int(tree.children[1]))
                return Power(self._node(tree.children[0], is_scalar, True), exponent)
            if tree.data in ("sum", "product"):
                is_scalar |= kinds_in(tree) == {"symbol"}
                return (self._sum if tree.data == "sum" else self._product)(tree, is_scalar)
            return getattr(self, f"_{tree.data}")(tree)
        except ClaimError:
            raise
        except LieError as error:
            raise error_at(tree, str(error)) from error

    def _is_name(self, tree: Any) -> bool:
        tree = bare(tree)
        if tree.data != "number":
            return tree.data == "name"
        return _names_an_irrep(self.ring, str(tree.children[0]))

    def _number(self, text: str, is_scalar: bool, is_operand: bool) -> Node:
        if is_scalar or text in ("0", "1"):
            return Number(int(text))
        if self._kinds & {"z", "chi"}:
            if not self._has_z and _names_an_irrep(self.ring, text):
                raise LieError(
                    f'{text} could be a number or an irrep here; write {text}(1) or "{text}"'
                )
            return Number(int(text))
        try:
            return self._named(text)
        except UnknownNameError as error:
            if is_operand or self._is_argument:
                raise
            self._unknown.append(str(error))
            return Number(int(text))

    def _named(self, text: str) -> Irrep:
        irrep = self.ring.irrep(text)
        self._uses_names = True
        return Irrep(irrep.highest_weight, "name", irrep.name or text)

    def _name(self, tree: Any) -> Node:
        text = tree.children[0].strip('"')
        if self.ring.is_simple and text.startswith("(") and "," in text:
            return Irrep(self.ring.highest_weight(text))
        return self._named(text)

    def _sum(self, tree: Any, is_scalar: bool) -> Node:
        terms, sign = [], 1
        for part in tree.children:
            if isinstance(part, Token):
                sign = -1 if part == "-" else 1
            else:
                terms.append((sign, self._node(part, is_scalar)))
        return Sum(tuple(terms))

    def _product(self, tree: Any, is_scalar: bool) -> Node:
        operators, parts = [""], []
        for part in tree.children:
            if isinstance(part, Token):
                operators[-1] = part.lower()
            else:
                parts.append(part)
                operators.append("")
        factors = []
        for k, part in enumerate(parts):
            before, after = operators[k], operators[k + 1]
            is_last, is_number = k + 1 == len(parts), bare(part).data == "number"
            if is_scalar or "/" in (before, after):
                node = self._node(part, not kinds_in(part) & {"z", "chi", "irrep"})
            elif is_number and (after == "x" or (before == "x" and is_last)):
                node = self._tensor_factor(part)
            elif is_number and (not is_last or bare(parts[k - 1]).data != "number"):
                if "*" in (before, after) and not self._kinds & {"z", "chi"}:
                    self._check_multiplicity(part, parts[k - 1 if is_last else k + 1], tree)
                node = self._node(part, True)
            else:
                is_coefficient = bool(self._kinds & {"z", "chi"}) and not kinds_in(part)
                node = self._node(part, is_coefficient, is_operand=is_number and before == "x")
            if before == "/" and not is_number_valued(node):
                raise error_at(part, "only division by a number is allowed")
            factors.append((before, node))
        return Product(tuple(factors))

    def _tensor_factor(self, tree: Any) -> Node:
        text = str(bare(tree).children[0])
        if self._kinds & {"z", "chi"}:
            if self._is_name(tree):
                raise error_at(
                    tree, f'{text} could be a number or an irrep; write {text}* or "{text}"'
                )
            return Number(int(text))
        return self._node(tree, False, is_operand=True)

    def _check_multiplicity(self, number: Any, other: Any, product: Any) -> None:
        if self._is_name(number) and (self._is_name(other) or product is self._whole_side):
            text = bare(number).children[0]
            raise error_at(
                number,
                f"{text} could be a multiplicity or an irrep here; write {text}(...) for the "
                f"one, or {text} x ... for the other",
            )

    def _symbol(self, tree: Any) -> Node:
        return Symbol(str(tree.children[0]))

    def _index(self, value: int) -> int:
        if not 1 <= value <= self.ring.rank:
            raise LieError(f"the nodes of {self.ring} run from 1 to {self.ring.rank}, not {value}")
        return value

    def _variable(self, tree: Any) -> Node:
        node = self._index(int(tree.children[0].lstrip("zZ_")))
        return Irrep(self.ring.fundamental_weights[node - 1], "z")

    def _spelled(self, entries: list[Any]) -> list[tuple[int, int, str]]:
        first = bare(entries[0])
        if len(entries) == 1 < self.ring.rank and first.data == "number":
            return [(int(digit), 0, "") for digit in first.children[0]]
        return list(map(linear_label, entries))

    def _labels(self, entries: list[Any], dominant: bool = True) -> tuple[Any, ...]:
        labels = self._spelled(entries)
        check = self.ring.highest_weight if dominant else self.ring.weight
        check([slope or offset for offset, slope, _ in labels])  # the labels for large n
        if any(slope < 0 for _, slope, _ in labels):
            raise LieError("a label or charge must not fall as the parameter grows")
        return tuple(Label(*label) if label[1] else label[0] for label in labels)

    def _fixed_labels(self, entries: list[Any], dominant: bool = True) -> tuple[int, ...]:
        labels = self._labels(entries, dominant)
        if any(isinstance(label, Label) for label in labels):
            raise LieError("only the labels of an irrep may hold a parameter")
        return labels

    def _list(self, tree: Any) -> Node:
        return Irrep(self._labels(tree.children))

    def _indexed(self, tree: Any) -> Node:
        head, *entries = tree.children
        letter = keyword(head).replace("p", "P")
        given = entries.pop().children if entries[-1].data == "couplings" else []
        if given and letter not in ("b", "P"):
            raise LieError(f"{letter}[...] takes no coupling")
        if letter == "chi":
            return Irrep(self._labels(entries), "chi")
        if letter == "orbit":
            return Indexed(letter, self._fixed_labels(entries))
        self.ring.require_simple(f"{letter}[...]")
        if letter == "P" and not given:
            raise LieError("an eigenfunction needs its coupling, as in P[1,0; 1/2]")
        if letter == "P":
            return Indexed(letter, self._fixed_labels(entries), self._couplings(given))
        if len(entries) != (2 if letter == "a" else 1):
            raise LieError("the operator's coefficients are written a[j,k] and b[j]")
        indices = tuple(self._index(integer(entry)) for entry in entries)
        return Indexed(letter, indices, self._couplings(given))

    def _couplings(self, given: list[Any]) -> tuple[Node, ...]:
        if len(given) == 4:
            by_length = {keyword(given[0]): given[1], keyword(given[2]): given[3]}
            if len(by_length) != 2 or self.ring.factors[0].kind.letter in "ADE":
                raise LieError(f"{self.ring} does not take these couplings")
            given = [by_length["long"], by_length["short"]]
        nodes = tuple(self._node(tree, True) for tree in given)
        if any(isinstance(part, (Irrep, Indexed, Call)) for part in walk(*nodes)):
            raise LieError("a coupling must be a number or a symbol")
        return nodes

    def _call(self, tree: Any) -> Node:
        head, *arguments = tree.children
        function = keyword(head)
        if function == "branch":
            inner, embedding = self._branchings[id(tree)]
            return Call(function, tuple(inner.nodes), inner.ring, embedding)
        if len(arguments) != 1 + (function in _DETAILS):
            more = f" and then {_DETAILS[function]}" if function in _DETAILS else ""
            raise LieError(f"{function}(...) takes a representation{more}")
        operands = arguments if function == "inner" else arguments[:1]
        inner = _Scope(self._g, operands, True, None if function in NUMBER_VALUED else self)
        detail: Any = None
        if function == "mult":
            detail = inner._fixed_labels(list_entries(arguments[1]), dominant=False)
        elif function == "plethysm":
            detail = tuple(
                bounded_exponent(part, integer(part), 1) for part in list_entries(arguments[1])
            )
            bounded_exponent(tree, sum(detail))
            if list(detail) != sorted(detail, reverse=True):
                raise LieError("the parts of a partition must not increase")
        elif function in ("sym", "alt", "adams"):
            detail = bounded_exponent(arguments[1], integer(arguments[1]), int(function == "adams"))
        elif function in ("casimir", "index", "indicator"):
            inner.ring.require_simple(f"{function}(...)")
            if function != "index" and not isinstance(inner.nodes[0], Irrep):
                raise LieError(f"{function}(...) takes one irrep, by labels or by name")
        return Call(function, tuple(inner.nodes), inner.ring, detail)


@lru_cache(maxsize=4096)
def _names_an_irrep(g: LieAlgebra, text: str) -> bool:
    try:
        return int(text) > 1 and g.is_simple and g.irrep(text).dimension == int(text)
    except LieError as error:
        return not isinstance(error, UnknownNameError)


def _with_symbols(statement: Statement, condition: list[Any]) -> Statement:
    nodes = list(statement.nodes())
    labels = [a for n in nodes if isinstance(n, Irrep) for a in n.labels if isinstance(a, Label)]
    parameters = {label.symbol for label in labels}
    in_couplings = walk(*(c for n in nodes if isinstance(n, Indexed) for c in n.couplings))
    couplings = {node.name for node in in_couplings if isinstance(node, Symbol)}
    if unknown := {n.name for n in nodes if isinstance(n, Symbol)} - parameters - couplings:
        raise ClaimError(f"unknown symbol {min(unknown)!r}: it is in no label and no coupling")
    if len(parameters) > 1 or (parameters and couplings):
        raise ClaimError("a family may have one parameter, and no symbolic coupling")
    start = max([0, *(-(label.offset // label.slope) for label in labels)])
    if condition and (condition[0] not in parameters or int(condition[1]) < start):
        raise error_at(condition[0], "this range does not keep the labels of a family dominant")
    return replace(
        statement,
        parameter=min(parameters, default=None),
        start=int(condition[1]) if condition else start,
        couplings=tuple(sorted(couplings)),
    )


def _checked(g: LieAlgebra, trees: list[Any], condition: list[Any]) -> Statement:
    scope = _Scope(g, trees)
    left, right = [*scope.nodes, Number(0)][:2]
    statement = _with_symbols(Statement(scope.ring, left, right, doubt=scope.doubt), condition)
    extent.check(statement)
    return statement


def read_statement(g: LieAlgebra, text: str) -> Statement:
    left, right, *condition = parsing.parse(text).children
    return _checked(g, [left, right], condition)


def read_subject(g: LieAlgebra, text: str) -> Statement:
    """An expression whose value is wanted, as the left side of a statement."""
    return _checked(g, [parsing.parse(text, "sum")], [])

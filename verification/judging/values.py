"""What each route gets for a claim, term by term, to be shown side by side."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from fractions import Fraction

from liealg import LieError
from liealg.limits import budget
from liealg.notation import labels_text, monomial_text
from verification.claims.expressions import Statement
from verification.claims.linear import basis_and_style, linear_terms
from verification.claims.whole_charges import unit_of, whole
from verification.judging.results import Comparison, Result, Row
from verification.judging.settings import Settings
from verification.routes import registry
from verification.routes.protocol import AGREES, DISAGREES, UNDECIDED, BuiltInRoute, NotApplicable

Weight = tuple[int, ...]


def _sample(statement: Statement) -> dict[str, int]:
    """Small values for the symbols, since the routes' own are too long to read."""
    values = {name: 2 + k for k, name in enumerate(statement.couplings)}
    return values | {statement.parameter: statement.start + 1} if statement.parameter else values


def _row(
    statement: Statement, basis: str, top: Weight, columns: dict[str, Mapping[Weight, object]]
) -> Row:
    found = {name: column.get(top, 0) for name, column in columns.items()}
    numbers = {value for value in found.values() if isinstance(value, int | Fraction)}
    bounds = [value for value in found.values() if isinstance(value, range)]
    differs = len(numbers) > 1 or any(not b[0] <= n <= b[-1] for b in bounds for n in numbers)
    cells = {
        name: f"{v[0]} to {v[-1]}" if isinstance(v, range) else str(v) for name, v in found.items()
    }
    if basis == "irreps":
        return Row(labels_text(top), str(statement.algebra.irrep(top).dimension), cells, differs)
    if basis == "P":
        return Row(
            f"P{labels_text(top)}", str(statement.algebra.irrep(top).dimension), cells, differs
        )
    return Row("value" if basis == "number" else monomial_text(top) or "1", None, cells, differs)


def compare(statement: Statement, result: Result, settings: Settings) -> Comparison | None:
    """None unless the right side is a number or a plain sum. That side is the first column."""
    if (form := basis_and_style(statement)) is None:
        return None
    basis, sample = "number" if form[1] == "number" else form[0], _sample(statement)
    member, conditions = (
        whole(statement).at(sample),
        [f"{name} = {value}" for name, value in sample.items()],
    )
    if (unit := unit_of(statement)) > 1:
        conditions.append(f"{unit} times the charges")
    try:
        claimed = linear_terms(member.algebra, member.right, {}, form[0]) or {}
    except ZeroDivisionError:
        return None
    columns: dict[str, Mapping[Weight, object]] = {
        result.source or "claimed": {top: term.value for top, term in claimed.items()}
    }
    routes = {
        route.name: route for route in [*registry.BUILT_IN.values(), *settings.outside_routes()]
    }
    answered = [
        name
        for name, said in result.routes.items()
        if said in (AGREES, DISAGREES, UNDECIDED) and name not in result.too_large
    ]
    for name in answered:
        if isinstance(route := routes[name], BuiltInRoute):
            with suppress(NotApplicable, LieError, ZeroDivisionError), budget(settings.max_work):
                columns[name] = route.expansion(member, basis)
    tops = dict.fromkeys(top for column in columns.values() for top in column)
    return Comparison(
        [_row(member, basis, top, columns) for top in tops],
        [name for name in answered if name not in columns],
        ", ".join(conditions),
    )

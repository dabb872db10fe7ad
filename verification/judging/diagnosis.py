"""What is wrong with a false statement: the difference, the correction and the likely cause."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from liealg import LieAlgebra, LieError
from verification.claims import extent
from verification.claims.expressions import (
    Indexed,
    Irrep,
    Number,
    Statement,
    Sum,
    is_number_valued,
    walk,
)
from verification.claims.linear import Term, constant, linear_terms
from verification.claims.parsing import plain_text
from verification.claims.typecheck import read_statement
from verification.claims.writing import TextWriter
from verification.judging import solving
from verification.routes.protocol import NotApplicable
from verification.routes.weyl import Dimensions

Terms = dict[tuple[Any, ...], Term]
_write = TextWriter().write
_LONGEST_CORRECTION = 20_000  # characters
_ONE_MISPRINT = 2  # terms: one in place of another
_AS_A_WHOLE = ("a constant factor", "the whole side")


@dataclass(frozen=True)
class Diagnosis:
    """`printed` and `correct` hold only the terms in which the two statements differ."""

    cause: str
    correction: str | None = None
    printed: str | None = None
    correct: str | None = None


def _form(statement: Statement) -> tuple[str, str] | None:
    """The basis in which the right side is a plain sum, and how its terms are spelled."""
    left, right = statement.left, statement.right
    values = extent.random_values(statement, 0)
    if is_number_valued(left) and constant(right, values) is not None:
        return "z", "number"
    styles = [n.style for n in walk(right) if isinstance(n, Irrep)]
    styles += [n.letter for n in walk(right) if isinstance(n, Indexed)]
    if not styles:
        styles = [
            n.style if isinstance(n, Irrep) else "z"
            for n in walk(left)
            if isinstance(n, (Irrep, Indexed))
        ]
        styles = ["z"] if set(styles) & {"z", "chi"} else styles
    spelled = [style for style in styles if style != "z"]
    style = max(spelled, key=spelled.count) if spelled else "z"
    basis = style if style in ("z", "P") else "irreps"
    return None if linear_terms(statement.algebra, right, values, basis) is None else (basis, style)


def _text(terms: Terms, keys: list[Any]) -> str:
    summands = tuple(summand for key in keys if key in terms for summand in terms[key].summands)
    return _write(Sum(summands)) if summands else "nothing"


def _conjugate(g: LieAlgebra, key: tuple[Any, ...]) -> tuple[Any, ...]:
    if not all(isinstance(label, int) for label in key):
        images = [g.irrep(unit).dual().highest_weight for unit in g.fundamental_weights]
        return tuple(
            key[image.index(1)] if 1 in image else key[k] for k, image in enumerate(images)
        )
    return g.irrep(key).dual().highest_weight


def _charge_scale(g: LieAlgebra, printed: Terms, correct: Terms) -> Fraction | None:
    """The factor on the charges of a single U(1) that turns the correct sum into the printed."""
    places = [nodes[0] for kind, nodes in g.factors if kind.letter == "U"]
    if len(places) != 1 or not all(isinstance(a, int) for key in (*printed, *correct) for a in key):
        return None
    (at,) = places
    largest = [max((abs(key[at]) for key in terms), default=0) for terms in (printed, correct)]
    for scale in (
        [Fraction(largest[0], sign * largest[1]) for sign in (1, -1)] if all(largest) else ()
    ):
        scaled = {(*k[:at], scale * k[at], *k[at + 1 :]): term.value for k, term in correct.items()}
        if scaled == {key: term.value for key, term in printed.items()}:
            return scale
    return None


def _cause(g: LieAlgebra, printed: Terms, correct: Terms, keys: list[Any], is_exact: bool) -> str:
    change = {
        k: (printed[k].value if k in printed else 0) - (correct[k].value if k in correct else 0)
        for k in keys
    }
    ratios = {printed[k].value / correct[k].value for k in keys if k in printed and k in correct}
    if (
        set(keys) == set(printed) == set(correct)
        and len(ratios) == 1
        and is_exact
        and len(keys) > 1
    ):
        return f"a constant factor: the printed side is {ratios.pop()} times the correct one"
    if scale := _charge_scale(g, printed, correct):
        return f"another normalisation: the printed U(1) charges are {scale} times liealg's"
    conjugated = {_conjugate(g, key): term.value for key, term in correct.items()}
    if conjugated == {key: term.value for key, term in printed.items()} and len(keys) > 2:
        return "the whole side is the conjugate of the correct one"
    if len(keys) == 1:
        if keys[0] not in printed or keys[0] not in correct:
            return "an extra term" if keys[0] in printed else "a missing term"
        return "a wrong sign" if ratios == {-1} else "one wrong coefficient"
    if len(keys) == 2 and sum(change.values()) == 0:
        if _conjugate(g, keys[0]) == keys[1]:
            return "a conjugate in place of the right term"
        if all(key in printed and key in correct for key in keys):
            return "two coefficients are exchanged or shifted"
        return "one term in place of another"
    return f"{len(keys)} terms differ"


def _balance(statement: Statement) -> str:
    if statement.couplings or is_number_valued(statement.left):
        return ""
    at = {statement.parameter: statement.start + 1} if statement.parameter else {}
    with suppress(NotApplicable, LieError, ZeroDivisionError):
        fixed, ring = statement.at(at), Dimensions(statement.algebra)
        (left,), (right,) = ring.element(fixed.left), ring.element(fixed.right)
        where = "".join(f" at {name} = {value}" for name, value in at.items())
        if left != right:
            return f"the dimensions do not balance{where} ({left} against {right})"
        return f"the dimensions balance{where}, so they do not show it"
    return ""


def _left_text(text: str, swapped: bool) -> str:
    """The side that is kept, as the user wrote it."""
    sides = re.split(r"=(?![^\[]*\])|\bfor\b", plain_text(text), flags=re.IGNORECASE)
    return " ".join(sides[swapped].split())


def _corrected(
    g: LieAlgebra, kept: str, statement: Statement, style: str, is_true: Callable[[Statement], bool]
) -> tuple[str, Statement] | None:
    for route in ("weyl", "freudenthal", "calogero"):
        with suppress(NotApplicable, LieError):
            text = f"{kept} = {solving.solve(replace(statement, right=Number(0)), route, style)}"
            if len(text) > _LONGEST_CORRECTION:
                return None
            if is_true(corrected := read_statement(g, text)):
                return text, corrected
    return None


def _compared(
    statement: Statement, corrected: Statement, basis: str, style: str
) -> tuple[int, Diagnosis]:
    """How many terms differ, and how. A side that is wrong as a whole counts as one."""
    values, g = extent.random_values(statement, 0), statement.algebra
    printed, correct = (
        linear_terms(g, s.right, values, basis) or {} for s in (statement, corrected)
    )
    keys = [
        key
        for key in {**correct, **printed}
        if key not in printed or key not in correct or printed[key].value != correct[key].value
    ]
    cause = "a wrong number" if style == "number" else _cause(g, printed, correct, keys, not values)
    if "conjugate" in cause and style == "name":
        cause += " (authors differ over bars; these are LieART's)"
    if cause.startswith(_AS_A_WHOLE):  # every term differs, so the cause says it better
        return 1, Diagnosis(cause)
    return len(keys), Diagnosis(cause, None, _text(printed, keys), _text(correct, keys))


def diagnose(
    g: LieAlgebra, text: str, statement: Statement, is_true: Callable[[Statement], bool]
) -> Diagnosis:
    """A correction is offered only after `is_true` has confirmed it."""
    # The side to correct is a plain sum: the right one, unless the left needs a smaller change.
    turned = replace(statement, left=statement.right, right=statement.left)
    options = [(statement, False), (turned, True)]
    if isinstance(statement.left, Sum) and not isinstance(statement.right, Sum):
        options.reverse()
    fewest, best = math.inf, Diagnosis("the two sides differ")
    for option, swapped in options:
        form = _form(option) if fewest > _ONE_MISPRINT else None
        if form and (found := _corrected(g, _left_text(text, swapped), option, form[1], is_true)):
            count, difference = _compared(option, found[1], *form)
            if best.correction is None or count <= _ONE_MISPRINT:
                fewest, best = count, replace(difference, correction=found[0])
    balance = "" if best.cause.startswith(_AS_A_WHOLE) else _balance(statement)
    return replace(best, cause="; ".join(filter(None, [statement.doubt, best.cause, balance])))

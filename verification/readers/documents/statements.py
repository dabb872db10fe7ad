"""Deciding what a LaTeX equation is: a claim, something to skip, or unreadable."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from liealg import LieAlgebra, LieError, UnknownNameError
from liealg.notation import labels_text
from verification.claims.parsing import ClaimError
from verification.readers.documents import formulas, symmetry
from verification.readers.documents.expansion import Token, joined
from verification.readers.documents.items import Item, read_items
from verification.readers.documents.translation import CLOSE, OPEN, Side, translate

_ONE_IRREP = rf"(\[[^\]]*\]|{OPEN}[^{CLOSE}]*{CLOSE})"
_RESEMBLES = re.compile(r"\\(chi|otimes|oplus|dim)\b|\bz_|\\(mathbf|bf) \{?\d|\[\d+,")


class Found(NamedTuple):
    """`status` is "claim" with its text, or "skipped" or "unreadable" with the reason."""

    status: str
    text: str
    implied: tuple[str, ...] = ()
    is_foreign: bool = False  # whether some of its terms cannot be this algebra's


OTHER_ALGEBRA = Found("skipped", "about another algebra", is_foreign=True)
_MIXED = Found(
    "unreadable",
    "some terms belong to another algebra, or have the wrong number of labels",
    is_foreign=True,
)


def _exists(g: LieAlgebra, name: str) -> bool:
    try:
        g.irrep(name)
    except LieError as error:
        return g.is_simple and not isinstance(error, UnknownNameError)
    return True


def _written(g: LieAlgebra, side: Side, other: Side) -> str:
    """Put names and numbers so that the grammar reads them as the typography did."""
    text = side.text
    if other.is_count and not side.own:
        return text.replace(" x ", " * ")
    # Before ⊗, a number that names an irrep is a factor, in whatever type it is set.
    for number in {n for n in side.tensor_factors if n != "1" and _exists(g, n)}:
        if _has_bold_names(side, other) or re.search(r"\[|z\d", side.text + other.text):
            text = re.sub(rf"(?<![\w\]^]){number} x ", f"{OPEN}{number}{CLOSE} x ", text)
    if re.search(r"z\d|chi|P\[", side.text + other.text):
        text = re.sub(r"(?<![\w\]])(\d+) x ", r"\1 ", text).replace(OPEN, '"').replace(CLOSE, '"')
        if re.search(r"z\d", text) or side.is_count:
            return text
        trivial = f"chi{labels_text([0] * g.rank)}"
        return re.sub(r"(?<=[+-] )(?!1\b)(\d+)(?= [+-]|$)(?![^(]*\))", rf"\1 {trivial}", text)
    if _has_bold_names(side, other) or "[" in text:
        text = re.sub(r"(?<![\w\]^])(\d+) [x*] ", r"\1 ", text)
    text = re.sub(r"(?<![\w\]^])(\d+) \* ", r"\1 ", text).replace(" * ", " x ")
    text = re.sub(rf"(\d) {OPEN}([^{CLOSE}]*){CLOSE}(?!\^)", r"\1(\2)", text)
    return text.replace(f"{CLOSE} {OPEN}", " x ").replace(OPEN, "").replace(CLOSE, "")


def _is_single(side: Side) -> bool:
    return bool(re.fullmatch(_ONE_IRREP, side.text))


def _has_bold_names(*sides: Side) -> bool:
    """Whether names are set apart by their type, so that a plain number is not one."""
    return any(side.has_bold_names for side in sides)


def _names(left: Side, right: Side) -> set[str]:
    names, text = {*left.names, *right.names}, f"{left.text} + {right.text}"
    is_by_name = not (left.is_count or right.is_count or re.search(r"z\d|\[", text))
    if is_by_name and not _has_bold_names(left, right):
        names |= set(re.findall(r"(?<![\^\d])\d+(?= [x+]|$)", text))
    return names - {"0", "1"}


def _excuse(g: LieAlgebra, left: Side, right: Side, relation: str) -> Found | None:
    """Why the equation cannot be taken as a claim about g, if there is a reason."""
    sides = left, right
    parameters = left.parameters | right.parameters
    unknown = [*left.unknown, *right.unknown, *sorted((left.letters | right.letters) - parameters)]
    names = _names(left, right)
    missing = {name for name in names if not _exists(g, name)}
    foreign = left.foreign + right.foreign
    if left.is_general or right.is_general or len(parameters - {"kappa"}) > 1:
        return Found("skipped", "a general formula")
    if left.is_cut_short or right.is_cut_short:
        return Found("skipped", "cut short by dots")
    labelled = left.own + right.own - len(left.names + right.names)
    factors = set(re.findall(r"\d[\w']*", left.text)) - {"1"} if " x " in left.text else names
    if not labelled and (foreign or (missing and factors and factors <= missing)):
        return OTHER_ALGEBRA
    if relation in (":=", r"\coloneqq", r"\equiv"):
        return Found("skipped", "a definition")
    if any(not (s.own or s.foreign) and (s.unknown or s.letters - parameters) for s in sides):
        return Found("skipped", "a definition")
    is_split = any(
        _is_single(a) and " + " in b.text and " - " not in b.text for a, b in (sides, sides[::-1])
    )
    if foreign:
        return _MIXED
    if "rightarrow" in relation or relation == r"\to" or is_split or len(missing) > 1:
        return Found("unreadable", "it looks like a branching; state it in a claims file")
    if unknown:
        return Found("unreadable", f"no meaning is known for {unknown[0][:60]}")
    return None


def naming(g: LieAlgebra, labels: str, name: str) -> Found:
    """That the irrep with these labels has this name. Of a name that none has, the dimension."""
    if name.isdigit():
        try:
            g.irrep(name)
        except LieError:
            return Found("claim", f"dim({labels}) = {name}")
    return Found("claim", f'{labels} = "{name}"')


def _judge_pair(
    g: LieAlgebra, left: Side, right: Side, relation: str, is_sum: bool
) -> Found | None:
    has_irreps = any(side.own or side.foreign for side in (left, right))
    has_letters = any(side.unknown or side.letters for side in (left, right))
    # Plain numbers are names only with ⊗ or ⊕; 351 × 2925 = 1026675 is arithmetic.
    if not has_irreps and (has_letters or not is_sum):
        # A macro from a package before each number, as in \rep{27}, hides a claim.
        macros = [u for u in left.unknown if re.fullmatch(r"\\[A-Za-z]+", u)]
        if is_sum and macros and all(re.search(r"\? [(\[]?\d", s.text) for s in (left, right)):
            return Found("unreadable", f"the macro {macros[0]} is not defined in the file")
        return None
    if excuse := _excuse(g, left, right, relation):
        return excuse
    for one, other in ((left, right), (right, left)):
        is_labels = _is_single(one) and not one.names
        if is_labels and other.names and _is_single(other):
            return naming(g, one.text, other.names[0])
        is_value = re.fullmatch(r"[-\d /]+", other.text) and not one.is_count
        is_trivial = other.text == "1" and re.fullmatch(r"(chi)?\[[0,]*\]", one.text)
        is_locus = all(re.fullmatch(r"z\d+", side.text) for side in (one, other))
        if is_locus or (is_value and not is_trivial and not one.text.startswith(("alt", "sym"))):
            return Found("skipped", "a value, not a sum of representations")
    return Found("claim", f"{_written(g, left, right)} = {_written(g, right, left)}")


def _sides(items: list[Item]) -> Iterator[tuple[str, list[Item]]]:
    relation = ""
    side: list[Item] = []
    for item in items:
        if item.text in formulas.RELATIONS:
            is_definition = bool(side) and side[-1].text == ":"
            yield relation, side[: len(side) - is_definition]
            relation, side = ":=" if is_definition else item.text, []
        elif item.text == ":" and not side:
            relation = ":="
        else:
            side.append(item)
    yield relation, side


def classify(g: LieAlgebra, tokens: list[Token]) -> list[Found]:
    """What a statement asserts. In a chain A = B = C, each later side is set against the first."""
    if not formulas.has_relation(tokens):
        return []
    try:
        items = read_items([token.text for token in tokens])
    except ClaimError as error:
        return [Found("unreadable", str(error))] if _RESEMBLES.search(joined(tokens)) else []
    is_sum = any(token.text in (r"\otimes", r"\oplus") for token in tokens)
    (_, first_items), *later = _sides(items)
    found, first = [], translate(g, first_items)
    for relation, side_items in later:
        side = translate(g, side_items)
        if result := _judge_pair(g, first, side, relation, is_sum):
            found.append(
                result._replace(implied=_implied(g, first_items, side_items))
                if result.status == "claim"
                else result
            )
        if not (first.own or first.foreign) and (first.unknown or first.letters):
            first, first_items = side, side_items  # after V = A ⊗ B, the chain is about A ⊗ B
    return found


def _implied(g: LieAlgebra, left: list[Item], right: list[Item]) -> tuple[str, ...]:
    def write(items: list[Item]) -> str:
        return _written(g, translate(g, items), translate(g, left + right))

    return (*symmetry.implied(g, left, right, write), *symmetry.implied(g, right, left, write))


def read_cell(g: LieAlgebra, tokens: list[Token]) -> Side | None:
    """A table's cell as an expression, or None if it cannot be parsed."""
    try:
        return translate(g, read_items([token.text for token in tokens]))
    except ClaimError:
        return None

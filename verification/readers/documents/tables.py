"""Tables in an article: representations with their dimensions, and products with their sums."""

from __future__ import annotations

import re
from collections.abc import Iterator

from liealg import LieAlgebra
from verification.readers.documents import formulas, statements
from verification.readers.documents.expansion import Token, joined
from verification.readers.documents.statements import Found

Cell = list[Token]
_UNREADABLE = Found("unreadable", "cannot read this row as an irrep and its dimension")
_DIMENSION = re.compile(r"(?<![a-z])dim(ension|ensions|ensionality)?(?![a-z])", re.IGNORECASE)
_WEIGHT = re.compile(r"label|weight|dynkin|rep|module|lambda|omega", re.IGNORECASE)


def _rows(tokens: list[Token]) -> Iterator[list[Cell]]:
    row: list[Cell] = [[]]
    for token in formulas.cleaned(tokens):
        if token.text == "\\\\":
            yield row
            row = [[]]
        elif token.text == "&":
            row.append([])
        elif token.text not in ("$", r"\(", r"\)", r"\quad"):
            row[-1].append(token)
    yield row


def _words(cell: Cell) -> str:
    return joined(cell).replace(r"\,", " ")


def _dimension(cell: Cell) -> str | None:
    """The number in a cell such as 30,380 or \\overline{\\mathbf{351}}'."""
    text = re.sub(
        r"\\(mathbf|bf|textbf|boldsymbol|overline|bar|prime)\b|[\s{}'^]|_\{?[vsc]+",
        "",
        joined(cell),
    )
    return re.sub(r"\D", "", text) if re.fullmatch(r"\d+|\d{1,3}((,|\\,)\d{3})+", text) else None


def _marked_name(g: LieAlgebra, cell: Cell) -> str | None:
    """A bar, a prime or a letter on a dimension makes it a name, which says more."""
    side = statements.read_cell(g, cell)
    return side.names[0] if side and len(side.names) == 1 and not side.names[0].isdigit() else None


def _as_weight(g: LieAlgebra, cell: Cell, header: str) -> Cell:
    """Under a heading such as "highest weight", a cell may be a bare weight."""
    text = joined(cell)
    is_labels = re.fullmatch(r"\d+(,\d+)+", text) or (text.isdigit() and len(text) == g.rank > 2)
    is_sum = re.match(r"\d*\\(lambda|omega|varpi) _|0$", text)
    if not (_WEIGHT.search(header) and (is_labels or is_sum)):
        return cell
    return [cell[0]._replace(text=part) for part in "R_{"] + cell + [cell[0]._replace(text="}")]


def _dimension_claims(
    g: LieAlgebra, row: list[Cell], headers: list[str]
) -> Iterator[tuple[Cell, Found]]:
    columns = [k for k, header in enumerate(headers[: len(row)]) if _DIMENSION.search(header)]
    irreps = {}
    for k, cell in enumerate(row[: len(headers)]):
        side = (
            statements.read_cell(g, _as_weight(g, cell, headers[k])) if k not in columns else None
        )
        if side and (side.own or side.foreign) and not side.names:
            irreps[k] = side
    # Each dimension belongs to the irrep before it, or after it if the table starts with one.
    leads = bool(columns) and not any(map(_WEIGHT.search, headers[: columns[0]]))
    leads = leads and not any(k < columns[0] for k in irreps)
    for place, column in enumerate(columns):
        edges = [-1, *columns, len(row)][place + leads : place + leads + 2]
        near = [k for k in irreps if edges[0] < k < edges[1]]
        if not near and _dimension(row[column]):
            lists = (
                k for k in range(edges[0] + 1, edges[1]) if re.search(r"\d,\d", joined(row[k]))
            )
            yield from ((row[k], _UNREADABLE) for k in lists if _dimension(row[k]) is None)
        if not near or not row[column]:
            continue
        side, number = irreps[near[0]], _dimension(row[column])
        cells = row[near[0]] + [row[column][0]._replace(text="&")] + row[column]
        if side.foreign:
            yield cells, statements.OTHER_ALGEBRA
        elif side.is_general or side.parameters:
            yield cells, Found("skipped", "a general formula")
        elif number is None or side.unknown:
            yield cells, _UNREADABLE
        elif name := _marked_name(g, row[column]):
            yield cells, statements.naming(g, side.text, name)
        else:
            yield cells, Found("claim", f"dim({side.text}) = {number}")


def read(g: LieAlgebra, tokens: list[Token]) -> Iterator[tuple[Cell, Found]]:
    headers: list[str] = []
    for row in _rows(tokens):
        filled = [cell for cell in row if cell]
        if any(map(formulas.has_relation, filled)):
            continue  # equations in cells are read as formulas
        if any(_DIMENSION.search(_words(cell)) for cell in row):
            headers = list(map(_words, row))
        elif len(filled) == 2 and _is_product(*filled):
            equation = filled[0] + [filled[0][0]._replace(text="=")] + filled[1]
            yield from ((equation, found) for found in statements.classify(g, equation))
        elif headers:
            yield from _dimension_claims(g, row, headers)


def _is_product(first: Cell, second: Cell) -> bool:
    has_times = any(token.text in (r"\otimes", r"\times") for token in first)
    return has_times and any(token.text in (r"\oplus", "+") for token in second)

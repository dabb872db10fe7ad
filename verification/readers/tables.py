"""CSV, TSV and Excel tables."""

from __future__ import annotations

import csv
import io
import re
from dataclasses import replace
from fractions import Fraction
from itertools import islice
from pathlib import Path

from liealg import LieError
from verification.claims.model import Skipped
from verification.claims.reading import Reading
from verification.readers import headings
from verification.readers.claims_file import Directives, is_title
from verification.readers.decoding import MOST_BYTES, read_bytes

_MOST_ROWS = 200_000
Row = tuple[int, list[str]]


def _rows(text: str, delimiter: str) -> list[Row]:
    """Each row with its line. A quote that is never closed spoils its own line only."""
    csv.field_size_limit(MOST_BYTES)
    lines = io.StringIO(text).readlines()
    rows, start = [], 0
    while start < len(lines):
        # A cell may hold line breaks, but not so many that it swallows the table.
        reader = csv.reader(
            lines[start : start + 200], delimiter=delimiter, skipinitialspace=True, strict=True
        )
        try:
            cells, used = next(reader), reader.line_num
        except csv.Error:
            cells, used = (
                next(
                    csv.reader([lines[start].rstrip()], delimiter=delimiter, skipinitialspace=True)
                ),
                1,
            )
        rows.append((start + 1, [cell.strip() for cell in cells]))
        start += used
    return [(line, cells) for line, cells in rows if any(cells)]


def _headings(cells: list[str]) -> headings.Headings | None:
    found = headings.read(cells)
    return found if found and found.is_understood else None


def _rejoined(cells: list[str], delimiter: str) -> list[str]:
    """Put back together labels such as [1,0] that were not quoted."""
    joined: list[list[str]] = []
    depth = 0
    for cell in cells:
        if depth <= 0:
            joined.append([])
            depth = 0
        joined[-1].append(cell)
        depth += sum(map(cell.count, "([")) - sum(map(cell.count, ")]"))
    return [delimiter.join(parts) for parts in joined]


def _table(text: str) -> list[Row]:
    """The rows under the delimiter that shows a header, or else the most pairs of cells."""

    def score(rows: list[Row]) -> tuple[bool, int]:
        pairs = sum(sum(map(bool, cells)) == 2 for _, cells in rows)
        return any(_headings(cells) for _, cells in rows[:50]), pairs

    def split(sample: str, delimiter: str) -> list[Row]:
        return [(line, _rejoined(cells, delimiter)) for line, cells in _rows(sample, delimiter)]

    return split(text, max("\t;,|", key=lambda delimiter: score(split(text[:100_000], delimiter))))


def _refuse_unknown_headings(rows: list[Row], file: str | None) -> None:
    """Words over the first row of values say that its cells are not just two sides."""
    first = next((k for k, (_, cells) in enumerate(rows) if not headings.read(cells)), 0)
    line, cells = rows[first - 1] if first else (0, [])
    is_prose = not re.search(r"\d", " ".join(cells)) and cells[:1] != ["algebra"]
    if is_prose and sum(map(bool, cells)) == sum(map(bool, rows[first][1])) > 1:
        names = " and ".join(repr(cell[:40]) for cell in cells[:6] if cell)
        raise LieError(
            f"{file}, line {line}: cannot judge columns headed {names}; {headings.EXPECTED}"
        )


def _whole(cell: str) -> str:
    """A spreadsheet may write 27 as 27.0 or 2.7E+01."""
    if not re.fullmatch(r"[0-9]{1,20}(\.[0-9]{1,20})?([eE]\+[0-9]{1,2})?", cell) or cell.isdigit():
        return cell
    is_thousands = re.fullmatch(r"[0-9]{1,3}\.[0-9]{3}", cell)  # as 27.000 is, in much of Europe
    value = Fraction(cell)
    return str(value) if value.denominator == 1 and not is_thousands else cell


def _statements(cells: list[str], header: headings.Headings | None) -> list[str]:
    if header:
        return list(header.statements(cells))
    filled = [cell for cell in cells if cell]
    if len(filled) != 2:
        raise LieError("expected one left and one right cell; name the columns left and right")
    return [" = ".join(filled)]


def _read_rows(rows: list[Row], directives: Directives, reading: Reading) -> None:
    header, has_header = None, any(_headings(cells) for _, cells in rows)
    if rows and not has_header:
        _refuse_unknown_headings(rows, directives.file)
    for line, cells in rows:
        cells = list(map(_whole, cells))
        filled = [cell for cell in cells if cell]
        statements, problem = [], ""
        if found := _headings(cells):
            header = found
            if header.unknown and not header.sides:
                statements = [", ".join(header.unknown)]
                problem = f"no meaning is known for this heading; {headings.EXPECTED}"
        elif filled[0].startswith("#") or directives.take(" ".join(filled), line):
            continue
        elif (
            (has_header and not header)
            or not re.search(r"\d", " ".join(filled))
            or (not header and len(filled) == 1 and is_title(filled[0]))
        ):
            reading.skipped.append(
                Skipped(directives.file, line, " ".join(filled), "a title or a heading")
            )
        else:
            column = header.columns.get("algebra", len(cells)) if header else len(cells)
            if any(cells[column : column + 1]):
                directives.take(f"algebra {cells[column]}", line)
            try:
                statements = _statements(cells, header)
            except LieError as error:
                statements, problem = [" = ".join(filled)], str(error)
        for statement in statements:
            claim = directives.claim(statement, line, None, problem)
            reading.claims.append(
                replace(directives.finished(claim), is_authors=True, group=claim.document)
            )


def read(text: str, directives: Directives, reading: Reading) -> None:
    _read_rows(_table(re.sub(r"\Asep=.(?=\n)", "", text)), directives, reading)


def _cell(value: object) -> str:
    is_whole = isinstance(value, float) and value.is_integer()
    return "" if value is None else f"{value:.0f}" if is_whole else str(value).strip()


def read_workbook(path: Path, directives: Directives, reading: Reading) -> None:
    """Each sheet is a table, and its rows count as lines."""
    try:
        from openpyxl import load_workbook
    except ImportError:
        raise LieError(
            f'reading {path} needs openpyxl: pip install openpyxl, or ".[excel]"'
        ) from None
    data = read_bytes(path, reading)
    try:
        book = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        sheets = [
            list(islice(sheet.iter_rows(max_col=100, values_only=True), _MOST_ROWS + 1))
            for sheet in book.worksheets
        ]
    except Exception as error:  # openpyxl lets through whatever a damaged file causes
        raise LieError(f"cannot read {path} as an Excel workbook: {error}") from None
    for sheet in sheets:
        if len(sheet) > _MOST_ROWS:
            raise LieError(f"{path} has a sheet of more than {_MOST_ROWS} rows")
        rows = [(line, list(map(_cell, values))) for line, values in enumerate(sheet, 1)]
        width = max((k + 1 for _, cells in rows for k, cell in enumerate(cells) if cell), default=0)
        _read_rows(
            [(line, cells[:width]) for line, cells in rows if any(cells)], directives, reading
        )

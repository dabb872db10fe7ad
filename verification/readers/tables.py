"""CSV and TSV tables with a left and a right column."""

from __future__ import annotations

import csv
import io
import re
from dataclasses import replace

from verification.claims.model import Skipped
from verification.claims.reading import Reading
from verification.readers.claims_file import Directives, is_title
from verification.readers.decoding import MOST_BYTES

_HEADERS = {"left": "left", "lhs": "left", "right": "right", "rhs": "right", "algebra": "algebra"}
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


def _columns(cells: list[str]) -> dict[str, int]:
    words = (re.sub(r"[\W_]|hand|side", "", cell.lower()) for cell in cells)
    columns = {_HEADERS[word]: k for k, word in enumerate(words) if word in _HEADERS}
    return columns if {"left", "right"} <= set(columns) else {}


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
        return any(_columns(cells) for _, cells in rows[:50]), pairs

    def split(sample: str, delimiter: str) -> list[Row]:
        return [(line, _rejoined(cells, delimiter)) for line, cells in _rows(sample, delimiter)]

    return split(text, max("\t;,|", key=lambda delimiter: score(split(text[:100_000], delimiter))))


def read(text: str, directives: Directives, reading: Reading) -> None:
    rows = _table(re.sub(r"\Asep=.(?=\n)", "", text))
    header = next((cells for _, cells in rows if _columns(cells)), None)
    columns = _columns(header) if header else {}
    in_body = header is None
    for line, cells in rows:
        filled = [cell for cell in cells if cell]
        if _columns(cells):
            columns, header, in_body = _columns(cells), cells, True
        elif filled[0].startswith("#") or directives.take(" ".join(filled), line):
            continue
        elif (
            not in_body
            or not re.search(r"\d", " ".join(filled))
            or (not header and len(filled) == 1 and is_title(filled[0]))
        ):
            reading.skipped.append(
                Skipped(directives.file, line, " ".join(filled), "a title or a heading")
            )
        else:
            values = {key: cells[k] if k < len(cells) else "" for key, k in columns.items()}
            sides = [values["left"], values["right"]] if header else filled
            problem = ""
            if len(sides) != 2 or not all(sides) or (header and any(cells[len(header) :])):
                problem = "expected one left and one right cell; name the columns left and right"
            if values.get("algebra"):
                directives.take(f"algebra {values['algebra']}", line)
            statement = " = ".join(filled if problem else sides)
            claim = directives.claim(statement, line, None, problem)
            reading.claims.append(replace(claim, is_authors=True, group=claim.document))

"""The report as CSV, one row for each claim."""

from __future__ import annotations

import csv
import io

from verification.reports import wording
from verification.reports.model import Findings


def _as_text(value: object) -> str:
    """A leading apostrophe keeps a spreadsheet from running the cell as a formula."""
    text = "" if value is None else str(value)
    return "'" + text if text.lstrip()[:1] in ("=", "+", "-", "@") else text


def render(report: Findings) -> str:
    names, stream = wording.route_names(report), io.StringIO()
    rows: list[list[object]] = [
        ["algebra", "file", "line", "claim", "verdict", *names, "correction", "diagnosis"]
    ]
    for r in report.results:
        verdicts = (r.routes.get(name) for name in names)
        rows.append(
            [r.algebra, r.file, r.line, r.claim, r.verdict, *verdicts, r.correction, r.diagnosis]
        )
    csv.writer(stream, lineterminator="\n").writerows(map(_as_text, row) for row in rows)
    return stream.getvalue().rstrip("\n")

"""Any result as CSV, from its JSON form: a row for each entry of its main list."""

from __future__ import annotations

import csv
import io
import json
from typing import Any

from liealg.notation import labels_text


def _cell(value: Any) -> str:
    if isinstance(value, list):
        return labels_text(map(_cell, value))
    return json.dumps(value) if isinstance(value, dict) else "" if value is None else str(value)


def from_json(text: str) -> str:
    data = json.loads(text)
    lists = [v for v in data.values() if isinstance(v, list) and v and isinstance(v[0], dict)]
    rows = lists[-1] if lists else [{k: v for k, v in data.items() if k != "format"}]
    columns = list(dict.fromkeys(key for row in rows for key in row))
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerows([columns, *([_cell(row.get(key)) for key in columns] for row in rows)])
    return stream.getvalue().rstrip("\n")

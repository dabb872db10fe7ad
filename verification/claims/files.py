"""Choosing the reader for a file."""

from __future__ import annotations

import re
from pathlib import Path

from verification.claims import decoding, table_reader, text_reader
from verification.claims.latex import reader as latex_reader
from verification.claims.model import Reading


def read_path(path: Path, algebra: str | None, numbering: str | None, reading: Reading) -> None:
    text, suffix = decoding.read_file(path, reading), path.suffix.lower()
    directives = text_reader.Directives(reading, str(path), algebra, numbering)
    is_table = re.search(r"(?im)^\W{0,3}(left|lhs)\W{1,4}(right|rhs)\W{0,3}$", text[:5000])
    if suffix in (".tex", ".latex", ".ltx") or re.search(r"(?m)^\\(documentclass|begin)\b", text):
        latex_reader.read(path, text, algebra, numbering or "bourbaki", reading)
    elif suffix in (".csv", ".tsv", ".tab") or is_table:
        table_reader.read(text, directives, reading)
    else:
        text_reader.read(text, directives, reading)

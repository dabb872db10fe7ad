"""Choosing the reader for a file."""

from __future__ import annotations

import re
from dataclasses import replace
from pathlib import Path

from verification.claims.model import Reading
from verification.readers import claims_file, decoding, tables
from verification.readers.documents import reader as latex_reader


def read_path(path: Path, algebra: str | None, numbering: str | None, reading: Reading) -> None:
    text, suffix = decoding.read_file(path, reading), path.suffix.lower()
    directives = claims_file.Directives(reading, str(path), algebra, numbering)
    is_table = re.search(r"(?im)^\W{0,3}(left|lhs)\W{1,4}(right|rhs)\W{0,3}$", text[:5000])
    if suffix in (".tex", ".latex", ".ltx") or re.search(r"(?m)^\\(documentclass|begin)\b", text):
        start = len(reading.claims)
        latex_reader.read(path, text, algebra, numbering or "bourbaki", reading)
        reading.claims[start:] = [
            replace(claim, document=str(path), is_authors=True, has_numbering=numbering is not None)
            for claim in reading.claims[start:]
        ]
    elif suffix in (".csv", ".tsv", ".tab") or is_table:
        tables.read(text, directives, reading)
    else:
        claims_file.read(text, directives, reading)

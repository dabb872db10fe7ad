"""Choosing the reader for a file, and finding the documents in a folder or an archive."""

from __future__ import annotations

import os
import re
from dataclasses import replace
from pathlib import Path

from liealg import LieError
from verification.claims import parsing
from verification.claims.model import Claim
from verification.claims.reading import Reading
from verification.readers import claims_file, decoding, tables
from verification.readers.documents import reader, sources
from verification.readers.documents.sources import LATEX, MARKDOWN, Folder

_MAIN = re.compile(
    r"(?m)^[^%\n]*\\document(class|style)\s*(\[[^\]]*\])?\s*(?!\{(subfiles|standalone))\{"
)


def _read(
    path: Path, text: str, folder: Folder, algebra: str | None, numbering: str | None
) -> None:
    suffix, reading = path.suffix.lower(), folder.reading
    directives = claims_file.Directives(reading, str(path), algebra, numbering)
    is_table = re.search(r"(?im)^\W{0,3}(left|lhs)\W{1,4}(right|rhs)\W{0,3}$", text[:5000]) or (
        path == decoding.STANDARD_INPUT and "=" not in parsing.plain_text(text)
    )
    is_latex = re.search(r"(?m)^\\(documentclass|begin)\b", text) or (
        path == decoding.STANDARD_INPUT and re.search(r"\$|\\\[", text)
    )
    if suffix in LATEX + MARKDOWN or is_latex:
        reader.read(path, text, folder, algebra, numbering)
    elif suffix in (".csv", ".tsv", ".tab") or is_table:
        tables.read(text, directives, reading)
    else:
        claims_file.read(text, directives, reading)


def _read_all(folder: Folder, algebra: str | None, numbering: str | None) -> None:
    """The main files first, and then those that none of them includes."""
    paths = [p for p in folder.paths() if p.suffix.lower() in (*LATEX, *MARKDOWN, ".claims")]
    if not paths:
        raise LieError(f"{folder.root} holds no LaTeX, Markdown or claims file")
    for wants_main in (True, False):
        for path in paths:
            if sources.normal(path) in folder.was_read:
                continue
            try:
                text = folder.text(path)
                if not wants_main or _MAIN.search(text):
                    folder.was_read.add(sources.normal(path))
                    _read(path, text, folder, algebra, numbering)
            except LieError as error:  # one bad file does not stop the rest
                folder.was_read.add(sources.normal(path))
                claim = Claim(algebra or "", numbering or "bourbaki", path.name, "", str(path), 1)
                folder.reading.claims.append(replace(claim, problem=str(error)))


def read_path(
    path: Path,
    algebra: str | None,
    numbering: str | None,
    reading: Reading,
    hints: Path | None = None,
) -> None:
    """`hints` is a side file. By default it is the one with this name and the extension .liealg."""
    if path.suffix.lower() == ".xlsx":
        directives = claims_file.Directives(reading, str(path), algebra, numbering)
        return tables.read_workbook(path, directives, reading)
    folder: Folder
    if is_one_file := not path.is_dir() and not sources.is_archive(path):
        folder = Folder(path.parent, reading)
    else:
        folder = Folder(path, reading) if path.is_dir() else sources.Archive(path, reading)
    beside = [path.parent / f"{name}.liealg" for name in (path.name, path.stem)]
    if side_file := hints or next((p for p in beside if p != path and os.path.isfile(p)), None):
        folder.add_hints(decoding.read_file(side_file, reading), str(side_file))
    if is_one_file:
        _read(path, folder.read(path), folder, algebra, numbering)
    else:
        _read_all(folder, algebra, numbering)

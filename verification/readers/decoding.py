"""The one place where files are opened and decoded."""

from __future__ import annotations

import codecs
import hashlib
import re
from pathlib import Path

from liealg import LieError
from verification.claims.reading import Reading

MOST_BYTES = 10_000_000
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
]


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:4096]
    if 4 * head.count(0) > len(head):  # UTF-16 with no mark: every other byte is zero
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    return "utf-8"


def _windows_bytes(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


# Bytes that are not UTF-8 are read as Latin-1 in its Windows form, so that mixed files work.
codecs.register_error("liealg-cp1252", _windows_bytes)


def read_file(path: Path, reading: Reading, most: int | None = MOST_BYTES) -> str:
    """The file's text with plain line ends. Its hash goes into the reading."""
    try:
        with path.open("rb") as stream:
            data = stream.read(most + 1 if most else -1)
    except (OSError, ValueError) as error:
        raise LieError(f"cannot read {path}: {getattr(error, 'strerror', error)}") from None
    return decoded(data, path, reading, most)


def decoded(data: bytes, path: Path, reading: Reading, most: int | None = MOST_BYTES) -> str:
    if most and len(data) > most:
        raise LieError(f"{path} is larger than the limit of {most // 10**6} MB")
    if data.startswith((b"PK\x03\x04", b"%PDF", b"\xd0\xcf\x11\xe0", b"\x1f\x8b")):
        raise LieError(f"{path} is not text; give the LaTeX source, or save the table as CSV")
    encoding = _encoding(data)
    text = data.decode(encoding, "liealg-cp1252" if "8" in encoding else "replace")
    if "\0" in text:
        raise LieError(f"{path} is not text: it holds NUL bytes")
    reading.inputs[str(path)] = hashlib.sha256(data).hexdigest()
    return re.sub(r"\r+\n|\r", "\n", text).rstrip("\x1a")

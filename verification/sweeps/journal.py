"""A sweep's journal: a header line, then one JSON line for each verdict as it comes."""

from __future__ import annotations

import hashlib
import json
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import IO, Any, NamedTuple

from liealg import LieError, __version__
from verification.claims.model import Claim, Skipped
from verification.judging.results import Result

FORMAT = 1


def _digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()


def key_of(claim: Claim) -> str:
    """Part of the format: a later release must give the same key for the same claim."""
    content = [claim.algebra, claim.numbering, claim.text, claim.made_by, str(claim.form)]
    place = [claim.file and Path(claim.file).name, claim.line, claim.column]
    more = [str(claim.convention)] if claim.convention else []
    more += filter(None, [claim.doubt, claim.assumed])
    if claim.embedding:
        more.append(str(claim.embedding.projection))
    return _digest([*content, *place, *claim.implied, *more])[:32]


class Entry(NamedTuple):
    """What became of a claim, and the release that judged it."""

    result: Result | Skipped
    version: str = __version__


def _read_entry(data: dict[str, Any]) -> Entry:
    version = str(data.get("version", "0.1.0"))
    if "skipped" in data:
        return Entry(Skipped.from_json(data["skipped"]), version)
    result = data["result"]
    if result["verdict"] == "skipped":  # release 0.1 kept these as if it were a verdict
        fields = result | {"text": result["claim"], "reason": result["diagnosis"]}
        return Entry(Skipped.from_json(fields), version)
    return Entry(Result.from_json(result), version)


def _entry_json(key: str, result: Result | Skipped) -> dict[str, Any]:
    field = "result" if isinstance(result, Result) else "skipped"
    return {"key": key, "version": __version__, field: asdict(result)}


def _lock(stream: IO[bytes], path: Path) -> None:
    if sys.platform != "win32":
        import fcntl

        try:
            fcntl.flock(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise LieError(f"the journal {path} is in use by another run") from None


def _entries(path: Path, lines: list[bytes], header: dict[str, Any]) -> dict[str, Entry]:
    try:
        found = json.loads(lines[0])
        is_journal = found["journal"] == header["journal"]
    except (ValueError, TypeError, KeyError, IndexError):
        is_journal = False
    if not is_journal:
        raise LieError(f"{path} is not a liealg journal; it was left as it is")
    if found.get("format") != FORMAT:
        raise LieError(
            f"the journal {path} has format {found.get('format')}; this release reads {FORMAT}"
        )
    if found.get("work") != header["work"]:
        raise LieError(
            f"the journal {path} records other work (other input or settings); name a new file"
        )
    entries = {}
    for number, line in enumerate(lines[1:], 2):
        try:
            if line.strip():
                entry = json.loads(line)
                entries[entry["key"]] = _read_entry(entry)
        except (ValueError, TypeError, KeyError, AttributeError, LieError):
            raise LieError(
                f"line {number} of the journal {path} is damaged; delete that line"
            ) from None
    return entries


@contextmanager
def open_journal(
    path: Path | None, work: Any
) -> Iterator[tuple[dict[str, Entry], Callable[[str, Result | Skipped], None]]]:
    """The results already recorded for this work, and a function that records one more."""
    if path is None:
        yield {}, lambda key, result: None
        return
    header = {"journal": "liealg", "format": FORMAT, "work": _digest(work)}
    try:
        stream = path.open("a+b")
    except OSError as error:
        raise LieError(f"cannot open the journal {path}: {error.strerror}") from None

    def write(entry: dict[str, Any]) -> None:
        stream.write(json.dumps(entry).encode() + b"\n")
        stream.flush()

    with stream:
        _lock(stream, path)
        stream.seek(0)
        data = stream.read()
        *lines, torn = data.split(b"\n")
        is_new = not lines and json.dumps(header).encode().startswith(torn)
        entries = {} if is_new else _entries(path, lines, header)
        stream.truncate(len(data) - len(torn))  # a run that was killed may have left half a line
        if is_new:
            write(header)
        yield entries, lambda key, result: write(_entry_json(key, result))

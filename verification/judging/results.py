"""The result of judging one claim, and its JSON form, which every later release must read."""

from __future__ import annotations

from dataclasses import asdict, dataclass, field, fields
from typing import Any

VERDICTS = ("agrees", "disagrees", "undecided", "unreadable")


@dataclass(frozen=True)
class Result:
    """The verdict on one claim. docs/reference.md describes each field."""

    algebra: str
    claim: str
    line: int | None
    verdict: str
    routes: dict[str, str] = field(default_factory=dict)
    correction: str | None = None
    diagnosis: str | None = None
    printed: str | None = None
    correct: str | None = None
    file: str | None = None
    numbering: str = "bourbaki"
    kind: str = ""
    source: str | None = None
    independent: int = 0
    notes: dict[str, str] = field(default_factory=dict)
    certainty: dict[str, int] = field(default_factory=dict)

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Result:
        result = cls(**{f.name: data[f.name] for f in fields(cls) if f.name in data})
        tables = [(result.routes, str), (result.notes, str), (result.certainty, int)]
        texts = (
            result.correction,
            result.diagnosis,
            result.printed,
            result.correct,
            result.file,
            result.source,
        )
        if not (
            result.verdict in (*VERDICTS, "skipped")
            and all(
                isinstance(t, dict) and all(isinstance(v, kind) for v in t.values())
                for t, kind in tables
            )
            and all(
                isinstance(t, str)
                for t in (result.algebra, result.claim, result.numbering, result.kind)
            )
            and all(t is None or isinstance(t, str) for t in texts)
            and isinstance(result.line or 0, int)
            and isinstance(result.independent, int)
        ):
            raise TypeError("a result has an unknown verdict, or a field of the wrong type")
        return result

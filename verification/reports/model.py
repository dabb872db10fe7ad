"""Results and reports, and their JSON form, which every later release must keep reading."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass, field, fields
from typing import Any

from liealg import LieError
from verification.claims.model import Skipped

FORMAT = 1
VERDICTS = ("agrees", "disagrees", "undecided", "unreadable")
FORMATS = ("text", "markdown", "latex", "html", "csv", "json")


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


@dataclass(frozen=True, repr=False)
class Report:
    """`inputs` has each file's SHA-256, and `operators` what each operator was derived from."""

    title: str
    results: list[Result]
    version: str
    seed: int
    inputs: dict[str, str] = field(default_factory=dict)
    operators: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)

    @property
    def summary(self) -> dict[str, int]:
        """How many claims have each verdict."""
        return {verdict: sum(r.verdict == verdict for r in self.results) for verdict in VERDICTS}

    @property
    def exit_status(self) -> int:
        """0: all agree. 1: a disagreement. 2: no claim. 3: something undecided or unreadable."""
        if self.summary["disagrees"]:
            return 1
        return 2 if not self.results else 0 if self.summary["agrees"] == len(self.results) else 3

    def render(self, format: str = "text", verbose: bool = False) -> str:
        """As text, markdown, latex, html, csv or json. `verbose` lists the agreeing claims too."""
        from verification.reports import csv_report, document_report, html_report

        if format not in FORMATS:
            raise LieError(f"unknown format {format!r}; expected {', '.join(FORMATS)}")
        if format == "json":
            return json.dumps({"format": FORMAT, "summary": self.summary, **asdict(self)}, indent=1)
        if format in ("csv", "html"):
            return (csv_report if format == "csv" else html_report).render(self)
        return document_report.build(self, verbose, format != "text").render(format)

    @classmethod
    def from_json(cls, text: str) -> Report:
        """A report that was stored as JSON."""
        try:
            data = json.loads(text)
            if data["format"] != FORMAT:
                raise LieError(
                    f"the report has format {data['format']!r}; this release reads {FORMAT}"
                )
            return cls(
                str(data["title"]),
                list(map(Result.from_json, data["results"])),
                str(data["version"]),
                int(data["seed"]),
                inputs={name: str(value) for name, value in data["inputs"].items()},
                operators={name: str(value) for name, value in data["operators"].items()},
                notes=list(map(str, data["notes"])),
                skipped=[
                    Skipped(
                        e["file"] and str(e["file"]),
                        e["line"] and int(e["line"]),
                        str(e["text"]),
                        str(e["reason"]),
                    )
                    for e in data["skipped"]
                ],
            )
        except (ValueError, TypeError, KeyError, AttributeError, RecursionError) as error:
            raise LieError(f"this is not a liealg report: {error!r}") from None

    def __repr__(self) -> str:
        return self.render()

    def _repr_markdown_(self) -> str:
        from verification.reports import document_report

        return document_report.build(self, False, True, most=20).render("markdown")

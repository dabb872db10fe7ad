"""What a run found. Every rendering is made from this alone."""

from __future__ import annotations

from dataclasses import dataclass, field

from verification.claims.model import Skipped
from verification.judging.results import VERDICTS, Result


@dataclass(frozen=True, repr=False)
class Findings:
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

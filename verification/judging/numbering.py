"""Whether a file that fails widely was written in another numbering of the nodes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from verification.claims.model import Claim
from verification.claims.typecheck import algebra_of
from verification.judging.judge import holds
from verification.judging.results import Result
from verification.judging.settings import Settings
from verification.routes.protocol import AGREES, DISAGREES

Judged = Sequence[tuple[Claim, Result]]


def _holding(judged: Judged, numbering: str, settings: Settings) -> int:
    return sum(
        result.verdict == AGREES
        if algebra_of(claim.algebra, numbering) == algebra_of(claim.algebra, claim.numbering)
        else holds(replace(claim, numbering=numbering), settings)
        for claim, result in judged
    )


def notes(judged: Judged, settings: Settings) -> list[str]:
    by_file: dict[str | None, list[tuple[Claim, Result]]] = {}
    for claim, result in judged:
        # Routes in conflict say nothing of the claim, and so nothing of its numbering.
        if result.verdict in (AGREES, DISAGREES) and not result.is_conflict:
            by_file.setdefault(claim.file, []).append((claim, result))
    found = []
    for file, decided in by_file.items():
        failures = sum(result.verdict == DISAGREES for _, result in decided)
        if not failures or 5 * failures < len(decided):
            continue
        for other in ("bourbaki", "lieart", "groupmath"):
            holding = _holding(decided, other, settings)
            if 2 * (len(decided) - holding) < failures:
                found.append(
                    f"{file or 'The text'} seems to use the {other} numbering: {holding} of "
                    f"{len(decided)} claims hold there, and {len(decided) - failures} as read. "
                    f"Check it again with --numbering {other}."
                )
                break
    return found

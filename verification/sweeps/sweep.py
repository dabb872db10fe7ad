"""Judging a list of claims: resuming from the journal, showing progress, and the controls."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from tqdm import tqdm

from liealg import LieError, __version__
from verification.claims.model import Claim, Skipped
from verification.judging import controls
from verification.judging.judge import judge
from verification.judging.results import Result
from verification.sweeps.cluster import WorkersLostError
from verification.sweeps.executors import open_workers
from verification.sweeps.journal import Entry, key_of, open_journal
from verification.sweeps.options import Options


class Sweep(NamedTuple):
    judged: list[tuple[Claim, Result]]
    skipped: list[Skipped]
    controls: controls.Controls
    notes: list[str]


def _how_to_resume(path: Path | None, done: int, total: int) -> str:
    if path is None:
        return "add --journal FILE to make a sweep resumable"
    return f"{done} of {total} verdicts are in {path}; run the same command to resume"


def _journal_notes(entries: list[Entry]) -> list[str]:
    older = [entry.version for entry in entries if entry.version != __version__]
    if not older:
        return []
    return [
        f"{len(older)} of these verdicts were taken from the journal as liealg {min(older)} gave "
        "them. Name a new journal to have this release judge them."
    ]


def sweep(claims: list[Claim], options: Options, request: Any) -> Sweep:
    """`request` says what was asked for, so that a journal of other work is refused."""
    settings = options.settings()
    names = [route.name for route in settings.outside_routes()]
    if len(set(names)) < len(names):
        raise LieError("two routes have the same name")
    path = None if options.journal is None else Path(options.journal)
    keys, work = list(map(key_of, claims)), [request, settings.seed, str(settings.max_work), names]
    if settings.values:
        work.append("values")
    hidden = None if options.progress else True  # None shows it on a terminal only
    with open_journal(path, work) as (done, record):
        waiting = {key: k for k, key in enumerate(keys) if key not in done}
        start = len(claims) - len(waiting)
        bar = tqdm(
            total=len(claims), initial=start, unit="claim", delay=1, leave=False, disable=hidden
        )
        jobs, scheduler = (
            min(int(options.jobs), len(waiting)),
            options.scheduler if waiting else None,
        )
        try:
            with bar, open_workers(jobs, scheduler) as workers:
                for k, result in workers.results(
                    judge, {k: claims[k] for k in waiting.values()}, settings
                ):
                    record(keys[k], result)
                    done[keys[k]] = Entry(result)
                    bar.update()
                found = [replace(done[key].result, file=c.file) for key, c in zip(keys, claims)]
                judged = [
                    (c, result) for c, result in zip(claims, found) if isinstance(result, Result)
                ]
                originals = controls.originals((result for _, result in judged), settings.seed)
                twins = dict(
                    workers.results(controls.judge_twin, dict(enumerate(originals)), settings)
                )
        except KeyboardInterrupt:
            raise KeyboardInterrupt(_how_to_resume(path, len(done), len(claims))) from None
        except WorkersLostError as error:
            raise LieError(f"{error}; {_how_to_resume(path, len(done), len(claims))}") from None
    return Sweep(
        judged,
        [result for result in found if isinstance(result, Skipped)],
        controls.total([twins[k] for k in sorted(twins)]),
        _journal_notes([done[key] for key in keys]),
    )

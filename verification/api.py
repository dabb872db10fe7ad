"""`cross` and `check`: claims -> routes -> verdicts -> report."""

from __future__ import annotations

import hashlib
import math
import os
from collections.abc import Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from tqdm import tqdm

from liealg import Character, LieAlgebra, LieError, __version__
from liealg.calogero import CalogeroSutherland
from liealg.limits import current_limit, max_work
from verification.claims.model import Claim, Reading, Skipped
from verification.claims.typecheck import algebra_of
from verification.judging import judge
from verification.judging.results import Result
from verification.readers import claims_file, files
from verification.reports.report import Report
from verification.routes import registry
from verification.routes.protocol import AGREES, DISAGREES, Route
from verification.sweeps import executors, generated
from verification.sweeps.journal import key_of, open_journal

PathLike = str | os.PathLike[str]


@dataclass(frozen=True)
class Options:
    """The keyword arguments that `cross`, `check`, `check_text` and `assert_claims` share."""

    seed: int = 0
    max_work: int | float | str | None = None
    referees: Sequence[str] = ()
    referee_timeout: float = 60
    routes: Sequence[Route | str] = ()
    jobs: int = 1
    scheduler: str | None = None
    journal: PathLike | None = None
    progress: bool = False

    def settings(self) -> judge.Settings:
        referees = [self.referees] if isinstance(self.referees, str) else self.referees
        if unknown := set(referees) - set(registry.REFEREES):
            raise LieError(f"unknown referee {unknown.pop()!r}; expected lie or sage")
        if self.jobs < 1 or not 0 < self.referee_timeout < math.inf:
            raise LieError("the number of jobs and the referees' time limit must be positive")
        if self.jobs > 1 and self.scheduler is not None:
            raise LieError("give either a number of local jobs or a scheduler, not both")
        with max_work(self.max_work or current_limit(judge.DEFAULT_ROUTE_WORK)):
            limit = current_limit()
        chosen = tuple(sorted(set(referees)))
        return judge.Settings(
            int(self.seed), limit, chosen, float(self.referee_timeout), (*self.routes,)
        )


def _sweep(claims: list[Claim], options: Options, request: Any) -> list[Result]:
    settings = options.settings()
    names = [route.name for route in settings.outside_routes()]
    if len(set(names)) < len(names):
        raise LieError("two routes have the same name")
    path = None if options.journal is None else Path(options.journal)
    keys = list(map(key_of, claims))
    with open_journal(path, [request, settings.seed, str(settings.max_work), names]) as (
        done,
        record,
    ):
        waiting = {keys[k]: k for k in range(len(claims)) if keys[k] not in done}
        stream = executors.results(
            {k: claims[k] for k in waiting.values()}, settings, int(options.jobs), options.scheduler
        )
        start = len(claims) - len(waiting)
        hidden = None if options.progress else True  # None shows it on a terminal only
        bar = tqdm(
            total=len(claims), initial=start, unit="claim", delay=1, leave=False, disable=hidden
        )
        try:
            with bar, closing(stream):
                for k, result in stream:
                    record(keys[k], result)
                    done[keys[k]] = result
                    bar.update()
        except KeyboardInterrupt:
            if path is None:
                raise KeyboardInterrupt("add --journal FILE to make a sweep resumable") from None
            raise KeyboardInterrupt(
                f"{len(done)} of {len(claims)} verdicts are in {path}; "
                "run the same command to resume"
            ) from None
    return [replace(done[key], file=claim.file) for key, claim in zip(keys, claims)]


def _operators(results: Iterable[Result]) -> dict[str, str]:
    used = dict.fromkeys(r.algebra for r in results if "calogero" in (r.source, *r.routes))
    algebras = {spec: algebra_of(spec, "bourbaki") for spec in used}
    return {spec: CalogeroSutherland(g).derived_from for spec, g in algebras.items() if g.is_simple}


def _algebra(given: Any, numbering: str | None) -> LieAlgebra:
    return LieAlgebra(given, numbering or getattr(given, "numbering", "bourbaki"))


def cross(
    *algebras: Any, order: int = 3, kappa: Any = 1, numbering: str | None = None, **options: Any
) -> Report:
    """Compute by one route and judge by the others, for each simple algebra given.

    >>> report = cross("G2", order=2)
    >>> report.exit_status, report.summary["disagrees"]
    (0, 0)
    """
    chosen = Options(**options)
    resolved = list(dict.fromkeys(_algebra(given, numbering) for given in algebras))
    if not resolved:
        raise LieError("name at least one algebra")
    claims = [claim for g in resolved for claim in generated.cross_claims(g, order, kappa)]
    coupling = CalogeroSutherland(resolved[0], kappa).kappa_text
    request = ["cross", [[g.spec, g.numbering] for g in resolved], int(order), coupling]
    results = _sweep(claims, chosen, request)
    title = (
        f"Cross-check of {', '.join(map(str, resolved))} to order {order}, at kappa = {coupling}"
    )
    return Report(title, results, __version__, int(chosen.seed), operators=_operators(results))


def _numbering_notes(
    reading: Reading, results: list[Result], settings: judge.Settings
) -> list[str]:
    """For each file that fails widely, whether another numbering explains it."""
    notes = []
    for file in dict.fromkeys(claim.file for claim in reading.claims):
        judged = [
            (c, r.verdict)
            for c, r in zip(reading.claims, results)
            if c.file == file and r.verdict in (AGREES, DISAGREES)
        ]
        failures = sum(verdict == DISAGREES for _, verdict in judged)
        if not failures or 5 * failures < len(judged):
            continue
        for other in ("bourbaki", "lieart", "groupmath"):
            holding = sum(
                verdict == AGREES
                if algebra_of(c.algebra, other) == algebra_of(c.algebra, c.numbering)
                else judge.holds(c.algebra, other, c.text, settings.spare())
                for c, verdict in judged
            )
            if 2 * (len(judged) - holding) < failures:
                notes.append(
                    f"{file or 'The text'} seems to use the {other} numbering: {holding} of "
                    f"{len(judged)} claims hold there, and {len(judged) - failures} as read. "
                    f"Check it again with --numbering {other}."
                )
                break
    return notes


def _report(title: str, reading: Reading, options: Options, request: Any) -> Report:
    results = _sweep(reading.claims, options, ["check", sorted(reading.inputs.values()), request])
    skipped = [
        Skipped(r.file, r.line, r.claim, r.diagnosis or "")
        for r in results
        if r.verdict == "skipped"
    ]
    return Report(
        title,
        [result for result in results if result.verdict != "skipped"],
        __version__,
        int(options.seed),
        reading.inputs,
        _operators(results),
        _numbering_notes(reading, results, options.settings()) + reading.notes,
        reading.skipped + skipped,
    )


def _defaults(algebra: Any, numbering: str | None) -> tuple[str | None, str | None]:
    g = _algebra("A1" if algebra is None else algebra, numbering)
    is_chosen = numbering is not None or g.numbering != "bourbaki"
    return None if algebra is None else g.spec, g.numbering if is_chosen else None


def check(
    *paths: PathLike, algebra: Any = None, numbering: str | None = None, **options: Any
) -> Report:
    """Judge the claims in claims files, CSV or TSV tables, and LaTeX sources."""
    reading, defaults = Reading(), _defaults(algebra, numbering)
    for path in dict.fromkeys(map(Path, paths)):
        files.read_path(path, *defaults, reading)
    title = "Check of " + ", ".join(Path(path).name for path in paths)
    return _report(title, reading, Options(**options), defaults)


def check_text(
    text: str, algebra: Any = None, numbering: str | None = None, **options: Any
) -> Report:
    """Judge claims given as text, in the format of a claims file.

    >>> check_text("3 x 3 = 6 + 3", "SU(3)").results[0].correction
    '3 x 3 = 6 + 3bar'
    """
    reading, defaults = Reading(), _defaults(algebra, numbering)
    reading.inputs["the text"] = hashlib.sha256(text.encode(errors="replace")).hexdigest()
    lines = "\n".join(text.lstrip("\ufeff").splitlines())
    claims_file.read(lines, claims_file.Directives(reading, None, *defaults), reading)
    return _report("Check of claims", reading, Options(**options), defaults)


def check_character(character: Any, product_of: Sequence[Any] = (), **options: Any) -> Report:
    """Cross-check a liealg or Sage character: its dimension and its polynomial in the z_j.

    With `product_of`, also check that it is the product of those characters.
    """
    if not isinstance(character, Character):
        character = LieAlgebra(character).character(character)
    g = character.algebra
    claims = [Claim(g.spec, g.numbering, f"dim({character})", made_by="weyl", form="number")]
    if g.is_simple and character:
        series = str(character).replace("[", "chi[")
        claims.append(Claim(g.spec, g.numbering, series, made_by="calogero", form="z"))
    if product_of:
        product = " x ".join(f"({g.character(factor)})" for factor in product_of)
        claims.append(Claim(g.spec, g.numbering, f"{product} = {character}"))
    request = [claim.text for claim in claims]
    return _report(f"Cross-check in {g}", Reading(claims), Options(**options), request)


def assert_claims(claims: str | os.PathLike[str], algebra: Any = None, **options: Any) -> Report:
    """For a test suite: raise AssertionError, with the report, unless every claim agrees.

    A string is claims text, and a Path is a file.
    """
    __tracebackhide__ = True
    if isinstance(claims, str):
        report = check_text(claims, algebra, **options)
    else:
        report = check(claims, algebra=algebra, **options)
    if report.exit_status:
        raise AssertionError(report.render())
    return report

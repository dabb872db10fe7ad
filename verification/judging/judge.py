"""From one claim to one result: ask the routes, weigh their answers, and diagnose."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from typing import Any

from liealg import InconsistencyError, LieError, max_work
from verification.claims.expressions import Call, Indexed, Statement
from verification.claims.model import Claim
from verification.claims.parsing import ClaimError, original_offset
from verification.claims.typecheck import algebra_of, read_statement, read_subject
from verification.judging import diagnosis, solving
from verification.judging.results import Result
from verification.routes import registry
from verification.routes.evaluator import partition_of
from verification.routes.protocol import (
    AGREES,
    DISAGREES,
    UNDECIDED,
    UNREADABLE,
    NotApplicable,
    Outcome,
    Route,
    foundation,
)

DEFAULT_ROUTE_WORK = 2 * 10**9
_SPARE_SHARE = 20  # once two independent routes have decided, the others get this part of the limit
_OUTCOMES = (AGREES, DISAGREES, UNDECIDED, "missing", "timed out", "failed")
FAULT = "This points to a fault in a route, not in the claim"


@dataclass(frozen=True)
class Settings:
    """Everything besides the claim that a verdict depends on."""

    seed: int = 0
    max_work: int = DEFAULT_ROUTE_WORK
    referees: tuple[str, ...] = ()
    referee_timeout: float = 60
    routes: tuple[Route | str, ...] = ()

    def spare(self) -> Settings:
        """For work that no verdict depends on."""
        return replace(self, max_work=max(1, self.max_work // _SPARE_SHARE))

    def outside_routes(self) -> list[Route]:
        referees: list[Route] = [
            registry.REFEREES[name](self.referee_timeout) for name in self.referees
        ]
        return referees + list(map(registry.user_route, self.routes))


def _ask(route: Route, statement: Statement, seed: int, limit: int) -> Outcome | None:
    try:
        with max_work(limit):
            outcome = route.judge(statement, seed)
        if outcome is not None and outcome.verdict not in _OUTCOMES:
            return Outcome("failed", f"{outcome.verdict!r} is not a verdict")
        return outcome
    except NotApplicable:
        return None
    except InconsistencyError as error:
        return Outcome(DISAGREES, f"internal check failed: {error}")
    except LieError as error:
        return Outcome(UNDECIDED, str(error))
    except ZeroDivisionError:
        return Outcome(UNDECIDED, "it divides by zero")
    except Exception as error:  # one route's failure must not lose the other verdicts
        return Outcome("failed", repr(error))


def _outcomes(
    statement: Statement, settings: Settings, source: str = ""
) -> tuple[dict[str, Outcome], int]:
    """Each route's outcome, and how many independent routes decided, counting the source."""
    g = statement.algebra
    outcomes: dict[str, Outcome] = {}
    foundations = {foundation(registry.BUILT_IN[source], g)} if source else set()
    for route in [*registry.BUILT_IN.values(), *settings.outside_routes()]:
        is_spare = len(foundations) > 1 and route.name in ("calogero", "dynkin", "torus")
        # The torus route is a reserve, and a generated claim has had its say from the operator.
        is_idle = route.name == "torus" and not _is_deformed(statement)
        if route.name == source or (
            is_spare and (is_idle or (source and route.name == "calogero"))
        ):
            continue
        is_refuted = route.name == "torus" and _verdict(outcomes) == DISAGREES
        limit = (settings.spare() if is_spare or is_refuted else settings).max_work
        if outcome := _ask(route, statement, settings.seed, limit):
            outcomes[route.name] = outcome
            if outcome.verdict in (AGREES, DISAGREES):
                foundations.add(_foundation_for(route, statement))
    return outcomes, len(foundations)


def _foundation_for(route: Route, statement: Statement) -> str:
    """Some routes share a formula for certain statements only, and count as one for those."""
    if route.name == "torus" and any(
        isinstance(node, Call) and partition_of(node) is not None for node in statement.nodes()
    ):
        return "weyl"  # both get plethysms from Adams operations, by `schur`
    if route.name in registry.REFEREES and any(
        isinstance(node, Indexed) and node.letter in ("a", "b") for node in statement.nodes()
    ):
        return "freudenthal"  # both get the operator from a series, by `IrrepBasis`
    return foundation(route, statement.algebra)


def _is_deformed(statement: Statement) -> bool:
    return any(getattr(node, "couplings", None) for node in statement.nodes())


def _verdict(outcomes: dict[str, Outcome]) -> str:
    verdicts = {outcome.verdict for outcome in outcomes.values()}
    return next((verdict for verdict in (DISAGREES, AGREES) if verdict in verdicts), UNDECIDED)


def _is_true(statement: Statement, settings: Settings) -> bool:
    own = replace(settings, referees=(), routes=())
    return _verdict(_outcomes(statement, own)[0]) == AGREES and not statement.doubt


def holds(algebra: str, numbering: str, text: str, settings: Settings) -> bool:
    try:
        return _is_true(read_statement(algebra_of(algebra, numbering), text), settings)
    except LieError:
        return False


def _position(claim: Claim, error: LieError) -> str:
    if not isinstance(error, ClaimError) or error.offset is None or claim.column is None:
        return ""
    before = claim.text[: original_offset(claim.text, error.offset)].split("\n")
    column = len(before[-1]) + (claim.column if len(before) == 1 else 1)
    return f"line {(claim.line or 1) + len(before) - 1}, column {column}: "


def _weigh(claim: Claim, statement: Statement, result: Result, settings: Settings) -> Result:
    outcomes, independent = _outcomes(statement, settings, claim.made_by)
    verdict = _verdict(outcomes)
    agreeing = {name: o.certainty for name, o in outcomes.items() if o.verdict == AGREES}
    result = replace(
        result,
        verdict=verdict,
        routes={name: outcome.verdict for name, outcome in outcomes.items()},
        notes={name: outcome.note for name, outcome in outcomes.items() if outcome.note},
        certainty={name: bits for name, bits in agreeing.items() if bits is not None},
        independent=independent,
    )
    if verdict == UNDECIDED:
        return replace(result, diagnosis="no route could decide it")
    if verdict == AGREES and statement.doubt:
        return replace(result, verdict=UNREADABLE, routes={}, diagnosis=statement.doubt)
    if verdict == AGREES:
        return result
    if agreeing:
        against = [name for name, outcome in outcomes.items() if outcome.verdict == DISAGREES]
        conflict = f"the routes conflict: {', '.join(agreeing)} against {', '.join(against)}"
        return replace(result, diagnosis=f"{conflict}. {FAULT}")
    if claim.elsewhere and holds(claim.elsewhere[0], claim.numbering, claim.elsewhere[1], settings):
        return replace(
            result,
            verdict="skipped",
            diagnosis=f"true of {claim.elsewhere[0]}, which the text names",
        )
    g = algebra_of(claim.algebra, claim.numbering)
    spare = settings.spare()
    with max_work(spare.max_work):
        found = diagnosis.diagnose(g, claim.text, statement, lambda s: _is_true(s, spare))
    parts: dict[str, Any] = {"printed": found.printed, "correct": found.correct}
    return replace(result, diagnosis=found.cause, correction=found.correction, **parts)


def judge(claim: Claim, settings: Settings) -> Result:
    text = re.sub(r"\s+", " ", claim.text).strip()
    result = Result(claim.algebra, text, claim.line, UNREADABLE, file=claim.file, kind=claim.kind)
    result = replace(result, numbering=claim.numbering, source=claim.made_by or None)

    def faulty(what: str) -> Result:
        return replace(
            result, verdict=DISAGREES, diagnosis=f"internal check failed: {what}. {FAULT}"
        )

    if claim.problem:
        return faulty(claim.problem) if claim.made_by else replace(result, diagnosis=claim.problem)
    with max_work(settings.max_work):
        try:
            g = algebra_of(claim.algebra, claim.numbering)
            if claim.made_by:
                right = solving.solve(read_subject(g, text), claim.made_by, claim.form)
                claim = replace(claim, text=f"{text} = {right}")
                result = replace(result, claim=claim.text)
            statement = read_statement(g, claim.text)
        except InconsistencyError as error:
            return faulty(str(error))
        except LieError as error:
            verdict = UNDECIDED if claim.made_by else UNREADABLE
            return replace(result, verdict=verdict, diagnosis=_position(claim, error) + str(error))
        except Exception as error:
            if not claim.made_by:
                raise
            return faulty(repr(error))  # the route that should compute the claim broke down
        return _weigh(claim, statement, result, settings)

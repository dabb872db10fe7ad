"""Controls: false twins of a run's own claims, which a sound judge must refute.

A twin is a claim that agreed, with something added to one side that is not zero. It goes
through the same parser, routes and weighing as any claim.
"""

from __future__ import annotations

import random
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from liealg.limits import budget
from liealg.notation import labels_text
from verification.claims.expressions import Statement
from verification.claims.model import Claim, Skipped
from verification.claims.parsing import written_sides
from verification.claims.typecheck import algebra_of, read_statement
from verification.judging.judge import judge
from verification.judging.results import Result
from verification.judging.settings import Settings
from verification.routes import registry
from verification.routes.protocol import AGREES, DISAGREES, Outcome

_LEAST_TWINS = 4
_CHOICE = 8  # a twin is drawn from so many of the shortest claims, since those are quick


@dataclass(frozen=True)
class Controls:
    """How many false twins were refuted, and those that passed, which shows a fault."""

    refuted: int = 0
    passed: list[str] = field(default_factory=list)


class _Yes:
    """Agrees with everything, so that each twin also shows that a refutation outranks it."""

    name = "(control)"

    def judge(self, statement: Statement, seed: int) -> Outcome:
        return Outcome(AGREES)


def originals(results: Iterable[Result], seed: int) -> list[Result]:
    """A few agreeing claims, among them one for each route that agreed with any."""
    generator = random.Random(f"controls {seed}")
    agreeing = sorted((r for r in results if r.verdict == AGREES), key=lambda r: len(r.claim))
    chosen: list[Result] = []
    for route in sorted({name for result in agreeing for name in result.routes_that_say(AGREES)}):
        if not any(result.routes.get(route) == AGREES for result in chosen):
            options = [result for result in agreeing if result.routes.get(route) == AGREES]
            chosen.append(generator.choice(options[:_CHOICE]))
    others = [result for result in agreeing[: 2 * _CHOICE] if result not in chosen]
    generator.shuffle(others)
    return chosen + others[: max(0, _LEAST_TWINS - len(chosen))]


def _twin(original: Result, seed: int) -> str:
    statement = read_statement(algebra_of(original.algebra, original.numbering), original.claim)
    left, right, condition = written_sides(original.claim)
    if statement.parameter or statement.couplings:
        right = f"({right})"  # a numeral beside a symbol must stay a number
    change = "1"
    if not statement.is_numeric:
        # This keeps the dimension, so that a route which compared nothing else would pass it.
        g = statement.algebra
        smallest = sorted(map(g.irrep, g.fundamental_weights), key=lambda v: v.dimension)[:2]
        irrep = random.Random(f"{original.claim} {seed}").choice(smallest)
        change = f"{irrep} - {irrep.dimension} {labels_text([0] * g.rank)}"
    return f"{left} = {right} + {change} {condition}".strip()


def judge_twin(original: Result, settings: Settings) -> Controls:
    """An outside route is asked only where no built-in one stands behind the original."""
    if any(name in registry.BUILT_IN for name in original.routes_that_say(AGREES)):
        settings = replace(settings, referees=(), routes=())
    settings = replace(settings, routes=(*settings.routes, _Yes()), values=False)
    text = _twin(original, settings.seed)
    with budget(settings.spare_work):
        result = judge(Claim(original.algebra, original.numbering, text), settings)
    assert not isinstance(result, Skipped)
    deceived = set(result.routes_that_say(AGREES)) - {_Yes.name}
    is_refuted = bool(result.routes_that_say(DISAGREES))
    if deceived or (is_refuted and result.verdict != DISAGREES):
        by = ", ".join(sorted(deceived)) or "the weighing of the routes"
        return Controls(passed=[f"{text} in {original.algebra}, passed by {by}"])
    return Controls(refuted=int(is_refuted))


def total(parts: Sequence[Controls]) -> Controls:
    return Controls(
        sum(part.refuted for part in parts), [text for part in parts for text in part.passed]
    )

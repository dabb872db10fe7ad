"""Choosing how to read each statement of a document.

A statement is judged in a reading that the text supports and in which it holds. If there is none,
it is judged in the likeliest, with a doubt wherever the failure may be the reader's.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from liealg import LieError
from liealg.limits import budget
from verification.claims.expressions import Irrep, Statement
from verification.claims.model import Claim, Skipped
from verification.claims.printed import IGNORE_HINT, Candidate, Doubt, Printed
from verification.claims.reading import Reading
from verification.claims.typecheck import algebra_of, read_statement
from verification.judging import completion
from verification.judging.judge import holds
from verification.judging.results import Result
from verification.judging.settings import Settings
from verification.routes.freudenthal import IrrepRing
from verification.routes.protocol import DISAGREES, NotApplicable
from verification.routes.weyl import Dimensions


class _Trial:
    """A candidate, with what has been found out about it."""

    def __init__(self, candidate: Candidate, section: int, settings: Settings) -> None:
        self.candidate, self.section, self._settings = candidate, section, settings

    def _with(self, claim: Claim, text: str, assumed: str) -> Claim:
        return replace(claim, text=text, assumed="; ".join(filter(None, [claim.assumed, assumed])))

    def _family(self, claim: Claim, members: tuple[tuple[str, str], ...]) -> Claim:
        """A member that fails, or else the first, with the others implied."""
        g = algebra_of(claim.algebra, claim.numbering)
        texts = {value: completion.completed(g, text) for value, text in members}
        # The first members are often special, so a later one shows a fault better.
        for value in [*list(texts)[2:], *list(texts)[:2]]:
            member = self._with(claim, texts[value], f"at {value}, with the dots filled in")
            if not holds(member, self._settings):
                return member
        if not texts or not self.candidate.members_suffice:
            raise LieError("it holds for the first members, but no proof for all is known")
        first, *others = texts.values()
        assumed = f"checked from {members[0][0]} to {members[-1][0]}, which proves it for all"
        return replace(self._with(claim, first, assumed), implied=tuple(others))

    @cached_property
    def claim(self) -> Claim:
        candidate, claim = self.candidate, self.candidate.claim
        g = algebra_of(claim.algebra, claim.numbering)
        try:
            with budget(self._settings.max_work):
                if candidate.unknowns:
                    text, values = completion.solved(g, claim.text, candidate.unknowns)
                    return self._with(
                        claim, text, ", ".join(f"{a} = {n}" for a, n in values.items())
                    )
                if candidate.members is not None:
                    return self._family(claim, candidate.members)
                if candidate.is_cut_short:
                    text = completion.completed(g, claim.text)
                    return self._with(claim, text, "with the terms that it leaves out filled in")
        except (LieError, NotApplicable, ZeroDivisionError) as error:
            return replace(claim, text=claim.source_text or "", problem=f"{error}; {IGNORE_HINT}")
        return claim

    @cached_property
    def _statement(self) -> Statement | None:
        try:
            return read_statement(
                algebra_of(self.claim.algebra, self.claim.numbering), self.claim.text
            )
        except LieError:
            return None

    @cached_property
    def is_balanced(self) -> bool:
        """Whether it may hold, as far as dimensions can tell."""
        statement = None if self.claim.problem else self._statement
        if statement is None:
            return not self.claim.problem  # a name without its mark is left to the conventions
        try:
            with budget(self._settings.spare_work):
                return (
                    Dimensions(statement.algebra).judge(statement, self._settings.seed).verdict
                    != DISAGREES
                )
        except (LieError, NotApplicable, ZeroDivisionError):
            return True

    @property
    def is_nearly_balanced(self) -> bool:
        """A misprint seldom doubles the dimension of a side, as a wrong algebra does."""
        statement = None if self.claim.problem else self._statement
        if statement is None or statement.parameter or statement.couplings:
            return True
        try:
            with budget(self._settings.spare_work):
                ring = Dimensions(statement.algebra)
                small, large = sorted(ring.element(s)[0] for s in (statement.left, statement.right))
        except (LieError, NotApplicable, ZeroDivisionError):
            return True
        return large <= 2 * small

    @cached_property
    def holds(self) -> bool:
        return self.candidate.is_exact and self.is_balanced and holds(self.claim, self._settings)

    @property
    def has_wrong_marks_only(self) -> bool:
        """Whether both sides have irreps of the same dimensions."""
        statement = self._statement
        if (
            statement is None
            or statement.parameter
            or not any(isinstance(n, Irrep) for n in statement.nodes())
        ):
            return False
        g, sizes = statement.algebra, Counter[int]()
        try:
            with budget(self._settings.spare_work):
                for sign, side in ((1, statement.left), (-1, statement.right)):
                    for top, count in IrrepRing(g).element(side).items():
                        sizes[g.irrep(top).dimension] += sign * count
        except (LieError, NotApplicable, ZeroDivisionError):
            return False
        return not any(sizes.values())


class _Document:
    def __init__(self, statements: list[list[_Trial]]) -> None:
        self._users: dict[tuple[tuple[str, ...], str], list[_Trial]] = {}
        self._votes: dict[tuple[tuple[str, ...], str], Counter[int]] = {}
        for trial in (trial for trials in statements for trial in trials):
            if trial.candidate.is_supported:
                self._users.setdefault(
                    (trial.candidate.notation, trial.candidate.style), []
                ).append(trial)

    def _company(self, trial: _Trial) -> tuple[int, int]:
        """How many statements hold in its notation and style: in its section, and in all."""
        key = trial.candidate.notation, trial.candidate.style
        if key not in self._votes:
            self._votes[key] = Counter(
                user.section for user in self._users.get(key, []) if user.holds
            )
        return self._votes[key][trial.section], self._votes[key].total()

    def _is_outvoted(self, trial: _Trial, trials: list[_Trial]) -> bool:
        """Whether more statements are written in another style, in which this one fails."""
        mine = trial.candidate
        if mine.needs_company and self._company(trial)[1] < 2:
            return True
        rivals = [
            t
            for t in trials
            if t.claim.algebra == mine.claim.algebra
            and t.candidate.style != mine.style
            and t.candidate.is_exact
        ]
        for rival in rivals:
            (here, anywhere), (my_here, my_anywhere) = self._company(rival), self._company(trial)
            if not rival.holds and (
                here > my_here or (not mine.is_usual and my_here < 2 and anywhere > my_anywhere)
            ):
                return True
        return False

    def _doubt(self, trial: _Trial) -> Doubt:
        always, if_alone, if_balanced, if_far_off = trial.candidate.doubts
        found = [always]
        if if_alone.reason and self._company(trial)[1] == 0:
            found.append(if_alone)
        if (
            if_balanced.reason
            and trial.is_balanced
            and (not trial.candidate.is_exact or not trial.has_wrong_marks_only)
        ):
            found.append(if_balanced)
        if if_far_off.reason and not trial.is_nearly_balanced:
            found.append(if_far_off)
        return max(found, key=lambda doubt: (doubt.is_quiet, bool(doubt.reason)))

    def _likeliest(self, trials: list[_Trial]) -> _Trial:
        supported = [trial for trial in trials if trial.candidate.is_supported]
        fits = {
            t: (t.candidate.is_exact and t.is_balanced, t.is_nearly_balanced) for t in supported
        }
        best = [trial for trial in supported if fits[trial] == max(fits.values())]
        first = max(best, key=lambda t: self._company(t)[0]) if len(best) > 1 else best[0]
        styles = [t for t in supported if t.claim.algebra == first.claim.algebra]
        if len({trial.candidate.style for trial in styles}) == 1:
            return first
        return max(
            styles,
            key=lambda t: (
                self._company(t)[0],
                t.candidate.is_usual,
                self._company(t)[1],
                t is first,
            ),
        )

    def choose(self, trials: list[_Trial]) -> tuple[_Trial, Doubt]:
        first = trials[0]
        if (
            len(trials) == 1
            and not first.candidate.needs_company
            and not any(d.reason for d in first.candidate.doubts)
        ):
            return first, Doubt()  # there is nothing to choose, so it need not be tried here
        for trial in trials:
            if (
                trial.candidate.is_supported
                and trial.holds
                and not self._is_outvoted(trial, trials)
            ):
                return trial, Doubt()
        likeliest = self._likeliest(
            [t for t in trials if not t.holds]
            if any(t.candidate.is_supported and not t.holds for t in trials)
            else trials
        )
        if likeliest.holds:
            return likeliest, Doubt("it may hold by chance", True)
        doubt = self._doubt(likeliest)
        if not doubt.is_quiet and (
            other := next((t for t in trials if t.holds and not t.candidate.needs_company), None)
        ):
            where = other.candidate.description
            return likeliest, Doubt(f"it holds in {where}, to which the text does not point here")
        return likeliest, doubt


class Chosen(NamedTuple):
    """`candidates` has the reading behind each claim that came from a document, by its `origin`."""

    claims: list[Claim]
    skipped: list[Skipped]
    candidates: dict[int, Candidate]

    def with_replacement(self, claim: Claim, result: Result) -> Result:
        """With the correction in the author's notation."""
        paste = None if claim.origin is None else self.candidates[claim.origin].paste
        if paste is None or result.correction is None or result.claim != claim.text:
            return result
        return replace(result, replacement=paste(result.correction))


def _is_about(claim: Claim, spec: str) -> bool:
    mine, wanted = (algebra_of(name, "bourbaki").factors for name in (claim.algebra, spec))
    return [f.kind.canonical for f in mine] == [f.kind.canonical for f in wanted]


def _outcomes(
    printed: dict[int, Printed], settings: Settings
) -> Iterator[tuple[int, _Trial, Doubt]]:
    documents: dict[str, dict[int, list[_Trial]]] = {}
    for k, statement in printed.items():
        trials = [
            _Trial(candidate, statement.section, settings) for candidate in statement.candidates
        ]
        documents.setdefault(statement.candidates[0].claim.document, {})[k] = trials
    for statements in documents.values():
        document = _Document(list(statements.values()))
        yield from ((k, *document.choose(trials)) for k, trials in statements.items())


def _explained(doubt: Doubt, candidate: Candidate) -> str:
    if not doubt.reason:
        return ""
    hint = f"% liealg: algebra {candidate.description.partition(',')[0]}"
    return (
        f"it fails in {candidate.description}, but {doubt.reason}; "
        f"a hint such as `{hint}` settles the reading, and {IGNORE_HINT}"
    )


def choose(reading: Reading, settings: Settings) -> Chosen:
    claims, chosen = dict(enumerate(reading.claims)), Chosen([], [], {})
    for k, trial, doubt in _outcomes(reading.printed, settings):
        claim, only = trial.claim, reading.printed[k].only
        if only and not _is_about(claim, only):
            doubt = Doubt(f"about {claim.algebra}, by the text around it", True)
        if doubt.is_quiet:
            del claims[k]
            chosen.skipped.append(
                Skipped(claim.file, claim.line, (claim.source_text or "")[:200], doubt.reason)
            )
            continue
        if not trial.candidate.is_exact and trial.is_balanced and holds(claim, settings):
            claim = replace(claim, problem=f"one of its names is no irrep; {IGNORE_HINT}")
        claims[k] = replace(claim, origin=k, doubt=_explained(doubt, trial.candidate))
        chosen.candidates[k] = trial.candidate
    return chosen._replace(claims=list(claims.values()))

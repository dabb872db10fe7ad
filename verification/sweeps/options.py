"""The options of a run."""

from __future__ import annotations

import math
import os
from collections.abc import Sequence
from dataclasses import dataclass

from liealg import LieError
from liealg.limits import current_limit, max_work
from verification.judging.revision import CONVENTIONS
from verification.judging.settings import DEFAULT_CLAIM_WORK, Settings
from verification.routes import registry
from verification.routes.protocol import Route

PathLike = str | os.PathLike[str]


@dataclass(frozen=True)
class Options:
    """The keyword arguments that `cross`, `check`, `check_text` and `assert_claims` share.

    >>> Options(seed=7, jobs=2).seed
    7
    """

    seed: int = 0
    max_work: int | float | str | None = None
    referees: Sequence[str] = ()
    referee_timeout: float = 60
    routes: Sequence[Route | str] = ()
    jobs: int = 1
    scheduler: str | None = None
    journal: PathLike | None = None
    progress: bool = False
    values: bool = False
    conventions: str | None = None

    def settings(self) -> Settings:
        """Those of the options that a worker needs to judge a claim.

        >>> Options(seed=7).settings().seed
        7
        """
        referees = [self.referees] if isinstance(self.referees, str) else self.referees
        if unknown := set(referees) - set(registry.REFEREES):
            raise LieError(f"unknown referee {unknown.pop()!r}; expected lie or sage")
        if self.jobs < 1 or not 0 < self.referee_timeout < math.inf:
            raise LieError("the number of jobs and the referees' time limit must be positive")
        if self.conventions not in (None, *CONVENTIONS):
            raise LieError(f"unknown conventions {self.conventions!r}; expected author or own")
        if self.jobs > 1 and self.scheduler is not None:
            raise LieError("give either a number of local jobs or a scheduler, not both")
        with max_work(self.max_work or current_limit(DEFAULT_CLAIM_WORK)):
            limit = current_limit()
        chosen = tuple(sorted(set(referees)))
        return Settings(
            int(self.seed),
            limit,
            chosen,
            float(self.referee_timeout),
            (*self.routes,),
            bool(self.values),
        )

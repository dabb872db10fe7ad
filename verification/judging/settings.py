"""Everything besides the claim that a verdict depends on."""

from __future__ import annotations

from dataclasses import dataclass

from verification.routes import registry
from verification.routes.protocol import Route

DEFAULT_CLAIM_WORK = 2 * 10**9
_SPARE_SHARE = 20


@dataclass(frozen=True)
class Settings:
    """`max_work` is the budget of each claim. `referees` and `routes` are asked besides."""

    seed: int = 0
    max_work: int = DEFAULT_CLAIM_WORK
    referees: tuple[str, ...] = ()
    referee_timeout: float = 60
    routes: tuple[Route | str, ...] = ()
    values: bool = False

    @property
    def spare_work(self) -> int:
        """The limit on work that no verdict depends on: a third route, a correction, a control."""
        return max(1, self.max_work // _SPARE_SHARE)

    def outside_routes(self) -> list[Route]:
        referees: list[Route] = [
            registry.REFEREES[name](self.referee_timeout) for name in self.referees
        ]
        return referees + list(map(registry.user_route, self.routes))

"""The branchings of one display or table share the embedding under which most of them hold."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from liealg import Embedding, LieError
from liealg.limits import budget
from verification.claims.conventions import Omission
from verification.claims.model import Claim
from verification.claims.typecheck import algebra_of, read_statement
from verification.judging import embeddings
from verification.judging.embeddings import Branchings, Wanted
from verification.judging.settings import Settings

_MOST_STARTS = 3


def _shared(wanted: Wanted, members: list[Branchings]) -> Embedding | None:
    """Statements join one by one while an embedding still gives them all, from a few starts."""
    g, target = wanted
    if (fit := g.fit(target, [pair for pairs in members for pair in pairs])).is_exact:
        return fit.embedding
    most, best = 0, None
    possible = [pairs for pairs in members if g.fit(target, pairs).is_exact]
    for start in range(min(_MOST_STARTS, len(possible))):
        joined: list[Branchings] = []
        for pairs in possible[start:] + possible[:start]:
            fit = g.fit(target, [pair for member in (*joined, pairs) for pair in member])
            if not fit.is_complete:
                return None
            if fit.is_exact:
                joined.append(pairs)
                most, best = (len(joined), fit.embedding) if len(joined) > most else (most, best)
        if 2 * most >= len(possible):
            break
    return best


def with_shared_embeddings(claims: Sequence[Claim], settings: Settings) -> dict[Claim, Claim]:
    """Each branching that has companions in its group, with the embedding that they share."""
    groups: dict[tuple[str, Wanted], dict[Claim, Branchings]] = {}
    for claim in claims:
        is_unmarked = any(isinstance(change, Omission) for change in claim.convention.changes)
        if claim.group and "branch" in claim.text.lower() and not (claim.problem or is_unmarked):
            with suppress(LieError), budget(settings.spare_work):
                g = algebra_of(claim.algebra, claim.numbering)
                statement = read_statement(g, claim.text, claim.convention)
                wanted = embeddings.wanted_in(statement.left, statement.right)
                if len(wanted) == 1 and (pairs := embeddings.as_branchings(statement, wanted[0])):
                    groups.setdefault((claim.group, wanted[0]), {})[claim] = pairs
    changed: dict[Claim, Claim] = {}
    for (_, wanted_one), members in groups.items():
        # Where one irrep is branched twice, the table is a list of different embeddings.
        if 1 < len(members) == len({pairs[0][0] for pairs in members.values()}):
            with suppress(LieError), budget(settings.max_work):
                if embedding := _shared(wanted_one, list(members.values())):
                    changed |= {claim: replace(claim, embedding=embedding) for claim in members}
    return changed

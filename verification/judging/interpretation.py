"""From a claim's text to the statement that the routes judge, with all that was assumed."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from liealg import Embedding, LieAlgebra
from verification.claims.conventions import Convention, Omission
from verification.claims.expressions import Statement
from verification.claims.model import Claim
from verification.claims.typecheck import algebra_of, read_statement
from verification.claims.writing import TextWriter
from verification.judging import embeddings, omissions


@dataclass(frozen=True)
class Interpretation:
    """`statement` is None if it needs an embedding, and none was found.

    If it fails and this `is_final`, the claim fails in every reading.
    """

    statement: Statement | None
    algebra: LieAlgebra
    convention: Convention
    embeddings: Mapping[embeddings.Wanted, Embedding] = field(default_factory=dict)
    is_final: bool = True
    is_searched: bool = False
    restored: str = ""  # the statement with the marks that its author leaves out

    def read(self, text: str) -> Statement:
        """Another statement, such as a correction, under the same assumptions."""
        return embeddings.bound(
            read_statement(self.algebra, text, self.convention), self.embeddings
        )

    @property
    def assumptions(self) -> str | None:
        parts = [str(self.convention), *map(embeddings.description, self.embeddings.values())]
        if self.restored:
            parts.append(f"read as {self.restored}")
        return "; ".join(filter(None, parts)) or None


def interpret(claim: Claim, seed: int) -> Interpretation:
    g, convention = algebra_of(claim.algebra, claim.numbering), claim.convention
    statement = read_statement(g, claim.text, convention)
    wanted = embeddings.wanted_in(statement.left, statement.right)
    shared = {wanted[0]: claim.embedding} if claim.embedding and wanted else {}
    statement = embeddings.bound(statement, shared)
    is_unmarked = any(isinstance(change, Omission) for change in convention.changes)
    if is_unmarked and (marked := omissions.restored(statement, convention)):
        return Interpretation(
            marked, g, convention, shared, restored="".join(TextWriter().pieces(marked))
        )
    if shared or not wanted:
        return Interpretation(statement, g, convention, shared)
    chosen, is_final = embeddings.choose(statement, seed)
    bound = embeddings.bound(statement, chosen) if chosen else None
    return Interpretation(bound, g, convention, chosen, is_final, is_searched=True)

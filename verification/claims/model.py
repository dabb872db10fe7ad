"""A claim as plain data, and what a reader finds in a file."""

from __future__ import annotations

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Claim:
    """A statement in the claims grammar, not yet parsed.

    A generated claim has only a left side: the route `made_by` supplies the right one, written
    in `form`. If `problem` is set, the reader already found the claim unreadable.
    """

    algebra: str
    numbering: str
    text: str
    kind: str = ""
    file: str | None = None
    line: int | None = None
    column: int | None = None  # where the text starts, if it stands in the file as it is
    problem: str = ""
    elsewhere: tuple[str, str] | None = None  # an algebra that the prose names, and the text there
    made_by: str = ""
    form: str = ""


@dataclass(frozen=True)
class Skipped:
    """Something that resembles a claim but asserts nothing checkable about the algebra."""

    file: str | None
    line: int | None
    text: str
    reason: str


@dataclass
class Reading:
    """`inputs` has the SHA-256 of each file that was read."""

    claims: list[Claim] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    inputs: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

"""A statement in a document, with each way to read it. The judge chooses among them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from verification.claims.model import Claim

IGNORE_HINT = "`% liealg: ignore` passes it over"


class Doubt(NamedTuple):
    """Why a reading that fails may be the reader's fault, and not the author's."""

    reason: str = ""
    is_quiet: bool = False  # then the statement is not even listed


class Doubts(NamedTuple):
    always: Doubt = Doubt()
    if_alone: Doubt = Doubt()  # if no other statement in this notation holds
    if_balanced: Doubt = Doubt()  # if the dimensions balance, and more than marks are wrong
    if_far_off: Doubt = Doubt()  # if they are nowhere near it


@dataclass(frozen=True)
class Candidate:
    """One reading. It `is_supported` if the text points to its algebra, and does not just name it.

    `style` says how numbers and lists are taken, and `notation` what else it shares with other
    statements. `members` stands for a family by enough of its members. `paste` writes a correction
    as the author would.
    """

    claim: Claim
    description: str
    is_supported: bool
    is_exact: bool  # each of its names exists
    style: str
    is_usual: bool
    notation: tuple[str, ...]
    needs_company: bool  # it is too slight to show by itself that its notation is the author's
    doubts: Doubts
    is_cut_short: bool = False
    unknowns: tuple[str, ...] = ()
    members: tuple[tuple[str, str], ...] | None = None
    members_suffice: bool = False
    paste: Callable[[str], str | None] | None = None


@dataclass(frozen=True)
class Printed:
    """`only` is the one algebra that the user asked about, if any."""

    candidates: tuple[Candidate, ...]
    section: int
    only: str | None

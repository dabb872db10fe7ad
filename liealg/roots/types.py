"""Cartan types, the ways people spell them, and node numberings."""

from __future__ import annotations

import re
import unicodedata
from typing import NamedTuple

from liealg.errors import LieError, shown

MAX_RANK = 128
NUMBERINGS = ("bourbaki", "lieart", "groupmath")
_RANKS = {"E": (6, 7, 8), "F": (4,), "G": (2,)}
_EXPECTED = "An, Bn, Cn, Dn, E6, E7, E8, F4, G2, SU(n), SO(n), Sp(2n), U(1), or a product as A5xA1"
_FACTOR = re.compile(
    r"(su|sl|gl|so|spin|usp|sp|u|[a-gt])(?:(\d{1,6})|\((\d{1,6})\))(?:\^(\d{1,3}))?"
)
# What physicists call a factor, as in SU(3)_C, U(1)_{B-L} or E8_hid. It ends where the next starts.
SUBSCRIPT = re.compile(
    r"(?:(?<=\))|(?<=[EFG]\d))\s*_\s*(\{[^{}]{0,40}\}|\\?[\w'-]{1,20}?)"
    r"(?=\s*(?:$|[×*+⊕⊗^\[]|[xX]\s*(?i:su|sl|so|spin|u?sp|u|[a-gt])[\s_{(]*\d))"
)


class SimpleType(NamedTuple):
    """A simple Cartan type. The letter U, with rank 1, stands for U(1)."""

    letter: str
    rank: int

    def __str__(self) -> str:
        return "U(1)" if self.letter == "U" else f"{self.letter}{self.rank}"

    @property
    def physics_name(self) -> str:
        n = self.rank
        names = {"A": f"SU({n + 1})", "B": f"SO({2 * n + 1})", "C": f"Sp({2 * n})"}
        return {**names, "D": f"SO({2 * n})"}.get(self.letter, str(self))

    @property
    def canonical(self) -> SimpleType:
        """One name for isomorphic types."""
        return {("C", 2): SimpleType("B", 2), ("D", 3): SimpleType("A", 3)}.get(self, self)


U1 = SimpleType("U", 1)


def series_types(letter: str, rank: int) -> list[SimpleType]:
    """The factors of a type: one, except that D2 is A1xA1."""
    if rank < 1 or rank not in _RANKS.get(letter, (rank,)):
        raise LieError(f"there is no Lie algebra {letter}{rank}; expected {_EXPECTED}")
    if letter == "D" and rank <= 2:
        return [U1] if rank == 1 else [SimpleType("A", 1)] * 2
    return [SimpleType("A" if rank == 1 else letter, rank)]


def _spelled_types(word: str, size: int) -> list[SimpleType]:
    if word in ("su", "sl") and size >= 2:
        return series_types("A", size - 1)
    if word in ("so", "spin") and size >= 2:
        return series_types("B" if size % 2 else "D", size // 2)
    if word in ("sp", "usp"):
        if size % 2 or not size:
            raise LieError(f"Sp({size}) needs an even size: Sp(2n) is Cn, so Sp(8) is C4")
        return series_types("C", size // 2)
    if (word, size) == ("u", 1) or (word == "t" and 0 < size <= MAX_RANK):
        return [U1] * size
    if word in ("u", "gl") and size >= 1:
        return [*(series_types("A", size - 1) if size > 1 else []), U1]
    if word in "abcdefg":
        return series_types(word.upper(), size)
    raise LieError(f"there is no Lie algebra {word.upper()}({size}) here; expected {_EXPECTED}")


def parse_types(text: str) -> tuple[SimpleType, ...]:
    """The factors of a name such as "e_6", "SO(10)xU(1)" or "SU(2)^4", in the order given."""
    rest = re.sub("[⁰¹²³⁴-⁹]+", r"^\g<0>", SUBSCRIPT.sub("", text))
    rest = re.sub(r"[\s_{}]", "", unicodedata.normalize("NFKC", rest).lower())
    types: list[SimpleType] = []
    while True:
        match = _FACTOR.match(rest)
        if not match:
            raise LieError(f"unknown Lie algebra {shown(text)}; expected {_EXPECTED}")
        types += _spelled_types(match[1], int(match[2] or match[3])) * int(match[4] or 1)
        if not 0 < sum(factor.rank for factor in types) <= MAX_RANK:
            raise LieError(f"the rank of {shown(text)} must be from 1 to {MAX_RANK}")
        rest = rest[match.end() :]
        if not rest:
            return tuple(types)
        rest = rest[rest[0] in "x×*+⊕⊗" :]


def read_numbering(name: object) -> str:
    if not isinstance(name, str) or name.lower() not in NUMBERINGS:
        raise LieError(f"unknown numbering {shown(name)}; expected {', '.join(NUMBERINGS)}")
    return name.lower()


def node_positions(kind: SimpleType, numbering: str) -> tuple[int, ...]:
    """Where each of Bourbaki's nodes stands, from 0, in a label of this numbering."""
    if numbering != "bourbaki" and kind.letter == "E":
        return (0, kind.rank - 1, *range(1, kind.rank - 1))
    if numbering == "groupmath" and kind.letter == "G":
        return (1, 0)
    return tuple(range(kind.rank))

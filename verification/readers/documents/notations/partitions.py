"""Young diagrams, partitions and weights in the orthonormal basis, for the classical algebras."""

from __future__ import annotations

import re
from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, pairwise

from liealg import Character
from verification.readers.documents.cleaning import YOUNG
from verification.readers.documents.items import Item
from verification.readers.documents.notations.meaning import Meaning, Place, by_labels, intrinsic

_LONGEST_COLUMN = 200


def irrep(parts: Sequence[Fraction | int], place: Place) -> Character | None:
    """The irrep whose highest weight has these coordinates. The rest are 0."""
    g, letter = place.g, place.letter
    size = g.rank + (letter == "A")
    if letter not in "ABCD" or len(parts) > size:
        return None
    parts = [*parts, *[0] * (size - len(parts))]
    labels = [a - b for a, b in pairwise(parts)]
    if place.factor.family == "so" and letter == "A":
        labels = [2 * parts[0]] if place.factor.size == 3 and not parts[1] else []
    elif letter != "A":
        labels.append({"B": 2 * parts[-1], "C": parts[-1], "D": parts[-2] + parts[-1]}[letter])
    found = by_labels(g, labels)
    return g.irrep(found.labels) if found else None


def coordinates(v: Character) -> list[Fraction]:
    """The inverse of `irrep`, without the zeros at the end."""
    letter, labels = v.algebra.name[0], list(map(Fraction, v.highest_weight))
    if letter == "B":
        labels[-1] /= 2
    elif letter == "D":
        labels[-1] = (labels[-1] - labels[-2]) / 2
    parts = list(accumulate(labels[::-1]))[::-1]
    while parts and not parts[-1]:
        parts.pop()
    return parts


def transposed(parts: Sequence[Fraction | int]) -> list[int] | None:
    is_partition = all(a == int(a) and 0 <= a <= _LONGEST_COLUMN for a in parts)
    if not is_partition or list(parts) != sorted(parts, reverse=True):
        return None
    return [sum(a > k for a in parts) for k in range(int(max(parts, default=0)))]


def _diagram(v: Character) -> Item | None:
    rows = coordinates(v)
    if any(row.denominator > 1 or row < 0 for row in rows):
        return None
    return Item(f"{YOUNG}{','.join(map(str, rows))})" if rows else "1")


def read_diagram(item: Item, place: Place) -> Meaning | None:
    found = re.fullmatch(r"\\yng\(([0-9]{1,3}(,[0-9]{1,3})*)\)", item.text)
    if not found or not item.is_unmarked:
        return None
    rows = list(map(int, found[1].split(",")))
    v = irrep(rows, place)
    if v is None or (place.letter == "D" and len(rows) == place.g.rank):  # that one is two irreps
        return None
    is_unitary = place.letter == "A" and place.factor.family != "so"
    doubt = "" if is_unitary else "a diagram of this algebra may include its traces"
    return Meaning(intrinsic(v), "diagram", _diagram, doubt=doubt)

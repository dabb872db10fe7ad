"""How far the text supports a reading, and whether its failure would be the author's mistake."""

from __future__ import annotations

import re

from verification.claims.expressions import Irrep, is_varying, walk
from verification.claims.printed import Doubt, Doubts
from verification.readers.documents import trees
from verification.readers.documents.notations import indexed
from verification.readers.documents.notations.meaning import (
    COLUMNS,
    DIGITS,
    PARTITIONS,
    SPINS,
    USUAL,
    WEIGHTS,
)
from verification.readers.documents.readings import Reading, is_single
from verification.readers.documents.scope import Setting, Tier
from verification.readers.documents.statements import ARROW, CONTAINS, EQUAL
from verification.readers.documents.translation import is_scalar
from verification.readers.documents.trees import Apply, Total

_FAR = "the text near it does not name its algebra"
_NOTATION = "nothing else confirms that its notation was read as the author means it"


def kinds(reading: Reading) -> set[str]:
    return {meaning.kind for meaning in reading.meanings} - {"trivial"}


def symbols(reading: Reading) -> set[str]:
    return {meaning.symbol for meaning in reading.meanings if meaning.symbol}


def is_exact(reading: Reading) -> bool:
    return not any(meaning.missing for meaning in reading.meanings)


def is_slight(reading: Reading) -> bool:
    """A dimension, or one irrep against another, may hold in the wrong algebra by chance."""
    pair = reading.pair
    return pair.is_numeric or (is_single(pair.right) and len(reading.meanings) < 3)


def _is_series(reading: Reading) -> bool:
    """A product or a power against a sum."""
    sides = reading.pair.left, reading.pair.right
    has_sum = any(isinstance(side, Total) for side in sides)
    return has_sum and any(not isinstance(side, Total) and not is_single(side) for side in sides)


def is_claim(reading: Reading, setting: Setting) -> bool:
    """False for a definition, a value, an identity of groups, or what holds for any symbols."""
    pair, found = reading.pair, kinds(reading)
    if not found or (found == {"algebra"} and not pair.is_numeric and not _has_power(reading)):
        return False
    is_by_letter = found <= {"index", "z"} or (
        found <= {"index", "labels"} and _has_rare_letter(reading, setting)
    )
    if is_by_letter and reading.tier == Tier.DOCUMENT and not _is_series(reading):
        return False
    if pair.is_numeric or reading.small:
        return True
    left, right = ([m.node for m in side.meanings] for side in (reading.left, reading.right))
    is_dual = any(
        isinstance(p, Apply) for side in (pair.left, pair.right) for p in trees.walk(side)
    )
    if is_by_letter and set(left) == set(right) and not is_dual:
        return False
    for side, other in ((pair.left, pair.right), (pair.right, pair.left)):
        if pair.look.is_polynomial and is_scalar(side):  # a value, unless of the trivial character
            irreps = [node for node in left + right if isinstance(node, Irrep)]
            return is_single(other) and bool(irreps) and not any(any(v.labels) for v in irreps)
    if is_single(pair.left) and is_single(pair.right):
        forms = {(meaning.kind, meaning.symbol) for meaning in reading.meanings}
        return pair.relation == EQUAL and (len(forms) > 1 or is_dual)
    return True


def _has_power(reading: Reading) -> bool:
    parts = (p for side in (reading.pair.left, reading.pair.right) for p in trees.walk(side))
    return any(isinstance(part, Apply) and part.function in ("sym", "alt") for part in parts)


def _has_rare_letter(reading: Reading, setting: Setting) -> bool:
    letters = {m.symbol for m in reading.meanings if m.kind in ("index", "labels") and m.symbol}
    return bool(letters - indexed.USUAL_LETTERS - setting.letters)


def plausible(found: list[Reading], setting: Setting) -> list[Reading]:
    """Without the styles that nothing suggests, or bars that mean nothing where others do."""

    def algebras(reading: Reading) -> object:
        return reading.frame.g, reading.small and reading.small.g

    usual = {algebras(r) for r in found if r.style == USUAL and is_exact(r)}
    rare = {PARTITIONS, COLUMNS, WEIGHTS, DIGITS} - setting.cues
    found = [r for r in found if r.style not in rare or algebras(r) not in usual]
    natural = [r for r in found if is_exact(r) and not any(m.is_strained for m in r.meanings)]
    return [
        r
        for r in found
        if not natural
        or not any(m.is_strained for m in r.meanings)
        or r.tier <= Tier.SENTENCE
        and r.tier < natural[0].tier
        and natural[0].tier > Tier.NEAR
    ]


def supported(found: list[Reading]) -> list[bool]:
    """For readings in order of nearness: those in an algebra that the text points to."""
    best = found[0]
    if best.tier <= Tier.SENTENCE:
        return [
            reading.tier == best.tier or reading.tier == Tier.SENTENCE and not is_exact(best)
            for reading in found
        ]
    if best.tier == Tier.NEAR:
        latest = next((r.rank for r in found if r.tier == Tier.SECTION), None)
        return [r.tier == Tier.NEAR or (r.rank == latest and not is_slight(r)) for r in found]
    return [not is_slight(r) or r.rank == best.rank or best.tier == Tier.DOCUMENT for r in found]


def _always(reading: Reading, setting: Setting) -> tuple[str, bool]:
    """A doubt that nothing can lift, and whether it is so great that the statement is no claim."""
    pair, found = reading.pair, kinds(reading)
    is_family = any(map(is_varying, walk(reading.left.node, reading.right.node)))
    has_one_term = is_single(pair.right) and not pair.is_numeric
    if pair.is_stale:
        return "its symbols may have changed their meaning since they were defined", True
    if setting.subject and reading.tier > Tier.SENTENCE:
        return f"the text around it is about {setting.subject}", found <= {"index", "module", "z"}
    if _has_rare_letter(reading, setting) and not _is_series(reading):
        return "its letters may not stand for irreps", True
    if (
        is_family
        and found == {"index"}
        and (pair.is_numeric or not symbols(reading) <= setting.letters)
    ):
        return "its index may not be a highest weight", pair.is_numeric
    if (
        has_one_term
        and pair.relation != EQUAL
        and not (reading.small and reading.tier <= Tier.BESIDE)
    ):
        return "it may be a map, or show only one part", True
    if has_one_term and found <= {"name", "index", "tuple"} and not pair.look.is_polynomial:
        if not is_single(pair.left) and not _has_power(reading) and len(reading.frame.places) < 2:
            return "it may show only one part, or the dimension", not is_exact(reading)
    if is_single(pair.left) and has_one_term and found <= {"name", "diagram", "module", "tuple"}:
        return "it may compare dimensions only", False
    if pair.relation not in (EQUAL, ARROW) or (pair.relation == ARROW and not reading.small):
        why = (
            "it may show only a part"
            if pair.relation in (ARROW, CONTAINS)
            else "it may not be meant as an equation"
        )
        return why, False
    if found == {"algebra"} and "g" in symbols(reading) and reading.tier > Tier.SENTENCE:
        return "g may be another algebra", True
    return next((meaning.doubt for meaning in reading.meanings if meaning.doubt), ""), False


def _if_alone(reading: Reading, setting: Setting) -> tuple[str, bool]:
    found, is_series = kinds(reading), _is_series(reading)
    is_declared = symbols(reading) <= setting.letters
    if found == {"z"}:
        return _NOTATION, True
    if reading.style not in (USUAL, SPINS) and reading.style not in setting.cues:
        return _NOTATION, not is_series
    if _has_rare_letter(reading, setting):
        return _NOTATION, True
    if found == {"index"} and not (is_declared and reading.tier <= Tier.SECTION):
        is_sure = reading.tier <= (Tier.SECTION if is_series else Tier.SENTENCE) and (
            is_series or reading.pair.is_numeric
        )
        return ("", False) if is_sure else (_NOTATION, not is_series)
    if reading.tier == Tier.DOCUMENT and not found & {"name", "tuple", "algebra"}:
        return _FAR, False
    return "", False


def _if_balanced(reading: Reading) -> tuple[str, bool]:
    found = kinds(reading)
    if not is_exact(reading):
        return "one of its names is no irrep, and may stand for a sum", is_single(
            reading.pair.right
        )
    has_dual = any(
        isinstance(p, Apply) and p.function == "dual"
        for s in (reading.pair.left, reading.pair.right)
        for p in trees.walk(s)
    )
    if found == {"module"} and symbols(reading) == {"C"} and not has_dual:
        return "it may be about vector spaces", True
    if reading.small:
        is_sure = reading.tier <= Tier.NEAR or "tuple" in found or "torus" in found
        return "" if is_sure else "the text near it does not name this subalgebra", False
    is_rotation = reading.frame.g.name == "A1" and reading.frame.named.simple[0].family == "so"
    if "name" in found and (
        reading.tier > Tier.NEAR
        or is_rotation
        or (reading.frame.g.name == "A1" and reading.tier > Tier.SENTENCE)
    ):
        return "its dimensions balance, so it may be about another algebra", False
    return "", False


def doubts(reading: Reading, setting: Setting, text: str) -> Doubts:
    """`text` is the sentence around it."""
    if reading.tier == Tier.HINT and not reading.pair.is_cut_short:
        return Doubts(Doubt(), Doubt(), Doubt())
    always, alone, balanced = (
        _always(reading, setting),
        _if_alone(reading, setting),
        _if_balanced(reading),
    )
    if not always[0] and re.search(
        r"\b(not|if|whether|suppose|false|wrong|cannot|n't)\b[^,.;]{0,25}$", text, re.I
    ):
        always = "the text may not assert it", False
    return Doubts(Doubt(*always), Doubt(*alone), Doubt(*balanced))

"""Exact numbers: checked division, and reading numbers from other libraries and from text."""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Hashable, Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeVar

from liealg.errors import InconsistencyError, LieError, shown

Key = TypeVar("Key", bound=Hashable)
_RATIONAL = re.compile(r"[+-]?(\d{1,200}(/0*[1-9]\d{0,200}|\.\d{0,200})?|\.\d{1,200})")


def divide(numerator: int, denominator: int) -> int:
    quotient, remainder = divmod(numerator, denominator)
    if remainder:
        raise InconsistencyError(f"{numerator} should be a multiple of {denominator}")
    return quotient


def as_fraction(value: Any) -> Fraction | None:
    """A Python, NumPy, sympy or Sage rational as a Fraction, or None for anything else."""
    if isinstance(value, (bool, float, str)):
        return None
    try:
        parts = [p() if callable(p) else p for p in (value.numerator, value.denominator)]
        return Fraction(operator.index(parts[0]), operator.index(parts[1]))
    except (AttributeError, TypeError):
        return None


def as_integer(value: Any, what: str, least: int | None = None) -> int:
    number = value if type(value) is int else as_fraction(value)
    if number is None or number.denominator != 1:
        raise LieError(f"{what} must be an integer, not {shown(value)}")
    if least is not None and number < least:
        raise LieError(f"{what} must be at least {least}, not {number}")
    return int(number)


def as_charge(value: Any) -> Any:
    """An int if the value is whole, and otherwise a Fraction."""
    if isinstance(value, str | float):
        number = read_rational(value) if isinstance(value, str) else simple_fraction(value)
    else:
        number = as_fraction(value)
    if number is None:
        raise LieError(f"a U(1) charge must be a rational number such as -1/3, not {shown(value)}")
    return number.numerator if number.denominator == 1 else number


def read_rational(text: str) -> Fraction | None:
    """An integer, a fraction or a decimal, read exactly; None for any other text."""
    text = text.replace("\N{MINUS SIGN}", "-").replace(" ", "")
    return Fraction(text) if _RATIONAL.fullmatch(text) else None


def simple_fraction(value: float) -> Fraction | None:
    """The number that was rounded to this float: the shorter of a fraction and a decimal."""
    if not math.isfinite(value):
        return None
    decimal = Decimal(repr(value)).normalize()
    for digits in range(1, 17):
        fraction = Fraction(value).limit_denominator(10**digits)
        if float(fraction) == value:
            is_shorter = len(f"{abs(fraction.numerator)}{fraction.denominator}") < len(
                decimal.as_tuple().digits
            )
            return fraction if is_shorter else Fraction(decimal)
    return Fraction(decimal)


def combine(parts: Iterable[tuple[Any, Mapping[Key, Any]]]) -> dict[Key, Any]:
    """The linear combination of (factor, sparse vector) pairs, without its zeros."""
    total: dict[Key, Any] = {}
    for factor, vector in parts:
        for key, value in vector.items():
            total[key] = total.get(key, 0) + factor * value
    return {key: value for key, value in total.items() if value}

"""A statement about SU(N), SO(N) or Sp(N), as statements about enough values of N.

Once the rank exceeds the number of boxes, a product of tensors no longer depends on N. A dimension
is a polynomial in N of that degree, so it is fixed by one more value than its degree.
"""

from __future__ import annotations

import re
from typing import Any

from lark import Token

from liealg import ClassicalSeries, LieAlgebra, LieError
from verification.claims import parsing, syntax

_MOST_DEGREE = 40
_WORDS = {"adj": 2, "fund": 1, "antifund": 1, "vector": 1, "defining": 1, "standard": 1}
_WORDS |= {"trivial": 0, "singlet": 0}
_ALLOWED = "for general N, use young[...], fundamental, adjoint, dim, dual, sym, alt and plethysm"


def _boxes(name: str) -> int:
    if found := re.fullmatch(r"young *\[([0-9, ]*)\]", name):
        return sum(map(int, re.findall("[0-9]+", found[1])))
    size = next((size for word, size in _WORDS.items() if name.startswith(word)), None)
    if size is None:
        raise LieError(_ALLOWED)
    return size


def _degree(tree: Any, has_quotients: bool) -> int:
    """A bound on the boxes of a tensor, and on a number's degree in N with denominators cleared."""
    if isinstance(tree, Token) or tree.data == "number":
        return 0
    first, *rest = tree.children
    if tree.data in ("symbol", "name"):
        return 1 if first == "N" else _boxes(first.lower())
    if tree.data == "power":
        return _degree(first, has_quotients) * int(rest[0])
    function = syntax.keyword(first) if tree.data == "call" else ""
    if function in ("sym", "alt", "plethysm") and len(rest) == 2:
        sizes = syntax.list_entries(rest[1]) if function == "plethysm" else rest[1:]
        return _degree(rest[0], has_quotients) * sum(map(syntax.integer, sizes))
    if tree.data not in ("sum", "product", "group") and function not in ("dim", "dual"):
        raise LieError(_ALLOWED)
    degrees = [_degree(child, has_quotients) for child in tree.children]
    return max(degrees) if tree.data == "sum" and not has_quotients else sum(degrees)


def members(name: str, text: str) -> tuple[list[tuple[LieAlgebra, str]], str]:
    """The statements that together prove it, and a remark on what they prove."""
    is_numeric = bool(re.search(r"\bdim\b", text, re.IGNORECASE))
    if not is_numeric:
        text = re.sub(r"\bN\b", "fundamental", re.sub(r"\bNbar\b", "antifundamental", text))
    sides = parsing.parse(text).children[:2]
    plain = parsing.plain_text(text)
    has_quotients = bool(re.search(r"/\s*[(N]", plain))
    degrees = [_degree(side, has_quotients) for side in sides]
    degree = sum(degrees) if has_quotients else max(degrees)
    if degree > _MOST_DEGREE:
        raise LieError(f"for general N, a statement may have degree {_MOST_DEGREE} at most")
    if not is_numeric and re.search(r"(?<![\d^])([2-9]|\d\d+)\s*([-+=x]|$)", plain):
        raise LieError(f"a bare number names no irrep here; {_ALLOWED}")
    found = ClassicalSeries(name).members(degree, degree + 1 if is_numeric else 1)
    remark = f"judged at N = {', '.join(map(str, found))}, which decides it for all large N"
    return [(g, re.sub(r"(?<![A-Za-z])N\b", f"({n})", text)) for n, g in found.items()], remark

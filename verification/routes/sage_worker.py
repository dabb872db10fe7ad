"""Runs under Sage's Python, without liealg: one JSON request a line, one JSON reply a line."""

from __future__ import annotations

import importlib
import importlib.util
import json
import sys
from collections import Counter
from typing import Any


def _compute(ring: Any, operation: str, values: list[Any], detail: Any) -> Any:
    x = values[0]
    if operation == "multiply":
        return x * values[1]
    if operation == "dim":
        return int(x.degree())
    if operation == "adams":
        return x.adams_operator(detail)
    if operation == "weights":
        return {w: n for w, n in x.weight_multiplicities().items() if w.is_dominant()}
    if operation == "dual":
        return ring.sum_of_terms(((-top).to_dominant_chamber(), n) for top, n in x)
    if len(detail) == 1:
        return x.symmetric_power(detail[0])
    if detail[0] == 1:
        return x.exterior_power(len(detail))
    from sage.combinat.sf.sf import SymmetricFunctions
    from sage.rings.integer_ring import ZZ

    functions = SymmetricFunctions(ZZ)
    expansion = functions.h()(functions.s()(detail))
    return sum(n * ring.prod(map(x.symmetric_power, parts)) for parts, n in expansion)


def _answer(request: dict[str, Any]) -> Any:
    from sage.combinat.root_system.weyl_characters import WeylCharacterRing

    ring = WeylCharacterRing(request["type"], style="coroots")
    values = [sum(n * ring(tuple(top)) for top, n in terms) for terms in request["operands"]]
    result = _compute(ring, request["operation"], values, request["detail"])
    if isinstance(result, int):
        return result
    terms: Counter[tuple[int, ...]] = Counter()
    for weight, count in dict(result).items():
        terms[tuple(int(weight.inner_product(c)) for c in ring.simple_coroots())] += int(count)
    return list(terms.items())


def main() -> None:
    whole = importlib.util.find_spec("sage.all")
    importlib.import_module("sage.all" if whole else "sage.all__sagemath_combinat")
    print(json.dumps({"answer": "ready"}), flush=True)
    for line in sys.stdin:
        try:
            reply = {"answer": _answer(json.loads(line))}
        except Exception as error:
            reply = {"error": repr(error)}
        print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    main()

"""Random typed claims, written as people may write them, against a plain evaluation.

LIEALG_EXAMPLES sets how many are tried, and draws new ones each time.
"""

import os
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

import plain
from hypothesis import HealthCheck, assume, event, given, settings
from hypothesis import strategies as st

from liealg import LieAlgebra
from liealg.notation import labels_text
from verification import check_text
from verification.claims.typecheck import read_statement
from verification.claims.writing import TextWriter

EXAMPLES = int(os.environ.get("LIEALG_EXAMPLES", 0))
ALGEBRAS = list(map(LieAlgebra, ["A1", "A2", "B2", "U(1)", "A1xU(1)"]))
BRANCHINGS = [("A1", "U(1)"), ("A2", "A1xU(1)"), ("A2", "A1"), ("G2", "A2"), ("B2", "A1xA1")]
MEMBERS = range(7)  # no claim drawn here fails first at a later member


class Expression(NamedTuple):
    """Its text, and its value as a function of the family's n."""

    text: str
    value: Any


class Builder:
    """`style` is how irreps are spelled: "labels", "names" or "polynomial"."""

    def __init__(self, draw, g, is_family):
        self.draw, self.g, self.is_family = draw, g, is_family
        self.style = self.pick("labels", "names", *(["polynomial"] if g.is_simple else []))
        self.zero = (0,) * g.rank

    def pick(self, *options):
        return self.draw(st.sampled_from(options))

    def spelled(self, top):
        v = self.g.irrep(top)
        if self.style == "polynomial":
            if sum(top) == 1:
                return f"z{top.index(1) + 1}"
            return self.pick(f"chi{v}", f"P{str(v)[:-1]}; 1]")
        if self.style == "names" and v.name:
            return v.name
        return self.pick(str(v), str(v).replace(",", " "))

    def irrep(self):
        g = self.g
        top = tuple(
            self.pick(0, 1, 2) if row[k] else self.pick(0, 1, 2, -1)
            for k, row in enumerate(g.cartan_matrix)
        )
        top = top if sum(top) <= 2 else tuple(min(a, 1) for a in top)
        if self.is_family and self.pick(True, False):
            slope = self.pick(*g.fundamental_weights)
            text = labels_text(f"n+{max(a, 0)}" if s else a for a, s in zip(top, slope))
            return Expression(
                text,
                lambda n: plain.irrep(g, [max(a, 0) + n if s else a for a, s in zip(top, slope)]),
            )
        return Expression(self.spelled(top), lambda n: plain.irrep(g, top))

    def character(self, depth):
        kind = (
            self.pick(
                "irrep",
                "sum",
                "product",
                "multiple",
                "square",
                "dual",
                "adams",
                "sym",
                "alt",
                "plethysm",
                "orbit",
            )
            if depth
            else "irrep"
        )
        if kind == "irrep":
            return self.irrep()
        if kind == "orbit":
            top = self.pick(*self.g.fundamental_weights)
            return Expression(
                f"dual(dual(orbit{labels_text(top)}))",
                lambda n: dict.fromkeys(self.g.orbit(top), 1),
            )
        if kind in ("sym", "alt", "plethysm"):
            v, function = self.irrep(), "alt" if kind == "plethysm" else kind
            text = f"plethysm({v.text}, [1,1])" if kind == "plethysm" else f"{kind}({v.text}, 2)"
            return Expression(text, lambda n: plain.square(v.value(n), function))
        u = self.character(depth - 1 if kind != "square" else 0)
        if kind == "sum":
            v, sign = self.character(depth - 1), self.pick(1, 1, -1)
            text = f"({u.text} {self.pick('+', '⊕') if sign > 0 else '-'} {v.text})"
            return Expression(text, lambda n: plain.total([(1, u.value(n)), (sign, v.value(n))]))
        if kind == "product":
            v = self.irrep()
            return Expression(
                f"({u.text} {self.pick('x', '⊗')} {v.text})",
                lambda n: plain.product(u.value(n), v.value(n)),
            )
        if kind == "multiple":
            k = self.pick(2, 3, 5)
            return Expression(f"{k}({u.text})", lambda n: plain.total([(k, u.value(n))]))
        if kind == "square":
            return Expression(f"({u.text})^2", lambda n: plain.product(u.value(n), u.value(n)))
        k = -1 if kind == "dual" else 2
        text = f"dual({u.text})" if kind == "dual" else f"adams({u.text}, 2)"
        return Expression(text, lambda n: plain.mapped(u.value(n), lambda w: (k * a for a in w)))

    def count(self, v):
        g = self.g
        function = self.pick(
            "dim",
            "invariants",
            "inner",
            "mult",
            *(["index", "casimir", "indicator"] if g.is_simple else []),
        )
        if function == "inner":
            w = self.irrep()
            return Expression(
                f"inner({v.text}, {w.text})",
                lambda n: plain.count(function, g, v.value(n), w.value(n)),
            )
        if function == "mult":
            weight = tuple(self.pick(0, 1, -1) for _ in self.zero)
            return Expression(
                f"mult({v.text}, {labels_text(weight)})",
                lambda n: plain.count(function, g, v.value(n), weight),
            )
        if function in ("casimir", "indicator"):
            v = self.irrep()
        return Expression(f"{function}({v.text})", lambda n: plain.count(function, g, v.value(n)))

    def series(self, value):
        """A value as a sum of irreps, perhaps with a misprint."""
        terms = plain.decompose(self.g, value)
        if terms and self.pick(False, True):
            top = self.pick(*terms)
            other = self.pick(
                self.g.irrep(top).dual().highest_weight, self.zero, plain.add(top, top)
            )
            terms = plain.total([(1, terms), (-1, {top: 1}), (self.pick(1, 1, 0), {other: 1})])
        pieces = []
        for top, n in terms.items():
            text = self.spelled(top)
            pieces.append(f"{'+' if n > 0 else '-'} {text if abs(n) == 1 else f'{abs(n)}({text})'}")
        written = plain.total((n, plain.irrep(self.g, top)) for top, n in terms.items())
        return Expression(" ".join(pieces).removeprefix("+ ") or "0", lambda n: written)


@cache
def embedding(large, small):
    return LieAlgebra(large).embedding(small)


@st.composite
def claims(draw):
    is_family, g = draw(st.sampled_from([False, False, True])), draw(st.sampled_from(ALGEBRAS))
    builder = Builder(draw, g, is_family)
    if is_branched := builder.pick(False, False, True):
        found = embedding(*builder.pick(*BRANCHINGS))
        g, columns = found.algebra, list(zip(*found.projection))
        inner = Builder(draw, g, is_family and g.rank == 1).character(0 if g.name == "G2" else 1)

        def restricted(n):
            return plain.mapped(
                inner.value(n), lambda w: (sum(a * b for a, b in zip(w, c)) for c in columns)
            )

        left = Expression(f'branch({inner.text}, "{found.subalgebra}#1")', restricted)
        builder = Builder(draw, found.subalgebra, False)
    else:
        left = builder.character(1 if is_family and g.rank > 1 else 2)
    if builder.pick(False, True):
        whole, left = left, builder.count(left)
        assume(not is_branched or whole.text in left.text)
        number, factor = (
            Fraction(left.value(builder.pick(0, 2)) + builder.pick(0, 0, 1)),
            builder.pick(1, 3),
        )
        if factor > 1:
            single = left
            left = Expression(f"{single.text} x {factor}", lambda n: factor * single.value(n))
        right = Expression(
            f"{number}" if factor == 1 else f"{number} x {factor}", lambda n: number * factor
        )
    elif is_family and not is_branched and builder.pick(False, True):
        u, v, sign = builder.irrep(), builder.irrep(), builder.pick(1, 1, -1)
        left = Expression(
            f"sym({u.text} + {v.text}, 2)",
            lambda n: plain.square(plain.total([(1, u.value(n)), (1, v.value(n))]), "sym"),
        )
        right = Expression(
            f"sym({u.text}, 2) + {'sym' if sign > 0 else 'alt'}({v.text}, 2) + {u.text} x {v.text}",
            lambda n: plain.total(
                [
                    (1, plain.square(u.value(n), "sym")),
                    (1, plain.square(v.value(n), "sym" if sign > 0 else "alt")),
                    (1, plain.product(u.value(n), v.value(n))),
                ]
            ),
        )
    else:
        right = builder.series(left.value(0))
    text = " = ".join(side.text for side in builder.pick((left, right), (right, left)))
    members = MEMBERS if "n+" in text else [0]
    return g, text, all(left.value(n) == right.value(n) for n in members)


@settings(
    max_examples=EXAMPLES or 400,
    derandomize=not EXAMPLES,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
@given(claims())
def test_the_verdict_is_that_of_a_plain_evaluation(claim):
    g, text, is_true = claim
    report = check_text(text, g)
    (result,) = report.results
    event(f"{is_true}: {result.verdict}")
    assert not report.controls.passed and not result.is_conflict
    assert "failed" not in result.routes.values()
    if result.verdict == "unreadable":  # a numeral with two readings, or the Casimir of a P
        assert "could be a" in result.diagnosis or "by labels or by name" in result.diagnosis
        return
    allowed = {"agrees" if is_true else "disagrees"}
    if "n+" in text and any(f in text for f in ("mult", "inner", "invariants", "index")):
        allowed.add("undecided")  # no route proves a family of these
    assert result.verdict in allowed
    rewritten = "".join(TextWriter().pieces(read_statement(g, text)))
    assert check_text(rewritten, g).results[0].verdict == result.verdict
    if result.correction:
        assert check_text(result.correction, g)

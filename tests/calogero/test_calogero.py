import math
import pickle
from fractions import Fraction
from itertools import permutations

import pytest
import sympy
from helpers import EVERY_TYPE, random_irreps, weights_to_order

from liealg import LieAlgebra, LieError, PoleError, TooLargeError
from liealg.calogero import CalogeroSutherland

k, l = sympy.symbols("k l")  # noqa: E741


@pytest.mark.parametrize("name", EVERY_TYPE)
def test_characters_and_series_at_kappa_one(name):
    g = LieAlgebra(name)
    cs, (u, v) = CalogeroSutherland(g), random_irreps(g, 2, 4000)
    polynomial = cs.eigenfunction(u)
    assert polynomial == cs.eigenfunction(u, method="projection")
    assert polynomial(*(g.irrep(w).dimension for w in g.fundamental_weights)) == u.dimension
    assert cs(polynomial) == polynomial * cs.ring(sympy.Rational(cs.energy(u)))
    assert cs.energy(u) == 2 * u.casimir()
    assert cs.series(u, v) == (u * v).terms
    assert cs.character(cs.polynomial(u * v - 3)) == u * v - 3
    assert cs.a(1, g.rank) == cs.a(g.rank, 1)


def test_both_methods_on_every_e6_character_to_third_order():
    cs = CalogeroSutherland("E6")
    for top in weights_to_order(cs.algebra, 3):
        assert cs.eigenfunction(top) == cs.eigenfunction(top, "projection")


@pytest.mark.parametrize("n", range(7))
def test_a1_gives_gegenbauer_polynomials(n):
    z = sympy.Symbol("z1")
    expected = sympy.gegenbauer(n, k, z / 2) * sympy.factorial(n) / sympy.rf(k, n)
    assert sympy.cancel(CalogeroSutherland("A1", k).eigenfunction([n]).as_expr() - expected) == 0


def jack_polynomials(degree, alpha):
    """By Gram-Schmidt in Macdonald's inner product, in the monomial basis."""
    shapes = sorted(
        tuple(sorted(p, reverse=True)) for p in sympy.utilities.iterables.ordered_partitions(degree)
    )
    xs = sympy.ring([f"x{i}" for i in range(degree)], sympy.ZZ)[1:]
    sums = [math.prod(sum(x**part for x in xs) for part in shape) for shape in shapes]
    to_sums = sympy.Matrix(
        [[p.get(s + (0,) * (degree - len(s)), 0) for s in shapes] for p in sums]
    ).inv()
    norms = [
        alpha ** len(s) * math.prod(a ** s.count(a) * math.factorial(s.count(a)) for a in set(s))
        for s in shapes
    ]
    gram = to_sums * sympy.diag(*norms) * to_sums.T
    lower, _ = gram.LDLdecomposition()
    return {shape: dict(zip(shapes, lower.inv().row(i))) for i, shape in enumerate(shapes)}


@pytest.mark.parametrize("kappa", [sympy.Rational(1, 2), sympy.Rational(7, 3)])
def test_type_a_gives_jack_polynomials(kappa):
    point = [sympy.Rational(2), sympy.Rational(3), sympy.Rational(5), sympy.Rational(1, 30)]
    t = sympy.Symbol("t")
    elementary = sympy.Poly(math.prod(t + x for x in point)).all_coeffs()[1:4]
    cs = CalogeroSutherland("A3", kappa)
    for shape, terms in jack_polynomials(5, 1 / kappa).items():
        if len(shape) <= 4:
            padded = [((s + (0,) * 4)[:4], c) for s, c in terms.items() if len(s) <= 4]
            value = sum(
                c * math.prod(map(pow, point, e)) for s, c in padded for e in set(permutations(s))
            )
            parts = (shape + (0,) * 4)[:4]
            labels = [a - b for a, b in zip(parts, parts[1:])]
            assert cs.eigenfunction(labels)(*elementary) == value


@pytest.mark.parametrize("name", ["B2", "G2", "C3"])
def test_two_symbols_specialise_to_numbers(name):
    general = CalogeroSutherland(name, {"long": k, "short": l})
    top = [1] * general.algebra.rank
    polynomial = general.eigenfunction(top)
    assert polynomial == general.eigenfunction(top, "projection")
    assert general(polynomial) == polynomial * general.ring(general.energy(top))
    for long, short in [(Fraction(1, 2), 3), (0, 0), (Fraction(-1, 17), Fraction(2, 5))]:
        special = CalogeroSutherland(name, {"long": long, "short": short}).eigenfunction(top)
        assert polynomial.as_expr().subs({k: long, l: short}) == special.as_expr()


def test_a_symbolic_series_multiplies_out():
    cs = CalogeroSutherland("A2", k)
    series = cs.series([1, 1], [2, 0])
    total = sum(cs.ring(c) * cs.eigenfunction(top) for top, c in series.items())
    assert total == cs.eigenfunction([1, 1]) * cs.eigenfunction([2, 0])
    assert cs.series([1, 0], [0, 1]) == {(1, 1): 1, (0, 0): 3 / (2 * k + 1)}


def test_a_pole_names_the_weight_and_the_factor():
    with pytest.raises(PoleError, match=r"\[1,1\].*2 κ \+ 1"):
        CalogeroSutherland("A2", "-0.5").eigenfunction([1, 1])
    with pytest.raises(PoleError, match=r"\[1,1\]"):
        CalogeroSutherland("A2", "-1/2").series([1, 0], [0, 1])


def test_equal_energies_need_not_be_a_pole():
    cs = CalogeroSutherland("A2", Fraction(-4, 3))
    assert cs.energy([3, 1]) == cs.energy([0, 1])
    general = CalogeroSutherland("A2", k).eigenfunction([3, 1]).as_expr()
    assert cs.eigenfunction([3, 1]).as_expr() == general.subs(k, sympy.Rational(-4, 3))


def test_decimals_are_exact_and_operators_pickle():
    cs = pickle.loads(pickle.dumps(CalogeroSutherland("A1", 0.1)))
    assert cs.couplings == CalogeroSutherland("A1", "0.1").couplings == (Fraction(1, 10),)


@pytest.mark.parametrize(
    "kappa", ["1/0", "k+1", "__import__('os')", "z1", k + 1, None, float("nan"), "long=1,short=2"]
)
def test_bad_couplings(kappa):
    with pytest.raises(LieError, match="coupling"):
        CalogeroSutherland("E6", kappa)


def test_other_errors():
    cs = CalogeroSutherland("A2")
    for action in (
        lambda: cs.a(0, 1),
        lambda: cs.apply("z1"),
        lambda: cs.character(cs.a(1, 1)),
        lambda: cs.character(k),
    ):
        with pytest.raises(LieError):
            action()
    with pytest.raises(TooLargeError):
        CalogeroSutherland("E8").eigenfunction([9] * 8)
    with pytest.raises(TooLargeError):
        CalogeroSutherland("A60").coefficients()


def test_the_operator_applies_to_any_expression():
    z = sympy.Symbol("z1", positive=True)
    image = CalogeroSutherland("A1", k).apply(sympy.exp(z))
    assert sympy.expand(image - (z**2 - 4 + (2 * k + 1) * z) * sympy.exp(z)) == 0


def test_exports_mean_the_same_polynomial():
    from sympy.parsing.mathematica import parse_mathematica

    cs = CalogeroSutherland("G2", {"long": k, "short": l})
    polynomial = cs.eigenfunction([1, 1])
    assert (
        sympy.cancel(parse_mathematica(cs.export(polynomial, "mathematica")) - polynomial.as_expr())
        == 0
    )
    cs = CalogeroSutherland("A2", "k")
    assert cs.export(cs.eigenfunction([1, 1]), "latex") == r"z_{1} z_{2} - \frac{3}{2 k + 1}"


@pytest.mark.parametrize(
    ("name", "irrep", "labels"),
    [("E6", "27", ",".join("n" if i == j else "0" for i in range(6))) for j in range(6)]
    + [("G2", "64", "n,0"), ("B3", "48", "1,2n-1,n"), ("A1", "5", "n"), ("C3", "21", "0,0,n+1")],
)
def test_a_family_holds_from_its_start(name, irrep, labels):
    g = LieAlgebra(name)
    v, cs = g.irrep(irrep), CalogeroSutherland(g)
    family = v.family(labels)
    for n in [*range(family.start, family.start + 12), 10**20]:
        member = g.irrep([a + n * s for a, s in zip(family.base, family.slope)])
        assert family.at(n) == v * member
        if n <= family.start + 1:
            assert cs.series(v, member) == family.at(n).terms
    with pytest.raises(LieError, match="at least"):
        family.at(family.start - 1)

"""Each quick path gives what the plain one gives."""

import random

import pytest
import sympy
from helpers import random_irreps

from liealg import LieAlgebra
from liealg.calogero import CalogeroSutherland, factored, factoring
from liealg.characters import klimyk


@pytest.mark.parametrize("name", ["A1", "A3", "G2", "C3", "F4"])
def test_the_series_of_a_monomial(name):
    cs, source = CalogeroSutherland(name), random.Random(name)
    g = cs.algebra
    for _ in range(4):
        nodes = source.choices(range(g.rank), k=source.randint(0, 3))
        monomial, product = cs.ring(3), g.irrep("1") * 3
        for node in nodes:
            monomial, product = (
                monomial * cs.ring.gens[node],
                product * g.irrep(g.fundamental_weights[node]),
            )
        assert cs.character(monomial) == product == cs.character(monomial + 1) - 1


@pytest.mark.parametrize("seed", range(20))
def test_a_sum_of_products_over_one_denominator(seed):
    source = random.Random(seed)
    k, second = (factored.Factored({key: 1}) for key in factored.SYMBOL_KEYS)

    def linear():
        return k * source.randint(1, 9) + second * source.randint(0, 2) + source.randint(-9, 9)

    pairs = [(linear() * linear() / linear() / 3, linear() / linear()) for _ in range(4)]
    assert not factored.dot(pairs) - sum(a * b for a, b in pairs)


@pytest.mark.parametrize("seed", range(20))
def test_factoring_is_sympys(seed):
    source, (field, k) = random.Random(seed), sympy.field("k", sympy.QQ)
    value = field(sympy.Rational(source.randint(-9, -1), 7)) * (k**2 + source.randint(1, 5))
    for _ in range(5):
        value *= (source.randint(1, 30) * k + source.randint(-30, 30)) ** source.choice([1, 2, -1])
    constant, factors = factoring.factors_of(value)
    (above, rising), (below, falling) = value.numer.factor_list(), value.denom.factor_list()
    assert constant == factoring.to_fraction(above / below)
    assert factors == rising + [(factor, -power) for factor, power in falling]


@pytest.mark.parametrize("name", ["A2", "B3", "G2", "D4", "A2xA1xU(1)"])
def test_reflections_at_zero_labels_are_made_once(name, monkeypatch):
    g = LieAlgebra(name)
    u, v, w = random_irreps(g, 3, 200)
    large = u * v - v * w + u
    plain = large * w
    monkeypatch.setattr(klimyk, "_FEW_TERMS", 0)
    monkeypatch.setattr(klimyk, "_LEVI_WEIGHTS", range(10**9))
    assert large * w == plain

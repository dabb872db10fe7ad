import math
import pickle

import pytest
from helpers import EVERY_TYPE, random_irreps

from liealg import LieAlgebra, LieError, TooLargeError, TorusPoint, max_work
from liealg.characters import klimyk
from liealg.roots import weyl_group


def dimension_from_weights(v):
    return sum(n * v.algebra.orbit_size(w) for w, n in v.dominant_weights().items())


@pytest.mark.parametrize("name", [*EVERY_TYPE, "A2xG2", "A1xU(1)xB2"])
def test_ring_laws(name):
    g = LieAlgebra(name)
    u, v, w = random_irreps(g, 3, 4000)
    assert u * v == v * u
    assert (u * v) * w == u * (v * w)
    assert (u + w) * (v - 2 * w) == u * v - 2 * u * w + w * v - 2 * w**2
    assert (u * v).dimension == u.dimension * v.dimension == dimension_from_weights(u * v)
    assert (u * v).dual() == u.dual() * v.dual()
    assert (u * v).inner(w) == u.inner(v.dual() * w)
    assert (u * u.dual()).invariants() == 1


@pytest.mark.parametrize("name", ["A1", "A3", "B2", "C3", "D4", "G2", "E6", "A1xU(1)"])
def test_laws_of_powers_on_sums(name):
    u, v = random_irreps(LieAlgebra(name), 2, 80)
    x = u + v
    assert x**3 == x.symmetric_power(3) + 2 * x.plethysm([2, 1]) + x.exterior_power(3)
    assert x.adams(2) == x.symmetric_power(2) - x.exterior_power(2)
    assert x.exterior_power(2) == u.exterior_power(2) + u * v + v.exterior_power(2)
    assert (-u).symmetric_power(3) == -u.exterior_power(3)
    assert (u * v).adams(3) == u.adams(3) * v.adams(3)
    assert x**0 == x.symmetric_power(0) == x.plethysm([]) == 1


def test_weights_come_by_falling_height_whatever_their_size():
    g = LieAlgebra("A2xU(1)")
    for charge in (1, 10**30):
        weights = g.irrep(1, 0, charge).weights()
        assert list(weights) == [(1, 0, charge), (-1, 1, charge), (0, -1, charge)]
    assert g.character({}).weights() == {}


def test_high_exterior_powers():
    v = LieAlgebra("E6").irrep("27")
    assert v.exterior_power(25) == v.dual().exterior_power(2)
    assert v.exterior_power(27) == 1 and v.exterior_power(10**9) == 0
    assert LieAlgebra("A1xU(1)").irrep(1, 3).exterior_power(2).terms == {(0, 6): 1}


def test_a_product_of_two_reducible_representations():
    g = LieAlgebra("SU(3)")
    product = (g.irrep("3") + g.irrep("3bar")) * (g.irrep("3") + g.irrep("1"))
    assert product.by_name() == "6 + 8 + 3 + 2(3bar) + 1"


def test_large_labels_and_multiplicities_stay_exact():
    a1, a2, e8 = map(LieAlgebra, ("A1", "A2", "E8"))
    assert (a1.irrep(5000) * a1.irrep(3000)).terms == {(n,): 1 for n in range(2000, 8001, 2)}
    assert a2.irrep(3000, 2).multiplicity([1, 0]) == 3
    for n in (125, 127, 2**15, 2**31, 2**63, 10**40):
        assert set((a2.irrep(n, 0) * a2.irrep(1, 0)).terms) == {(n + 1, 0), (n - 1, 1)}
    rho = e8.irrep([1] * 8)
    assert rho.multiplicity([0] * 8) > 2**64
    assert dimension_from_weights(rho) == rho.dimension == 2**120
    assert (a1.irrep(1) ** 200).invariants() == math.comb(200, 100) // 101
    assert (2**62 * a2.irrep(1, 1) * a2.irrep(1, 1)).terms[1, 1] == 2**63


@pytest.mark.parametrize("name", ["G2", "B2", "C3"])
def test_labels_at_the_edge_of_eight_bits(name):
    g = LieAlgebra(name)
    small, t = g.irrep([1] * g.rank), TorusPoint(g)
    for label in range(15, 130, 3):
        large = g.irrep([label] + [0] * (g.rank - 1))
        total = sum(n * t.character(top) for top, n in (large * small).terms.items())
        assert (total - t.character(large) * t.character(small)) % t.prime == 0


@pytest.mark.parametrize("name", ["A100", "B50", "C60", "D70"])
def test_high_rank_with_small_weights(name):
    g = LieAlgebra(name)
    v = g.irrep(g.fundamental_weights[1])
    assert (v * v).dimension == v.dimension**2 == dimension_from_weights(v * v)


def test_small_blocks_give_the_same_product(monkeypatch, cold):
    v = LieAlgebra("B3").irrep(2, 1, 2)
    expected = (v + 1) * v
    for module in (klimyk, weyl_group):
        monkeypatch.setattr(module, "block_width", lambda rank: 16)
    monkeypatch.setattr(klimyk, "_KEPT_ORBITS", 0)
    assert (v + 1) * v == expected


@pytest.mark.parametrize("name", ["E7", "E8"])
def test_the_weyl_group_is_never_listed(name):
    system = LieAlgebra(name)._system
    assert sum(map(len, weyl_group.coset_trees(system))) < 400
    with max_work(10**7):  # fewer steps than it takes to list either group
        v = LieAlgebra(name).adjoint()
        assert (v * v).invariants() == 1 and TorusPoint(v.algebra).character(v) != 0
        with pytest.raises(TooLargeError):
            v.algebra.orbit([1] * system.rank)


@pytest.mark.parametrize("name", [*EVERY_TYPE, "A2xU(1)xG2"])
def test_weyls_formula_is_the_sum_over_weights(name):
    g = LieAlgebra(name)
    t, (v,) = TorusPoint(g, seed=3), random_irreps(g, 1, 4000)
    weights = v.weights().items()
    assert t.character(v) == sum(n * t.exponential(w) for w, n in weights) % t.prime
    if g.is_simple:
        slopes = [sum(n * w[i] * t.exponential(w) for w, n in weights) for i in range(g.rank)]
        assert t.gradient(v) == [slope % t.prime for slope in slopes]


def test_weyls_formula_where_its_denominator_vanishes():
    v = LieAlgebra("F4").irrep(1, 0, 0, 1)
    assert TorusPoint(v.algebra).power(0).character(v) == v.dimension


def test_values_are_immutable_hashable_and_picklable():
    g = LieAlgebra("E6", "lieart")
    x = g.irrep("27") - 2
    assert {x: 1}[pickle.loads(pickle.dumps(x))] == 1
    assert hash(x - g.irrep("27")) == hash(-2)
    with pytest.raises(TypeError):
        x.terms[(0,) * 6] = 5
    with pytest.raises(TypeError):
        x.dominant_weights()[(0,) * 6] = 5


@pytest.mark.parametrize(
    "text", ["1,0,0,0,0,0", "[1 0 0 0 0 0]", "(100000)", "{1, 0, 0, 0, 0, 0}", "100000", "27"]
)
def test_weights_as_people_type_them(text):
    assert LieAlgebra("E6").irrep(text).highest_weight == (1, 0, 0, 0, 0, 0)


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda g: g.irrep(1, 0), "needs 6 Dynkin labels"),
        (lambda g: g.irrep(), "needs 6 Dynkin labels"),
        (lambda g: g.irrep("-1,0,0,0,0,0"), "negative"),
        (lambda g: g.irrep(0.5, 0, 0, 0, 0, 0), "must be an integer"),
        (lambda g: g.irrep("1.5,0,0,0,0,0"), "must be an integer"),
        (lambda g: g.irrep(None), "must be a list"),
        (lambda g: g.irrep("28"), "no irrep of dimension 28"),
        (lambda g: g.irrep("27") * LieAlgebra("E7").irrep("56"), "E6.*E7"),
        (lambda g: g.irrep("27") * 1.5, "must be an integer"),
        (lambda g: g.irrep("27") ** -1, "at least 0"),
        (lambda g: g.irrep("27").plethysm([1, 2]), "must not increase"),
        (lambda g: (2 * g.irrep("27")).casimir(), "one irrep"),
    ],
)
def test_errors_name_the_cause(action, message):
    with pytest.raises(LieError, match=message):
        action(LieAlgebra("E6"))


@pytest.mark.parametrize(
    "action",
    [
        lambda g: g.irrep([9] * 8).dominant_weights(),
        lambda g: g.irrep([10**30] * 8).dominant_weights(),
        lambda g: g.irrep([1] * 8) ** 2,
        lambda g: g.adjoint() ** 1000,
        lambda g: g.adjoint().symmetric_power(10**12),
        lambda g: g.adjoint().plethysm([500, 400]),
        lambda g: g.irrep([1] * 8).branch("D8"),
        lambda g: g.irrep([1] * 8).weights(),
    ],
)
def test_work_past_the_limit_is_refused_with_the_way_to_raise_it(action):
    with pytest.raises(TooLargeError, match=r"about \d\.\de\d+ steps.*--max-work"):
        action(LieAlgebra("E8"))


def test_a_square_is_allowed_wherever_the_product_is():
    v = LieAlgebra("F4").irrep(2, 2, 2, 2)
    with max_work(10**8):
        assert v**2 == v * v == v.symmetric_power(2) + v.exterior_power(2)


def test_the_limit_can_be_raised(monkeypatch):
    v = LieAlgebra("A2").irrep(41, 37)
    monkeypatch.setenv("LIEALG_MAX_WORK", "1e3")
    with pytest.raises(TooLargeError):
        v * v
    with max_work(10**9):
        assert (v * v).dimension == v.dimension**2

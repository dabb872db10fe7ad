from collections import Counter
from fractions import Fraction

import pytest
from sympy.utilities.iterables import partitions

from liealg import LieAlgebra, LieError, naming
from liealg.subalgebras import classical, classification, placements


def nilpotent_orbits(letter, rank):
    """By partitions, without the zero orbit. A very even partition counts twice."""
    size = {"A": rank + 1, "B": 2 * rank + 1}.get(letter, 2 * rank)
    paired = {"A": None, "C": 1}.get(letter, 0)  # the parity of the parts that come in pairs
    count = 0
    for parts in partitions(size):
        if all(times % 2 == 0 for part, times in parts.items() if part % 2 == paired):
            count += 2 if letter == "D" and all(part % 2 == 0 for part in parts) else 1
    return count - 1


@pytest.mark.parametrize(
    ("name", "count"), {"G2": 4, "F4": 15, "E6": 20, "E7": 44, "E8": 69}.items()
)
def test_sl2s_are_the_nilpotent_orbits(name, count):
    assert len(LieAlgebra(name).embeddings("A1", all=True)) == count


@pytest.mark.parametrize(
    "name", ["A1", "A4", "A7", "B3", "B6", "C3", "C6", "D4", "D5", "D6", "A9", "C9", "D10"]
)
def test_classical_sl2s_are_counted_by_partitions(name):
    assert len(LieAlgebra(name).embeddings("A1", all=True)) == nilpotent_orbits(
        name[0], int(name[1:])
    )


@pytest.mark.parametrize(("name", "count"), {"C3": 15, "D4": 44, "C7": 822}.items())
def test_the_counts_of_de_graafs_classification(name, count):
    assert len(LieAlgebra(name).subalgebras()) == count


@pytest.mark.parametrize("name", ["A5", "B4", "C4", "D4", "D6"])
def test_chains_and_representations_give_the_same_classes_and_centralisers(name):
    large = LieAlgebra(name)._system

    def described(found):
        return {placements.key_of(large, p): len(p.charges) for p in found if p.blocks}

    chained = classification.by_chains(large, None)
    represented = [
        p for kinds in {p.kinds for p in chained} if kinds for p in classical.classes(large, kinds)
    ]
    assert described(chained) == described(represented)


@pytest.mark.parametrize("name", ["G2", "B3", "C3", "A2xA1"])
def test_each_has_its_index_and_a_chain_that_reaches_it(name):
    g = LieAlgebra(name)
    for option in g.subalgebras():
        h = option.subalgebra
        assert g.embedding(h, option.projection).index == option.index
        if g.is_simple:
            restricted = g.adjoint().branch(option).dynkin_index()
            indices = (restricted,) if h.is_simple else restricted
            assert indices == tuple(g.adjoint().dynkin_index() * j for j in option.index)
        reached = [
            g.adjoint().branch(other)
            for e in g.embeddings(option.chain, all=True)
            for other in e.relabellings()
        ]
        assert g.adjoint().branch(option) in reached


@pytest.mark.parametrize("name", ["A7", "B7", "C4", "C8", "D8", "F4", "E6", "E7"])
def test_no_maximal_subalgebra_lies_in_another(name):
    g = LieAlgebra(name)
    listed = g.maximal_subalgebras()
    semisimple = {
        placements.key_of(g._system, e._placement) for e in listed if "U" not in e.subalgebra.name
    }
    tops = list(classification.steps(classification.whole(g._system), None))
    wanted = {e._placement.kinds for e in listed}
    below = (
        step for top in tops for step in classification.steps(top, None) if step.kinds in wanted
    )
    assert not semisimple & {placements.key_of(g._system, step) for step in below}


def test_what_is_no_longer_listed_as_maximal_keeps_its_number():
    assert LieAlgebra("C8").irrep("16").branch("B2xA1xA1#1").by_name() == "(4,2,2)"


@pytest.mark.parametrize(
    ("large", "small", "default", "other"),
    [("SU(15)", "SU(3)", "15'", "15"), ("SO(77)", "G2", "77'", "77")],
)
def test_irreps_of_one_dimension_give_two_embeddings(large, small, default, other):
    v = LieAlgebra(large).irrep(other)
    assert [v.branch(target).by_name() for target in (small, f"{small}#2")] == [default, other]


def test_the_defaults_come_first_and_the_command_says_that_there_are_more(command):
    g = LieAlgebra("Sp(6)")
    assert g.embeddings("SU(2)", all=True)[:1] == g.embeddings("SU(2)")
    assert "7 embeddings" in command("liealg", "branch", "Sp6", "6", "SU2")[2]
    assert (
        command("liealg", "branch", "Sp6", "6", "SU2#3")[2]
        == command("liealg", "branch", "E6", "27", "F4")[2]
        == ""
    )
    assert command("liealg", "branch", "Sp6", "SU2", "--all")[1].count("#") == 7


def test_numbers_beyond_the_defaults_are_stable():
    """They are part of the claims format."""
    splits = [str(e).partition(" = ")[2] for e in LieAlgebra("C3").embeddings("A1", all=True)]
    assert splits == ["6", "2 + 4(1)", "2(2) + 2(1)", "3(2)", "2(3)", "4 + 2(1)", "4 + 2"]


GENERATION = ["(3,2)(1/6)", "(3bar,1)(1/3)", "(3bar,1)(-2/3)", "(1,2)(-1/2)", "(1,1)(1)"]


@pytest.mark.parametrize("numbering", ["bourbaki", "lieart"])
@pytest.mark.parametrize(
    ("name", "irreps"),
    [
        ("SU(5)", ["10", "5bar"]),
        ("SO(10)", ["16"]),
        ("E6", ["27"]),
        ("E7", ["56"]),
        ("E8", ["248"]),
    ],
)
def test_the_standard_model_has_a_generation(name, irreps, numbering):
    g = LieAlgebra(name, numbering)
    part = sum(map(g.irrep, irreps)).branch("SM")
    assert all(part.inner(part.algebra.irrep(field)) for field in GENERATION)
    assert part == sum(map(g.irrep, irreps)).branch("SU(3)_C x SU(2)_L x U(1)_Y")


@pytest.mark.parametrize(
    "spelling",
    ["SU(3)_CxSU(2)_LxU(1)_X", "SU(3)_{c} × SU(2)_{L} × U(1)_{B-L}", "su(3)_c + su(2)_w + u(1)_Y"],
)
def test_subscripts(spelling):
    assert LieAlgebra(spelling).name == "A2xA1xU(1)"


@pytest.mark.parametrize(
    ("target", "message"),
    [
        ("SU(3)xSU(2)xU(1)", "(?s)ask for SM.*Q1 to Q2"),
        ("SU(5)xU(1)[Q2]", "no embedding|only the charges"),
        ("SU(5)xU(1)[0 Q1]", "independent"),
        ("SU(5)xU(1)[Q1/0]", "cannot read the charge"),
        ("SU(5)xU(1)[__import__]", "cannot read the charge"),
        ("SU(4)xSU(2)xSU(2) > SM", "through SU.5."),
    ],
)
def test_charges_that_are_refused(target, message):
    with pytest.raises(LieError, match=message):
        LieAlgebra("SO(10)").irrep("16").branch(target)


def test_every_operation_takes_rational_charges():
    g = LieAlgebra("A2xU(1)xU(1)")
    whole = g.irrep(1, 0, 2, -3) + g.irrep(0, 0, 3, 6)
    sixths = g.irrep(1, 0, Fraction(1, 3), "-1/2") + g.irrep("(1)(1/2)(1)")

    def in_sixths(terms):
        return {(*w[:-2], Fraction(w[-2], 6), Fraction(w[-1], 6)): n for w, n in terms.items()}

    operations = [
        lambda v: (v * v.dual() * v).terms,
        lambda v: (v**3).terms,
        lambda v: v.exterior_power(3).terms,
        lambda v: v.plethysm([2, 1]).terms,
        lambda v: v.adams(3).terms,
        lambda v: v.weights(),
        lambda v: v.dominant_weights(),
        lambda v: (
            v.branch("A1xU(1)xU(1)", projection=[[2, 0, 0], [2, 0, 0], [0, 1, 1], [0, 0, 1]]).terms
        ),
    ]
    assert [dict(operation(sixths)) for operation in operations] == [
        in_sixths(operation(whole)) for operation in operations
    ]
    assert Counter(
        type(a) for top in (sixths**6).terms for a in top if a.denominator == 1
    ).keys() == {int}


def test_slanskys_names(command):
    g = LieAlgebra("SO(10)")
    with naming("slansky"):
        theirs = g.irrep("126")
    assert theirs.name == "126bar" and (g.irrep("16") ** 2).inner(theirs) == 1
    assert (
        "= 126 + 120 + 10"
        in command("liealg", "tensor", "SO10", "16", "16", "--names", "slansky")[1]
    )

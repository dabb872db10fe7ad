import pytest
import sympy

from liealg import LieError, PoleError
from liealg.calogero import CalogeroSutherland
from verification import check_text

FAMILIES = [
    ("A1", [2], "2n+1", "1/2"),
    ("A1", [2], "n", "0"),
    ("A2", [1, 1], "n,n", "k"),
    ("B3", [0, 0, 1], "n,1,0", "long=2,short=k"),
    ("C3", [0, 1, 0], "0,0,n", "long=k,short=l"),
    ("D4", [0, 1, 0, 0], "n,0,0,0", "3/2"),
    ("G2", [1, 0], "0,n", "long=k,short=l"),
    ("F4", [0, 0, 0, 1], "0,0,0,n", "k"),
    ("E6", [1, 0, 0, 0, 0, 0], "n,0,0,0,0,0", "k"),
]
A1 = "P[1; k] P[n; k] = P[n+1; k] + n (n + 2 k - 1)/((n + k) (n + k - 1)) P[n-1; k]"


@pytest.mark.parametrize(("name", "first", "labels", "kappa"), FAMILIES)
def test_the_first_member_is_the_operators_own_series(name, first, labels, kappa):
    cs = CalogeroSutherland(name, kappa)
    family = cs.family(first, labels)
    member = [a + family.start * s for a, s in zip(family.base, family.slope)]
    ours, theirs = family.at(family.start), cs.series(first, member)
    assert set(ours) == set(theirs)
    assert all(sympy.cancel(ours[top] - theirs[top]) == 0 for top in ours)


@pytest.mark.parametrize(("name", "first", "labels", "kappa"), FAMILIES)
def test_what_is_printed_is_proved_without_the_formula(
    name, first, labels, kappa, command, monkeypatch
):
    words = ["series", name, str(first), labels, "--kappa", kappa, "--format", "claims"]
    text = command("liealg", *words)[1]
    monkeypatch.setattr("liealg.calogero.pieri.Pieri", None)
    assert check_text(text).results[0].routes["torus"] == "agrees"
    monkeypatch.undo()  # a correction may use it
    spoiled = check_text(text.replace(" = ", " = 2 ")).results[0]
    assert spoiled.routes["torus"] == "disagrees"


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        (A1, "agrees"),
        (A1.replace("2 k - 1", "2 k"), "disagrees"),
        (A1 + " + (n - 1) (n - 2) (n - 3) (n - 4) (n - 5) (n - 6) P[n-1; k]", "disagrees"),
        (A1 + " + (n - 9) (n - 10) (n - 11) P[n-9; k]", "disagrees"),
        ("P[1; 0] P[n; 0] = P[n+1; 0] + P[n-1; 0]", "disagrees"),  # true but for n = 1
        ("P[1; 0] P[n; 0] = P[n+1; 0] + P[n-1; 0] for n >= 2", "agrees"),
        ("P[n; k] P[n; k] = P[n; k]^2", "undecided"),
        ("P[n; n] = P[n; n]", "unreadable"),
    ],
)
def test_verdicts(text, verdict):
    assert check_text(text, "A1").results[0].verdict == verdict


def test_a_wrong_coefficient_is_corrected():
    assert (
        check_text(A1.replace("2 k - 1", "2 k"), "A1").results[0].correction == f"{A1} for n >= 1"
    )


def test_what_is_refused():
    with pytest.raises(LieError, match=r"minuscule: one of \[1,0\]"):
        CalogeroSutherland("G2", "k").family([0, 1], "n,0")
    with pytest.raises(LieError, match="both"):
        CalogeroSutherland("A1", "n").family([1], "n")
    with pytest.raises(PoleError):
        CalogeroSutherland("A1", -1).family([2], "n")

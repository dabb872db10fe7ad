import re

import pytest
from conftest import ROOT

from liealg import LieError
from verification import assert_claims, check, check_text
from verification.claims.typecheck import algebra_of, read_statement
from verification.claims.writing import TextWriter
from verification.routes.registry import BUILT_IN

TRUE = [
    ("E6", "[1,0,0,0,0,0] x [0,0,0,0,0,1] = [1,0,0,0,0,1] + [0,1,0,0,0,0] + 1"),
    ("E6", "27 ⊗ 27bar = 650 + 78 + 1"),
    ("E6", "27x27 = 351bar' ⊕ 351bar ⊕ 2̅7̅"),
    ("E6", "[100000] × (0,0,0,0,0,1) = 650 + [0 1 0 0 0 0] + 1"),
    ("E6", "dim([0,0,0,1,0,0]) = 2925"),
    ("E6", "CHI[2,0,0,0,0,0] = Z1² − z3 − z_6"),
    ("E6", "z1 * chi[0,0,0,0,0,n] = chi[1,0,0,0,0,n] + chi[0,1,0,0,0,n-1] + chi[0,0,0,0,0,n-1]"),
    ("E6", "a[1,6] = 4/3 z1 z6 - 12 z2 - 36"),
    ("E6", "b[1; k] = 8/3 (12 k + 1) z1"),
    ("E6", "invariants([0,1,0,0,0,0]^4) = 5"),
    ("E6", "mult(2925, [0,0,0,0,0,0]) = 45"),
    ("E6", "27^3 = 3003 + 2*5824 + 2925 + 3(650) + 2 78 + 1"),
    ("E6", "alt(27, 3) = 2925"),
    ("E6", 'branch(27, "SO(10)xU(1)") = (16)(1) + (10,-2) + (1)(4)'),
    ("E6", 'branch(27, "SO(10)") = 16 + 10 + 1'),
    ("E6", 'sym(branch(27, "F4"), 2) = 324 + 2(26) + 2(1)'),
    ("E6", 'invariants(branch(78 x 27, "F4")) = 1'),
    ("A2", 'branch(8, "A1", [[2],[2]]) = 5 + 3'),
    ("A2", "8 x 8 = 27 + 10 + 10bar + 2(8) + 1"),
    ("A2", "[1,1]^2 = [2,2] + [3,0] + [0,3] + 2*[1,1] + 1"),
    ("A2", "(3 + 3bar) x (3 + 1) = 6 + 8 + 3 + 2(3bar) + 1"),
    ("A2", "plethysm(3, [2,1]) = 8"),
    ("A2", "P[1,0; k] P[0,1; k] = P[1,1; k] + 3/(2 k + 1)"),
    ("A2", "P[1,1; 1/2] = z1 z2 - 3/2"),
    ("A2", "orbit[1,1] = z1 z2 - 3"),
    ("A2", "casimir(3) + index(8) = 26/3"),
    ("A1", "[4] x [n] = [n+4] + [n+2] + [n] + [n-2] + [n-4] for n >= 4"),
    ("D4", "8v x 8s = 56c + 8c"),
    ("A2xA1xU(1)", "(3,2)(1) x (1,2)(-1) = (3,3)(0) + (3,1)(0)"),
]


@pytest.mark.parametrize(("algebra", "text"), TRUE)
def test_true_claims_agree_by_two_routes_and_spoiled_ones_do_not(algebra, text):
    (result,) = assert_claims(text, algebra).results
    assert result.independent >= 2
    (spoiled,) = check_text(text.replace(" = ", " = 1 + "), algebra).results
    assert spoiled.verdict == "disagrees" and "agrees" not in spoiled.routes.values()
    assert spoiled.correction is None or check_text(spoiled.correction, algebra).exit_status == 0


@pytest.mark.parametrize(("algebra", "text"), TRUE)
def test_a_written_statement_reads_back(algebra, text):
    g = algebra_of(algebra, "bourbaki")
    assert check_text("".join(TextWriter().pieces(read_statement(g, text))), g).exit_status == 0


@pytest.mark.parametrize(
    ("text", "cause", "printed", "correct"),
    [
        (
            "a[6,6] = 4/3 z6^2 - 10 z1 - 2 z5",
            "constant factor: the printed side is 1/2",
            None,
            None,
        ),
        ("a[1,6] = 4/3 z1 z6 - 13 z2 - 36", "one wrong coefficient", "-13 z2", "-12 z2"),
        ("chi[2,0,0,0,0,0] = z1^2 + z3 - z6", "wrong sign", "z3", "-z3"),
        (
            "27 x 27bar = 650 + 78",
            "a missing term; the dimensions do not balance (729 against 728)",
            "nothing",
            "1",
        ),
        ("27 x 27bar = 650 + 78 + 1 + 2430", "an extra term", "2430", "nothing"),
        (
            "27 x 27 = 351bar' + 351bar + 27",
            "the right term (authors differ over bars; these are LieART's); the dimensions balance",
            "27",
            "27bar",
        ),
        (
            'branch(78, "SO(10)xU(1)#1") = (45)(0) + (16)(1) + (16bar)(-1) + (1)(0)',
            "charges are -1/3 times",
            "(16)(1) + (16bar)(-1)",
            "(16bar)(3) + (16)(-3)",
        ),
        ("27 x 27 = 351' + 351 + 27", "whole side is the conjugate", None, None),
        ("650 + 27 + 1 = 27 x 27bar", "one term in place of another", "27", "78"),
        ("27 x 27bar = 651 + 78 + 1", "no irrep of dimension 651", "651 + 1", "650 + 1"),
        ("dim([0,1,1,0,0,0]) = 17500", "wrong number", "17500", "17550"),
        (
            "P[0,1,0,0,0,0; k] = z2 + 6 (k - 1)/(11 k + 2)",
            "one wrong coefficient",
            "6 (k - 1)/(11 k + 2)",
            "6 (k - 1)/(11 k + 1)",
        ),
        (
            "z1 chi[n,0,0,0,0,0] = chi[n+1,0,0,0,0,0] + chi[n-1,0,1,0,0,0]",
            "missing term",
            "nothing",
            "chi[n-1,0,0,0,0,1]",
        ),
    ],
)
def test_diagnoses(text, cause, printed, correct):
    (result,) = check_text(text, "E6").results
    assert cause in result.diagnosis
    assert (result.printed, result.correct) == (printed, correct)
    assert_claims(result.correction, "E6")


@pytest.mark.parametrize(
    ("algebra", "text", "message"),
    [
        ("E6", "27 * 27 = 351bar' + 351bar + 27bar", "multiplicity or an irrep"),
        ("E6", "27 x z6 = z1 z6", "number or an irrep"),
        ("E6", "z1 z6 = 650 + 78 + 1", "number or an irrep"),
        ("E6", "2 x 27 = 27 + 27", "no irrep of dimension 2"),
        ("E6", "dim(651) = 651", "no irrep of dimension 651"),
        ("E6", "27 + 1 + 1 = 27 + 2", "no irrep of dimension 2"),
        ("D4", "8 x 8v = 1", "8c.*8s.*8v"),
        ("E6", "27 x = 1", "line 1, column 6: unexpected '='"),
        ("E6", "z1⁴⁴ ⊗ z2 = $", "line 1, column 13"),
        ("E6", "z1 = z2\n\n  + [1,0]", "line 3, column 6: E6 needs 6"),
        ("E6", "z7 = 1", "from 1 to 6"),
        ("E6", "z1 = q z1", "unknown symbol 'q'"),
        ("E6", "z1 / z1 = 1", "division by a number"),
        ("A1", "[n-1] = [n-1] for n >= 0", "range"),
        ("A1", "[5-n] = 1", "negative|fall"),
        ("A1", "z1^1001 = 1", "exponent"),
        ("A1", "((z1^1000)^1000)^1000 = 1", "too large"),
        ("A1", "(" * 31 + "z1" + ")" * 31 + " = z1", "nest"),
        ("A1", "9" * 1001 + " = z1", "digits"),
    ],
)
def test_doubtful_or_malformed_claims_get_a_message(algebra, text, message):
    report = check_text(text, algebra)
    assert report.exit_status == 3 and report.results[0].verdict == "unreadable"
    assert re.search(message, report.results[0].diagnosis)


def test_division_by_zero_never_agrees():
    assert check_text("z1/0 = z1/0; dim(27)/(1 - 1) = 3", "E6").summary["agrees"] == 0


def test_a_family_that_fails_only_late_is_refuted():
    (result,) = check_text("[n] + n (n - 1) (n - 2) (n - 3) [0] = [n]", "A1").results
    assert (result.verdict, result.routes["weyl"], result.routes["calogero"]) == (
        "disagrees",
        "disagrees",
        "undecided",
    )


def test_a_claim_too_large_for_one_route_is_judged_by_the_others():
    report = check_text(
        "chi[7,7,7,7,7,7,7,7]^2 = sym([7,7,7,7,7,7,7,7], 2) + alt([7,7,7,7,7,7,7,7], 2)", "E8"
    )
    (result,) = report.results
    assert (result.verdict, result.routes["weyl"], result.routes["freudenthal"]) == (
        "agrees",
        "agrees",
        "undecided",
    )
    assert (
        "too large for this route" in report.render() and "Only one independent" in report.render()
    )
    assert check_text("invariants([7,7,7,7,7,7,7,7]^3) = 1", "E8").exit_status == 3


@pytest.mark.parametrize("label", [3, 20])
def test_a_misprinted_label_on_the_left_is_corrected_there(label):
    (result,) = check_text(f"chi[{label},0,0,0,0,0] = z1^2 - z3 - z6", "E6").results
    assert result.correction == "z1^2 - z3 - z6 = chi[2,0,0,0,0,0]"


def test_a_correction_too_long_to_read_is_left_out():
    (result,) = check_text("chi[20,0,0,0,0,0] z2 = z1^2", "E6").results
    assert (result.verdict, result.correction) == ("disagrees", None)
    assert "dimensions do not balance" in result.diagnosis


def test_many_small_products_count_together():
    report = check_text("(z1 + z2)" * 300 + " = z1", "G2", max_work=10**7)
    assert report.results[0].routes == {
        "freudenthal": "undecided",
        "weyl": "disagrees",
        "calogero": "undecided",
        "torus": "undecided",
    }


def test_another_numbering_is_said_first():
    text = "dim([0,0,0,0,0,1]) = 78; dim([0,1,0,0,0,0]) = 351; [1,0,0,0,0,0]^2 = [2,0,0,0,0,0] + [0,1,0,0,0,0] + [0,0,0,0,1,0]"
    report = check_text(text, "E6")
    assert report.exit_status == 1 and "lieart numbering" in report.render().splitlines()[2]
    assert check_text(text, "E6", "lieart").exit_status == 0
    assert not check_text("dim([0,0,0,0,0,1]) = 79", "E6").notes


def test_one_bad_line_does_not_stop_the_rest():
    text = "algebra E6\n27 x (\n27 x 1 = 27 +\ndim(27) = 27\nalgebra E9\ndim(27) = 27\nalgebra G2\ndim(7) = 7"
    found = [(r.line, r.verdict) for r in check_text(text).results]
    assert found == [
        (2, "unreadable"),
        (3, "unreadable"),
        (4, "agrees"),
        (6, "unreadable"),
        (8, "agrees"),
    ]


def test_what_must_be_asked_for():
    with pytest.raises(LieError, match="--algebra"):
        check_text("27 x 1 = 27")
    with pytest.raises(LieError, match="format 1"):
        check_text("format 2")
    assert check_text("# nothing", "E6").exit_status == 2
    with pytest.raises(AssertionError, match="should be: 27"):
        assert_claims("dim(27) = 28", "E6")


CLAIMS = "algebra E6\n# Fernández\n27 x 27bar = 650 + 78\n  + 1\nchi[2,0,0,0,0,0] = z1^2 - z3 - z6\ndim(78) = 79\n"
TABLE = 'left,right\n27 x 27bar,650 + 78 + 1\n"chi[2,0,0,0,0,0]",z1^2 - z3 - z6\ndim(78),79\n'
SAVED = {
    "plain": lambda text: text.encode(),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "latin-1": lambda text: text.replace(" x ", " × ").replace("^2", "²").encode("latin-1"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "unicode": lambda text: (
        text.replace(" x ", "\xa0⊗ ").replace("-", "−").replace("^2", "²").encode()
    ),
    "upper case": lambda text: text.upper().encode(),
    "blank rows": lambda text: text.replace("\n", "\n\n").encode(),
}
TABLES = {
    "semicolons": "Left;Right\n27 x 27bar;650 + 78 + 1\n;\nchi[2,0,0,0,0,0];z1^2 - z3 - z6\ndim(78);79",
    "tabs and no header": "27 x 27bar\t650 + 78 + 1\nchi[2,0,0,0,0,0]\tz1^2 - z3 - z6\ndim(78)\t79",
    "a title": "Table 3: products of E6, by name\n,\n" + TABLE,
    "a hint for Excel": "sep=,\n" + TABLE,
    "labels without quotes": TABLE.replace('"', ""),
    "other columns": 'no,RHS,LHS\n1,650 + 78 + 1,27 x 27bar\n2,z1^2 - z3 - z6,"chi[2,0,0,0,0,0]"\n3,79,dim(78)',
}
FILES = {
    f"{how}.{kind}": save(text)
    for how, save in SAVED.items()
    for kind, text in (("claims", CLAIMS), ("csv", TABLE))
}
FILES |= {f"{how}.csv": text.encode() for how, text in TABLES.items()}
FILES["a title.claims"] = f"Table 3: products\n{CLAIMS}".encode()
FILES["semicolons.claims"] = CLAIMS.replace("6\n", "6;\n").encode()


@pytest.mark.parametrize("name", FILES)
def test_files_as_people_save_them(name, tmp_path):
    (tmp_path / name).write_bytes(FILES[name])
    results = check(tmp_path / name, algebra="E6").results
    assert [(r.verdict, r.correct) for r in results] == [
        ("agrees", None),
        ("agrees", None),
        ("disagrees", "78"),
    ]


def test_an_ambiguous_row_names_the_cause(tmp_path):
    (tmp_path / "t.csv").write_text('left,right\ndim(2925),2,925\n"dim(27),27\ndim(78),78\n')
    results = check(tmp_path / "t.csv", algebra="E6").results
    assert [r.verdict for r in results] == ["unreadable", "unreadable", "agrees"]
    assert "one left and one right cell" in results[0].diagnosis


@pytest.mark.parametrize(
    ("data", "message"),
    [(b"PK\x03\x04", "not text"), (b"abcdefg\0", "NUL"), (b" " * (10**7 + 1), "10 MB")],
    ids=["zip", "binary", "large"],
)
def test_files_that_are_refused(data, message, tmp_path):
    (tmp_path / "t.csv").write_bytes(data)
    with pytest.raises(LieError, match=message):
        check(tmp_path / "t.csv", algebra="E6")


def test_an_input_is_never_overwritten(command, tmp_path):
    path = tmp_path / "t.csv"
    path.write_text(TABLE)
    assert command("liealg-verify", "check", path, "--algebra", "E6", "--output", path)[0] == 2
    assert path.read_text() == TABLE


def test_a_users_own_route():
    class Broken:
        name = "broken"

        def judge(self, statement, seed):
            raise RuntimeError("oops")

    routes = [f"{ROOT / 'examples/own_route.py'}:CentreRoute", Broken()]
    true, false = check_text("3 x 3 = 6 + 3bar; 3 x 3 = 6 + 3", "A2", routes=routes).results
    assert (true.verdict, true.routes["centre"], true.routes["broken"]) == (
        "agrees",
        "undecided",
        "failed",
    )
    assert false.routes["centre"] == "disagrees"
    with pytest.raises(LieError, match="cannot load"):
        check_text("1 = 1", "A2", routes=["nowhere.py:Route"])


def test_weyl_and_torus_count_as_one_on_a_plethysm(monkeypatch):
    others = {name: route for name, route in BUILT_IN.items() if name != "freudenthal"}
    monkeypatch.setattr("verification.routes.registry.BUILT_IN", others)
    power, adams = check_text("alt(7, 2) = 14 + 7; adams(7, 2) = 27 - 14 - 7 + 1", "G2").results
    assert power.routes == adams.routes == {"weyl": "agrees", "torus": "agrees"}
    assert (power.independent, adams.independent) == (1, 2)


def test_a_constant_polynomial_is_corrected_as_a_number():
    (result,) = check_text("z1 z2 - chi[1,1] + 9 = z1 + z2", "A2").results
    assert result.correction == "z1 z2 - chi[1,1] + 9 = 10(1)"

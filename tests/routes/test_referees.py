import os
import sys

import pytest

from verification import check_text

CLAIMS = """algebra E6
numbering lieart
27 x 27bar = 650 + 78 + 1
27 x 27 = 351bar' + 351bar + 27
a[1,5] = 4/3 z1 z5 - 12 z6 - 36
mult(78, [0,0,0,0,0,0]) + dim(27) = 33
dual(alt(27, 2)) = 351
algebra A2xG2
plethysm((3,7), [2,1]) + adams((3,1), 2) = sym((3,7), 2) x (3,7) - sym((3,7), 3) + (6,1) - (3bar,1)
"""


@pytest.mark.parametrize(
    "name", [pytest.param(n, marks=getattr(pytest.mark, n)) for n in ("lie", "sage")]
)
def test_a_referee_gives_its_own_verdicts(name):
    results = check_text(CLAIMS, referees=[name]).results
    assert [r.routes[name] for r in results] == ["agrees", "disagrees", *["agrees"] * 4]


@pytest.mark.lie
def test_lie_judges_branchings_with_charges_in_any_place():
    (result,) = check_text(
        'branch(27, "U(1)xSO(10)") = (16)(1) + (10)(-2) + (1)(4)', "E6", referees=["lie"]
    ).results
    assert result.routes["lie"] == "agrees"


@pytest.mark.skipif(sys.platform == "win32", reason="uses shell scripts")
@pytest.mark.parametrize("name", ["lie", "sage"])
@pytest.mark.parametrize(
    ("script", "verdict"),
    [
        (None, "missing"),
        ("exec sleep 30", "timed out"),
        ("exit 3", "failed"),
        ("read line; echo Object table overflow", "failed"),
    ],
)
def test_a_referee_in_trouble_never_agrees(name, script, verdict, tmp_path, monkeypatch):
    program = tmp_path / name
    if script:
        ready = """echo '{"answer": "ready"}'""" * (name == "sage")
        program.write_text(f"#!/bin/sh\nPATH='{os.environ['PATH']}'\n{ready}\n{script}\n")
        program.chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("LIEALG_SAGE_PYTHON", str(program))
    report = check_text(
        "3 x 3 = 6 + 3bar",
        "A2",
        referees=[name],
        referee_timeout=0.3 if verdict == "timed out" else 30,
    )
    assert report.results[0].routes[name] == verdict
    assert f"{name}, on 1 claim: {verdict}" in report.render()


@pytest.mark.lie
def test_a_referee_that_is_asked_nothing_gives_no_verdict():
    report = check_text("b[1] = 104/3 z1; chi[1,0,0,0,0,0] = z1", "E6", referees=["lie"])
    assert report.exit_status == 0 and not any("lie" in r.routes for r in report.results)


@pytest.mark.lie
def test_a_referee_is_not_independent_where_it_shares_the_operators_formula():
    claims = "a[1,6] = 4/3 z1 z6 - 12 z2 - 36; 27 x 27bar = 650 + 78 + 1"
    alone, refereed = (check_text(claims, "E6", referees=r).results for r in ([], ["lie"]))
    assert [r.routes["lie"] for r in refereed] == ["agrees", "agrees"]
    assert [b.independent - a.independent for a, b in zip(alone, refereed)] == [0, 1]

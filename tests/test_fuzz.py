"""Seeded garbage and mutations: each gives a report or a LieError, and no route fails."""

import random
import re

import pytest
from test_claims import TABLE, TRUE
from test_latex import STATEMENTS

from liealg import LieError
from verification import check

PIECES = [
    r"(",
    r")",
    r"[",
    r"]",
    r"{",
    r"}",
    r",",
    r";",
    r"=",
    r"+",
    r"-",
    r"*",
    r"/",
    r"^",
    r"_",
    r"x",
    r"n",
    r"k",
    r"0",
    r"1",
    r"2",
    r"8",
    r"999",
    r"27bar",
    r"'",
    r'"',
    r"#",
    r"%",
    r"$",
    r"$$",
    r"&",
    r"\\",
    r"z1",
    r"chi[",
    r"P[",
    r"a[",
    r"dim(",
    r"sym(",
    r"branch(",
    r"for",
    r">=",
    r"⊗",
    r"²",
    r"٣",
    r"1/0",
    r"\chi",
    r"\frac",
    r"\def",
    r"\input",
    r"\begin{align}",
    r"\end{align}",
    r"\begin{tabular}",
    r"\mathbf",
    r"\overline",
    r"\otimes",
    r"\dim",
    r"\left(",
    r"\newcommand",
    r"\iffalse",
    r"\langle",
    r"\text{and}",
    r"\section",
    r"#1",
    r"algebra",
] + ["\n", "\n\n", " "]


def mutated(text, source):
    parts = re.findall(r"\\?[a-zA-Z]+|.", text, re.S)
    for _ in range(source.choice([1, 1, 2, 3, 8])):
        at = source.randrange(len(parts) + 1)
        parts[at : at + source.randrange(3)] = source.choices(PIECES + parts, k=source.randrange(3))
    return "".join(parts)


SAMPLES = {
    "claims": TRUE,
    "tex": [("A2", s.replace("@", "1")) for s in STATEMENTS],
    "csv": [("E6", TABLE)],
}


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("kind", SAMPLES)
def test_no_traceback(kind, seed, tmp_path):
    source, path, judged = random.Random(seed), tmp_path / f"fuzz.{kind}", 0
    for _ in range(200):
        algebra, text = source.choice(SAMPLES[kind])
        path.write_text(text := mutated(text, source), encoding="utf-8")
        try:
            report = check(path, algebra=algebra, max_work=10**7)
        except LieError:
            continue
        judged += len(report.results)
        assert not any(
            "failed" in r.routes.values() or "fault" in (r.diagnosis or "") for r in report.results
        ), text
        assert all(report.render(style, verbose=True) for style in ("text", "latex", "html")), text
    assert judged > 50

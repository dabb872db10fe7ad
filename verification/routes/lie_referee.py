"""LiE (van Leeuwen, Cohen and Lisser) as a referee."""

from __future__ import annotations

import re
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from liealg import LieAlgebra
from liealg.notation import labels_text
from verification.routes import referee
from verification.routes.protocol import NotApplicable
from verification.routes.referee import RefereeError, Terms

# LiE multiplies its long integers by the pairings of λ+ρ with the roots as if each were one digit
# of 15 bits, and overflows without a word.
_LARGEST_PAIRING = 2**15 - 1
_TERM = r"([+-]?\d+)X\[([-\d,]+)\]"
_CALLS = {"multiply": "tensor", "dim": "dim", "weights": "dom_char", "dual": "contragr"}


def group_name(g: LieAlgebra) -> str:
    simple = [str(kind) for kind, _ in g.factors if kind.letter != "U"]
    charges = len(g.factors) - len(simple)
    return "".join(simple) + (f"T{charges}" if charges else "")


def polynomial(terms: Terms) -> str:
    return "".join(f"{n:+d}X{labels_text(top)}" for top, n in terms.items()).lstrip("+")


def read_answer(output: str) -> int | Terms:
    text = re.sub(r"\s", "", output).replace("+-", "-")  # LiE ends each line of a sum with +
    if re.fullmatch(r"-?\d+", text):
        return int(text)
    if not text or re.sub(_TERM, "", text):
        raise RefereeError("failed", f"LiE said: {' '.join(output.split())[:200]}")
    terms = re.findall(_TERM, text)
    return {tuple(map(int, labels.split(","))): int(n) for n, labels in terms if int(n)}


def _expression(g: LieAlgebra, operation: str, operands: list[Terms], detail: Any) -> str:
    arguments = list(map(polynomial, operands))
    if operation == "branch":
        arguments += [group_name(detail[0]), labels_text(map(labels_text, detail[1]))]
    elif operation == "adams":
        arguments.insert(0, f"{detail:d}")
    elif operation == "plethysm":
        arguments.insert(0, labels_text(detail))
    function = {**_CALLS, "adams": "Adams"}.get(operation, operation)
    return f"{function}({','.join(arguments)},{group_name(g)})"


def _largest_pairing(g: LieAlgebra, operation: str, operands: list[Terms], detail: Any) -> int:
    """A bound, over the weights of the question and of its answer."""
    size = sum(max((sum(map(abs, top)) for top in terms), default=0) for terms in operands)
    if operation in ("adams", "plethysm"):
        size *= detail if operation == "adams" else sum(detail)
    if operation == "branch":
        size *= 6 * max(sum(map(abs, row)) for row in detail[1])
    return 6 * (size + g.rank)  # no root or coroot has a coefficient above 6


def ask(g: LieAlgebra, operation: str, operands: list[Terms], detail: Any, seconds: float) -> Any:
    if _largest_pairing(g, operation, operands, detail) > _LARGEST_PAIRING:
        raise NotApplicable
    script = f"maxobjects 200000\nprint({_expression(g, operation, operands, detail)})\n"
    try:
        # Debian's lie is a script that ends in exec, so stopping it stops LiE itself.
        done = subprocess.run(
            ["lie"], input=script, capture_output=True, text=True, timeout=max(seconds, 0)
        )
    except subprocess.TimeoutExpired:
        raise RefereeError("timed out", "LiE did not finish within the time limit") from None
    except (OSError, UnicodeError) as error:
        raise RefereeError("failed", f"LiE could not be run: {error}") from None
    if done.returncode or done.stderr.strip():
        raise RefereeError("failed", f"LiE stopped: {' '.join(done.stderr.split())[:200]}")
    return read_answer(re.sub(r"(?m)^\s*New .*$", "", done.stdout))


class LieReferee(referee.Referee):
    name = "lie"

    @contextmanager
    def session(self) -> Iterator[referee.Ask]:
        if not shutil.which("lie"):
            raise RefereeError("missing", "no program named lie is on the PATH")
        yield ask

"""Running liealg, LiE and commands in processes of their own, for time and peak memory."""

from __future__ import annotations

import pickle
import subprocess
import sys
import tempfile
import threading
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks.cases import Case
from liealg import LieAlgebra
from liealg.notation import labels_text
from verification.routes.lie_referee import read_answer

_LIE_FUNCTIONS = {"multiplicities": "dom_char", "product": "tensor", "tensor power": "p_tensor"}
_LIE_FUNCTIONS |= {"exterior power": "alt_tensor", "symmetric power": "sym_tensor"}
# A child starts with its parent's peak memory, so each is launched from a small go-between.
_LAUNCHER = """
import os, signal, subprocess, sys, time
start = time.perf_counter()
child = subprocess.Popen(sys.argv[2:])
signal.signal(signal.SIGTERM, lambda *_: child.kill())
_, status, usage = os.wait4(child.pid, 0)
seconds = time.perf_counter() - start
with open(sys.argv[1], "w") as record:
    print(seconds, usage.ru_maxrss, os.waitstatus_to_exitcode(status), file=record)
"""


class Run(NamedTuple):
    seconds: float
    megabytes: float
    result: Any
    status: int = 0


def process(words: list[str], stdin: str = "", limit: float = 3600) -> Run:
    with tempfile.NamedTemporaryFile("r") as record:
        pipes: dict[str, Any] = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        launcher = subprocess.Popen(
            [sys.executable, "-S", "-c", _LAUNCHER, record.name, *words], **pipes
        )
        timer = threading.Timer(limit, launcher.terminate)
        timer.start()
        try:
            output = launcher.communicate(stdin)[0]
        finally:
            timer.cancel()
        seconds, peak, status = record.read().split()
    return Run(
        float(seconds),
        int(peak) / 2 ** (20 if sys.platform == "darwin" else 10),
        output,
        int(status),
    )


def job(name: str, argument: Any, limit: float = 3600) -> Run:
    """The job's own timing, without start-up. A job past its limit has a status that is not 0."""
    with tempfile.TemporaryDirectory() as folder:
        exchange = Path(folder, "exchange")
        exchange.write_bytes(pickle.dumps((name, argument)))
        run = process([sys.executable, "-m", "benchmarks.jobs", str(exchange)], limit=limit)
        if run.status:
            return run
        seconds, result = pickle.loads(exchange.read_bytes())
    return Run(seconds, run.megabytes, result)


def _lie_call(case: Case) -> str:
    weight = labels_text(case.weight)
    if case.operation == "branching":
        projection = LieAlgebra(case.algebra).embedding(case.other).projection
        matrix = labels_text(map(labels_text, projection))
        return f"branch({weight},{case.other},{matrix},{case.algebra})"
    if isinstance(case.other, tuple):
        weight += "," + labels_text(case.other)
    degree = f"{case.other}," if isinstance(case.other, int) else ""
    return f"{_LIE_FUNCTIONS[case.operation]}({degree}{weight},{case.algebra})"


def lie(case: Case) -> Run:
    """Timed without printing and less an empty run; a second run prints the answer."""
    room = "maxobjects 3000000\n"
    script = f"{room}answer={_lie_call(case)}\n"
    empty, silent, printed = (
        process(["lie"], text) for text in (room, script, f"{script}print(answer)\n")
    )
    answer = read_answer(
        "".join(line for line in printed.result.splitlines() if "New " not in line)
    )
    return Run(silent.seconds - empty.seconds, silent.megabytes, answer)

"""Sage's own WeylCharacterRing as a referee, in a process of its own that can be stopped."""

from __future__ import annotations

import atexit
import importlib.util
import json
import os
import queue
import shutil
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from liealg import LieAlgebra
from verification.routes import referee
from verification.routes.protocol import NotApplicable
from verification.routes.referee import RefereeError, Terms

_START_SECONDS = 120


def _python() -> list[str] | None:
    if chosen := os.environ.get("LIEALG_SAGE_PYTHON"):
        return [chosen] if shutil.which(chosen) else None
    if importlib.util.find_spec("sage"):
        return [sys.executable]
    return ["sage", "-python"] if shutil.which("sage") else None


class _Worker:
    def __init__(self, python: list[str]) -> None:
        script = Path(__file__).with_name("sage_worker.py")
        pipes: dict[str, Any] = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        self.process = subprocess.Popen(
            [*python, str(script)], stderr=subprocess.DEVNULL, text=True, **pipes
        )
        self._lines: queue.Queue[str] = queue.Queue()
        threading.Thread(target=self._listen, daemon=True).start()
        atexit.register(self.process.kill)
        self._receive(_START_SECONDS)

    def _listen(self) -> None:
        for line in self.process.stdout or ():
            self._lines.put(line)
        self._lines.put("")

    def _receive(self, seconds: float) -> Any:
        try:
            reply = json.loads(self._lines.get(timeout=max(seconds, 0)))
        except (queue.Empty, ValueError) as error:
            self.process.kill()
            self.process.wait()
            if isinstance(error, queue.Empty):
                raise RefereeError(
                    "timed out", "Sage did not finish within the time limit"
                ) from None
            raise RefereeError("failed", "Sage stopped without an answer") from None
        if "error" in reply:
            raise RefereeError("failed", f"Sage said: {reply['error'][:200]}")
        return reply["answer"]

    def ask(self, request: dict[str, Any], seconds: float) -> Any:
        print(json.dumps(request), file=self.process.stdin, flush=True)
        return self._receive(seconds)


_running: dict[tuple[str, ...], _Worker] = {}
_lock = threading.Lock()


def _worker(python: list[str]) -> _Worker:
    key = tuple(python)
    if key not in _running or _running[key].process.poll() is not None:
        _running[key] = _Worker(python)
    return _running[key]


class SageReferee(referee.Referee):
    name = "sage"

    @contextmanager
    def session(self) -> Iterator[referee.Ask]:
        if not (python := _python()):
            raise RefereeError(
                "missing", "Sage is not installed here; LIEALG_SAGE_PYTHON can name it"
            )

        def ask(
            g: LieAlgebra, operation: str, operands: list[Terms], detail: Any, seconds: float
        ) -> Any:
            if operation == "branch" or "U" in g.name:
                raise NotApplicable
            request = {"type": g.name, "operation": operation, "detail": detail}
            answer = worker.ask(
                request | {"operands": [list(t.items()) for t in operands]}, seconds
            )
            return answer if isinstance(answer, int) else {tuple(top): n for top, n in answer}

        with _lock:
            worker = _worker(python)
            yield ask

"""Reading an article: its formulas in order, each in the light of the prose around it."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from liealg import LieAlgebra, LieError
from verification.claims.model import Claim, Reading, Skipped
from verification.claims.typecheck import algebra_of
from verification.readers.documents import context, expansion, formulas, statements, tables
from verification.readers.documents.expansion import Token, joined
from verification.readers.documents.statements import Found

_SHOWN = 200


def _algebra(path: Path, segments: list[formulas.Segment]) -> LieAlgebra:
    found = context.infer(segments)
    if isinstance(found, LieAlgebra):
        return found
    named = f"it names {', '.join(found[:8])}" if found else "it names none"
    raise LieError(f"cannot tell which algebra {path} is about ({named}); give --algebra")


def _is_page_break(tokens: list[Token]) -> bool:
    """Whether prose between two displays has no words, so that a formula may run across it."""
    return not re.search(
        r"[A-Za-z]{2}", re.sub(r"\\[A-Za-z]+( ?\*?\{[^{}]*\})?", "", joined(tokens))
    )


class _Passage(NamedTuple):
    """A statement or a table, and the other algebra that the prose surely or perhaps means."""

    tokens: list[Token]
    is_table: bool
    firm: str
    tentative: str

    def read(self, g: LieAlgebra) -> list[tuple[list[Token], Found]]:
        if self.is_table:
            return list(tables.read(g, self.tokens))
        return [(self.tokens, found) for found in statements.classify(g, self.tokens)]


class _Article:
    def __init__(self, g: LieAlgebra, segments: list[formulas.Segment]) -> None:
        self._context = context.Context(g)
        self._statements: list[list[Token]] = []  # a later formula may extend the last one
        self.passages: list[_Passage] = []
        carried = False
        for place, (kind, tokens) in enumerate(segments):
            if kind == "prose":
                self._context.read_prose(segments[place])
                carried = carried and _is_page_break(tokens)
            elif named := context.mentions(joined(tokens), True):
                self._context.hear(named)
                carried = False
            else:
                is_closed = bool(re.search(r"\.\W*$", joined(formulas.cleaned(tokens)[-3:])))
                after = [] if is_closed else context.following(segments, place + 1)
                before = len(self._statements)
                self._read_math(kind, tokens, after, carried)
                carried = kind != "table" and (carried or len(self._statements) > before)
                if is_closed:
                    self._context.end_sentence()

    def _add(self, tokens: list[Token], is_table: bool, named: list[LieAlgebra]) -> None:
        setting = self._context.firm(named), self._context.tentative()
        self.passages.append(_Passage(tokens, is_table, *setting))

    def _read_math(
        self, kind: str, tokens: list[Token], after: list[LieAlgebra], carried: bool
    ) -> None:
        for body in [tokens] if kind == "table" else formulas.arrays(tokens):
            first_row = joined(body[:300]).split("\\\\")[0]
            self._add(body, True, after + context.mentions(first_row, False))
        start = len(self._statements)
        if kind == "table":
            for cell in formulas.segments(tokens):
                if cell.kind == "inline":
                    formulas.add_statements(
                        cell.tokens, self._statements, len(self._statements) > start
                    )
        else:
            formulas.add_statements(tokens, self._statements, carried)
        lines = groupby(tokens, lambda token: token.line)
        beside = {line: context.mentions(joined(list(row)), False) for line, row in lines}
        for statement in self._statements[start:]:
            self._add(statement, False, beside.get(statement[0].line) or after)


def _record(g: LieAlgebra, passage: _Passage, reading: Reading) -> None:
    entries = passage.read(g)
    other = passage.firm or passage.tentative
    there = passage.read(algebra_of(other, g.numbering)) if other and entries else []
    for k, (tokens, found) in enumerate(entries):
        file, line = tokens[0].file, tokens[0].line
        printed = " ".join(joined(tokens).split())
        printed = printed if len(printed) <= _SHOWN else printed[: _SHOWN - 3] + "..."
        rival = there[k][1] if len(there) == len(entries) else Found("unreadable", "")
        # The prose is overruled only by a statement that cannot be about the algebra it names.
        if passage.firm and not (found.status == "claim" and rival.is_foreign):
            found = Found("skipped", f"about {other}, by the text around it")
        if found.status == "skipped":
            reading.skipped.append(Skipped(file, line, printed, found.text))
            continue
        claim = Claim(g.spec, g.numbering, found.text, "", file, line, implied=found.implied)
        claim = replace(claim, last_line=max(token.line for token in tokens), source_text=printed)
        if found.status == "unreadable":
            claim = replace(claim, text=printed, problem=found.text)
        elif rival.status == "claim":
            claim = replace(claim, elsewhere=(other, rival.text))
        reading.claims.append(claim)


def read(path: Path, text: str, algebra: str | None, numbering: str, reading: Reading) -> None:
    tokens, problems = expansion.expand(path, text, reading)
    segments = list(formulas.segments(tokens))
    g = algebra_of(algebra or _algebra(path, segments).spec, numbering)
    if not algebra:
        reading.notes.append(f"{path.name} is read as being about {g}, which its text names.")
    for passage in _Article(g, segments).passages:
        _record(g, passage, reading)
    reading.claims += [replace(claim, algebra=g.spec, numbering=numbering) for claim in problems]

"""Which algebra the prose is talking about."""

from __future__ import annotations

import re

from liealg import LieAlgebra, LieError
from verification.claims.typecheck import algebra_of
from verification.readers.documents.expansion import Token, joined
from verification.readers.documents.formulas import Segment

_ONE = r"(?:[A-G]_?\d{1,2}|(?i:SU|SO|SL|Sp|USp|Spin|U)(?:\(\d{1,2}\)|_\d{1,2}))"
_ALGEBRA = re.compile(rf"(?<![\w\\]){_ONE}(?:x{_ONE})*(?![\w(])")
_HEADINGS = {r"\section", r"\subsection", r"\subsubsection", r"\chapter", r"\paragraph"}


def _plain(text: str) -> str:
    text = re.sub(r"\\mathfrak ?\{?([a-g])\}?(?= ?_)", lambda found: found[1].upper(), text)
    text = re.sub(r"\\(math\w+|text\w*|operatorname|rm|bf|frak) ?|[{}]|\\[,;!]", "", text)
    return re.sub(r"\s*\\(times|oplus|otimes)\s*", "x", text)


def mentions(text: str, is_math: bool) -> list[LieAlgebra]:
    """The algebras named. In a formula they count only if it holds nothing else."""
    text = _plain(text)
    if is_math and re.sub(
        r"\\su[bp]set(eq)?|\\(right)?arrow|\\to|[\s,.:=]|^[gGhH]\b", "", _ALGEBRA.sub("", text)
    ):
        return []
    found = []
    for name in _ALGEBRA.findall(text):
        try:
            g = algebra_of(name, "bourbaki")
        except LieError:
            continue
        if g.name != "U(1)":
            found.append(g)
    return found


def _same(first: LieAlgebra, second: LieAlgebra) -> bool:
    return [f.kind.canonical for f in first.factors] == [f.kind.canonical for f in second.factors]


def infer(segments: list[Segment]) -> LieAlgebra | list[str]:
    """The one algebra of the title and abstract, or of the whole text; else the candidates."""
    seen: list[LieAlgebra] = []
    front = None
    for kind, tokens in segments:
        cut = next((k for k, token in enumerate(tokens) if token.text in _HEADINGS), None)
        if cut is not None and front is None:
            front = seen + mentions(joined(tokens[:cut]), False)
        seen += mentions(joined(tokens), kind in ("inline", "display"))
    for group in (front or [], seen):
        if group and all(_same(g, group[0]) for g in group):
            return group[0]
    return sorted({g.name for g in seen})


class Context:
    """Follows the prose. A mention in the sentence or the heading is firm; an older one is not."""

    def __init__(self, g: LieAlgebra) -> None:
        self._g = g
        self._sentence: list[LieAlgebra] = []
        self._heading = ""
        self._latest = ""
        self._open_braces = 0

    def _other(self, named: list[LieAlgebra]) -> str:
        return "" if not named or any(_same(self._g, g) for g in named) else named[-1].name

    def hear(self, named: list[LieAlgebra]) -> None:
        if named:
            self._sentence += named
            self._latest = self._other(named[-1:])
            if self._open_braces:
                self._heading = self._other(self._sentence)
            elif not self._latest:
                self._heading = ""

    def end_sentence(self) -> None:
        self._sentence = []

    def read_prose(self, segment: Segment) -> None:
        words: list[Token] = []
        for token in segment.tokens:
            ends_heading = self._open_braces == 2 and token.text == "}"
            if token.text in _HEADINGS or token.text in (".", r"\par", r"\item") or ends_heading:
                self.hear(mentions(joined(words), False))
                words = []
                self.end_sentence()
            words.append(token)
            if token.text in _HEADINGS:
                self._heading = self._heading if "sub" in token.text or "para" in token.text else ""
                self._latest, self._open_braces = self._heading, 1
            elif ends_heading:
                self._open_braces = 0
            elif self._open_braces:
                self._open_braces += (token.text == "{") - (token.text == "}")
        self.hear(mentions(joined(words), False))

    def firm(self, nearby: list[LieAlgebra]) -> str:
        """Another algebra that a formula here is surely about, given the mentions beside it."""
        named = nearby or self._sentence
        return self._other(named) if named else self._heading

    def tentative(self) -> str:
        return self._latest or next((g.name for g in self._sentence if self._other([g])), "")


def following(segments: list[Segment], start: int) -> list[LieAlgebra]:
    """The algebras named right after a formula, as in "... for SU(3)", or in a table's caption."""
    text = ""
    for kind, tokens in segments[start : start + 6]:
        text += joined(tokens[:400]) if kind in ("prose", "inline") else "."
    caption = re.match(r"(\s|\\end\{\w+\}|\\label \{[^{}]*\})*\\caption (.*?)(\\end|\\par|$)", text)
    phrase = re.match(r"[\s,]*(holds )?(in|for|of|under) (the )?([^.,;]{0,40})", text)
    return mentions(caption[2] if caption else phrase[4] if phrase else "", False)

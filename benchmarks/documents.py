"""A long document with about as many formulas and statements to a page as lecture notes have."""

from __future__ import annotations

import random

from liealg import LieAlgebra

_ALGEBRAS = ["SU(3)", "SU(5)", "SO(10)", "G2", "E6", "Sp(6)", "SO(7)", "SU(4)"]
_PREAMBLE = r"\documentclass{book}\newcommand{\pair}[2]{\langle #1, #2 \rangle}\begin{document}"
_PARAGRAPH = r"""
Let $x_{i}$ be a basis, and let
$\phi \colon U \to W$ be a map with $\pair{\phi(x)}{y} = \pair{x}{\phi(y)}$.
The sum over all of them does not depend on the basis,
and so it commutes with each $t \in T$. We find
\begin{align}
  \sum_{i=1}^{n} \pair{x_i}{\phi(x_i)} &= \int_0^1 \left( \frac{f(s)}{1 + s^2} \right) \, ds \\
  &= \alpha \otimes \beta + \gamma^{2} ,
\end{align}
which is the formula that we were after, for every $n \geq 2$ and every choice of the constants.
"""


def source(pages: int) -> str:
    """Each page has about 3,000 characters, and one true product."""
    chance, parts = random.Random(0), [_PREAMBLE]
    for page in range(pages):
        name = _ALGEBRAS[page // 10 % len(_ALGEBRAS)]
        if page % 10 == 0:
            parts.append(rf"\section{{The group ${name}$}}")
        g = LieAlgebra(name)
        tops = chance.choices(g.fundamental_weights[:2], k=2)
        u, v = (f"V({','.join(map(str, top))})" for top in tops)
        terms = (g.irrep(tops[0]) * g.irrep(tops[1])).terms.items()
        series = r" \oplus ".join(f"{n}V({','.join(map(str, top))})" for top, n in terms)
        parts += [_PARAGRAPH] * 6 + [rf"In particular \[ {u} \otimes {v} = {series}. \]"]
    return "\n".join([*parts, r"\end{document}"])

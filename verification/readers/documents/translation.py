"""One side of a LaTeX equation in the claims grammar, with a record of what did not fit.

Whatever reads a mark takes it off its own copy of the item. A mark that is left at the end has
no known meaning, and is reported: dropping it would change the statement.
"""

from __future__ import annotations

import re
from collections import deque
from dataclasses import dataclass, field, replace

from liealg import LieAlgebra
from liealg.notation import labels_text
from verification.readers.documents.items import Item, flat

_SIGNS = {"+": "+", r"\oplus": "+", "-": "-", r"\ominus": "-", "/": "/"}
_SIGNS |= {r"\otimes": "x", r"\times": "x", r"\cdot": "*", "*": "*", r"\ast": "*"}
_MODULES = {"R", "V", "L", "D", r"\Gamma", r"\pi"}
_EIGENFUNCTIONS = {"P", r"\Phi"}
_POWERS = {"S": "sym", r"\Sym": "sym", r"\Lambda": "alt", r"\wedge": "alt", r"\bigwedge": "alt"}
_POWERS |= {r"\Alt": "alt"}
_DOTS = re.compile(r"\\[lc]?dots\w?|\\(other|more|etc|lower)\w*")
_GENERAL = {r"\sum", r"\prod", r"\int", r"\bigoplus", r"\bigotimes", r"\partial"}
_LINEAR = r"-?(?:\d*[a-z]|\d+)(?:[+-](?:\d*[a-z]|\d+))*"
_FUNDAMENTAL = rf"(\d*[a-z]?|\({_LINEAR}\))\\(?:lambda|omega|varpi|Lambda)_\{{(\d{{1,3}})\}}"
OPEN, CLOSE = "⟦", "⟧"  # around a name, until it is known how names must be written
STARS = ("*", r"\ast", r"\vee")
SYMMETRY_MARKS = {"s": "sym", "S": "sym", "a": "alt", "A": "alt"}


@dataclass
class Side:
    """`own` and `foreign` count the representations that fit the algebra and those that do not."""

    text: str = ""
    own: int = 0
    foreign: int = 0
    names: list[str] = field(default_factory=list)
    unknown: list[str] = field(default_factory=list)
    letters: set[str] = field(default_factory=set)  # used as coefficients
    parameters: set[str] = field(default_factory=set)  # used in labels or as couplings
    is_general: bool = False
    is_cut_short: bool = False
    is_count: bool = False
    has_bold_names: bool = False  # then a plain number is not a name
    tensor_factors: list[str] = field(default_factory=list)  # plain numbers that stand before ⊗


class _Translator:
    def __init__(self, g: LieAlgebra) -> None:
        self._g, self.side = g, Side()

    def sequence(self, items: list[Item]) -> str:
        self.side.is_cut_short |= "..." in "".join(item.text for item in items)
        rest, words = deque(items), []
        while rest:
            words.append(self._operand(rest))
        return " ".join(words)

    def _unknown(self, item: Item) -> str:
        self.side.is_general |= item.text in _GENERAL
        self.side.is_cut_short |= bool(_DOTS.fullmatch(item.text))
        self.side.unknown.append(flat([item]))
        return "?"

    def _operand(self, rest: deque[Item], depth: int = 0) -> str:
        printed = rest.popleft()
        item, text = replace(printed), printed.text
        if text in _SIGNS and replace(item, bold=False).is_plain:
            return _SIGNS[text]
        if text.isdigit() and item.is_plain and rest and rest[0].text == r"\otimes":
            self.side.tensor_factors.append(text)
        if (
            depth < 5
            and rest
            and (text == r"\dim" or (text in _POWERS and flat(item.sup).isdigit()))
        ):
            operand = _unwrapped(self._operand(rest, depth + 1))
            self.side.is_count |= text == r"\dim"
            if text == r"\dim" and flat(item.sub) == r"\mathbbC":
                item.sub = []
            self._report_marks(item if text == r"\dim" else replace(item, sup=[]))
            return (
                f"dim({operand})"
                if text == r"\dim"
                else f"{_POWERS[text]}({operand}, {flat(item.sup)})"
            )
        if text in (r"\Alt", r"\Sym") and rest and rest[0].text == "(" and rest[0].is_plain:
            self._report_marks(item)
            factors = self.sequence(rest.popleft().inside).split(" x ")  # as in Alt(V ⊗ V)
            is_power = len(set(factors)) == 1 < len(factors)
            return (
                f"{_POWERS[text]}({factors[0]}, {len(factors)})"
                if is_power
                else self._unknown(item)
            )
        if text == r"\mathbb" and rest and flat([rest[0]]) == "C":  # the trivial module
            rest.popleft()
            return "1"
        if text in _EIGENFUNCTIONS and item.sub and item.sup:
            return self._eigenfunction(item, rest)
        body = self._body(item, rest)
        return self._unknown(printed) if body is None else self._scripted(item, body)

    def _report_marks(self, item: Item) -> None:
        if not replace(item, bold=False).is_plain:
            self.side.unknown.append(f"the marks on {flat([item])}")

    def _scripted(self, item: Item, body: str) -> str:
        script = flat(item.sup)
        self._report_marks(replace(item, sup=[], bar=False))
        if item.bar != (script in STARS):
            body = f"dual({_unwrapped(body)})"
        if power := re.fullmatch(r"(\\otimes)?(\d+)", script):
            return f"{body}^{power[2]}"
        if copies := re.fullmatch(r"\\oplus(\d+)", script):
            return f"({copies[1]} {body})"
        if script not in ("", *STARS):
            is_algebra = re.search(r"[A-G]_|S[UOp]", script)
            self.side.is_general |= (
                bool(re.search("[a-z]", re.sub(r"\\\w+", "", script))) and not is_algebra
            )
            self.side.unknown.append(f"the superscript {script}")
        return body

    def _body(self, item: Item, rest: deque[Item]) -> str | None:
        text, index = item.text, flat(item.sub)
        if text.isascii() and text.isdigit():
            return self._number(item)
        if text in ("(", "["):
            return self._bracket(item)
        if text == r"\frac":
            return "/".join(_tight(self.sequence(part.inside)) for part in item.inside)
        if text == r"\langle":
            bars = [k for k, part in enumerate(item.inside) if part.text in ("|", ",", r"\mid")]
            if len(bars) != 1:
                return None
            self.side.is_count = True
            first, second = item.inside[: bars[0]], item.inside[bars[0] + 1 :]
            return f"inner({self.sequence(first)}, {self.sequence(second)})"
        if text == r"\chi" or text in _MODULES:
            return self._irrep(item, rest)
        if text == "z" and item.sub and not (item.accent or item.primes):
            item.sub = []
            if not index.isdigit():
                return self._general()
            return self._counted(f"z{index}", len(index) < 4 and 0 < int(index) <= self._g.rank)
        if text in ("a", "b") and item.sub and not item.accent:
            return self._coefficient(item, rest)
        if re.fullmatch(r"[a-wy]|\\kappa", text) and not (item.sub or item.bold or item.accent):
            self.side.letters.add(text.lstrip("\\"))
            return text.lstrip("\\")
        return None

    def _general(self) -> str:
        self.side.is_general = True
        return "?"

    def _counted(self, text: str, is_own: bool) -> str:
        self.side.own += is_own
        self.side.foreign += not is_own
        return text

    def _name(self, item: Item) -> str | None:
        """The name that a number with marks stands for. It takes those marks off the item."""
        mark = flat(item.sub).lstrip("\\")
        is_triality = any(kind == ("D", 4) for kind, _ in self._g.factors)
        if not (is_triality and re.fullmatch("[vsc]{1,2}", mark)):
            if mark and mark not in SYMMETRY_MARKS:  # `symmetry` checks these
                return None
            mark = ""
        name = item.text + ("bar" if item.bar else "") + "'" * item.primes + mark
        item.bar, item.primes, item.sub = False, 0, []
        return name

    def _entry(self, item: Item) -> str:
        """One name in a tuple or a subscript, where a star is a bar."""
        item = replace(item)
        if flat(item.sup) in STARS:
            item.bar, item.sup = not item.bar, []
        name = self._name(item) or "?"
        self._report_marks(item)
        return name

    def _number(self, item: Item) -> str | None:
        if not (item.bold or item.bar or item.primes or item.sub):
            return item.text
        name = self._name(item)
        if name is None or item.accent:
            item.sub, item.accent, item.primes = [], False, 0
            return self._counted("?", False)
        self.side.names.append(name)
        self.side.has_bold_names |= item.bold
        return self._counted(OPEN + name + CLOSE, True)

    def _bracket(self, item: Item) -> str | None:
        content = flat(item.inside)
        entries = [part for part in item.inside if part.text != ","]
        is_list = len(entries) < len(item.inside)
        if is_list and all(part.text.isdigit() for part in entries):
            factors = sum(kind.letter != "U" for kind, _ in self._g.factors)
            if item.text == "(" and (factors > 1 or not all(part.is_plain for part in entries)):
                names = list(map(self._entry, entries))
                charges = "".join(f"({q})" for q in flat(item.sub).split(",") if q)
                item.sub = []
                return self._counted(f"({','.join(names)}){charges}", len(names) == factors)
        is_digits = content.isdigit() and entries[0].is_plain and len(content) == self._g.rank
        if is_list or (is_digits and (item.text == "[" or len(content) > 2)):
            if not re.fullmatch(r"[\d,a-z+-]*\d[\d,a-z+-]*", content):
                return None
            return self._counted("?", False) if item.sub else self._weight(item.inside, "")
        inside, mark = self.sequence(item.inside), flat(item.sub).lower()
        item.sub = []
        if mark not in ("s", "a"):
            if mark:
                self.side.unknown.append(f"the subscript {mark}")
            return f"({inside})"
        # The symmetric or antisymmetric part of a square, or terms that are marked as such.
        parts = inside.split(" x ")
        if len(parts) == 2 and parts[0] == parts[1] and not re.search("[+-] ", inside):
            return f"{'sym' if mark == 's' else 'alt'}({parts[0]}, 2)"
        return f"({inside})" if len(parts) == 1 else None

    def _skip_argument(self, item: Item, rest: deque[Item]) -> bool:
        """Pass over the (z) of χ(z)."""
        if not (rest and re.fullmatch(r"\(([a-z]|z_\{1\},.*)\)(\^.*)?", flat([rest[0]]))):
            return False
        self._take_argument(item, rest)
        return True

    def _take_argument(self, item: Item, rest: deque[Item]) -> list[Item]:
        """What the next brackets hold. A superscript after them belongs to the item."""
        argument = replace(rest.popleft())
        if not item.sup:
            item.sup, argument.sup = argument.sup, []
        self._report_marks(argument)
        return argument.inside

    def _irrep(self, item: Item, rest: deque[Item]) -> str | None:
        index, item.sub = item.sub, []
        if not index and rest and rest[0].text in ("(", "["):
            index = self._take_argument(item, rest)
        if not index:
            return None
        self._skip_argument(item, rest)
        if item.text == r"\chi" and rest and flat([rest[0]]) in ("(1)", "(0)"):
            return None  # a value of the character, not a product
        if item.accent or item.primes or re.search(r"[A-G]_|S[UOp]", flat(item.sup)):
            item.sup, item.accent, item.primes = [], False, 0
            return self._counted("?", False)
        if len(index) == 1 and index[0].text.isdigit() and not index[0].is_plain:
            return self._operand(deque(index))
        return self._weight(index, "chi" if item.text == r"\chi" else "")

    def _weight(self, items: list[Item], prefix: str) -> str:
        if len(items) == 1 and items[0].text in ("(", "["):
            self._report_marks(items[0])
            items = items[0].inside
        text, rank = flat(items), self._g.rank
        if re.fullmatch(rf"{_FUNDAMENTAL}(\+{_FUNDAMENTAL})*", text):
            labels = ["0"] * rank
            for times, node in re.findall(_FUNDAMENTAL, text):
                if not 0 < int(node) <= rank:
                    return self._counted("?", False)
                old, new = labels[int(node) - 1], times.strip("()") or "1"
                labels[int(node) - 1] = new if old == "0" else f"{old}+{new}"
        elif text in ("0", r"\rho"):
            labels = [str(int(text != "0"))] * rank
        elif any(item.bold and item.text.isalpha() for item in items):
            return self._general()
        elif re.fullmatch(f"{_LINEAR}(,{_LINEAR})+", text) or (
            rank == 1 and re.fullmatch(_LINEAR, text)
        ):
            labels = text.split(",")
        elif re.fullmatch(r"\d*[a-z]?\d+|\d+[a-z]", text) and (text.isdigit() or len(text) == rank):
            labels = list(text)
        elif "~" in text and not re.search(r"_\{[a-z]", text):
            return self._counted("?", False)
        elif re.search(r"\\cdot|_\{[a-z]|(?<![\\a-zA-Z])[a-z]|\\[a-z]+(?![a-z_])", text):
            return self._general()
        else:
            self.side.unknown.append(f"the weight {text}")
            return self._counted("?", True)
        self.side.parameters |= set(re.findall("[a-z]", "".join(labels)))
        return self._counted(prefix + labels_text(labels), len(labels) == rank)

    def _eigenfunction(self, item: Item, rest: deque[Item]) -> str:
        coupling, item.sup = item.sup, []
        if len(coupling) == 1 and coupling[0].text == "(":
            coupling = coupling[0].inside
        elif flat(coupling).isdigit():  # a power, of a function whose coupling is not shown
            return self._general()
        self._skip_argument(item, rest)
        inner = translate(self._g, coupling)
        self.side.parameters |= inner.letters
        self.side.unknown += inner.unknown
        index, item.sub = item.sub, []
        return self._scripted(item, self._weight(index, "P").replace("]", f"; {inner.text}]"))

    def _coefficient(self, item: Item, rest: deque[Item]) -> str | None:
        """a_{jk} and b_j are everyday symbols, so they count only beside the z_j."""
        index, item.sub = flat(item.sub), []
        indices = index.split(",") if "," in index or item.text == "b" else list(index)
        self._skip_argument(item, rest)
        if len(indices) != (2 if item.text == "a" else 1):
            return None
        return item.text + labels_text(indices) if "".join(indices).isdigit() else self._general()


def _tight(text: str) -> str:
    return text if text.isalnum() else f"({text})"


def _unwrapped(text: str) -> str:
    return text[1:-1] if re.fullmatch(r"\([^(),]*\)", text) else text


def translate(g: LieAlgebra, items: list[Item]) -> Side:
    translator = _Translator(g)
    translator.side.text = re.sub(r"(?<![^(])- ", "-", translator.sequence(items))
    return translator.side

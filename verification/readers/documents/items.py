"""A formula as a tree of items: each a symbol or a bracket, with its scripts and marks."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from verification.claims.parsing import MOST_NESTING, ClaimError

_BOLD = {r"\mathbf", r"\boldsymbol", r"\bm", r"\pmb", r"\textbf", r"\underline", r"\mathbold"}
_UPRIGHT = {r"\mathrm", r"\operatorname", r"\text", r"\textrm", r"\mbox", r"\mathsf", r"\mathop"}
_FONTS = {r"\mathcal", r"\mathit", r"\mathscr"}
_BARS = {r"\bar", r"\overline", r"\widebar"}
_ACCENTS = {r"\tilde", r"\widetilde", r"\hat", r"\widehat", r"\check", r"\dot", r"\vec"}
_DECLARATIONS = {r"\bf": r"\mathbf", r"\rm": r"\mathrm", r"\cal": r"\mathcal", r"\boldmath": r"\bm"}
_BRACKETS = {"(": ")", "[": "]", r"\langle": r"\rangle", "{": "}"}


@dataclass
class Item:
    """`text` is a symbol, a run of digits, a word with a backslash, or an opening bracket."""

    text: str
    inside: list[Item] = field(default_factory=list)
    sub: list[Item] = field(default_factory=list)
    sup: list[Item] = field(default_factory=list)
    bold: bool = False
    bar: bool = False
    accent: bool = False
    primes: int = 0

    @property
    def is_plain(self) -> bool:
        return not (self.sub or self.sup or self.bold or self.bar or self.accent or self.primes)


def flat(items: list[Item]) -> str:
    """The items as compact text: scripts in braces, an accent as ~, and no fonts."""

    def one(item: Item) -> str:
        scripts = (f"{mark}{{{flat(s)}}}" for mark, s in (("_", item.sub), ("^", item.sup)) if s)
        body = item.text + flat(item.inside) + _BRACKETS.get(item.text, "")
        return (
            ("~" if item.accent or item.bar else "") + body + "".join(scripts) + "'" * item.primes
        )

    return "".join(map(one, items))


class _Reader:
    def __init__(self, tokens: list[str]) -> None:
        self._tokens = tokens[::-1]

    def _peek(self, count: int = 1) -> str:
        return "".join(self._tokens[: -count - 1 : -1])

    def sequence(self, depth: int, closing: str = "") -> list[Item]:
        items: list[Item] = []
        while self._tokens and self._peek() != closing:
            text = self._peek()
            if text in _DECLARATIONS:
                self._tokens.pop()
                items += _styled(_DECLARATIONS[text], self.sequence(_deeper(depth), closing))
            elif text in ("_", "^", "'"):
                self._script(items, depth)
            elif text.isascii() and text.isdigit():
                items.append(Item(self._digits()))
            else:
                found = self._unit(depth)
                # Braces group for a script that follows, as in {R \otimes R}^2.
                items += [Item("(", found)] if len(found) > 1 and self._peek() == "^" else found
        if closing and not self._tokens:
            raise ClaimError(f"a bracket is not closed by {closing}")
        return items

    def _digits(self) -> str:
        digits = []
        while True:
            while self._peek().isascii() and self._peek().isdigit():
                digits.append(self._tokens.pop())
            # Thousands may be set off as 30\,380 or 30{,}380.
            for separator, width in ((r"\,", 1), ("{,}", 3)):
                rest = self._peek(width + 4).removeprefix(separator)
                if self._peek(width) == separator and re.fullmatch(r"\d{3}\D*", rest[:4]):
                    del self._tokens[-width:]
                    break
            else:
                return "".join(digits)

    def _script(self, items: list[Item], depth: int) -> None:
        mark = self._tokens.pop()
        if not items:
            items.append(Item("?"))
        if mark == "'":
            items[-1].primes += 1
        elif mark == "_":
            items[-1].sub += self._unit(_deeper(depth))
        else:
            script = self._unit(_deeper(depth))
            items[-1].primes += sum(item.text == r"\prime" for item in script)
            items[-1].sup += [item for item in script if item.text != r"\prime"]

    def _unit(self, depth: int) -> list[Item]:
        """One token, group or command with its arguments."""
        if not self._tokens:
            raise ClaimError("the formula ends too soon")
        text = self._tokens.pop()
        if text in _BRACKETS:
            inside = self.sequence(_deeper(depth), _BRACKETS[text])
            self._tokens.pop()
            return inside if text == "{" else [Item(text, inside)]
        if text in _BOLD | _UPRIGHT | _FONTS | _BARS | _ACCENTS:
            return _styled(text, self._unit(_deeper(depth)))
        if text in (r"\irrep", r"\irrepbar"):  # LieART's style file: \irrepbar[primes]{dimension}
            primes = flat(self._unit(_deeper(depth))) if self._peek() == "[" else "[0]"
            items = _styled(r"\mathbf", self._unit(_deeper(depth)))
            if len(items) != 1 or not re.fullmatch(r"\[\d\]", primes):
                raise ClaimError(f"cannot read the arguments of {text}")
            items[0].bar, items[0].primes = text.endswith("bar"), int(primes[1])
            return items
        if text in (r"\frac", r"\tfrac", r"\dfrac"):
            return [Item(r"\frac", [Item("(", self._unit(_deeper(depth))) for _ in range(2)])]
        return [] if text in (r"\,", "$") else [Item(text)]


def _deeper(depth: int) -> int:
    if depth >= MOST_NESTING:
        raise ClaimError(f"brackets may nest at most {MOST_NESTING} deep")
    return depth + 1


def _embolden(items: list[Item]) -> None:
    for item in items:
        item.bold = True
        _embolden(item.inside)


def _styled(command: str, items: list[Item]) -> list[Item]:
    if command in _UPRIGHT and len(items) > 1 and all(item.text.isalpha() for item in items):
        items[-1].text = "\\" + "".join(item.text for item in items)
        return items[-1:]
    if command in _BOLD:
        _embolden(items)
    elif command in _BARS | _ACCENTS:
        items = items if len(items) == 1 else [Item("(", items)]
        items[0].bar ^= command in _BARS
        items[0].accent |= command in _ACCENTS
    return items


def read_items(tokens: list[str]) -> list[Item]:
    return _Reader(tokens).sequence(0)

"""Splitting a document into prose, formulas and tables, and formulas into statements."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from verification.readers.documents.expansion import Token

RELATIONS = frozenset({"=", r"\cong", r"\simeq", r"\equiv", r"\coloneqq", r"\to", r"\rightarrow"})
RELATIONS |= {r"\longrightarrow"}
OPERATORS = frozenset({"+", "-", r"\oplus", r"\ominus", r"\otimes", r"\times", r"\cdot"})
_DISPLAYS = "equation|align|alignat|flalign|eqnarray|gather|multline|displaymath|dmath|IEEEeqnarray"
_DISPLAY = re.compile(rf"\\begin\{{({_DISPLAYS})\*?\}}")
_TABLE = re.compile(r"\\begin\{(tabular[x*]?|longtable|array)\}")
_LAYOUT = re.compile(r"\\(begin|end)\{(split|aligned(at)?|gathered|multlined|array|subequations)\}")
_CLOSERS = {"$": "$", r"\(": r"\)", r"\[": r"\]", r"\begin{math}": r"\end{math}"}
_WITH_ARGUMENT = {r"\label", r"\tag", r"\phantom", r"\hphantom", r"\vphantom", r"\vspace"}
_WITH_ARGUMENT |= {r"\color", r"\textcolor", r"\cline", r"\cmidrule", r"\noalign", r"\footnote"}
_WITH_ARGUMENT |= {r"\hspace", r"\caption", r"\intertext"}
_SILENT = re.compile(
    r"\\(nonumber|notag|left|right|middle|[bB]igg?[lrm]?|displaystyle|textstyle|scriptstyle|par"
    r"|hline|(top|mid|bottom)rule|allowbreak|displaybreak|limits|nolimits|relax|hfill|small"
    r"|lefteqn|ensuremath|xspace|protect|shoveleft|shoveright|boxed|end(first)?head|[!])| "
)
_TEXT = {r"\text", r"\mbox", r"\textrm", r"\hbox", r"\textit"}
_OPENING, _CLOSING = ("{", "(", "[", r"\langle", r"\{"), ("}", ")", "]", r"\rangle", r"\}")


class Segment(NamedTuple):
    kind: str  # "prose", "inline", "display" or "table"
    tokens: list[Token]


def after_group(tokens: list[Token], start: int, opening: str = "{", closing: str = "}") -> int:
    """The position after the group that opens at `start`, or `start` if none opens there."""
    first = start + (start < len(tokens) and tokens[start].text == " ")
    if first >= len(tokens) or tokens[first].text != opening:
        return start
    depth = 0
    for k in range(first, len(tokens)):
        depth += (tokens[k].text == opening) - (tokens[k].text == closing)
        if not depth:
            return k + 1
    return len(tokens)


def _after_columns(tokens: list[Token], start: int) -> int:
    name = tokens[start].text
    position = after_group(tokens, start + 1) if name.endswith(("x}", "r*}")) else start + 1
    return after_group(tokens, after_group(tokens, position, "[", "]"))


def segments(tokens: list[Token]) -> Iterator[Segment]:
    k, prose_start = 0, 0
    while k < len(tokens):
        text, start = tokens[k].text, k + 1
        is_double = text == "$" and start < len(tokens) and tokens[start].text == "$"
        if text in _CLOSERS or _DISPLAY.fullmatch(text) or _TABLE.fullmatch(text):
            closer = _CLOSERS.get(text, text.replace("begin", "end", 1))
            kind = (
                "inline" if text in ("$", r"\(", r"\begin{math}") and not is_double else "display"
            )
            if _TABLE.fullmatch(text):
                kind, start = "table", _after_columns(tokens, k)
            elif "alignat" in text or "IEEE" in text:
                start = after_group(tokens, start)
            start += is_double
            # Math cannot cross a paragraph, so one stray $ spoils no more than its own.
            stops = {closer, r"\par"} if text in _CLOSERS else {closer}
            end, depth = start, 0
            while end < len(tokens):
                here = tokens[end].text
                if here in stops and (here != "$" or depth <= 0):
                    break
                depth += (here == "{") - (here == "}")
                end += 1
            yield Segment("prose", tokens[prose_start:k])
            yield Segment(kind, tokens[start:end])
            k = prose_start = end + 1 + is_double
        else:
            k += 1
    yield Segment("prose", tokens[prose_start:])


def arrays(tokens: list[Token]) -> Iterator[list[Token]]:
    """The bodies of the arrays in a formula."""
    start = None
    for k, token in enumerate(tokens):
        if token.text == r"\begin{array}":
            start = k
        elif token.text == r"\end{array}" and start is not None:
            body = tokens[start:k]
            yield body[_after_columns(body, 0) :]
            start = None


def cleaned(tokens: list[Token]) -> list[Token]:
    """Without labels, rules, sizes and plain spaces. Wide spaces become \\quad."""
    kept: list[Token] = []
    k = 0
    while k < len(tokens):
        token, k = tokens[k], k + 1
        following = tokens[k].text if k < len(tokens) else ""
        if token.text in _WITH_ARGUMENT:
            k = after_group(tokens, k + (following == "*"))
            if token.text == r"\hspace":
                kept.append(token._replace(text=r"\quad"))
        elif _LAYOUT.fullmatch(token.text):
            has_columns = token.text.startswith(r"\begin") and token.text.endswith(("y}", "at}"))
            k = _after_columns(tokens, k - 1) if has_columns else k
            kept.append(token._replace(text="\\\\"))
        elif token.text in ("\\\\", r"\cr", r"\tabularnewline"):
            k += following == "*"
            size = "".join(t.text for t in tokens[k : k + 12])
            k = after_group(tokens, k, "[", "]") if re.match(r"\[-?[\d.]+ ?[a-z\\]{2}", size) else k
            kept.append(token._replace(text="\\\\"))
        elif token.text in (r"\left", r"\right") and following == ".":
            k += 1
        elif token.text in ("~", "\\ ", r"\,", r"\;", r"\:", r"\quad", r"\qquad"):
            is_wide = "quad" in token.text or bool(kept and kept[-1].text in (r"\,", r"\quad"))
            kept.append(token._replace(text=r"\quad" if is_wide else r"\,"))
        elif not _SILENT.fullmatch(token.text):
            kept.append(token)
    return kept


class _Piece(NamedTuple):
    tokens: list[Token]
    after_stop: bool  # punctuation or words stand before it
    is_indented: bool  # it starts a row, after & or a wide space


def _words_end(tokens: list[Token], k: int) -> int:
    """The position after words such as \\text{and}, or k if there are none."""
    if tokens[k].text in _TEXT or (tokens[k].text == r"\mathrm"):
        end = after_group(tokens, k + 1)
    elif tokens[k].text == "{" and k + 1 < len(tokens) and tokens[k + 1].text == r"\rm":
        end = after_group(tokens, k)
    else:
        return k
    words = "".join(t.text for t in tokens[k + 1 : min(end, k + 40)] if len(t.text) == 1)
    return (
        end
        if re.match(r"\W*(and|or|for|with|where|while|if|so|hence|then|but|in|under)", words)
        else k
    )


def _pieces(tokens: list[Token]) -> Iterator[_Piece]:
    current: list[Token] = []
    depth, k, stop = 0, 0, False
    gap: list[str] = []  # the separators since the last piece
    while k < len(tokens):
        text, end = tokens[k].text, _words_end(tokens, k) if not depth else k
        around = [t.text for t in tokens[max(k - 1, 0) : k + 2]]
        is_mark = text in (",", ";") or (text == "." and around.count(".") == 1)
        is_mark &= not (text == "." and len(around) == 3 and (around[0] + around[2]).isdigit())
        if end > k or (not depth and (is_mark or text in ("\\\\", "&", r"\quad"))):
            if current:
                yield _Piece(current, stop, "\\\\" in gap[:-1])
                stop, gap = False, []
            gap.append(text)
            current, stop = [], stop or is_mark or end > k
        elif text == "\\\\" and _starts_statement(tokens, k + 1):
            yield _Piece(current, stop, False)  # an open bracket must not swallow the next rows
            current, depth, stop, gap = [], 0, True, []
        elif text not in ("\\\\", "&", r"\quad") and (current or text != r"\,"):
            depth = max(0, depth + (text in _OPENING) - (text in _CLOSING))
            current.append(tokens[k])
        k = max(end, k + 1)
    if current:
        yield _Piece(current, stop, "\\\\" in gap[:-1])


def _starts_statement(tokens: list[Token], start: int) -> bool:
    for k in range(start, len(tokens)):
        if tokens[k].text == "\\\\" or tokens[k].text in RELATIONS:
            return tokens[k].text in RELATIONS
    return False


def has_relation(tokens: list[Token]) -> bool:
    return any(token.text in RELATIONS for token in tokens)


def _solid(tokens: list[Token]) -> list[Token]:
    """Without the empty groups and thin spaces that only adjust the layout at either end."""
    start, end = 0, len(tokens)
    while start < end:
        if tokens[start].text == r"\," or tokens[end - 1].text == r"\,":
            start, end = (start + 1, end) if tokens[start].text == r"\," else (start, end - 1)
        elif [t.text for t in tokens[start : start + 2]] == ["{", "}"]:
            start += 2
        elif [t.text for t in tokens[max(end - 2, start) : end]] == ["{", "}"]:
            end -= 2
        else:
            break
    return tokens[start:end]


def add_statements(tokens: list[Token], statements: list[list[Token]], carried: bool) -> None:
    """Append a formula's statements. If `carried`, it may continue the last one there."""
    pieces = [p._replace(tokens=_solid(p.tokens)) for p in _pieces(cleaned(tokens))]
    pieces = [piece for piece in pieces if piece.tokens]
    for k, (piece, after_stop, is_indented) in enumerate(pieces):
        first, last = piece[0].text, statements[-1][-1].text if statements else ""
        is_open = last in OPERATORS | RELATIONS
        # A piece with a relation in or after it is a new left side, unless it hangs on.
        leads = has_relation(piece) or (
            k + 1 < len(pieces) and pieces[k + 1].tokens[0].text in RELATIONS
        )
        hangs = first in OPERATORS | RELATIONS or first in ("^", "_", ":")
        if not statements or (k == 0 and not carried):
            joins = False
        elif k == 0 and last in OPERATORS and leads and not hangs:
            joins = False  # a dangling sign must not swallow the next statement
        elif first == "-" and leads and not is_open:
            joins = not after_stop and (is_indented or not has_relation(statements[-1]))
        else:
            joins = is_open or hangs or (k > 0 and not after_stop and not leads and _is_term(piece))
        if not joins:
            statements.append(list(piece))
        elif is_open and first == last:  # a sign that is repeated across a line break
            statements[-1] += piece[1:]
        else:
            statements[-1] += piece


def _is_term(piece: list[Token]) -> bool:
    """Not a side condition such as (n > 1), nor a remark."""
    conditions = {"<", ">", r"\ge", r"\geq", r"\le", r"\leq", r"\in", r"\forall", r"\neq", r"\ne"}
    return piece[0].text not in {"(", *_TEXT} and not any(t.text in conditions for t in piece)

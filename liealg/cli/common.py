"""Reading the arguments that commands share, and writing a result in the chosen format."""

from __future__ import annotations

import json
import re
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from liealg import console
from liealg.documents import Document
from liealg.objects.character import Character
from liealg.objects.names import NAMINGS

FORMATS = ("text", "markdown", "latex", "json", "claims")
_SHORT_SUM = 30  # a longer result is shown as a table alone
REP_HELP = "an irrep by labels or by name, or a sum such as 27+2*78"


def add_command(
    commands: Any, function: Callable[[Namespace], object], formats: Sequence[str] = FORMATS
) -> console.Parser:
    parser = console.add_command(commands, function, formats)
    parser.add_argument("algebra", help='such as E6, su(5), "SO(10)xU(1)" or a Cartan matrix')
    parser.add_argument(
        "--names", type=str.lower, choices=NAMINGS, default="lieart", help="whose bars, in and out"
    )
    return parser


def read_irrep(args: Namespace, text: str) -> Character:
    g, text = args.g, text.strip()
    if g.is_simple and g.rank == 1 and text.isdecimal():
        # Here a bare number could be a label or a dimension; the algebra's spelling decides.
        by_name = re.match(r"\s*u?s", args.algebra, re.IGNORECASE)
        irrep = g.irrep(text if by_name else f"[{text}]")
        print(f"liealg: reading {text} as {irrep}, of dimension {irrep.dimension}", file=sys.stderr)
        return irrep
    return g.irrep(text)


def read_sum(args: Namespace, text: str) -> Character:
    total = args.g.character({})
    for term in re.split(r"(?<=[^(\[,\s])\s*[+⊕]", text):
        multiple = re.fullmatch(r"\s*(\d{1,99})\s*\*\s*([^\s'].*)", term)
        total += (
            int(multiple[1]) * read_irrep(args, multiple[2]) if multiple else read_irrep(args, term)
        )
    return total


def grouped(character: Character, text: str) -> str:
    return text if character.is_irreducible else f"({text})"


def labels_json(weight: Iterable[int]) -> list[int | str]:
    """A fraction, or an integer too long for JSON's numbers, is a string."""
    return [int(a) if a.denominator == 1 and abs(a) <= 2**53 else str(a) for a in weight]


def irrep_json(irrep: Character) -> dict[str, Any]:
    labels = labels_json(irrep.highest_weight)
    return {"labels": labels, "name": irrep.name, "dimension": str(irrep.dimension)}


def terms_json(character: Character) -> list[dict[str, Any]]:
    terms = character.terms.items()
    return [irrep_json(character.algebra.irrep(w)) | {"multiplicity": str(n)} for w, n in terms]


def as_json(args: Namespace, **data: Any) -> str:
    head = {"format": 1, "algebra": args.g.spec, "numbering": args.g.numbering}
    return json.dumps(head | data, indent=1)


def as_claims(args: Namespace, statements: Iterable[str]) -> str:
    document = Document()
    for statement in statements:
        document.formula(statement, "")
    head = f"format 1\nalgebra {args.g.spec}\nnumbering {args.g.numbering}\n"
    return head + document.render("text")


def decomposition(
    args: Namespace,
    result: Character,
    claim: str,
    text: str,
    latex: str,
    note: str = "",
    **more: Any,
) -> str:
    """A result beside its left side, which is given as a claim, by name and in LaTeX."""
    other = read_sum(args, args.inner) if getattr(args, "inner", None) else None
    if args.format == "claims":
        inner = [f"inner({claim}, {other}) = {result.inner(other)}"] if other else []
        return as_claims(args, [f"{claim} = {result}", *inner])
    if args.format == "json":
        more |= {"inner": str(result.inner(other))} if other else {}
        sizes = {"dimension": str(result.dimension), "invariants": str(result.invariants())}
        return as_json(args, **sizes, **more, terms=terms_json(result))
    document = Document()
    if len(result.terms) <= _SHORT_SUM or args.format == "latex":
        document.formula(f"{text} = {result.by_name()}", f"{latex} = {result.latex()}")
    else:
        document.formula(f"{text} =", f"{latex} =")
    irreps = [(count, result.algebra.irrep(top)) for top, count in result.terms.items()]
    rows = ((count, v, v.name or "", v.dimension) for count, v in irreps)
    document.table(["multiplicity", "labels", "name", "dimension"], rows)
    totals = f"Dimension {result.dimension}; invariants: {result.invariants()}"
    if other:
        totals += f"; inner product with {other.by_name()}: {result.inner(other)}"
    document.paragraph(f"{totals}. {note}".strip())
    return document.render(args.format)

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

FORMATS = ("text", "markdown", "latex", "json", "claims")
REP_HELP = "an irrep by labels or by name, or a sum such as 27+2*78"


def add_command(
    commands: Any, function: Callable[[Namespace], object], formats: Sequence[str] = FORMATS
) -> console.Parser:
    parser = console.add_command(commands, function, formats)
    parser.add_argument("algebra", help='such as E6, su(5), "SO(10)xU(1)" or a Cartan matrix')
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
    return [label if abs(label) <= 2**53 else str(label) for label in weight]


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

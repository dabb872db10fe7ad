"""The `liealg` command."""

from __future__ import annotations

import argparse
from collections.abc import Sequence

from liealg import console
from liealg.cli import algebras, operators, representations, subalgebras
from liealg.errors import LieError
from liealg.objects.algebra import LieAlgebra
from liealg.objects.names import naming

__all__ = ["main"]


def _act(args: argparse.Namespace) -> int:
    args.format = console.chosen_format(args)
    args.g = LieAlgebra(args.algebra, args.numbering or "bourbaki")
    if args.format == "claims" and args.names != "lieart":
        raise LieError("a claims file is in liealg's own conventions; leave out --names")
    with naming(args.names):
        console.write_result(args.function(args), args.output)
    return 0


def build_parser() -> console.Parser:
    parser = console.Parser(
        prog="liealg",
        description="Exact representation theory of Lie algebras.",
        epilog="An irrep is given by labels (1,0,0 or [1 0 0] or (100)) or by name (27bar). "
        "Each command's --help has examples.",
    )
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for module in (algebras, representations, subalgebras, operators):
        module.register(commands)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    return console.run(build_parser(), argv, _act)

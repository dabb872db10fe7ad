"""The `liealg-verify` command."""

from __future__ import annotations

import sys
from argparse import Namespace
from collections.abc import Sequence
from dataclasses import fields
from pathlib import Path
from typing import Any

from liealg import LieError, console
from verification import api
from verification.claims.model import Reading
from verification.judging.settings import DEFAULT_CLAIM_WORK
from verification.readers import decoding
from verification.reports import wording
from verification.reports.report import FORMATS, Report
from verification.routes.registry import REFEREES
from verification.sweeps.options import Options

__all__ = ["main"]


def _options(args: Namespace) -> dict[str, Any]:
    return {f.name: getattr(args, f.name) for f in fields(Options)} | {"numbering": args.numbering}


def cross(args: Namespace) -> Report:
    """Compute characters, series and the operator by one route, and judge them by the others.

    liealg-verify cross E6
    liealg-verify cross G2 F4 --order 2 --output report.html
    liealg-verify cross B2 --kappa long=k,short=l
    """
    return api.cross(*args.algebras, order=args.order, kappa=args.kappa, **_options(args))


def check(args: Namespace) -> Report:
    """Judge the claims in LaTeX sources, claims files, and CSV or TSV tables.

    liealg-verify check article.tex --algebra E6
    liealg-verify check table.csv --algebra E7 --numbering lieart --referee lie
    """
    return api.check(*args.files, algebra=args.algebra, **_options(args))


def show(args: Namespace) -> Report:
    """Write a stored JSON report in another format.

    liealg-verify show report.json --output report.html
    """
    return Report.from_json(decoding.read_file(args.files[0], Reading(), None))


def _refuse_to_overwrite(output: Path | None, inputs: Sequence[Path | str | None]) -> None:
    if output and any(path and Path(path).resolve() == output.resolve() for path in inputs):
        raise LieError(f"the output {output} would overwrite an input or the journal")


def _act(args: Namespace) -> int:
    style = console.chosen_format(args)
    _refuse_to_overwrite(args.output, [*getattr(args, "files", ()), getattr(args, "journal", None)])
    report = args.function(args)
    _refuse_to_overwrite(args.output, list(report.inputs))
    console.write_result(report.render(style, args.verbose), args.output)
    if args.output or not report.results:
        print(f"liealg-verify: {wording.headline(report)}", file=sys.stderr)
    return report.exit_status


def build_parser() -> console.Parser:
    parser = console.Parser(
        prog="liealg-verify",
        description="Judge statements about representations by independent routes.",
        epilog="Exit status: 0 all agree; 1 something disagrees; 2 bad input, or no claim; "
        "3 something is undecided or unreadable.",
    )
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    parsers = {
        function: console.add_command(commands, function, FORMATS)
        for function in (cross, check, show)
    }
    parsers[cross].add_argument("algebras", nargs="+", metavar="algebra", help="a simple algebra")
    parsers[cross].add_argument("--order", type=int, default=3, metavar="N", help="default: 3")
    parsers[cross].add_argument("--kappa", default="1", help="1/2, k or long=k,short=l; default: 1")
    parsers[check].add_argument("files", nargs="+", type=Path, metavar="FILE")
    parsers[check].add_argument("--algebra", help="for files that do not say")
    parsers[show].add_argument("files", nargs=1, type=Path, metavar="FILE")
    for function, command in parsers.items():
        add = command.add_argument
        add("--verbose", "-v", action="store_true", help="list every claim")
        if function is not show:
            command.set_defaults(progress=True)
            add("--seed", type=int, default=0, help="of the random points; default: 0")
            add(
                "--referee",
                dest="referees",
                action="append",
                default=[],
                choices=REFEREES,
                type=str.lower,
                help="add that system's verdict",
            )
            add(
                "--referee-timeout",
                type=float,
                default=60,
                metavar="SECONDS",
                help="for each claim; default: 60",
            )
            add(
                "--route",
                dest="routes",
                action="append",
                default=[],
                metavar="FILE.py:CLASS",
                help="add a route of your own",
            )
            add("--jobs", "-j", type=int, default=1, metavar="N", help="local processes")
            add("--scheduler", metavar="ADDRESS", help="of a running Dask cluster")
            add(
                "--journal",
                type=Path,
                metavar="FILE",
                help="record verdicts here, and resume from it",
            )
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    return console.run(build_parser(), argv, _act, DEFAULT_CLAIM_WORK)

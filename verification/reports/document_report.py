"""The report as a document, for text, Markdown and LaTeX."""

from __future__ import annotations

from liealg.documents import Document
from verification.claims.writing import LatexWriter
from verification.judging.results import Result
from verification.reports import wording
from verification.reports.model import Findings

_HEADINGS = {"disagrees": "Disagreements", "undecided": "Undecided", "unreadable": "Unreadable"}


def _disagreement(
    document: Document, report: Findings, result: Result, typeset: bool, most: int | None
) -> None:
    def formula(label: str, text: str, pieces: list[str]) -> None:
        if most is not None and len(pieces) > most:
            pieces = [*pieces[:most], r" + \cdots"]
        document.field(label, text, "".join(pieces))

    subject = wording.shortened(result.claim.split(" = ")[0], 60)
    document.subheading(f"{wording.place(report, result)}: {subject}")
    for label, text in (("printed", result.printed), ("should be", result.correct)):
        if text:
            terms = wording.differing_terms(result, text) if typeset else None
            formula(label, text, LatexWriter().terms(terms) if terms else [])
    whole = result.correction or result.claim
    statement = wording.parsed(result, whole) if typeset else None
    pieces = LatexWriter().pieces(statement) if statement else []
    formula("corrected" if result.correction else "claim", whole, pieces)
    document.field("cause", result.diagnosis or "")
    document.field("routes", wording.route_verdicts(result) or "none")
    for name, note in result.notes.items():
        if result.routes.get(name) == "disagrees":
            document.field(name, note)


def build(report: Findings, verbose: bool, typeset: bool, most: int | None = None) -> Document:
    document = Document(report.title, most)
    for note in report.notes:
        document.paragraph(note)
    document.paragraph(wording.headline(report))
    document.table(*wording.summary_table(report))
    for verdict, heading in _HEADINGS.items():
        chosen = [result for result in report.results if result.verdict == verdict]
        if chosen:
            document.heading(f"{heading} ({len(chosen)})")
        if verdict == "disagrees":
            for result in chosen[:most]:
                _disagreement(document, report, result, typeset, most)
        else:
            document.items(
                f"{wording.place(report, r)}: {wording.shortened(r.claim)} -- {r.diagnosis}"
                + "".join(f"; {name}: {note}" for name, note in r.notes.items())
                for r in chosen
            )
    if verbose and report.results:
        document.heading("Every claim")
        names = wording.route_names(report)
        rows = (
            [
                wording.place(report, r),
                wording.shortened(r.claim, 50),
                r.verdict,
                *(r.routes.get(n, "-") for n in names),
            ]
            for r in report.results
        )
        document.table(["where", "claim", "verdict", *names], rows)
    if verbose and report.skipped:
        document.heading("Not claims")
        document.items(
            f"{wording.place(report, s)}: {wording.shortened(s.text)} -- {s.reason}"
            for s in report.skipped
        )
    notes = wording.caveats(report)
    if report.skipped and not verbose:
        count = len(report.skipped)
        notes.append(f"Passed over as asserting nothing checkable: {count} (--verbose lists them).")
    document.heading("Notes")
    document.items(notes + wording.provenance(report))
    return document

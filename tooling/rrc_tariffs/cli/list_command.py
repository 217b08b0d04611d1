"""Defines `tariffs list`, which prints a table of the utilities, or of their filings."""

import click

from ..history.listing import Listed
from ..render.blocks import Block, Heading, Paragraph, Table
from .shared import city_option, emit, format_option, open_archive, rev_option


@click.command("list")
@click.argument("utility", required=False)
@city_option
@rev_option
@format_option()
def command(utility: str | None, city: str | None, rev: str | None, form: str) -> None:
    """List the utilities, or the filings of one.

    \b
    Example:
      tariffs list example
      tariffs list --city Magnolia
    """
    groups: dict[str, list[Listed]] = {}
    filings = open_archive(rev).filings(utility, city=city)
    for filing in filings:
        groups.setdefault(filing.utility, []).append(filing)
    utilities = [
        {
            "utility": folder,
            "name": found[0].name,
            "company_id": found[0].company_id,
            "filings": len(found),
            "latest": max(
                (f.effective for f in found if f.effective and not f.proposed and not f.upcoming), default=None
            ),
        }
        for folder, found in groups.items()
    ]

    def blocks() -> list[Block]:
        if not filings:
            return [
                Paragraph("No filing matches." if city else "No filings are on record. Add one with `tariffs import`.")
            ]
        if utility or city:
            return [block for found in groups.values() for block in _filing_blocks(found)]
        rows = [
            [
                str(u["utility"]),
                str(u["name"]),
                str(u["company_id"] or ""),
                str(u["filings"]),
                str(u["latest"] or _without_date(groups[str(u["utility"])])),
            ]
            for u in utilities
        ]
        return [Table(["Utility", "Name", "ID", "Filings", "Latest"], rows, (3,))]

    emit(form, {"utilities": utilities, "filings": filings}, blocks)


def _without_date(filings: list[Listed]) -> str:
    """Return the word for the Latest column of a utility that has no dated filing in effect."""
    if any(filing.upcoming for filing in filings):
        return "upcoming"
    return "proposal" if all(filing.proposed for filing in filings) else "undated"


def _current_label(filing: Listed) -> str:
    """Return the word for a filing's Current column."""
    states = {
        "yes": filing.current,
        "withdrawn": filing.withdrawn,
        "proposal": filing.proposed,
        "upcoming": filing.upcoming,
    }
    return next((name for name, holds in states.items() if holds), "no")


def _filing_blocks(filings: list[Listed]) -> list[Block]:
    rows = [
        [
            f"{f.utility}/{f.id if f.proposed else f.tariff or f.id}",
            str(f.effective or "undated"),
            str(f.received or ""),
            "; ".join(f.services) or ", ".join(f.riders),
            _current_label(f),
        ]
        for f in filings
    ]
    return [
        Heading(filings[0].name),
        Table(["Filing", "Effective", "Received", "Services", "Current"], rows).without_empty_columns(),
    ]

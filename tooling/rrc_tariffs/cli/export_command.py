"""Defines `tariffs export`, which writes one flat table as CSV or JSON, or all of them to SQLite."""

from pathlib import Path

import click

from ..model import TariffError
from ..render.data import to_csv, to_json
from ..render.database import write_sqlite
from ..render.exports import EXPORTS
from .shared import emit_file, open_archive, rev_option, say


@click.command("export")
@click.argument("table", required=False, metavar="[TABLE]")
@click.option("--format", "form", type=click.Choice(["csv", "json"]), default="csv", help="The form of the output.")
@click.option("--sqlite", type=click.Path(path_type=Path), metavar="FILE", help="Write every table to this database.")
@click.option("--utility", metavar="UTILITY", help="Only this utility.")
@rev_option
def command(table: str | None, form: str, sqlite: Path | None, utility: str | None, rev: str | None) -> None:
    """Write flat tables: filings, charges, rates, gas-cost, service-charges, terms or unresolved.

    `charges` has what each filing states, and `rates` what each service paid, from when until when.

    \b
    Example:
      tariffs export charges --format csv > charges.csv
      tariffs export --sqlite tariffs.db
    """
    archive = open_archive(rev)
    if sqlite and not table:
        rows = (
            (name, row) for record in archive.records(utility) for name in EXPORTS for row in EXPORTS[name].rows(record)
        )
        write_sqlite(sqlite, {name: EXPORTS[name].columns for name in EXPORTS}, rows)
        say(f"Wrote {len(EXPORTS)} tables to {sqlite}")
    elif table and not sqlite:
        found = list(archive.export(table, utility))
        emit_file(to_json(found) + "\n" if form == "json" else to_csv(EXPORTS[table].columns, found))
    else:
        raise TariffError(f"give either --sqlite FILE or one table: {', '.join(EXPORTS)}")

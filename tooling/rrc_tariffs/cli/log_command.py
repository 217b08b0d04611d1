"""Defines `tariffs log`, which prints each change with a summary, then the corrections and the latest gas cost."""

import click
from msgspec.structs import asdict

from ..diff.options import Options
from ..diff.timeline import compare_event, latest_gas_cost
from ..render.caveats import with_texts
from ..render.log import latest_gas_cost_blocks, log_blocks
from ..render.sentences import summary_with_doubts
from .shared import emit, format_option, open_archive, rev_option

_MONTHS_OF_ONE_UTILITY = 3


@click.command("log")
@click.argument("utility", required=False)
@rev_option
@format_option("markdown")
def command(utility: str | None, rev: str | None, form: str) -> None:
    """Show the change history, newest first, with corrections and the latest gas cost apart.

    \b
    Example:
      tariffs log example
    """
    archive = open_archive(rev)
    log = archive.log(utility)
    options = Options(categories=("rate", "service_charge", "term"), settings=archive.store.settings)
    comparisons = (
        (event, compare_event(archive.record(event.utility), event, options))
        for event in sorted(log.events, key=lambda event: event.utility)
        if event.has_comparison
    )
    summaries = {
        event: (summary_with_doubts(comparison), with_texts(comparison.caveats)) for event, comparison in comparisons
    }
    rows = [(event, *summaries.get(event, (None, ()))) for event in log.events]
    folders = [archive.record(utility).folder] if utility else archive.utilities()
    months = _MONTHS_OF_ONE_UTILITY if len(folders) == 1 else 1
    gas_cost = [group for folder in folders for group in latest_gas_cost(archive.store, folder, months)]
    result = {
        "events": [asdict(event) | {"summary": summary, "caveats": caveats} for event, summary, caveats in rows],
        "corrections": log.corrections,
        "caveats": list(dict.fromkeys(caveat for _, _, caveats in rows for caveat in caveats)),
        "gas_cost": gas_cost,
    }
    emit(
        form, result, lambda: log_blocks([row[:2] for row in rows], log.corrections) + latest_gas_cost_blocks(gas_cost)
    )

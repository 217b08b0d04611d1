import click
from msgspec.structs import asdict

from ..diff.options import Options
from ..diff.timeline import Event, compare_event
from ..render.log import log_blocks
from ..render.sentences import sentence
from .shared import emit, format_option, open_archive, rev_option


@click.command("log")
@click.argument("utility", required=False)
@rev_option
@format_option("markdown")
def command(utility: str | None, rev: str | None, form: str) -> None:
    """Show the change history, newest first, with corrections apart.

    \b
    Example:
      tariffs log example
    """
    archive = open_archive(rev)
    log = archive.log(utility)
    options = Options(categories=("rate", "service_charge", "term"), settings=archive.store.settings)
    summaries: dict[Event, str] = {
        event: sentence(compare_event(archive.record(event.utility), event, options))
        for event in sorted(log.events, key=lambda event: event.utility)
        if event.has_comparison
    }
    rows = [(event, summaries.get(event)) for event in log.events]
    result = {
        "events": [asdict(event) | {"summary": summary} for event, summary in rows],
        "corrections": log.corrections,
    }
    emit(form, result, lambda: log_blocks(rows, log.corrections))

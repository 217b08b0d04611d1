"""This module lays out a utility's events, corrections and latest gas costs as blocks, for `tariffs log`."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ..diff.gas_cost_groups import GasCostGroup
from ..diff.timeline import Event, LoggedCorrection
from ..model.labels import capitalised
from .blocks import Block, Bullets, Heading, Paragraph
from .gas_cost_groups import short_gas_cost_blocks

EVENT_NAMES = {
    "first": "first on record",
    "change": "change",
    "refiling": "refiled",
    "ended": "ended",
    "withdrawn": "withdrawn",
    "proposed": "proposal",
    "renamed": "new name",
}


def event_name(event: Event) -> str:
    if not event.upcoming:
        return EVENT_NAMES[event.kind]
    return "upcoming end" if event.kind in ("ended", "withdrawn") else f"upcoming, {EVENT_NAMES[event.kind]}"


def log_blocks(events: Sequence[tuple[Event, str | None]], corrections: Sequence[LoggedCorrection]) -> list[Block]:
    """Return each event with its summary, if it has one, followed by the corrections to the record."""
    blocks: list[Block] = [] if events else [Paragraph("No filings are on record. Add a report with `tariffs import`.")]
    for event, summary in events:
        blocks += _event_blocks(event)
        blocks += [Paragraph(text) for text in (summary, event.reason) if text]
    if corrections:
        blocks += [
            Heading("Corrections to the record (these are not rate changes)"),
            Bullets(list(map(correction_text, corrections))),
        ]
    return blocks


def latest_gas_cost_blocks(groups: Sequence[GasCostGroup]) -> list[Block]:
    """Return a short table for each utility, and where the rest is to be found."""
    blocks: list[Block] = []
    for utility, own in groupby(groups, key=lambda group: group.utility):
        blocks += [Heading(f"Latest gas cost: {utility}"), *short_gas_cost_blocks(list(own))]
    rest = "`--format json` has every name, and `tariffs export gas-cost` every month."
    return [*blocks, Paragraph(rest, "muted")] if blocks else []


def _event_blocks(event: Event) -> Iterator[Block]:
    yield Heading(f"{event.effective or 'undated'}  {event.utility} {event.title}: {event_name(event)}", 3)
    if event.kind not in ("ended", "withdrawn"):
        dates = {"effective": event.effective, "received": event.received, "recorded": event.recorded}
        yield Paragraph(capitalised(", ".join(f"{name} {day or 'unknown'}" for name, day in dates.items())), "muted")
    if event.supersedes:
        verb = "Amends" if event.amends else "Supersedes"
        yield Paragraph(f"{verb} {', '.join(event.supersedes)}", "muted")
    if event.adopts:
        yield Paragraph(f"Adopts the proposal {', '.join(event.adopts)}", "muted")


def correction_text(correction: LoggedCorrection) -> str:
    """Return one line for a correction of the record: its date, filing, reason and what it altered."""
    altered = f" ({'; '.join(correction.altered)})" if correction.altered else ""
    when = correction.recorded or "undated"
    return f"{when}, {correction.utility}/{correction.filing}: {correction.reason or 'no reason stated'}{altered}"

"""This module lays out the rates in force as blocks, for `tariffs show` and for reviews."""

from collections.abc import Callable, Sequence

from ..history.rate_rows import Rate
from ..history.rates_in_force import ServiceRates, Standing
from ..history.upcoming import Upcoming
from ..model import Cited
from ..model.caveats import merged
from ..model.labels import rate
from ..model.readers import RULES, reader_text
from .blocks import Block, Bullets, Heading, Paragraph, Table
from .caveats import sentences
from .grouping import by_service


def rate_text(row: Rate) -> str:
    """Return a row's price, with its conditions and with any mark on how it was read."""
    marks = (
        None if row.basis == "printed" else row.basis,
        None if row.part_of else reader_text(row.read_by, row.checked),
    )
    extras = [*row.conditions, *filter(None, marks)]
    return rate(row.amount, row.per or row.unit) + (f" ({'; '.join(extras)})" if extras else "")


def rate_label(row: Rate) -> str:
    """Return a row's label, indented if it is a part of the charge above it."""
    return row.label if row.part_of is None else f"  {row.label}"


def place_text(item: Rate | Cited) -> str:
    """Return `line 12` or `page 3`, or an empty text if no place is cited."""
    if item.line:
        return f"line {item.line}"
    return f"page {item.page}" if item.page else ""


def _rates_table(rows: Sequence[Rate], cite: Callable[[Rate], str]) -> list[Block]:
    table = Table(["Charge", "Rate", "Source"], [[rate_label(row), rate_text(row), cite(row)] for row in rows])
    notes = [f"{row.label}: {row.note}" for row in rows if row.note]
    shown = table.without_empty_columns() if table.rows else Paragraph("No rate is on record.", "muted")
    return [shown, *([Bullets(notes, "muted")] if notes else [])]


def _with_filing_cited(service: ServiceRates, cite: Callable[[Rate], str]) -> Callable[[Rate], str]:
    """Return a version of `cite` that also names the filing, for a rate that another filing set."""
    return lambda row: cite(row) if row.filing == service.filing else f"{row.filing}, {cite(row)}".strip(", ")


def services_blocks(services: Sequence[ServiceRates], cite: Callable[[Rate], str] = place_text) -> list[Block]:
    """Return a table for each group of customers, followed by their warnings. `cite` gives a rate's citation."""
    blocks: list[Block] = []
    # Services with the same filing and rates share a table.
    for name, group in by_service(services, content=lambda service: (service.filing, service.rates)).items():
        for service in group:
            blocks += [Heading(name, 3), Paragraph(_origin(service), "muted")]
            blocks += _rates_table(service.rates, _with_filing_cited(service, cite))
    flags = sentences(merged(caveat for service in services for caveat in service.caveats))
    return [*blocks, Bullets(flags, "warning")] if flags else blocks


def _origin(service: ServiceRates) -> str:
    """Return the line that says which tariff and documents the rates are from, and who read them."""
    dated = f"effective {service.effective}" if service.effective else "undated"
    text = f"Tariff {service.tariff or 'book'}, {dated}"
    documents = dict.fromkeys(row.source for row in service.rates if row.source and row.filing == service.filing)
    text += f", from {', '.join(documents)}" if documents else ""
    readers = {row.read_by for row in service.rates}
    if RULES in readers:
        text += ", read by the rules" if len(readers) == 1 else ", read by the rules except as marked"
    return text


def standing_blocks(standing: Standing) -> list[Block]:
    """Return the whole answer of `tariffs show`: a title, any remarks, the rates, and what is upcoming."""
    dated = any(service.effective for service in standing.services) or not standing.services
    title = Heading(standing.name + (f": rates on record for {standing.on}" if dated else ": undated rates"), 1)
    remarks = (Paragraph(remark, "warning") for remark in standing.remarks)
    return [title, *remarks, *services_blocks(standing.services), *upcoming_blocks(standing.upcoming)]


def upcoming_blocks(upcoming: Sequence[Upcoming]) -> list[Block]:
    return [Heading("Upcoming"), Bullets([item.text for item in upcoming])] if upcoming else []

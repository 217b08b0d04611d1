"""Rates, filings and history as blocks."""

from collections.abc import Callable, Sequence

from ..diff.details import details_of
from ..diff.timeline import Amendment, Event
from ..history.rate_rows import Rate, rate_rows
from ..history.services import Applied, reading_order
from ..history.standing import ServiceRates, Standing
from ..history.upcoming import Upcoming
from ..model import Check, Cited, Filing, Price, Schedule
from ..model.labels import AREAS, capitalised, period_of, price_text, rate, term_label, term_text, words
from ..model.money import dollars, trimmed
from .blocks import Block, Bullets, Heading, Paragraph, Table
from .comparison import by_service, note_text
from .suggestions import suggestion_text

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


def _checked_text(check: Check | None) -> str | None:
    return f"{check.action} by a person" if check else None


def rate_text(row: Rate) -> str:
    marks = (None if row.basis == "printed" else row.basis, _checked_text(row.checked))
    extras = [*row.conditions, *filter(None, marks)]
    return rate(row.amount, row.unit) + (f" ({'; '.join(extras)})" if extras else "")


def rate_label(row: Rate) -> str:
    return "  " * (row.part_of is not None) + row.label


def _place(item: Rate | Cited) -> str:
    return f"line {item.line}" if item.line else f"page {item.page}" if item.page else ""


def _rates_table(rows: Sequence[Rate], source: Callable[[Rate], str]) -> list[Block]:
    table = Table(["Charge", "Rate", "Source"], [[rate_label(row), rate_text(row), source(row)] for row in rows])
    notes = [f"{row.label}: {row.note}" for row in rows if row.note]
    shown = table.without_empty_columns() if table.rows else Paragraph("No rate is on record.", "muted")
    return [shown, *([Bullets(notes, "muted")] if notes else [])]


def _citing_others(service: ServiceRates, source: Callable[[Rate], str]) -> Callable[[Rate], str]:
    """A rate that another filing set says which."""
    return lambda row: source(row) if row.filing == service.filing else f"{row.filing}, {source(row)}".strip(", ")


def services_blocks(services: Sequence[ServiceRates], source: Callable[[Rate], str] = _place) -> list[Block]:
    blocks: list[Block] = []
    for name, group in by_service(services, lambda service: (service.filing, service.rates)).items():
        for service in group:
            dated = f"effective {service.effective}" if service.effective else "undated"
            documents = ", ".join(
                dict.fromkeys(row.source for row in service.rates if row.source and row.filing == service.filing)
            )
            blocks += [
                Heading(name, 3),
                Paragraph(
                    f"Tariff {service.tariff or 'book'}, {dated}" + (f", from {documents}" if documents else ""),
                    "muted",
                ),
                *_rates_table(service.rates, _citing_others(service, source)),
            ]
    flags = list(dict.fromkeys(flag for service in services for flag in service.flags))
    return [*blocks, Bullets(flags, "warning")] if flags else blocks


def standing_blocks(standing: Standing) -> list[Block]:
    dated = any(service.effective for service in standing.services) or not standing.services
    title = Heading(standing.name + (f": rates on record for {standing.on}" if dated else ": undated rates"), 1)
    remarks = (Paragraph(remark, "warning") for remark in standing.remarks)
    return [title, *remarks, *services_blocks(standing.services), *upcoming_blocks(standing.upcoming)]


def upcoming_blocks(upcoming: Sequence[Upcoming]) -> list[Block]:
    return [Heading("Upcoming"), Bullets([item.text for item in upcoming])] if upcoming else []


def schedule_scope(schedule: Schedule) -> str:
    areas = [AREAS[area] for area in schedule.areas]
    role = (
        "base rates"
        if schedule.role == "base"
        else "rider"
        if schedule.role == "other"
        else f"{words(schedule.role)} rider"
    )
    parts = (
        ", ".join(map(words, schedule.classes)),
        schedule.variant,
        " and ".join(areas),
        ", ".join(schedule.territory),
        f"division {', '.join(schedule.divisions)}" if schedule.divisions else None,
        f"with schedule {', '.join(schedule.applies_to)}" if schedule.applies_to else None,
        "an amendment, stating only some charges" if schedule.amends else None,
    )
    return capitalised("; ".join(filter(None, (role, *parts, period_of(schedule.start, schedule.end)))))


def citation(item: Cited) -> str:
    return _place(item) + (f" of {item.source}" if item.source else "")


def schedule_blocks(filing: Filing, cite: Callable[[Cited], str] = citation) -> list[Block]:
    blocks: list[Block] = []
    stated = [schedule for schedule in filing.schedules if schedule.charges or schedule.terms or schedule.examples]
    for schedule in sorted(stated, key=lambda schedule: (schedule.role != "base", not schedule.charges)):
        rows, notes = [], []
        for charge in sorted(schedule.charges, key=lambda charge: reading_order(Applied(filing, schedule, charge))):
            who = "".join(f", {words(name)}" for name in (*charge.classes, *filter(None, [charge.area])))
            for row, item in zip(rate_rows(Applied(filing, schedule, charge)), (charge, *charge.parts), strict=True):
                rows.append([rate_label(row) + who * (item is charge), rate_text(row), cite(item)])
                notes += [f"{row.label}: {row.note}"] if row.note else []
        rows += [[term_label(term), term_text(term), cite(term)] for term in schedule.terms]
        for example in schedule.examples:
            gas = "" if example.gas_cost is None else f", with gas at {dollars(example.gas_cost)}"
            rows.append(
                [
                    f"Example bill at {trimmed(example.usage)} {example.unit}{gas}",
                    dollars(example.total),
                    cite(example),
                ]
            )
        blocks += [
            Heading(schedule.id, 3),
            Paragraph(schedule_scope(schedule), "muted"),
            Table(["Item", "Figure", "Source"], rows),
        ]
        blocks += [Bullets(notes, "muted")] if notes else []
    silent = [schedule.id for schedule in filing.schedules if schedule not in stated]
    return [*blocks, Paragraph(f"Schedules that state no figure: {'; '.join(silent)}.", "muted")] if silent else blocks


def _fee_text(price: Price) -> str:
    return price_text(price) + (f" ({_checked_text(price.checked)})" if price.checked else "")


def fee_blocks(filing: Filing, cite: Callable[[Cited], str] = citation) -> list[Block]:
    def row(price: Price | None, fee_id: str, name: str | None, place: Cited) -> list[str]:
        label = ": ".join(dict.fromkeys(filter(None, (name, price.label if price else None))))
        return [label, fee_id, _fee_text(price) if price else "not stated", cite(place)]

    rows = [
        row(price, fee.id, fee.name, price if price and price.place else fee)
        for fee in filing.service_charges
        for price in fee.prices or [None]
    ]
    return [Table(["Service", "ID", "Price", "Source"], rows).without_empty_columns()] if rows else []


def unresolved_blocks(filing: Filing, cite: Callable[[Cited], str] = citation) -> list[Block]:
    rows = [
        [
            item.amount,
            item.schedule or words(item.section),
            words(item.settled or "open"),
            item.note or item.reason or "",
            "" if item.settled else suggestion_text(item),
            cite(item),
        ]
        for item in filing.unresolved
        if item.settled != "rate"
    ]
    return (
        [Table(["Amount", "In", "State", "Why", "Suggestion", "Source"], rows).without_empty_columns()] if rows else []
    )


def detail_blocks(filing: Filing) -> list[Block]:
    rows = [[label, value] for label, value in details_of(filing).items()]
    rows += [["Supersedes", ", ".join(filing.supersedes)]] if filing.supersedes else []
    rows += [["Adopts", ", ".join(filing.adopts)]] if filing.adopts else []
    for source in filing.sources:
        pages = f", pages {source.pages}" if source.pages else ""
        rows.append(["Source", f"{source.name}{pages}, SHA-256 {source.short_hash}..."])
    return [Table(["Detail", "Value"], rows)] if rows else []


def filing_blocks(name: str, filing: Filing, remarks: Sequence[str]) -> list[Block]:
    blocks: list[Block] = [Heading(f"{name}: {filing.id}", 1), *(Paragraph(remark, "warning") for remark in remarks)]
    blocks += [*detail_blocks(filing), *schedule_blocks(filing)]
    corrections = [f"{item.made or 'undated'}: {item.reason}" for item in filing.corrections]
    for title, section in (
        ("Service charges", fee_blocks(filing)),
        ("Amounts not placed", unresolved_blocks(filing)),
        ("Notes", [Bullets(list(map(note_text, filing.notes)))] if filing.notes else []),
        ("Corrections", [Bullets(corrections)] if corrections else []),
    ):
        blocks += [Heading(title), *section] if section else []
    return blocks


def log_blocks(events: Sequence[tuple[Event, str | None]], amendments: Sequence[Amendment]) -> list[Block]:
    blocks: list[Block] = [] if events else [Paragraph("No filings are on record. Add a report with `tariffs import`.")]
    for event, summary in events:
        dates = {"effective": event.effective, "received": event.received, "recorded": event.recorded}
        blocks.append(Heading(f"{event.effective or 'undated'}  {event.utility} {event.title}: {event_name(event)}", 3))
        if event.kind not in ("ended", "withdrawn"):
            blocks.append(
                Paragraph(capitalised(", ".join(f"{name} {day or 'unknown'}" for name, day in dates.items())), "muted")
            )
        if event.supersedes:
            verb = "Amends" if event.amends else "Supersedes"
            blocks.append(Paragraph(f"{verb} {', '.join(event.supersedes)}", "muted"))
        if event.adopts:
            blocks.append(Paragraph(f"Adopts the proposal {', '.join(event.adopts)}", "muted"))
        blocks += [Paragraph(text) for text in (summary, event.reason) if text]
    if amendments:
        blocks += [
            Heading("Corrections to the record (these are not rate changes)"),
            Bullets(list(map(amendment_text, amendments))),
        ]
    return blocks


def amendment_text(amendment: Amendment) -> str:
    altered = f" ({'; '.join(amendment.altered)})" if amendment.altered else ""
    when = amendment.recorded or "undated"
    return f"{when}, {amendment.utility}/{amendment.filing}: {amendment.reason or 'no reason stated'}{altered}"

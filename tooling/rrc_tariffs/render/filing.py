"""This module lays out one whole filing as blocks, as it was filed, for `tariffs show` and the site."""

from collections.abc import Callable, Iterator, Sequence

from ..diff.details import details_of
from ..history.filed import FiledCharge, reading_order
from ..history.rate_rows import rate_rows
from ..model import Charge, Cited, Example, Filing, Price, Schedule
from ..model.labels import AREAS, capitalised, period_of, price_text, term_label, term_text, words
from ..model.money import dollars, trimmed
from ..model.readers import reader_text
from .blocks import Block, Bullets, Heading, Paragraph, Table
from .rates_in_force import place_text, rate_label, rate_text
from .suggestions import suggestion_text
from .wording import note_text

_ROLE_NAMES = {"base": "base rates", "other": "rider"}


def schedule_scope(schedule: Schedule) -> str:
    """Return a line that says what kind of schedule it is, and for whom, where and when."""
    areas = [AREAS[area] for area in schedule.areas]
    role = _ROLE_NAMES.get(schedule.role, f"{words(schedule.role)} rider")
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
    """Return an item's line or page, with its document if it names one."""
    return place_text(item) + (f" of {item.source}" if item.source else "")


def schedule_blocks(filing: Filing, cite: Callable[[Cited], str] = citation) -> list[Block]:
    """Return a table for each schedule that states a figure, base rates first, and a line that names the others."""
    blocks: list[Block] = []
    stated = filter(_states_a_figure, filing.schedules)
    for schedule in sorted(stated, key=lambda schedule: (schedule.role != "base", not schedule.charges)):
        blocks += _one_schedule(filing, schedule, cite)
    if silent := [schedule.id for schedule in filing.schedules if not _states_a_figure(schedule)]:
        blocks.append(Paragraph(f"Schedules that state no figure: {'; '.join(silent)}.", "muted"))
    return blocks


def _states_a_figure(schedule: Schedule) -> bool:
    return bool(schedule.charges or schedule.terms or schedule.examples)


def _one_schedule(filing: Filing, schedule: Schedule, cite: Callable[[Cited], str]) -> Iterator[Block]:
    rows, notes = [], []
    for filed in sorted((FiledCharge.of(filing, schedule, charge) for charge in schedule.charges), key=reading_order):
        charge = filed.charge
        for row, item in zip(rate_rows(filed), (charge, *charge.parts), strict=True):
            payers = _payers(charge) if item is charge else ""
            rows.append([rate_label(row) + payers, rate_text(row), cite(item)])
            if row.note:
                notes.append(f"{row.label}: {row.note}")
    rows += [[term_label(term), term_text(term), cite(term)] for term in schedule.terms]
    rows += [[_example_label(example), dollars(example.total), cite(example)] for example in schedule.examples]
    yield Heading(schedule.id, 3)
    yield Paragraph(schedule_scope(schedule), "muted")
    yield Table(["Item", "Figure", "Source"], rows)
    if notes:
        yield Bullets(notes, "muted")


def _payers(charge: Charge) -> str:
    """Return the classes and area to which a charge limits itself, to follow its label, or an empty text."""
    return "".join(f", {words(name)}" for name in (*charge.classes, charge.area) if name)


def _example_label(example: Example) -> str:
    gas = "" if example.gas_cost is None else f", with gas at {dollars(example.gas_cost)}"
    return f"Example bill at {trimmed(example.usage)} {example.unit}{gas}"


def _fee_text(price: Price) -> str:
    reader = reader_text(price.read_by, price.checked)
    return f"{price_text(price)} ({reader})" if reader else price_text(price)


def fee_blocks(filing: Filing, cite: Callable[[Cited], str] = citation) -> list[Block]:
    """Return the table of service charges, or nothing if there are none."""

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
    """Return the table of amounts that have not been recorded as rates, or nothing if there are none."""
    rows = [
        [
            item.amount,
            item.schedule or words(item.section),
            words(item.settled or "open"),
            item.note or item.reason or "",
            "" if item.settled else suggestion_text(item.suggestion),
            cite(item),
        ]
        for item in filing.unresolved
        if item.settled != "rate"
    ]
    header = ["Amount", "In", "State", "Why", "Suggestion", "Source"]
    return [Table(header, rows).without_empty_columns()] if rows else []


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

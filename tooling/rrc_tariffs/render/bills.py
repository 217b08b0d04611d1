"""This module lays out a bill, or the bills of a usage file, as blocks for `tariffs bill`."""

from decimal import Decimal

from ..billing.left_out import lacks_gas_cost
from ..billing.result import Bill, total_of
from ..billing.usage_statement import Statement
from ..model.labels import count
from ..model.money import dollars
from .blocks import Block, Bullets, Heading, Paragraph, Table
from .caveats import sentences


def bill_blocks(bill: Bill) -> list[Block]:
    about = [_usage_and_dates(bill), f"tariff {bill.tariff or 'book'}", bill.tier]
    warnings = [*bill.flags, *bill.notes]
    return [
        Heading(bill.service, 1),
        Paragraph(", ".join(filter(None, about))),
        _lines_table(bill),
        Heading("Left out", 3),
        Bullets(sentences(bill.caveats, "left_out")),
        *([Bullets(warnings, "warning")] if warnings else []),
    ]


def statement_blocks(statement: Statement) -> list[Block]:
    bills, lacking = statement.bills, statement.without_gas_cost
    blocks: list[Block] = [Heading(bills[-1].service, 1), _bills_table(statement)]
    if lacking:
        which = f"{len(lacking)} of {count(len(bills), 'bill')}"
        named = "" if len(lacking) == len(bills) else f": {', '.join(lacking)}"
        blocks.append(Paragraph(f"This total leaves out gas cost for {which}{named}.", "warning"))
    blocks += [Heading("Left out", 3), Bullets(sentences(statement.caveats, "left_out"))]
    warnings = [*statement.flags, *statement.notes]
    return [*blocks, Bullets(warnings, "warning")] if warnings else blocks


def _bills_table(statement: Statement) -> Table:
    rows, gas_total = [], Decimal(0)
    for label, bill in zip(statement.labels, statement.bills, strict=True):
        gas = total_of(line for line in bill.lines if line.kind == "gas_cost")
        gas_total += gas
        rows.append([label, bill.usage, *_amounts(bill.base, gas, bill.total, lacks_gas_cost(bill))])
    rows.append(["Total", "", *_amounts(statement.base, gas_total, statement.total, bool(statement.without_gas_cost))])
    return Table(["Bill", "Usage", "Base rates", "Other", "Gas cost", "Total"], rows, (1, 2, 3, 4, 5))


def _amounts(base: Decimal, gas: Decimal, total: Decimal, lacks_gas: bool) -> list[str]:
    """Return the cells for base rates, other charges, gas cost and the total."""
    gas_text = dollars(gas)
    if lacks_gas:
        gas_text = f"part: {gas_text}" if gas else "left out"
    return [dollars(base), dollars(total - base - gas), gas_text, dollars(total)]


def _usage_and_dates(bill: Bill) -> str:
    if period := bill.period:
        days = f"{count(period.days, 'day')}, counting both"
        return f"{bill.usage} from {period.start} to {period.end} ({days}), billed on {bill.on}"
    return f"{bill.usage} on {bill.on}" if bill.on else bill.usage


def _lines_table(bill: Bill) -> Table:
    """Return the bill's lines and total. Filings are cited where the bill rests on more than one."""
    cites = len({line.filing for line in bill.lines if line.filing}) > 1
    rows = []
    for line in bill.lines:
        filing = line.filing if cites else None
        rows.append([line.label.removesuffix(f", {bill.tier}"), line.detail, dollars(line.amount), filing or ""])
    total = ["Total", "", dollars(bill.total), ""]
    return Table(["Item", "Basis", "Amount", "Filing"], [*rows, total], (2,)).without_empty_columns()

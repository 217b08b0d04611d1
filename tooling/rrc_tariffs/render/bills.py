"""A bill as blocks."""

from ..billing.result import Bill
from ..model.money import dollars
from .blocks import Block, Bullets, Heading, Paragraph, Table


def bill_blocks(bill: Bill) -> list[Block]:
    about = [f"{bill.usage} on {bill.on}" if bill.on else bill.usage, f"tariff {bill.tariff or 'book'}", bill.tier]
    warnings = [*bill.flags, *bill.notes]
    return [
        Heading(bill.service, 1),
        Paragraph(", ".join(filter(None, about))),
        _lines_table(bill),
        Heading("Left out", 3),
        Bullets([f"{item.what}: {item.why}" for item in bill.left_out]),
        *([Bullets(warnings, "warning")] if warnings else []),
    ]


def _lines_table(bill: Bill) -> Table:
    """Filings are cited where the bill rests on more than one."""
    cites = len({line.filing for line in bill.lines if line.filing}) > 1
    rows = []
    for line in bill.lines:
        filing = line.filing if cites else None
        rows.append([line.label.removesuffix(f", {bill.tier}"), line.detail, dollars(line.amount), filing or ""])
    total = ["Total", "", dollars(bill.total), ""]
    return Table(["Item", "Basis", "Amount", "Filing"], [*rows, total], (2,)).without_empty_columns()

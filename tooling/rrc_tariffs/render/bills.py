"""A bill as blocks."""

from ..billing.bill import Bill
from ..model.money import dollars
from .blocks import Block, Bullets, Heading, Paragraph, Table


def bill_blocks(bill: Bill) -> list[Block]:
    about = [f"{bill.usage} on {bill.on}" if bill.on else bill.usage, f"tariff {bill.tariff or 'book'}", bill.tier]
    rows = [[line.label.removesuffix(f", {bill.tier}"), line.detail, dollars(line.amount)] for line in bill.lines]
    table = Table(["Item", "Basis", "Amount"], [*rows, ["Total", "", dollars(bill.total)]], (2,))
    warnings = [*bill.flags, *bill.notes]
    return [
        Heading(bill.service, 1),
        Paragraph(", ".join(filter(None, about))),
        table.without_empty_columns(),
        Heading("Left out", 3),
        Bullets([f"{item.what}: {item.why}" for item in bill.left_out]),
        *([Bullets(warnings, "warning")] if warnings else []),
    ]

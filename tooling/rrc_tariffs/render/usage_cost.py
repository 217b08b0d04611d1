"""This module lays out a usage file's cost before and after a change as blocks."""

from ..diff.changes import Comparison, Totals, UsageCost
from ..model.caveats import merged
from ..model.labels import count
from ..model.money import dollars
from .blocks import Block, Bullets, Fold, Heading, Paragraph, Table
from .caveats import sentences

_FIGURES = ["Before", "After", "Change", "Percent"]


def usage_cost_blocks(comparison: Comparison) -> list[Block]:
    costs = comparison.usage_costs
    if not costs:
        return [
            Heading("Cost of the usage file"),
            Paragraph("None: no service could be priced on both sides.", "warning"),
        ]
    bills = costs[0].bills
    about = (
        f"{count(len(bills), 'bill')}, each priced in its own season at the old rates and at the new. "
        "With surcharges; without gas cost, weather adjustment, yearly fees or taxes."
    )
    blocks: list[Block] = [
        Heading("Cost of the usage file"),
        Paragraph(about),
        Table(["Service", *_FIGURES], [[_name(cost), *_figures(cost.with_surcharges)] for cost in costs], (1, 2, 3, 4)),
    ]
    if flags := sentences(merged(caveat for cost in costs for caveat in cost.caveats)):
        blocks.append(Bullets(flags, "warning"))
    if len({cost.bills for cost in costs}) == 1:
        rows = [[bill.label, bill.usage, *_figures(bill.with_surcharges)] for bill in bills]
        blocks.append(Fold("Bill by bill", [Table(["Bill", "Usage", *_FIGURES], rows, (1, 2, 3, 4, 5))]))
    return blocks


def _name(cost: UsageCost) -> str:
    name = f"{cost.service}, {cost.tier}" if cost.tier else cost.service
    return f"{name} (a rate may be missing)" if cost.has_unresolved else name


def _figures(totals: Totals) -> list[str]:
    percent = "" if totals.percent is None else f"{totals.percent:+}%"
    return [dollars(totals.old), dollars(totals.new), dollars(totals.difference, signed=True), percent]

"""Rules on figures that must agree with each other."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from ..history.bill import compute_bill
from ..history.gas_cost import GasPrice
from ..history.services import Offer, Slot
from ..model import Example, GasCostRow, TariffError, Usage
from ..model.labels import MONTHS, charge_label, rate
from ..model.money import dollars, trimmed
from ..model.units import common_price, common_unit, convert_quantity
from .registry import Issue, rule
from .subject import Placed, Subject


@rule("parts-sum", "error", "A charge's parts do not add up to it.", "Check each figure against the source.")
def parts_sum(subject: Subject) -> Iterator[Issue]:
    for path, trail, _, schedule, charge in subject.charges:
        total = sum((part.amount for part in charge.parts), Decimal(0))
        if charge.parts and total != charge.amount:
            name = charge_label(charge).lower()
            yield Issue(
                path,
                trail,
                f"{schedule.id}: the parts of the {name} add up to {dollars(total)}, not {dollars(charge.amount)}",
            )


@rule(
    "blocks",
    "error",
    "Usage blocks leave a gap or overlap.",
    "Start the first at 0 and each other where the last ends; leave the top one open.",
)
def blocks(subject: Subject) -> Iterator[Issue]:
    ladders: dict[object, list[tuple[Decimal, Decimal | None, Placed]]] = defaultdict(list)
    for placed in subject.charges:
        charge = placed.charge
        if charge.block:
            scale = convert_quantity(Decimal(1), charge.unit, common_unit(charge.unit))
            top = None if charge.block.up_to is None else charge.block.up_to * scale
            key = (
                placed.path,
                placed.trail[1],
                Slot.of(charge)._replace(block=None),
                charge.classes,
                charge.area,
                charge.start,
            )
            ladders[key].append((charge.block.above * scale, top, placed))
    for ladder in ladders.values():
        ladder.sort(key=lambda step: step[0])
        first = ladder[0][2]
        # A minimum bill may pay for the first units.
        prepaid = first.charge.kind != "volumetric" or any(c.kind == "minimum_bill" for c in first.schedule.charges)
        reached: Decimal | None = ladder[0][0] if prepaid else Decimal(0)
        for bottom, top, placed in ladder:
            if bottom != reached or (top is not None and top <= bottom):
                fault = "leaves a gap below it" if reached is not None and bottom > reached else "overlaps or is empty"
                yield Issue(placed.path, placed.trail, f"the {charge_label(placed.charge).lower()} {fault}")
            reached = top
        if reached is not None and first.charge.kind == "volumetric":
            yield Issue(
                placed.path,
                placed.trail,
                f"no block covers usage above {trimmed(reached)} {common_unit(first.charge.unit)}",
            )


@rule(
    "seasons",
    "warning",
    "Seasonal volumetric rates leave some month unpriced.",
    "Check the `months` against the source; if they are as printed, waive this.",
)
def seasons(subject: Subject) -> Iterator[Issue]:
    for path, trail, _, schedule in subject.schedules():
        rates = [charge for charge in schedule.charges if charge.kind == "volumetric"]
        if rates and all(charge.months for charge in rates):
            covered = {month for charge in rates for month in charge.months}
            if missing := [name for month, name in enumerate(MONTHS, 1) if month not in covered]:
                yield Issue(path, trail, f"{schedule.id} has no volumetric rate for {', '.join(missing)}")


@rule(
    "example",
    "error",
    "A filing's own worked example does not reproduce.",
    "Look for a misread or missing rate; record one that is only implied with `basis: derived`.",
)
def worked_example(subject: Subject) -> Iterator[Issue]:
    for path, trail, filing, schedule in subject.schedules():
        for n, example in enumerate(schedule.examples):
            offers = [offer for offer in subject.record.lineage.offers(filing) if schedule in offer.schedules]
            totals = [total for offer in offers for total in _totals(offer, example)]
            # Filings round the total, where a bill rounds each line.
            if totals and all(abs(total - example.total) > Decimal("0.01") for total in totals):
                usage = Usage(example.usage, example.unit)
                yield Issue(
                    path,
                    (*trail, "examples", n),
                    f"the example at {usage} is {dollars(example.total)}, but the rates give {dollars(totals[0])}",
                )


def _totals(offer: Offer, example: Example) -> list[Decimal]:
    """With the surcharges and without, since examples seldom say."""
    gas = "none" if example.gas_cost is None else GasPrice(example.gas_cost, example.unit, "example")
    day = offer.filing.effective or date.today()
    try:
        bill = compute_bill(offer, Usage(example.usage, example.unit), day, gas, example.tier, yearly_fees=False)
    except TariffError:
        return []
    return [bill.total, bill.base + sum(line.amount for line in bill.lines if line.kind == "gas_cost")]


@rule(
    "gas-cost-conflict",
    "error",
    "One customer has two gas costs on one date.",
    "Keep the row that the latest report prints.",
)
def gas_cost_conflict(subject: Subject) -> Iterator[Issue]:
    for path, series in subject.gas_costs.items():
        seen: dict[object, GasCostRow] = {}
        for n, customer in enumerate(series.customers):
            for m, row in enumerate(customer.rows):
                first = seen.setdefault((customer.number or n, row.effective), row)
                if first is not row and common_price(first.amount, first.unit) != common_price(row.amount, row.unit):
                    both = f"{rate(first.amount, first.unit)} and {rate(row.amount, row.unit)}"
                    yield Issue(
                        path,
                        ("customers", n, "rows", m),
                        f"customer {customer.number or 'unknown'} has both {both} on {row.effective}",
                    )

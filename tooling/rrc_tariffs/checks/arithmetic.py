"""These rules check figures that must agree with each other: parts and totals, blocks, seasons and worked bills."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from ..billing.allowances import allowance_key
from ..billing.examples import disagreeing_examples
from ..history.filed import FiledCharge
from ..history.same_charge import charge_key
from ..model import Charge, GasCostRow, Schedule
from ..model.kinds import FIXED_KINDS
from ..model.labels import MONTHS, charge_label, rate
from ..model.money import dollars, trimmed
from ..model.units import common_price, common_unit, convert_quantity, convertible
from .registry import Issue, rule
from .subject import PlacedCharge, Subject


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
    for group in _block_groups(subject):
        yield from _block_issues(sorted(group, key=lambda span: span.bottom))


class _BlockSpan(NamedTuple):
    """A usage block with its bounds in common units. `top` is None for an open one."""

    bottom: Decimal
    top: Decimal | None
    placed: PlacedCharge


def _block_groups(subject: Subject) -> list[list[_BlockSpan]]:
    """Return the blocks in groups, each pricing one thing for the same customers in one schedule."""
    groups: dict[object, list[_BlockSpan]] = defaultdict(list)
    for placed in (*subject.charges, *_illegible_blocks(subject)):
        charge = placed.charge
        if charge.block:
            scale = convert_quantity(Decimal(1), charge.unit, common_unit(charge.unit))
            top = None if charge.block.up_to is None else charge.block.up_to * scale
            _, schedule_number, *_ = placed.trail
            priced = charge_key(charge)._replace(block=None)
            key = placed.path, schedule_number, priced, charge.classes, charge.area, charge.start
            groups[key].append(_BlockSpan(charge.block.above * scale, top, placed))
    return list(groups.values())


def _illegible_blocks(subject: Subject) -> Iterator[PlacedCharge]:
    """Yield each block whose price is illegible as a charge, since it holds its place among the others."""
    for path, trail, filing, schedule in subject.schedules():
        for item in filing.unresolved:
            read = item.suggestion
            if item.settled == "illegible" and item.schedule == schedule.id and read and read.kind and read.unit:
                limits = {name: getattr(read, name) for name in ("name", "classes", "area", "tier", "block", "months")}
                yield PlacedCharge(path, trail, filing, schedule, Charge(read.kind, Decimal(0), read.unit, **limits))


def _block_issues(group: list[_BlockSpan]) -> Iterator[Issue]:
    """Yield an issue for each gap or overlap in a group of blocks, which must be sorted from the lowest."""
    lowest, _, first = group[0]
    # The blocks that an amendment does not mention carry on.
    is_whole = not first.schedule.amends
    prices_all_usage = is_whole and FiledCharge.of(first.filing, first.schedule, first.charge).is_base_volumetric
    reached: Decimal | None = min(lowest, _prepaid(first.schedule)) if prices_all_usage else lowest
    for bottom, top, placed in group:
        if not is_whole and reached is not None:
            reached = max(reached, bottom)
        if fault := _block_fault(bottom, top, reached):
            yield Issue(placed.path, placed.trail, f"the {charge_label(placed.charge).lower()} {fault}")
        reached = top
    if reached is not None and prices_all_usage:
        unit = placed.charge.unit
        printed = convert_quantity(reached, common_unit(unit), unit)
        yield Issue(placed.path, placed.trail, f"no block covers usage above {trimmed(printed)} {unit}")


def _block_fault(bottom: Decimal, top: Decimal | None, reached: Decimal | None) -> str | None:
    """Return what is wrong with a block when those below it end at `reached`, or None if nothing is."""
    if reached is not None and bottom > reached:
        return "leaves a gap below it"
    is_empty = top is not None and top <= bottom
    return "overlaps or is empty" if bottom != reached or is_empty else None


def _prepaid(schedule: Schedule) -> Decimal:
    """Return how high the first block may start, in common units. A minimum with no allowance pays for all below."""
    stated = [key[0] for charge in schedule.charges if (key := allowance_key(charge.allowance))]
    has_minimum = any(charge.kind == "minimum_bill" for charge in schedule.charges)
    return max(stated, default=Decimal("Infinity" if has_minimum else 0))


@rule(
    "allowance",
    "error",
    "An allowance cannot be applied.",
    "Put it on a customer charge or minimum bill, above zero and in a unit that fits the volumetric rate.",
    waivable=False,
)
def allowance(subject: Subject) -> Iterator[Issue]:
    for path, trail, _, schedule, charge in subject.charges:
        if charge.allowance is None:
            continue
        units = {other.unit for other in schedule.charges if other.kind == "volumetric"}
        fits = not units or any(convertible(charge.allowance.unit, unit) for unit in units)
        faults = {
            "is not on a fixed base rate": charge.kind not in FIXED_KINDS,
            "is not above zero": charge.allowance.quantity <= 0,
            f"is in {charge.allowance.unit}, which does not convert to the volumetric rate's unit": not fits,
        }
        for fault in (fault for fault, found in faults.items() if found):
            yield Issue(path, trail, f"the allowance of the {charge_label(charge).lower()} {fault}")


@rule(
    "seasons",
    "warning",
    "Seasonal volumetric rates leave some month unpriced.",
    "Check the `months` against the source; if they are as printed, waive this.",
)
def seasons(subject: Subject) -> Iterator[Issue]:
    for path, trail, _, schedule in subject.schedules():
        if missing := _unpriced_months(schedule):
            yield Issue(path, trail, f"{schedule.id} has no volumetric rate for {', '.join(missing)}")


def _unpriced_months(schedule: Schedule) -> list[str]:
    """Return the names of the months that no volumetric rate covers. A rate that names no months covers all."""
    rate_months = [charge.months for charge in schedule.charges if charge.kind == "volumetric"]
    if not rate_months or not all(rate_months):
        return []
    covered = {month for months in rate_months for month in months}
    return [name for month, name in enumerate(MONTHS, 1) if month not in covered]


@rule(
    "example",
    "error",
    "A filing's own worked example does not reproduce.",
    "Look for a misread or missing rate; record one that is only implied with `basis: derived`.",
)
def worked_example(subject: Subject) -> Iterator[Issue]:
    for path, trail, filing, schedule in subject.schedules():
        for n, message in disagreeing_examples(schedule, subject.record.history.cards_in(filing)):
            yield Issue(path, (*trail, "examples", n), message)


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

"""Puts a decided figure in its place: a schedule, a total, a service charge or the gas cost file.

Choosing the schedule for a charge is the largest part of that, and is in `charge_placement.py`.
"""

from decimal import Decimal

from msgspec.structs import replace

from ...intake.merge import with_source
from ...model import (
    Area,
    Charge,
    Customer,
    CustomerClass,
    Filing,
    GasCost,
    GasCostRow,
    Part,
    Price,
    ServiceCharge,
    Unit,
)
from ...model.labels import folded
from ..decisions.decision import DecisionError
from ..decisions.fields import Fields
from ..staged.figures import figures_in, with_value
from ..staged.filing import Priced, StagedFiling
from ..staged.proposals import side_for_decision
from ..staged.schedules import overlap, schedule_called, with_schedule
from .charge_placement import with_charge


def place_figure(staged: StagedFiling, figure: Priced, fields: Fields, recorded: Filing) -> None:
    """Stage a figure where it belongs. `recorded` is the filing as it was before any of these decisions."""
    match figure:
        case Charge():
            side = side_for_decision(staged, fields)
            side.put(with_charge(_with_its_schedule(side.filing, staged.filing, fields), figure, fields, recorded))
        case Part():
            side = side_for_decision(staged, fields)
            side.put(_with_part(side.filing, figure, fields))
        case Price():
            staged.put(_with_price(staged.filing, figure, fields.text("schedule")))
        case GasCostRow():
            staged.put(_with_row(staged.series, figure, staged.filing, fields))


def _with_its_schedule(side: Filing, other: Filing, fields: Fields) -> Filing:
    """Return one side of a notice, with an empty copy of the named schedule if only the other side has it so far."""
    schedule = schedule_called(other, fields.text("schedule"))
    if schedule is None or schedule_called(side, schedule.id):
        return side
    return with_schedule(side, replace(schedule, charges=(), terms=(), examples=()))


def _with_part(filing: Filing, part: Part, fields: Fields) -> Filing:
    """Return the filing with a part added to the nearest charge that fits the decision and does not yet add up."""
    schedule, unit = schedule_called(filing, fields.text("schedule")), fields.choice("unit", Unit)
    classes, tier = fields.choices("classes", CustomerClass), folded(fields.text("tier"))
    fields.raise_faults()

    def fits(charge: Charge) -> bool:
        is_for_them = overlap(charge.classes, classes) and _is_in_tier(charge, tier)
        return is_for_them and _is_priced_in(charge, unit) and _has_room_for(charge, part)

    def distance(charge: Charge) -> tuple[bool, int]:
        """Return a sort key that puts the charges below the part first, since a total follows its parts."""
        lines_on = (charge.line or charge.page or 0) - (part.line or part.page or 0)
        return lines_on < 0, abs(lines_on)

    totals = [
        (figure.value, figure.trail)
        for figure in figures_in(filing)
        if isinstance(figure.value, Charge) and fits(figure.value) and (not schedule or figure.owner == schedule.id)
    ]
    if not totals:
        raise DecisionError(kind="it is a part of no total; decide the total too, or `add` it with `basis` derived")
    total, trail = min(totals, key=lambda found: distance(found[0]))
    changed: Filing = with_value(filing, (*trail, "parts"), (*total.parts, part))
    return changed


def _is_in_tier(charge: Charge, tier: str) -> bool:
    return not tier or (charge.tier is not None and folded(charge.tier.name) == tier)


def _is_priced_in(charge: Charge, unit: str | None) -> bool:
    """Return whether a charge has a part's unit. A part with no unit belongs to a fixed charge."""
    return charge.unit == unit if unit else charge.kind in ("customer_charge", "minimum_bill")


def _has_room_for(total: Charge, part: Part) -> bool:
    adds_up = sum((known.amount for known in total.parts), Decimal(0)) == total.amount
    return not adds_up or not part.amount


def _with_price(filing: Filing, price: Price, owner: str | None) -> Filing:
    """Return the filing with a price added to the service charge `owner`, or else to one named after its label."""
    fees = filing.service_charges
    for n, fee in enumerate(fees):
        if folded(fee.id) == folded(owner):
            changed: Filing = with_value(filing, ("service_charges", n, "prices"), (*fee.prices, price))
            return changed
    if price.label is None:
        raise DecisionError(name="`name` is empty; say what the fee is for, such as Reconnection")
    if any(folded(fee.id) == folded(price.label) for fee in fees):
        return _with_price(filing, price, price.label)
    fee = ServiceCharge(price.label, prices=(price,), line=price.line, page=price.page, source=price.source)
    return replace(filing, service_charges=(*fees, fee))


def _with_row(series: GasCost, row: GasCostRow, filing: Filing, fields: Fields) -> GasCost:
    """Return the gas cost file with a row added, in date order, for the customer that the decision means."""
    source = row.source_among(filing.sources)
    if filing.proposed or source is None:
        raise DecisionError(kind="a gas cost is recorded only from the document of a filing that is no proposal")
    sources, citation = with_source(series.sources, source)
    customers = series.customers
    customer = _customer(series, filing, fields)
    n = customers.index(customer) if customer in customers else len(customers)
    rows = sorted((*customer.rows, replace(row, source=citation)), key=lambda known: known.effective)
    customer = replace(customer, rows=tuple(rows))
    return replace(series, sources=sources, customers=(*customers[:n], customer, *customers[n + 1 :]))


def _customer(series: GasCost, filing: Filing, fields: Fields) -> Customer:
    """Return the gas cost customer that a decision names or describes, which is new if none fits."""
    if wanted := fields.text("customer"):
        return _customer_called(series, wanted)
    scope = _scope(filing, fields)
    numbered = _only_numbered(series, scope.area)
    alike = (customer for customer in series.customers if replace(customer, rows=()) == scope)
    return next(alike, numbered or scope)


def _customer_called(series: GasCost, wanted: str) -> Customer:
    """Return the customer with this number or name, or else a new one."""
    for customer in series.customers:
        if folded(wanted) in (folded(customer.number), folded(customer.name)):
            return customer
    return Customer(number=wanted) if wanted.isdecimal() else Customer(name=wanted)


def _only_numbered(series: GasCost, area: Area | None) -> Customer | None:
    """Return the one numbered customer in an area, or None if there is none. Raise DecisionError for several."""
    numbered = [customer for customer in series.customers if customer.number and area in (None, customer.area)]
    if len(numbered) > 1:
        choices = ", ".join(customer.number or "" for customer in numbered)
        raise DecisionError(customer=f"the tariff has several customers; write one of {choices} under `customer`")
    return numbered[0] if numbered else None


def _scope(filing: Filing, fields: Fields) -> Customer:
    """Return a customer with no rows, for the area and classes that the decision or else its schedule gives."""
    scope = Customer(area=fields.choice("area", Area), classes=fields.choices("classes", CustomerClass))
    fields.raise_faults()
    schedule = schedule_called(filing, fields.text("schedule"))
    if schedule is None:
        return scope
    return replace(
        scope,
        area=scope.area or (schedule.areas[0] if len(schedule.areas) == 1 else None),
        classes=scope.classes or schedule.classes,
        territory=schedule.territory,
        divisions=schedule.divisions,
    )

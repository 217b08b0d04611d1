"""Putting a decided figure in its place: a schedule, a total, a service charge or the gas cost series."""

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
from ..decisions.decision import FaultError
from ..decisions.fields import Fields
from ..staged.figures import figures_in, with_value
from ..staged.filing import Case, Priced
from ..staged.proposals import home_for
from ..staged.schedules import overlap, schedule_called, with_charge, with_schedule


def place(case: Case, figure: Priced, fields: Fields, recorded: Filing) -> None:
    match figure:
        case Charge():
            home = home_for(case, fields)
            home.put(with_charge(_with_its_schedule(home.filing, case.filing, fields), figure, fields, recorded))
        case Part():
            home = home_for(case, fields)
            home.put(_with_part(home.filing, figure, fields))
        case Price():
            case.put(_with_price(case.filing, figure, fields.text("schedule")))
        case GasCostRow():
            case.put(_with_row(case.series, figure, case.filing, fields))


def _with_its_schedule(home: Filing, other_side: Filing, fields: Fields) -> Filing:
    """Return a notice's current or proposed side, with the schedule that so far only its other side has."""
    schedule = schedule_called(other_side, fields.text("schedule"))
    if schedule is None or schedule_called(home, schedule.id):
        return home
    return with_schedule(home, replace(schedule, charges=(), terms=(), examples=()))


def _with_part(filing: Filing, part: Part, fields: Fields) -> Filing:
    """Its total is the nearest charge that fits what the decision says and does not yet add up."""
    schedule, unit = schedule_called(filing, fields.text("schedule")), fields.choice("unit", Unit)
    classes, tier = fields.choices("classes", CustomerClass), folded(fields.text("tier"))
    fields.require_sound()

    def fits(charge: Charge) -> bool:
        is_for_them = overlap(charge.classes, classes) and _is_in_tier(charge, tier)
        return is_for_them and _is_priced_in(charge, unit) and _has_room_for(charge, part)

    def distance(charge: Charge) -> tuple[bool, int]:
        """A total follows its parts."""
        lines_on = (charge.line or charge.page or 0) - (part.line or part.page or 0)
        return lines_on < 0, abs(lines_on)

    totals = [
        (figure.value, figure.trail)
        for figure in figures_in(filing)
        if isinstance(figure.value, Charge) and fits(figure.value) and (not schedule or figure.owner == schedule.id)
    ]
    if not totals:
        raise FaultError(kind="it is a part of no total; decide the total too, or `add` it with `basis` derived")
    total, trail = min(totals, key=lambda found: distance(found[0]))
    changed: Filing = with_value(filing, (*trail, "parts"), (*total.parts, part))
    return changed


def _is_in_tier(charge: Charge, tier: str) -> bool:
    return not tier or (charge.tier is not None and folded(charge.tier.name) == tier)


def _is_priced_in(charge: Charge, unit: str | None) -> bool:
    """A part with no unit belongs to a fixed charge."""
    return charge.unit == unit if unit else charge.kind in ("customer_charge", "minimum_bill")


def _has_room_for(total: Charge, part: Part) -> bool:
    adds_up = sum((known.amount for known in total.parts), Decimal(0)) == total.amount
    return not adds_up or not part.amount


def _with_price(filing: Filing, price: Price, owner: str | None) -> Filing:
    fees = filing.service_charges
    for n, fee in enumerate(fees):
        if folded(fee.id) == folded(owner):
            changed: Filing = with_value(filing, ("service_charges", n, "prices"), (*fee.prices, price))
            return changed
    if price.label is None:
        raise FaultError(name="`name` is empty; say what the fee is for, such as Reconnection")
    if any(folded(fee.id) == folded(price.label) for fee in fees):
        return _with_price(filing, price, price.label)
    fee = ServiceCharge(price.label, prices=(price,), line=price.line, page=price.page, source=price.source)
    return replace(filing, service_charges=(*fees, fee))


def _with_row(series: GasCost, row: GasCostRow, filing: Filing, fields: Fields) -> GasCost:
    source = row.source_among(filing.sources)
    if filing.proposed or source is None:
        raise FaultError(kind="a gas cost is recorded only from the document of a filing that is no proposal")
    sources, citation = with_source(series.sources, source)
    customers = series.customers
    customer = _customer(series, filing, fields)
    n = customers.index(customer) if customer in customers else len(customers)
    rows = sorted((*customer.rows, replace(row, source=citation)), key=lambda known: known.effective)
    customer = replace(customer, rows=tuple(rows))
    return replace(series, sources=sources, customers=(*customers[:n], customer, *customers[n + 1 :]))


def _customer(series: GasCost, filing: Filing, fields: Fields) -> Customer:
    if wanted := fields.text("customer"):
        return _customer_called(series, wanted)
    scope = _scope(filing, fields)
    numbered = _only_numbered(series, scope.area)
    alike = (customer for customer in series.customers if replace(customer, rows=()) == scope)
    return next(alike, numbered or scope)


def _customer_called(series: GasCost, wanted: str) -> Customer:
    """The one with this number or name, or else a new one."""
    for customer in series.customers:
        if folded(wanted) in (folded(customer.number), folded(customer.name)):
            return customer
    return Customer(number=wanted) if wanted.isdecimal() else Customer(name=wanted)


def _only_numbered(series: GasCost, area: Area | None) -> Customer | None:
    numbered = [customer for customer in series.customers if customer.number and area in (None, customer.area)]
    if len(numbered) > 1:
        choices = ", ".join(customer.number or "" for customer in numbered)
        raise FaultError(customer=f"the tariff has several customers; write one of {choices} under `customer`")
    return numbered[0] if numbered else None


def _scope(filing: Filing, fields: Fields) -> Customer:
    scope = Customer(area=fields.choice("area", Area), classes=fields.choices("classes", CustomerClass))
    fields.require_sound()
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

"""Works out whom a form's gas cost rows are for, and which towns they show its tariff to serve.

The names in the CUSTOMERS table are often the only list of a tariff's towns.
"""

from msgspec.structs import replace

from ...model import Area, Customer, CustomerClass, Filing, Schedule, ServedArea
from ...model.places import city_key, city_keys
from ...model.scope import united
from ...model.served_areas import served_areas, towns_in, with_named_towns
from ...model.units import common_price
from ..rates.limits.rider_towns import Towns
from ..rates.phrases.places import divisions_in
from ..rates.phrases.qualifiers import classes_in


def with_scopes(customers: tuple[Customer, ...], schedules: tuple[Schedule, ...]) -> tuple[Customer, ...]:
    """Return the customers with the classes, places and schedules that their rows are for.

    Rows filed with no base schedule are for those whom their statement names. A customer's name may narrow that.
    """
    has_base = any(schedule.role == "base" for schedule in schedules)
    if has_base and len(customers) < 2:
        return customers
    statements = [schedule for schedule in schedules if schedule.role == "cost_of_gas"]
    scope = statements[0] if len(statements) == 1 and not has_base else Schedule("unlimited")
    return tuple(_within(scope, customer) for customer in customers)


def _within(scope: Schedule, customer: Customer) -> Customer:
    """Return the customer limited to the schedule's scope, or to the classes and divisions in its own name."""
    name = customer.name or ""
    return replace(
        customer,
        classes=classes_in(name) or scope.classes,
        divisions=divisions_in(name) or scope.divisions,
        territory=scope.territory,
        applies_to=scope.applies_to,
    )


def listed_towns(
    filing: Filing, classes: tuple[CustomerClass, ...], customers: tuple[Customer, ...], known_towns: set[str]
) -> Towns:
    """Return the towns of the CUSTOMERS table, if it lists several, before the schedules of `classes` are read."""
    outline = replace(filing, schedules=(Schedule("unread", "base", classes=classes),))
    listed = served_areas(outline, customers, known_towns)
    if len(towns_in(listed)) < 2:
        return Towns()
    return Towns(united(*(own.territory for own in listed)), listed[0].area if len(listed) == 1 else None)


def in_area(customers: tuple[Customer, ...], area: Area | None) -> tuple[Customer, ...]:
    """Return the customers with the tariff's only area, where their names give none."""
    return tuple(replace(customer, area=customer.area or area) for customer in customers)


def with_served_towns(filing: Filing, customers: tuple[Customer, ...], known_towns: set[str]) -> Filing:
    """Return the filing with the towns of its CUSTOMERS table, if that lists several. They join `known_towns`."""
    listed = served_areas(filing, customers, known_towns)
    known_towns |= towns_in(listed)
    bases = [schedule for schedule in filing.schedules if schedule.role == "base"]
    if not bases or len(towns_in(listed)) < 2:
        return filing
    schedules = tuple(_with_all_towns(own, listed) if [own] == bases else own for own in filing.schedules)
    return replace(filing, serves=with_named_towns(listed, filing), schedules=schedules)


def _with_all_towns(base: Schedule, listed: tuple[ServedArea, ...]) -> Schedule:
    """Return a tariff's only base schedule with the listed towns that its own words leave out, who have no other."""
    towns = united(*(own.territory for own in listed if not base.areas or own.area in (None, *base.areas)))
    left_out = [name for name in towns if city_key(name) not in city_keys(base.territory)]
    return replace(base, territory=(*base.territory, *left_out)) if base.territory else base


def with_stated_rows(listed: tuple[Customer, ...], stated: list[Customer]) -> tuple[Customer, ...]:
    """Return the table's rows, and those from the schedules' text that the table does not repeat."""
    known = {(row.effective, common_price(row.amount, row.unit)) for customer in listed for row in customer.rows}
    added = []
    for customer in stated:
        rows = tuple(row for row in customer.rows if (row.effective, common_price(row.amount, row.unit)) not in known)
        added += [replace(customer, rows=rows)] if rows else []
    return *listed, *added

"""Whom the gas cost rows of a form are for, as told by the rest of the form."""

from msgspec.structs import replace

from ...model import Customer, Schedule
from ...model.units import common_price
from ..rates.places import divisions_in
from ..rates.qualifiers import classes_in


def with_scopes(customers: tuple[Customer, ...], schedules: tuple[Schedule, ...]) -> tuple[Customer, ...]:
    """Rows filed with no base schedule are for those whom their statement names. A customer's name may narrow that."""
    has_base = any(schedule.role == "base" for schedule in schedules)
    if has_base and len(customers) < 2:
        return customers
    statements = [schedule for schedule in schedules if schedule.role == "cost_of_gas"]
    scope = statements[0] if len(statements) == 1 and not has_base else Schedule("unlimited")
    return tuple(_within(scope, customer) for customer in customers)


def _within(scope: Schedule, customer: Customer) -> Customer:
    name = customer.name or ""
    return replace(
        customer,
        classes=classes_in(name) or scope.classes,
        divisions=divisions_in(name) or scope.divisions,
        territory=scope.territory,
        applies_to=scope.applies_to,
    )


def with_stated_rows(listed: tuple[Customer, ...], stated: list[Customer]) -> tuple[Customer, ...]:
    """The table's rows, and those of the text that the table does not repeat."""
    known = {(row.effective, common_price(row.amount, row.unit)) for customer in listed for row in customer.rows}
    added = []
    for customer in stated:
        rows = tuple(row for row in customer.rows if (row.effective, common_price(row.amount, row.unit)) not in known)
        added += [replace(customer, rows=rows)] if rows else []
    return *listed, *added

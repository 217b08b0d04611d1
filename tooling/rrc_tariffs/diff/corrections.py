"""This module finds the differences between two versions of one file in the archive.

Such differences correct the record, and are never rate changes. Each version is flattened into labelled facts, which
are then compared. Imports, reviews and the log all use it.
"""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from itertools import zip_longest
from typing import NamedTuple

from ..model import Charge, Customer, Filing, GasCost, GasCostRow, Schedule, ServiceCharge
from ..model.labels import (
    charge_label,
    charge_name,
    conditions,
    period_of,
    price_text,
    rate,
    term_label,
    term_text,
    words,
)
from ..model.money import dollars, trimmed
from ..model.units import common_price
from .align import differing
from .details import details_of
from .terms import term_value

Trail = tuple[str | int, ...]

# The details whose key in the YAML is not their label.
_KEYS = {"Tariff code": "code", "Marked new": "new"}


class Fact(NamedTuple):
    """One thing that a file states. `value` is compared, `text` is shown, and `trail` leads to it in the YAML."""

    label: str
    value: str
    text: str
    trail: Trail


class Alteration(NamedTuple):
    """A fact that differs between the versions. `old` or `new` is None where that version lacks it."""

    label: str
    old: str | None
    new: str | None
    trail: Trail

    @property
    def ends_tariff(self) -> bool:
        """Return whether it ends the tariff, which is an event in its life and no correction."""
        return (self.label, self.old) == ("Inactive", None) or (self.label, self.new) == ("Status", "inactive")

    def __str__(self) -> str:
        return f"{self.label}: {self.old or 'none'} to {self.new or 'none'}"


def alterations(old: Filing | GasCost, new: Filing | GasCost) -> list[Alteration]:
    """Return what differs between two states of a record, apart from order, citations, notes, links and spelling."""
    if isinstance(old, GasCost) and isinstance(new, GasCost):
        days = _days_that_differ(old, new)
        before, after = _by_label(_gas_cost_facts(old, days)), _by_label(_gas_cost_facts(new, days))
    else:
        before, after = _by_label(facts(old)), _by_label(facts(new))
    in_both = before.keys() & after.keys()

    def values(side: dict[str, list[Fact]]) -> dict[str, dict[str, str]]:
        return {"record": {label: " | ".join(f.value for f in side[label]) for label in side if label in in_both}}

    changed = differing(values(before), values(after)).get("record", set()) | (before.keys() ^ after.keys())

    def text(group: list[Fact] | None) -> str | None:
        return " and ".join(fact.text for fact in group) if group else None

    return [
        Alteration(
            label, text(before.get(label)), text(after.get(label)), after[label][0].trail if label in after else ()
        )
        for label in after | before
        if label in changed
    ]


def _by_label(found: Iterator[Fact]) -> dict[str, list[Fact]]:
    groups: dict[str, list[Fact]] = {}
    for fact in found:
        groups.setdefault(fact.label, []).append(fact)
    return {label: sorted(group, key=lambda fact: fact.value) for label, group in groups.items()}


def facts(record: Filing | GasCost) -> Iterator[Fact]:
    """Yield every fact of a filing or gas cost series that a correction could alter."""
    if isinstance(record, GasCost):
        yield from _gas_cost_facts(record)
        return
    for label, text in details_of(record).items():
        if label != "Withdrawn":
            yield Fact(label, text, text, (_KEYS.get(label) or label.lower().replace(" ", "_"),))
    for n, schedule in enumerate(record.schedules):
        yield from _schedule_facts(schedule, ("schedules", n))
    for n, fee in enumerate(record.service_charges):
        yield from _fee_facts(fee, ("service_charges", n))


def _price_fact(label: str, amount: Decimal, unit: str, extras: list[str], trail: Trail) -> Fact:
    price, common = common_price(amount, unit)
    value = f"{trimmed(price)} {common} {extras}"
    return Fact(label, value, rate(amount, unit) + (f" ({'; '.join(extras)})" if extras else ""), trail)


def _schedule_facts(schedule: Schedule, trail: Trail) -> Iterator[Fact]:
    scope = [schedule.role, *sorted(schedule.classes), *sorted(schedule.areas)]
    limits = (
        *map(words, scope),
        *sorted(schedule.territory),
        *(f"division {name}" for name in sorted(schedule.divisions)),
        *(f"with {name}" for name in sorted(schedule.applies_to)),
        schedule.variant,
        "amends" if schedule.amends else None,
        period_of(schedule.start, schedule.end),
    )
    text = ", ".join(filter(None, limits))
    yield Fact(f"Schedule {schedule.id}", text, text, trail)
    for n, charge in enumerate(schedule.charges):
        label = ", ".join(
            filter(None, (f"{schedule.id}: {charge_label(charge)}", *sorted(charge.classes), charge.area))
        )
        unusual_basis = [] if charge.basis == "printed" else [str(charge.basis)]
        fact = _price_fact(
            label, charge.amount, charge.priced_per, conditions(charge) + unusual_basis, (*trail, "charges", n)
        )
        yield fact._replace(value=fact.value + _tier_bounds(charge))
        for m, part in enumerate(charge.parts):
            yield _price_fact(
                f"{label}, {charge_name(part).lower()}", part.amount, charge.unit, [], (*fact.trail, "parts", m)
            )
    for n, term in enumerate(schedule.terms):
        yield Fact(f"{schedule.id}: {term_label(term)}", term_value(term), term_text(term), (*trail, "terms", n))
    for n, example in enumerate(schedule.examples):
        label = f"{schedule.id}: Example bill at {trimmed(example.usage)} {example.unit}"
        text = dollars(Decimal(trimmed(example.total)))
        text += "" if example.gas_cost is None else f" with gas at {dollars(Decimal(trimmed(example.gas_cost)))}"
        yield Fact(label, text, text, (*trail, "examples", n))


def _tier_bounds(charge: Charge) -> str:
    """Return the bounds of a charge's tier as text, since its label has only the tier's name."""
    tier = charge.tier
    bounds = (tier.above, tier.at_least, tier.up_to, tier.below) if tier else ()
    return f"{[None if bound is None else trimmed(bound) for bound in bounds]} {tier and tier.unit}"


def _fee_facts(fee: ServiceCharge, trail: Trail) -> Iterator[Fact]:
    yield Fact(f"Service charge {fee.id}", fee.name or "", fee.name or "listed", trail)
    for n, price in enumerate(fee.prices):
        value = f"{'' if price.amount is None else trimmed(price.amount)} {price.mode} {price.per}"
        yield Fact(
            f"Service charge {fee.id}: {price.label or 'price'}", value, price_text(price), (*trail, "prices", n)
        )


def _customer_label(customer: Customer) -> str:
    return f"Customer {customer.number or customer.name or 'unknown'}"


def _days_that_differ(old: GasCost, new: GasCost) -> dict[str, set[date]]:
    """Return, by customer, the dates whose rows are not the very same. Few of a large series' rows need be compared."""
    sides: dict[str, tuple[list[GasCostRow], list[GasCostRow]]] = {}
    for side, series in enumerate((old, new)):
        for customer in series.customers:
            sides.setdefault(_customer_label(customer), ([], []))[side].extend(customer.rows)
    return {
        name: {row.effective for pair in zip_longest(*rows) if pair[0] != pair[1] for row in pair if row}
        for name, rows in sides.items()
    }


def _gas_cost_facts(series: GasCost, days: dict[str, set[date]] | None = None) -> Iterator[Fact]:
    """Yield the facts of each customer and of its rows, or with `days` only of its rows of those dates."""
    for n, customer in enumerate(series.customers):
        name = _customer_label(customer)
        yield Fact(name, customer.area or "", customer.area or "any area", ("customers", n))
        for m, row in enumerate(customer.rows):
            if days is None or row.effective in days[name]:
                yield _price_fact(f"{name} on {row.effective}", row.amount, row.unit, [], ("customers", n, "rows", m))
